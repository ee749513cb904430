/* SPDX-License-Identifier: GPL-2.0 */
/* Every ioctl with an argument that it accepts, and a way to see what changed. */
#ifndef SELFTESTS_CALLS_H
#define SELFTESTS_CALLS_H

#include "fixture.h"

#define ARG(type, ...)	(&(const struct lcd1602_##type){ __VA_ARGS__ })

struct call {
	const char *name;
	unsigned int command;
	const void *argument;
	bool changes_panel;
};

#define GETTER(name)		{ #name, LCD1602_IOC_##name, ARG(text), false }
#define SETTER(name, argument)	{ #name, LCD1602_IOC_##name, argument, true }

/* Where a call could, it changes the scene that set_scene() leaves. */
static const struct call calls[] = {
	GETTER(GET_INFO),
	GETTER(GET_CURSOR),
	GETTER(GET_MODES),
	GETTER(GET_GLYPHS),
	GETTER(GET_SHIFT),
	GETTER(GET_BACKLIGHT),
	GETTER(GET_VIEW),
	GETTER(READ_RAM),
	SETTER(SET_CURSOR, ARG(cursor, .column = 1)),
	SETTER(SET_MODES, ARG(modes, .mask = LCD1602_MODE_DISPLAY)),
	SETTER(SET_GLYPHS, ARG(glyphs, .mask = 0x03, .rows = { { 1 }, { 2 } })),
	SETTER(RELEASE_GLYPHS, &(const __u32){ 0x02 }),
	SETTER(PUT_TEXT, ARG(text, .length = 1, .text = "x")),
	SETTER(SET_MARQUEE, ARG(marquee, .step_ms = 100, .length = 1, .text = "x")),
	SETTER(CLEAR, NULL),
	SETTER(HOME, NULL),
	SETTER(SET_SHIFT, ARG(shift, .columns = 1)),
	SETTER(SET_BACKLIGHT, ARG(backlight)),
	SETTER(TIME_BACKLIGHT, ARG(timed_light, .time_ms = 1000)),
	SETTER(COVER, ARG(cover)),
	SETTER(UNCOVER, NULL),
	SETTER(DISMISS, NULL),
	SETTER(SELF_TEST, ARG(self_test)),
	SETTER(REINIT, NULL),
};

#define CALLS_END	(calls + ARRAY_SIZE(calls))

/* Room for any call's argument. */
#define ARGUMENT_SIZE	sizeof(struct lcd1602_text)

/* Gives 0 or the error's number. */
static inline int error_of(long result)
{
	return result < 0 ? errno : 0;
}

static inline bool gives(const char *name, int expected, int error)
{
	if (error != expected)
		fprintf(stderr, "# %s: %d, not %d\n", name, error, expected);
	return error == expected;
}

#define EXPECT_ERROR(expected, error, name)	EXPECT_TRUE(gives(name, expected, error))

static inline int try_call(int fd, const struct call *call)
{
	char argument[ARGUMENT_SIZE];

	if (!call->argument)
		return error_of(ioctl(fd, call->command, 0));
	memcpy(argument, call->argument, _IOC_SIZE(call->command));
	return error_of(ioctl(fd, call->command, argument));
}

/* All that the driver tells of a panel. */
struct snapshot {
	struct lcd1602_cursor cursor;
	struct lcd1602_modes modes;
	struct lcd1602_glyphs glyphs;
	struct lcd1602_shift shift;
	struct lcd1602_backlight backlight;
	char text[256];
};

static inline void take_snapshot(struct panel *p, struct snapshot *s)
{
	memset(s, 0, sizeof(*s));
	if (ioctl(p->fd, LCD1602_IOC_GET_CURSOR, &s->cursor) ||
	    ioctl(p->fd, LCD1602_IOC_GET_MODES, &s->modes) ||
	    ioctl(p->fd, LCD1602_IOC_GET_GLYPHS, &s->glyphs) ||
	    ioctl(p->fd, LCD1602_IOC_GET_SHIFT, &s->shift) ||
	    ioctl(p->fd, LCD1602_IOC_GET_BACKLIGHT, &s->backlight))
		rig_broken("cannot read the panel's state: %s", strerror(errno));
	snprintf(s->text, sizeof(s->text), "%s", file_read("%s", p->dev));
}

/* Shows text, a glyph and the cursor, and starts counting what reaches the panel. */
static inline void set_scene(struct panel *p, struct snapshot *s)
{
	if (panel_set_attr(p, "refresh_interval_ms", 0) ||
	    panel_print(p, "\f\033[LG1000a1f1f0e040000;\033[LCscene \1\nbelow"))
		rig_broken("cannot set the scene");
	take_snapshot(p, s);
	panel_control(p, "zero");
}

static inline bool scene_stands(struct panel *p, const struct snapshot *before)
{
	struct snapshot now;

	take_snapshot(p, &now);
	return !fsync(p->fd) && panel_shows(p, "scene \1\nbelow", 0) &&
	       panel_reaches(p, "changes", 0, 0) && panel_reaches(p, "light_changes", 0, 0) &&
	       !memcmp(before, &now, sizeof(now));
}

#endif /* SELFTESTS_CALLS_H */
