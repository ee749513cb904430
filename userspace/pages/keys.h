/* SPDX-License-Identifier: MIT */
/* Six keys, from any mix of input devices and of files that give the keys' names. */
#ifndef KEYS_H
#define KEYS_H

#include <poll.h>
#include <sys/types.h>

#include "clock.h"
#include "input.h"
#include "panel.h"

#define MAX_SOURCES	16
#define MAX_OTHER_FILES	3	/* that keys_wait() watches for its caller */

/* The four that repeat come first. */
enum key_name { UP, DOWN, LEFT, RIGHT, SELECT, BACK, KEY_NAMES };

struct key {
	enum key_name name;
	bool repeated;		/* it is being held */
	bool turned;		/* a step of a knob: DOWN is clockwise */
};

struct key_source {
	int fd;
	dev_t device;		/* of an input device; 0 for a file of names */

	/* An input device. */
	struct libevdev *evdev;
	int steps;		/* of a knob, not yet reported; positive is clockwise */
	int position;		/* of a knob that reports its position */
	unsigned int held_code;	/* the key that repeats, or 0 */
	long long repeat_at;

	/* A file of names. */
	char line[24];
	size_t length;
};

struct keys {
	struct key_source sources[MAX_SOURCES];
	int count;		/* a source that has ended is taken out */
};

enum key_result { NO_KEY, GOT_KEY, SOURCE_ENDED };

extern const char *keys_option;

#define OPTION_KEYS	{ "keys", 0, "DEVICES", \
			  "input devices, by path or by name, with commas between;\n" \
			  "- reads the keys' names from standard input\n" \
			  "(default: $LCD1602_KEYS, or the panel's own keys)", \
			  .text = &keys_option }

/* find-keys.c */
/* The value of --keys or $LCD1602_KEYS, or NULL for the panel's own keys. */
const char *keys_list(void);
/*
 * Opens all that it can of keys_list(), or of @panel's own keys. If something is missing, it
 * returns false and says what. With @again, it only adds input devices that are not open yet.
 */
bool keys_open(struct keys *keys, const struct panel *panel, bool again, struct problem *problem);
/* The same, but it ends the program unless there are keys and none is missing. */
void keys_require(struct keys *keys, const struct panel *panel);

/* keys.c */
/*
 * Returns true with the next key. Returns false at @deadline, when a source has ended, or when
 * one of the caller's @count files is ready, so call it in a loop.
 */
bool keys_wait(struct keys *keys, struct key *key, long long deadline, const struct pollfd *others,
	       int count);
void keys_close(struct keys *keys);

/* key-names.c */
extern const char *const key_names[KEY_NAMES];
/* Call this only when poll() has found the file ready. */
enum key_result read_key_name(struct key_source *source, struct key *key);

/* evdev.c, or no-evdev.c in a build without libevdev */
bool evdev_open(struct key_source *source, const char *path, struct problem *problem);
/* Takes the device from all other programs, until it is closed. */
bool evdev_grab(struct key_source *source);
/* Never blocks. */
enum key_result evdev_read(struct key_source *source, struct key *key);
void evdev_close(struct key_source *source);

#endif /* KEYS_H */
