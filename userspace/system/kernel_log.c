// SPDX-License-Identifier: MIT
/* Reads /dev/kmsg, whose records are "PRIORITY,SEQUENCE,TIME,FLAGS;TEXT". */
#include <errno.h>
#include <fcntl.h>
#include <syslog.h>
#include <unistd.h>

#include "system.h"

#define PRIORITY_MASK	7

int log_open(bool from_now)
{
	int fd = open("/dev/kmsg", O_RDONLY | O_NONBLOCK | O_CLOEXEC);

	if (fd >= 0 && from_now)
		lseek(fd, 0, SEEK_END);
	return fd;
}

static bool parse_record(char *rest, struct log_record *record)
{
	const char *priority = strsep(&rest, ",");
	const char *time, *text;

	strsep(&rest, ",");
	time = strsep(&rest, ",");
	strsep(&rest, ";");
	text = strsep(&rest, "\n");
	/* Programs can write to the log too, but only the kernel has the facility 0. */
	if (!text || !text_after(text, "lcd1602") || strtol(priority, NULL, 10) > PRIORITY_MASK)
		return false;

	record->priority = strtol(priority, NULL, 10);
	record->time_us = strtoull(time, NULL, 10);
	snprintf(record->text, sizeof(record->text), "%s", text);
	return true;
}

bool log_next(int fd, struct log_record *record)
{
	char bytes[8192];
	ssize_t length;

	if (fd < 0)
		return false;
	/* EPIPE means that old records were overwritten, and the rest follow. */
	while ((length = read(fd, bytes, sizeof(bytes) - 1)) > 0 || (length && errno == EPIPE)) {
		bytes[length > 0 ? length : 0] = '\0';
		if (parse_record(bytes, record))
			return true;
	}
	close(fd);
	return false;
}

bool log_is_bare_failure(const struct log_record *record)
{
	return strstr(record->text, "probe with driver") || strstr(record->text, ": probe of ");
}

char *log_first_error(int fd)
{
	struct log_record record;
	char *text = NULL;

	while (log_next(fd, &record)) {
		const char *reason = strstr(record.text, ": ");

		if (text || !reason || record.priority > LOG_ERR || log_is_bare_failure(&record))
			continue;
		/* dev_err_probe() puts "error -EINVAL: " in front. */
		if (text_after(reason, ": error -"))
			reason = strstr(reason + 1, ": ") ?: reason;
		text = format_string("%s", reason + strlen(": "));
	}
	return text;
}
