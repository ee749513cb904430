/* SPDX-License-Identifier: GPL-2.0 */
/* Owns a display as the kernel's worker does, with a clock that the test moves. */
#ifndef UNIT_OWNER_H
#define UNIT_OWNER_H

#include "host.h"
#include "input/calls.h"

#define OPEN_RDWR	(LCD1602_OPEN_READ | LCD1602_OPEN_WRITE)

/**
 * struct owner - the one panel of a test
 * @display: its screens
 * @host: its controllers, and a copy of the screen that the last update showed
 * @light: the light as of the last update
 * @now_ms: the clock
 * @due_ms: when the next update is scheduled, or 0
 * @updates: how many have been shown
 * @covers: how many are allocated
 * @out_of_memory: allocations fail
 * @during_allocation: is called once, as another task might run while the lock is dropped
 */
struct owner {
	struct lcd1602_display display;
	struct host host;
	struct lcd1602_light_setting light;
	u64 now_ms;
	u64 due_ms;
	unsigned int updates;
	unsigned int covers;
	bool out_of_memory;
	void (*during_allocation)(void);
};

extern struct owner owner;

void owner_init(enum host_model model);
void owner_wait(unsigned int ms);
void owner_finish(void);

/* The system calls. Those that return int give 0 or a negative errno. */
void file_open(struct lcd1602_client *file, unsigned int flags);
int file_print(struct lcd1602_client *file, const char *text);
const char *file_text(struct lcd1602_client *file);
int file_call(struct lcd1602_client *file, unsigned int cmd, void *arg);
void file_sync(struct lcd1602_client *file);
void file_close(struct lcd1602_client *file);

#define CALL(file, name, type, ...) \
	file_call(file, LCD1602_IOC_##name, &(struct lcd1602_##type){ __VA_ARGS__ })

#endif
