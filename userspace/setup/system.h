/* SPDX-License-Identifier: MIT */
/* Other programs, signals, and the driver's device files. */
#ifndef SYSTEM_H
#define SYSTEM_H

#include <stdbool.h>
#include <stddef.h>

#define DEVICE_FILE_SIZE	64

/* Each takes arguments up to a NULL, and returns whether the program ran and succeeded. */
bool run(const char *program, ...);
bool run_quietly(const char *program, ...);
/* Gives the program's standard output, which the caller frees; or NULL if it fails. */
char *run_for_output(const char *const *arguments);
bool is_installed(const char *program);

/*
 * While setup has a panel out of service, the signals that would end it are held back. They take
 * effect through exit(), so that atexit() handlers can put things back: at a question, or at
 * stop_if_signalled(). allow_signals() then lets the signal end the program as usual.
 */
void defer_signals(void);
void allow_signals(void);
void stop_if_signalled(void);
/* Waits until standard input can be read, or stops at a signal. */
void wait_for_input(void);

/* Finds the file in /dev of the panel whose device has this folder in sysfs. */
bool find_device_file(const char *device, char *path, size_t size);
/* Waits until a new panel has started up. Returns whether it answers. */
bool wait_for_panel(const char *device_file);
/* Root's "echo" leaves a plain file at /dev/lcd1602 while the driver is not loaded. */
void remove_plain_device_file(void);

#endif /* SYSTEM_H */
