/* SPDX-License-Identifier: GPL-2.0 */
/* What the ioctls refuse. These tests are built for 64-bit and for 32-bit callers. */
#include <limits.h>
#include <sys/mman.h>

#include "calls.h"

#define BAD(name, type, ...)	\
	{ #name " " #__VA_ARGS__, LCD1602_IOC_##name, ARG(type, __VA_ARGS__) }
#define BAD_TEXT(...)		BAD(PUT_TEXT, text, .text = "x", .length = 1, __VA_ARGS__)
#define BAD_MARQUEE(...)	BAD(SET_MARQUEE, marquee, .text = "x", .length = 1, __VA_ARGS__)

static const struct call out_of_range[] = {
	BAD(SET_CURSOR, cursor, .row = 2),
	BAD(SET_CURSOR, cursor, .row = 0x100),
	BAD(SET_CURSOR, cursor, .column = 16),
	BAD(SET_CURSOR, cursor, .column = UINT_MAX),
	BAD(SET_MODES, modes, .mask = 0x101),
	BAD(SET_MODES, modes, .mask = 0x80000001),
	BAD(SET_MODES, modes, .mask = LCD1602_MODE_DISPLAY, .modes = LCD1602_MODE_BLINK),
	BAD(SET_GLYPHS, glyphs, .mask = 0x102),
	/* Glyph 1 is in order, and must stay as it is all the same. */
	BAD(SET_GLYPHS, glyphs, .mask = 0x82, .rows[7][0] = 0x20),
	BAD(SET_GLYPHS, glyphs, .mask = 0x82, .rows[7][8] = 0x01),
	BAD(SET_GLYPHS, glyphs, .mask = 0x82, .rows[7][15] = 0x01),
	{ "RELEASE_GLYPHS 0x102", LCD1602_IOC_RELEASE_GLYPHS, &(const __u32){ 0x102 } },
	BAD_TEXT(.row = 2),
	BAD_TEXT(.row = 0x100),
	BAD_TEXT(.column = 40),
	BAD_TEXT(.column = 0x100),
	BAD_TEXT(.width = 41),
	BAD_TEXT(.column = 1, .width = 40),
	BAD_TEXT(.column = 2, .width = UINT_MAX),
	BAD_TEXT(.flags = 0x8),
	BAD_TEXT(.flags = LCD1602_TEXT_SCROLL),
	BAD_TEXT(.flags = LCD1602_TEXT_CENTER),
	BAD_TEXT(.flags = LCD1602_TEXT_RIGHT),
	BAD_TEXT(.width = 4, .flags = LCD1602_TEXT_CENTER | LCD1602_TEXT_RIGHT),
	BAD(PUT_TEXT, text, .length = LCD1602_MAX_TEXT + 1),
	BAD(PUT_TEXT, text, .length = UINT_MAX),
	BAD_MARQUEE(.step_ms = 100, .row = 2),
	BAD_MARQUEE(.step_ms = LCD1602_MIN_MARQUEE_MS - 1),
	BAD_MARQUEE(.step_ms = LCD1602_MAX_MARQUEE_MS + 1),
	BAD_MARQUEE(.step_ms = 100, .flags = LCD1602_TEXT_CENTER),
	BAD(SET_MARQUEE, marquee, .step_ms = 100, .length = LCD1602_MAX_MARQUEE + 1),
	BAD(SET_MARQUEE, marquee, .step_ms = 100, .length = LCD1602_MAX_TEXT + 1),
	BAD(SET_SHIFT, shift, .columns = 40),
	BAD(SET_SHIFT, shift, .columns = -40),
	BAD(SET_SHIFT, shift, .columns = INT_MIN),
	BAD(SET_SHIFT, shift, .columns = 40, .flags = LCD1602_SHIFT_ABSOLUTE),
	BAD(SET_SHIFT, shift, .columns = 1, .flags = 0x2),
	BAD(SET_BACKLIGHT, backlight, .brightness = LCD1602_MAX_BRIGHTNESS + 1),
	BAD(TIME_BACKLIGHT, timed_light, .time_ms = 0),
	BAD(TIME_BACKLIGHT, timed_light, .time_ms = LCD1602_MAX_TIME_MS + 1),
	BAD(TIME_BACKLIGHT, timed_light, .time_ms = 1, .brightness = LCD1602_MAX_BRIGHTNESS + 1),
	BAD(COVER, cover, .time_ms = LCD1602_MAX_TIME_MS + 1),
	BAD(COVER, cover, .priority = LCD1602_MAX_PRIORITY + 1),
	BAD(COVER, cover, .flags = 0x2),
	BAD(READ_RAM, ram, .controller = 1),
	BAD(READ_RAM, ram, .controller = 0x100),
};

#define PADDING(name, type)	{				\
	LCD1602_IOC_##name,					\
	offsetof(struct lcd1602_##type, padding),		\
	sizeof(ARG(type)->padding)				\
}

static const struct padding {
	unsigned int command, offset, size;
} paddings[] = {
	PADDING(SET_CURSOR, cursor),
	PADDING(SET_GLYPHS, glyphs),
	PADDING(PUT_TEXT, text),
	PADDING(SET_MARQUEE, marquee),
	PADDING(SET_BACKLIGHT, backlight),
	PADDING(TIME_BACKLIGHT, timed_light),
	PADDING(COVER, cover),
	PADDING(READ_RAM, ram),
};

/* A board on which every call works. Each test must leave the scene as it was. */
FIXTURE(refusal) {
	struct panel panel;
	struct snapshot scene;
};

FIXTURE_SETUP(refusal)
{
	panel_attach(PANEL, "gpio4_busy");
	ASSERT_EQ(0, panel_start(PANEL));
	set_scene(PANEL, &self->scene);
}

FIXTURE_TEARDOWN(refusal)
{
	EXPECT_TRUE(scene_stands(PANEL, &self->scene));
	EXPECT_TRUE(panel_finish(PANEL));
}

TEST_F(refusal, range_and_flags)
{
	for (size_t i = 0; i < ARRAY_SIZE(out_of_range); i++)
		EXPECT_ERROR(EINVAL, try_call(PANEL->fd, &out_of_range[i]), out_of_range[i].name);

	EXPECT_EQ(EILSEQ, error_of(ioctl(PANEL->fd, LCD1602_IOC_PUT_TEXT,
					 ARG(text, .width = 8, .length = 4, .text = "\xff\xfex"))));
}

TEST_F(refusal, padding)
{
	char argument[ARGUMENT_SIZE];

	for (const struct call *c = calls; c < CALLS_END; c++) {
		for (const struct padding *p = paddings; p < paddings + ARRAY_SIZE(paddings); p++) {
			const struct call spoilt = { c->name, c->command, argument };

			for (size_t i = 0; p->command == c->command && i < p->size; i++) {
				memcpy(argument, c->argument, _IOC_SIZE(c->command));
				argument[p->offset + i] = 1;
				EXPECT_ERROR(EINVAL, try_call(PANEL->fd, &spoilt), c->name);
			}
		}
	}
}

TEST_F(refusal, bad_pointers)
{
	size_t page = getpagesize();
	char *start = mmap(NULL, 2 * page, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANON, -1, 0);
	char *hole = start + page;

	ASSERT_EQ(0, mprotect(hole, page, PROT_NONE));
	for (const struct call *c = calls; c < CALLS_END; c++) {
		size_t size = _IOC_SIZE(c->command);
		/* In the last, all but one byte is there. */
		void *pointers[] = { NULL, hole, (void *)-4096L, hole - size + 1 };

		if (!size)
			continue;
		memcpy(hole - size + 1, c->argument, size - 1);
		for (size_t i = 0; i < ARRAY_SIZE(pointers); i++)
			EXPECT_ERROR(EFAULT, error_of(ioctl(PANEL->fd, c->command, pointers[i])),
				     c->name);
		/* The self-test may run before it finds that it cannot report. */
		if (c->command == LCD1602_IOC_SELF_TEST)
			panel_control(PANEL, "zero");
	}
	EXPECT_EQ(EFAULT, error_of(ioctl(PANEL->fd, TIOCGWINSZ, hole)));
	EXPECT_EQ(EFAULT, error_of(write(PANEL->fd, hole, 1)));
	EXPECT_EQ(EFAULT, error_of(read(PANEL->fd, hole, 1)));
}

TEST_F(refusal, unknown_commands)
{
	static const unsigned int changes[] = {
		1 << _IOC_SIZESHIFT, 1 << _IOC_TYPESHIFT, 0x80 << _IOC_NRSHIFT,
		_IOC_READ << _IOC_DIRSHIFT, _IOC_WRITE << _IOC_DIRSHIFT,
	};
	char argument[2 * ARGUMENT_SIZE] = {};

	for (const struct call *c = calls; c < CALLS_END; c++)
		for (size_t i = 0; i < ARRAY_SIZE(changes); i++)
			EXPECT_ERROR(ENOTTY,
				     error_of(ioctl(PANEL->fd, c->command ^ changes[i], argument)),
				     c->name);
	EXPECT_EQ(ENOTTY, error_of(ioctl(PANEL->fd, TIOCSWINSZ, argument)));
}

TEST_F(refusal, read_only_file)
{
	int fd = open(PANEL->dev, O_RDONLY | O_TRUNC);

	for (const struct call *c = calls; c < CALLS_END; c++)
		EXPECT_ERROR(c->changes_panel ? EBADF : 0, try_call(fd, c), c->name);
	EXPECT_EQ(EBADF, error_of(write(fd, "x", 1)));
	EXPECT_EQ(0, close(fd));
}

/* The tests above would pass if these were refused for another reason. */
TEST_F(refusal, the_sound_calls_pass)
{
	int fd = open(PANEL->dev, O_WRONLY);

	for (const struct call *c = calls; c < CALLS_END; c++)
		EXPECT_ERROR(0, try_call(fd, c), c->name);
	EXPECT_EQ(0, close(fd));
	ASSERT_EQ(0, panel_print(PANEL, "\033c"));
	set_scene(PANEL, &self->scene);
}

TEST_F(refusal, a_refused_call_does_not_place_the_cursor)
{
	int fd = open(PANEL->dev, O_WRONLY | O_TRUNC);

	EXPECT_EQ(EINVAL, try_call(fd, &out_of_range[0]));
	ASSERT_LT(0, dprintf(fd, "scene \1\nbelow"));
	EXPECT_EQ(0, close(fd));
}

/* The debug kernel fills its stack, and what KASAN frees, with patterns that are not 0. */
TEST_F(refusal, no_stale_byte_comes_back)
{
	const struct lcd1602_glyphs glyphs = {
		.mask = 0x02, .rows[1] = { 0x00, 0x0a, 0x1f, 0x1f, 0x0e, 0x04 },
	};
	const struct {
		const char *name;
		unsigned int command;
		const void *expected;
	} answers[] = {
		{ "cursor", LCD1602_IOC_GET_CURSOR, ARG(cursor, .row = 1, .column = 5) },
		{ "glyphs", LCD1602_IOC_GET_GLYPHS, &glyphs },
		{ "shift", LCD1602_IOC_GET_SHIFT, ARG(shift, .flags = LCD1602_SHIFT_ABSOLUTE) },
		{ "backlight", LCD1602_IOC_GET_BACKLIGHT, ARG(backlight, .brightness = 255) },
	};
	unsigned char answer[ARGUMENT_SIZE];
	struct lcd1602_ram ram;

	for (size_t i = 0; i < ARRAY_SIZE(answers); i++) {
		size_t size = _IOC_SIZE(answers[i].command);

		memset(answer, 0x5a, sizeof(answer));
		ASSERT_EQ(0, ioctl(PANEL->fd, answers[i].command, answer));
		EXPECT_ERROR(0, memcmp(answers[i].expected, answer, size), answers[i].name);
		EXPECT_ERROR(0x5a, answer[size], answers[i].name);
	}

	memset(&ram, 0x5a, sizeof(ram));
	memset(&ram, 0, offsetof(struct lcd1602_ram, ddram));
	ASSERT_EQ(0, ioctl(PANEL->fd, LCD1602_IOC_READ_RAM, &ram));
	EXPECT_EQ(0, ram.padding[0] | ram.padding[1]);
	for (int address = 0; address < 128; address++)
		if (address % 64 >= 16)
			EXPECT_EQ(address % 64 < 40 ? ' ' : 0, ram.ddram[address]);
}
