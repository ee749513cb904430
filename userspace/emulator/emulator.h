/* SPDX-License-Identifier: GPL-2.0 */
/* The parts of lcd1602-emulator. There is one panel and one thread, so each keeps its own state. */
#ifndef EMULATOR_H
#define EMULATOR_H

#define FUSE_USE_VERSION 35
#include <fuse_lowlevel.h>

#include "core.h"

/* The emulator's own failure, as env(1) and timeout(1) report theirs. */
#define EXIT_BROKEN	125

#define PANEL_FILE	"lcd1602"
#define KEYS_FILE	"keys"

/* Times are in milliseconds, as now_ms() gives them. */
#define NEVER		(~(u64)0)

/**
 * struct panel_config - the panel to emulate
 * @layout: its size and ROM
 * @capabilities: the LCD1602_CAP_* flags of its light
 * @overflow: one of enum lcd1602_overflow
 */
struct panel_config {
	struct lcd1602_layout layout;
	u32 capabilities;
	u8 overflow;
};

/* options.c */
char **parse_options(int argc, char **argv, struct panel_config *config, bool *quiet);

/* panel.c: what the kernel's worker is to the driver */
u64 now_ms(void);
struct lcd1602_display *panel_start(const struct panel_config *config);
bool panel_update(void);
u64 panel_next_update(void);
bool panel_is_current(void);
int panel_call(struct lcd1602_client *client, unsigned int command, void *argument);
void panel_get_info(struct lcd1602_info *info);
void panel_get_glass(struct lcd1602_glass *glass);
void panel_stop(void);

/* device.c: the panel's file */
extern const struct fuse_lowlevel_ops device_ops;
void device_start(struct lcd1602_display *panel);
size_t device_size(void);
void device_updated(void);

/* crowd.c: requests for a cover that wait for room */
void crowd_hold(fuse_req_t request, struct lcd1602_client *client, const void *cover, size_t size);
u64 crowd_retry(void);

/* keys.c: the file that gives the keys */
extern const struct fuse_lowlevel_ops keys_ops;
bool keys_have_reader(void);
void keys_press(const char *name);
void keys_answer_readers(void);

/* filesystem.c: the folder that holds those two files */
struct fuse_session *filesystem_create(void);
bool filesystem_serve(struct fuse_session *session);
void keep_poll_handle(struct fuse_pollhandle **kept, struct fuse_pollhandle *handle);

/* mount.c */
char *mount_privately(struct fuse_session *session);

/* view.c: the picture, on standard error */
void view_start(void);
void view_changed(void);
u64 view_draw(void);
void view_unpin(void);
void view_stop(void);

/* keyboard.c: the terminal's keys */
int keyboard_take(bool wanted);
void keyboard_read(void);
u64 keyboard_tick(void);

#endif
