/* SPDX-License-Identifier: MIT */
/* Six keys, from any mix of input devices and of files that give the keys' names. */
#ifndef KEYS_H
#define KEYS_H

#include <poll.h>
#include <sys/types.h>

#include "clock.h"
#include "input.h"
#include "key.h"
#include "panel.h"

#define MAX_SOURCES	16
#define MAX_OTHER_FILES	8	/* that keys_wait() watches for its caller */

struct key_source {
	int fd;
	dev_t device;		/* of an input device; 0 for a file of names */

	/* An input device. */
	struct libevdev *evdev;
	int steps;		/* of a knob, not yet reported; positive is clockwise */
	long long turned_at;
	int position;		/* of a knob that reports its position */
	unsigned int held_code;	/* the key that repeats, or 0 */
	long long repeat_at;

	/* A file of names. */
	bool is_stream;		/* what one reader takes, no other gets */
	char line[24];
	size_t length;
};

struct keys {
	struct key_source sources[MAX_SOURCES];
	int count;		/* a source that has ended is taken out */
	bool leaves_streams;	/* to another program, for now */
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
/* Whether a key is waiting in a pipe or on standard input. */
bool keys_wait_in_stream(const struct keys *keys);
/*
 * Takes the keys from all other programs, until they are closed. Returns how many sources have
 * keys that someone can press, or -EBUSY if another program has taken one.
 */
int keys_grab(const struct keys *keys);
void keys_close(struct keys *keys);

/* key-names.c */
extern const char *const key_names[KEY_NAMES];
/* Call this only when poll() has found the file ready. */
enum key_result read_key_name(struct key_source *source, struct key *key);

/* evdev.c, or no-evdev.c in a build without libevdev */
bool evdev_open(struct key_source *source, const char *path, struct problem *problem);
/* Never blocks. */
enum key_result evdev_read(struct key_source *source, struct key *key);
void evdev_close(struct key_source *source);

#endif /* KEYS_H */
