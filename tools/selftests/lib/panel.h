/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A simulated panel and the driver node that is wired to it.
 *
 * Nothing here needs the kselftest harness; fixture.h joins the two. When the
 * rig itself is broken (no such counter, a refused command) these functions
 * say so and abort(), which fails the test.
 */
#ifndef SELFTESTS_PANEL_H
#define SELFTESTS_PANEL_H

#include <stdbool.h>
#include <stddef.h>

/* For its attribute macros. */
#include "kselftest.h"

#define PANEL_ROWS		4
#define PANEL_COLUMNS		80
#define PANEL_GLYPH_ROWS	11
#define PANEL_PATH		256

/* In expected text, matches any code that shows a CGRAM glyph. */
#define ANY_GLYPH		"\b"

/**
 * struct panel - one board, as board.dtsi describes them
 * @board: its name
 * @node: sysfs directory of the driver's platform device or I2C client
 * @name: the character device's name, once bound: "lcd1602", "lcd1602-1", "lcd"
 * @dev: its path
 * @fd: @dev, opened O_RDWR by panel_start(); otherwise -1
 * @rows: of the glass
 * @columns: of the glass
 * @adapter: number of the simulated I2C adapter, or -1
 * @kmsg: the kernel log, from panel_attach() on
 * @log: what has been read of it
 */
struct panel {
	char board[64];
	char node[PANEL_PATH];
	char name[32];
	char dev[64];
	int fd;
	int rows;
	int columns;
	int adapter;
	int kmsg;
	char *log;
};

/* bind.c. Those that return int give 0 or a negative errno. */

/* Binds the simulated panel alone. A process's first call unbinds leftovers. */
void panel_attach(struct panel *p, const char *board);
/* Probes the board's driver node; -ENODEV if it stays unbound. */
int panel_bind(struct panel *p);
void panel_unbind(struct panel *p);
/* Binds if need be, opens p->fd and waits for the controller with fsync(). */
int panel_start(struct panel *p);
/* Closes and unbinds all. False after a breach or a kernel warning, printed. */
bool panel_finish(struct panel *p);

/* device.c: the driver, as a user reaches it. */

/* Opens with O_WRONLY | @flags, writes and closes, as a shell's > or >> does. */
int panel_echo(struct panel *p, int flags, const char *text);
/* Writes to p->fd and waits with fsync(). */
int panel_write(struct panel *p, const void *data, size_t length);
int panel_print(struct panel *p, const char *format, ...) __printf(2, 3);
/* Files in /sys/class/misc/NAME. The text lasts until the next call. */
const char *panel_attr(struct panel *p, const char *attr);
int panel_set_attr(struct panel *p, const char *attr, long value);

/* glass.c: the simulator. Its keys are in tools/sim/report.c, and its commands in control.c. */

long long panel_get(struct panel *p, const char *key);
/* The same from the text of the state file, for several keys of one instant. */
long long state_value(const char *state, const char *key);
void panel_control(struct panel *p, const char *format, ...) __printf(2, 3);
/* A whole debugfs file of the panel. The text lasts until the next call. */
const char *panel_file(struct panel *p, const char *file);
void panel_codes(struct panel *p, unsigned char codes[PANEL_ROWS][PANEL_COLUMNS]);
int panel_code(struct panel *p, int row, int column);
/* Gives the height of the CGRAM glyph in a cell, or 0 if it shows a ROM code. */
int panel_glyph(struct panel *p, int row, int column, unsigned char dots[PANEL_GLYPH_ROWS]);
void panel_ram(struct panel *p, int controller, unsigned char ddram[128], unsigned char cgram[64]);
/* @text is ROM codes, with '\n' between rows. The rest must be blank. */
bool panel_matches(struct panel *p, const char *text);
/* Polls for up to @ms, and prints both pictures if they still differ. */
bool panel_shows(struct panel *p, const char *text, int ms);
/* Polls for up to @ms until a key has a value. */
bool panel_reaches(struct panel *p, const char *key, long long value, int ms);
/* False, with the counters printed, after any breach or lost write. */
bool panel_unharmed(struct panel *p);

/* log.c */

/* The kernel's messages since panel_attach(), one a line. */
const char *panel_log(struct panel *p);
/* Lines of it that contain @text. */
int panel_log_count(struct panel *p, const char *text);
/* False, with the log printed, after a WARNING, BUG or sanitizer report. */
bool panel_log_clean(struct panel *p);

/* util.c */

/* Gives the text without its last newline, until the next call, or NULL. */
const char *file_read(const char *format, ...) __printf(1, 2);
int file_write(const char *text, const char *format, ...) __printf(2, 3);
bool file_exists(const char *format, ...) __printf(1, 2);
/* A module without a file in /lib/modules is taken to be built in. */
void module_load(const char *name);
long long now_us(void);
void sleep_ms(int ms);
__noreturn void rig_broken(const char *format, ...) __printf(1, 2);
/* Prints text as TAP comments. */
void print_comment(const char *title, const char *text);

#endif /* SELFTESTS_PANEL_H */
