/* SPDX-License-Identifier: MIT */
/*
 * liblcd1602: text, bars and big digits on /dev/lcd1602. See liblcd1602(3).
 *
 * A call returns a negative errno on failure. On success it returns 0, unless its
 * comment says otherwise. Rows and columns count from 0. Text is UTF-8, and no
 * escape sequence in it is obeyed. Threads may share a handle.
 */
#ifndef LIBLCD1602_H
#define LIBLCD1602_H

#include <linux/lcd1602.h>
#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

#define LCD1602_DEFAULT_DEVICE	"/dev/lcd1602"

#define LCD1602_OPEN_READ_ONLY	0x1
#define LCD1602_OPEN_NO_WAIT	0x2	/* lcd1602_close() does not wait */

/* Room for what lcd1602_get_text() gives on the largest panel. */
#define LCD1602_SCREEN_SIZE	2048

struct lcd1602;

/*
 * A null path stands for LCD1602_DEFAULT_DEVICE or, under lcd1602-emulator, for the
 * emulated panel. Opening leaves the screen as it is.
 */
int lcd1602_open(struct lcd1602 **lcd, const char *path, unsigned int flags);
/* Waits as lcd1602_sync() does, and frees the handle even on an error. It may be null. */
int lcd1602_close(struct lcd1602 *lcd);
/* Waits until the panel shows everything that has been drawn. */
int lcd1602_sync(struct lcd1602 *lcd);
/* Returns the handle's file descriptor. Do not close it. */
int lcd1602_fd(const struct lcd1602 *lcd);
int lcd1602_get_info(const struct lcd1602 *lcd, struct lcd1602_info *info);

/* Width and flags are those of struct lcd1602_text. */
int lcd1602_put_text(struct lcd1602 *lcd, unsigned int row, unsigned int column,
		     unsigned int width, unsigned int flags, const char *text, size_t length);
__attribute((__format__(__printf__, 6, 7)))
int lcd1602_printf(struct lcd1602 *lcd, unsigned int row, unsigned int column,
		   unsigned int width, unsigned int flags, const char *format, ...);
/* As lcd1602_put_text() with LCD1602_TEXT_SCROLL, at a speed of your own; 0 is 300 ms. */
int lcd1602_scroll_text(struct lcd1602 *lcd, unsigned int row, unsigned int column,
			unsigned int width, unsigned int step_ms, unsigned int flags,
			const char *text, size_t length);
/* A length of 0 stops the row's marquee. */
int lcd1602_set_marquee(struct lcd1602 *lcd, unsigned int row, unsigned int step_ms,
			unsigned int flags, const char *text, size_t length);
/* Stores what is visible, one line a row, as a string; returns its length. */
int lcd1602_get_text(struct lcd1602 *lcd, char *text, size_t size);
int lcd1602_clear(struct lcd1602 *lcd);
int lcd1602_home(struct lcd1602 *lcd);

/* Row and column are the bar's top left. The fraction is clamped to 0-1. */
int lcd1602_hbar(struct lcd1602 *lcd, unsigned int row, unsigned int column,
		 unsigned int width, double fraction);
int lcd1602_vbar(struct lcd1602 *lcd, unsigned int row, unsigned int column,
		 unsigned int height, double fraction);

/* Draws digits, blanks and ":.,-°CF%" two rows high. They use three glyph slots while shown. */
int lcd1602_big(struct lcd1602 *lcd, unsigned int row, unsigned int column, const char *text);
/* Returns the columns that lcd1602_big() would fill. */
int lcd1602_big_width(const char *text);

