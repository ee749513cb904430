// SPDX-License-Identifier: MIT
/*
 * print --follow: shows a stream's latest lines for as long as the stream lasts.
 *
 * The input is read as fast as it comes, so its writer never waits for the panel.
 * Drawing does not wait for the bus either, and succeeds while the panel is offline.
 * If the driver lets go of the panel, as when its adapter is unplugged, the device
 * is opened again once it is back.
 */
#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdlib.h>
#include <time.h>
#include <unistd.h>

#include "input.h"
#include "lines.h"
#include "rows.h"

/* The least time between two pictures. Liquid crystal is slower than this. */
#define FRAME_MS	40
#define REOPEN_MS	1000
#define READ_SIZE	4096
#define UTF16_MARK_SIZE	2

struct follower {
	struct panel *panel;	/* its handle is NULL while the device is gone */
	const struct options *options;
	struct lines lines;
	bool stale;		/* the panel does not show the latest lines yet */
	long long due_ms;	/* the earliest time for the next picture, or attempt to open */
};

static long long now_ms(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * 1000LL + now.tv_nsec / 1000000;
}

/* No line may end the program: one that cannot be shown as asked is shown as it can be. */
static int draw_any_piece(const struct follower *follower, struct field field, struct piece piece)
{
	bool scroll = overflow.scroll;

	for (;;) {
		int ret = draw_piece(follower->panel, field, follower->options->align, scroll,
				     piece);

		if (ret == -EILSEQ && piece.length >= UTF16_MARK_SIZE) {
			/* The driver refuses text that starts with a UTF-16 byte-order mark. */
			piece.text += UTF16_MARK_SIZE;
			piece.length -= UTF16_MARK_SIZE;
		} else if (scroll && (ret == -EINVAL || ret == -ENOSPC)) {
			scroll = false;
		} else {
			return ret;
		}
	}
}

static int draw_latest(const struct follower *follower)
{
	const struct panel *panel = follower->panel;
	struct field field = panel_field(panel, follower->options);
	bool is_log = !has_position(follower->options);
	int height = is_log || overflow.wrap ? panel->info.rows - field.row : 1;
	struct piece pieces[LCD1602_MAX_ROWS * LCD1602_MAX_ROWS];
	int count = 0, ret = 0;

	/* Oldest first. Of a line that needs more than all the rows, the start is kept. */
	for (int age = is_log ? follower->lines.count - 1 : 0; age >= 0; age--) {
		const char *line = lines_get(&follower->lines, age);

		for (int left = height; left && line; left--)
			pieces[count++] = take_piece(panel, &line, field.width, left == 1);
	}

	if (is_log)
		ret = lcd1602_set_shift(panel->lcd, 0, LCD1602_SHIFT_ABSOLUTE);
	for (int i = count > height ? count - height : 0; height && !ret; height--, field.row++)
		ret = draw_any_piece(follower, field,
				     i < count ? pieces[i++] : (struct piece){ "", 0 });
	return ret;
}

static void lose_panel(struct follower *follower)
{
	warnx("%s: the driver has let go of the panel; waiting for it", follower->panel->path);
	lcd1602_close(follower->panel->lcd);
	follower->panel->lcd = NULL;
	follower->stale = follower->lines.count;
}

static void update_panel(struct follower *follower)
{
	struct panel *panel = follower->panel;
	int ret;

	if (!panel->lcd) {
		follower->due_ms = now_ms() + REOPEN_MS;
		if (lcd1602_open(&panel->lcd, panel->path, 0))
			return;
		lcd1602_get_info(panel->lcd, &panel->info);
	}

	ret = draw_latest(follower);
	follower->stale = false;
	follower->due_ms = now_ms() + FRAME_MS;
	if (ret == -ENODEV)
		lose_panel(follower);
	else
		panel_check(panel, ret);
}

/* Draws whenever that is due, and returns once @fd can be read. */
static void wait_for_input(struct follower *follower, int fd)
{
	struct pollfd files[2] = { { .fd = fd, .events = POLLIN } };

	do {
		long long timeout_ms = -1;

		if (follower->stale && follower->due_ms <= now_ms())
			update_panel(follower);
		if (follower->stale) {
			timeout_ms = follower->due_ms - now_ms();
			timeout_ms = timeout_ms < 0 ? 0 : timeout_ms;
		}

		files[1].fd = follower->panel->lcd ? lcd1602_fd(follower->panel->lcd) : -1;
		if (poll(files, COUNT(files), timeout_ms) < 0) {
			if (errno != EINTR)
				err(EXIT_FAILURE, "poll");
		} else if (files[1].revents) {
			lose_panel(follower);
		}
	} while (!files[0].revents);
}

int follow_input(struct panel *panel, const struct options *options)
{
	struct follower follower = { .panel = panel, .options = options };
	const char *name = input_name(options->file);
	char bytes[READ_SIZE];
	bool at_start = true;
	ssize_t size;
	int fd;

	fd = is_standard_input(options->file) ? STDIN_FILENO :
						open(options->file, O_RDONLY | O_CLOEXEC);
	if (fd < 0)
		err(EXIT_FAILURE, "%s", name);
	/* In a log, blank lines must not push the text off the panel. In a field they erase. */
	follower.lines.defer_blanks = !has_position(options);

	do {
		wait_for_input(&follower, fd);
		size = read(fd, bytes, sizeof(bytes));
		if (size < 0 && errno != EAGAIN && errno != EINTR)
			err(EXIT_FAILURE, "%s", name);
		if (size <= 0)
			continue;
		if (at_start && wide_encoding(bytes, size))
			errx(EXIT_FAILURE, "%s is %s, which --follow does not read\n%s", name,
			     wide_encoding(bytes, size), "Convert it to UTF-8 with iconv.");
		at_start = false;
		follower.stale |= lines_feed(&follower.lines, bytes, size);
	} while (size);

	if (lines_finish(&follower.lines) || follower.stale)
		update_panel(&follower);
	if (!panel->lcd)
		panel_check(panel, -ENODEV);
	return panel_close(panel);
}
