/* SPDX-License-Identifier: MIT */
/* The driver's messages in the kernel's log. */
#ifndef KERNEL_LOG_H
#define KERNEL_LOG_H

#include <stdbool.h>
#include <stddef.h>

struct log_record {
	int priority;			/* as in syslog.h */
	unsigned long long time_us;	/* since the boot */
	char text[1024];		/* starts with the name of the driver and the device */
};

/* Returns a descriptor, or -1 with errno set. With @from_now, earlier messages are left out. */
int log_open(bool from_now);
/* Steps to the driver's next message. At the end of the log, closes @fd and returns false. */
bool log_next(int fd, struct log_record *record);
/* Whether it is the driver core's line with a bare error number, which follows a probe's reason. */
bool log_is_bare_failure(const struct log_record *record);
/* Gives the first error since log_open(), without the names in front, or "". Closes @fd. */
void log_first_error(int fd, char *text, size_t size);

#endif /* KERNEL_LOG_H */