int lcd1602_get_cursor(struct lcd1602 *lcd, unsigned int *row, unsigned int *column);
int lcd1602_set_cursor(struct lcd1602 *lcd, unsigned int row, unsigned int column);
/* Modes are LCD1602_MODE_* flags; only those in the mask change. */
int lcd1602_get_modes(struct lcd1602 *lcd, unsigned int *modes);
int lcd1602_set_modes(struct lcd1602 *lcd, unsigned int mask, unsigned int modes);
int lcd1602_get_shift(struct lcd1602 *lcd, int *columns);
int lcd1602_set_shift(struct lcd1602 *lcd, int columns, unsigned int flags);
int lcd1602_get_backlight(struct lcd1602 *lcd, unsigned int *brightness);
int lcd1602_set_backlight(struct lcd1602 *lcd, unsigned int brightness);
/* Afterwards the previous level returns. If that was this same level, the light goes off. */
int lcd1602_time_backlight(struct lcd1602 *lcd, unsigned int brightness, unsigned int time_ms);
/* Afterwards the previous level returns. A brightness of 0 is the level when last on. */
int lcd1602_wake_backlight(struct lcd1602 *lcd, unsigned int brightness, unsigned int time_ms);
/* For a key press: lights a dark panel, whatever shows, and even under a limit of 0. */
int lcd1602_wake_for_key(struct lcd1602 *lcd, unsigned int time_ms);
/* The limit caps the light of the shared screen and of every cover. 255 is no limit. */
int lcd1602_get_light_limit(struct lcd1602 *lcd, unsigned int *limit);
int lcd1602_set_light_limit(struct lcd1602 *lcd, unsigned int limit);
/* A colour is 0xrrggbb. */
int lcd1602_get_color(struct lcd1602 *lcd, unsigned int *rgb);
int lcd1602_set_color(struct lcd1602 *lcd, unsigned int rgb);
int lcd1602_get_contrast(struct lcd1602 *lcd, unsigned int *contrast);
int lcd1602_set_contrast(struct lcd1602 *lcd, unsigned int contrast);

/* From now on the handle draws on a screen of its own. See struct lcd1602_cover. */
int lcd1602_cover(struct lcd1602 *lcd, unsigned int time_ms, unsigned int priority,
		  unsigned int flags);
/* The same, and ends the cover that had this name. A null or empty name is no name. */
int lcd1602_cover_named(struct lcd1602 *lcd, const char *name, unsigned int time_ms,
			unsigned int priority, unsigned int flags);
int lcd1602_uncover(struct lcd1602 *lcd);
/* Ends the covers whose files are closed. */
int lcd1602_dismiss(struct lcd1602 *lcd);
/* Ends the cover with this name. It is no error if there is none. */
int lcd1602_dismiss_named(struct lcd1602 *lcd, const char *name);
/* Ends the visible alert, or gives -ESTALE if the view's serial is no longer this one. */
int lcd1602_dismiss_visible(struct lcd1602 *lcd, unsigned int serial);
int lcd1602_get_covers(struct lcd1602 *lcd, struct lcd1602_covers *covers);

/* Which screen is visible and since when, with its modes and glyphs. */
int lcd1602_get_view(struct lcd1602 *lcd, struct lcd1602_view *view);
/* What each cell really shows. Call lcd1602_sync() first to include every change. */
int lcd1602_get_glass(struct lcd1602 *lcd, struct lcd1602_glass *glass);
/*
 * Returns 1 once the visible text differs from the last lcd1602_get_text(), or 0 after
 * the timeout. A negative timeout never runs out.
 */
int lcd1602_wait(struct lcd1602 *lcd, int timeout_ms);

int lcd1602_get_glyphs(struct lcd1602 *lcd, struct lcd1602_glyphs *glyphs);
int lcd1602_set_glyphs(struct lcd1602 *lcd, const struct lcd1602_glyphs *glyphs);
int lcd1602_release_glyphs(struct lcd1602 *lcd, unsigned int mask);

int lcd1602_read_ram(struct lcd1602 *lcd, unsigned int controller, struct lcd1602_ram *ram);
int lcd1602_self_test(struct lcd1602 *lcd, struct lcd1602_self_test *result);
int lcd1602_reinit(struct lcd1602 *lcd);

#ifdef __cplusplus
}
#endif

#endif /* LIBLCD1602_H */
