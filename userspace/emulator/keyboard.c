// SPDX-License-Identifier: GPL-2.0
/*
 * Turns the terminal's arrow keys, Enter and Escape into the panel's keys. The terminal
 * is taken only while a program listens for those, and is otherwise the command's own.
 */
#include <termios.h>
#include <unistd.h>

#include "emulator.h"

#define ESCAPE		0x1b
/* An Escape that nothing follows for this long is the key, and not the start of a sequence. */
#define ESCAPE_MS	50

static enum { PLAIN, AFTER_ESCAPE, IN_SEQUENCE } state;
static u64 escape_end_ms;
static bool taken, hung_up;
static struct termios saved;

static bool in_foreground(void)
{
	pid_t group = tcgetpgrp(STDIN_FILENO);

	/* A terminal that is not the controlling one has no job control to keep to. */
	return group < 0 || group == getpgrp();
}

/* Takes the terminal or gives it back. Returns the descriptor to watch for keys, or -1. */
int keyboard_take(bool wanted)
{
	struct termios raw;

	if (taken && (!wanted || hung_up)) {
		if (in_foreground())
			tcsetattr(STDIN_FILENO, TCSANOW, &saved);
		taken = false;
	}
	if (!wanted || hung_up || !in_foreground())
		return -1;

	if (!taken && !tcgetattr(STDIN_FILENO, &saved)) {
		raw = saved;
		raw.c_lflag &= ~(ICANON | ECHO);
		/* A read() must not block if the command has taken the key first. */
		raw.c_cc[VMIN] = 0;
		raw.c_cc[VTIME] = 0;
		taken = !tcsetattr(STDIN_FILENO, TCSANOW, &raw);
	}

	return taken ? STDIN_FILENO : -1;
}

static void take_byte(char byte)
{
	static const char *const arrows[] = { "up", "down", "right", "left" };

	if (state == AFTER_ESCAPE && (byte == '[' || byte == 'O')) {
		state = IN_SEQUENCE;
		return;
	}
	if (state == AFTER_ESCAPE)
		keys_press("back");

	if (state == IN_SEQUENCE && byte >= ' ') {
		if (byte >= 'A' && byte <= 'D')
			keys_press(arrows[byte - 'A']);
		/* Parameters come before the final byte, which is a letter or a tilde. */
		if (byte >= '@')
			state = PLAIN;
		return;
	}

	state = byte == ESCAPE ? AFTER_ESCAPE : PLAIN;
	escape_end_ms = now_ms() + ESCAPE_MS;
	if (byte == '\n' || byte == '\r')
		keys_press("select");
}

void keyboard_read(void)
{
	char bytes[64];
	ssize_t count = in_foreground() ? read(STDIN_FILENO, bytes, sizeof(bytes)) : 0;

	if (count <= 0 && !isatty(STDIN_FILENO))
		hung_up = true;
	for (ssize_t i = 0; i < count; i++)
		take_byte(bytes[i]);
}

/* Delivers a lone Escape. Returns when to be called again. */
u64 keyboard_tick(void)
{
	if (state != AFTER_ESCAPE)
		return NEVER;
	if (now_ms() < escape_end_ms)
		return escape_end_ms;

	state = PLAIN;
	keys_press("back");

	return NEVER;
}
