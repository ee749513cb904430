// SPDX-License-Identifier: MIT
/* Waits for a key from any of the open sources; and the command "keys". */
#include <errno.h>
#include <linux/input.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <sys/param.h>
#include <unistd.h>

#include "keys.h"

static void close_source(struct keys *keys, struct key_source *source)
{
	if (source->device)
		evdev_close(source);
	if (source->fd != STDIN_FILENO)
		close(source->fd);
	*source = keys->sources[--keys->count];
}

void keys_close(struct keys *keys)
{
	while (keys->count)
		close_source(keys, keys->sources);
}

/* The emulator's file of names takes this call too. Any other such file refuses it. */
int keys_grab(const struct keys *keys)
{
	const int grab = 1;
	int taken = 0;

	for (int i = 0; i < keys->count; i++) {
		if (!ioctl(keys->sources[i].fd, EVIOCGRAB, &grab))
			taken++;
		else if (errno == EBUSY)
			return -EBUSY;
	}
	return taken;
}

bool keys_wait_in_stream(const struct keys *keys)
{
	for (int i = 0; i < keys->count; i++) {
		struct pollfd file = { .fd = keys->sources[i].fd, .events = POLLIN };

		if (keys->sources[i].is_stream && poll(&file, 1, 0) > 0)
			return true;
	}
	return false;
}

/* @files has poll()'s result for each source. */
static enum key_result read_sources(struct keys *keys, const struct pollfd *files, struct key *key)
{
	for (int i = 0; i < keys->count; i++) {
		struct key_source *source = &keys->sources[i];
		enum key_result result = NO_KEY;

		/* libevdev may hold events that poll() cannot see. */
		if (source->device)
			result = evdev_read(source, key);
		else if (files[i].revents)
			result = read_key_name(source, key);

		if (result == SOURCE_ENDED)
			close_source(keys, source);
		if (result != NO_KEY)
			return result;
	}
	return NO_KEY;
}

/* For poll(): until the deadline, or until a held key repeats. */
static int time_to_sleep(const struct keys *keys, long long deadline)
{
	long long left;

	for (int i = 0; i < keys->count; i++)
		if (keys->sources[i].held_code)
			deadline = MIN(deadline, keys->sources[i].repeat_at);
	if (deadline == NEVER)
		return -1;

	left = deadline - now_ms();
	return MAX(left, 0);
}

bool keys_wait(struct keys *keys, struct key *key, long long deadline, const struct pollfd *others,
	       int count)
{
	struct pollfd files[MAX_SOURCES + MAX_OTHER_FILES], *theirs = files + keys->count;
	bool is_over = false;

	*key = (struct key){};
	for (int i = 0; i < keys->count; i++) {
		bool is_left = keys->leaves_streams && keys->sources[i].is_stream;

		files[i] = (struct pollfd){ .fd = is_left ? -1 : keys->sources[i].fd,
					    .events = POLLIN };
	}
	for (int i = 0; i < count; i++)
		theirs[i] = others[i];

	/* The first round does not sleep: see read_sources(). */
	for (int timeout = 0; !is_over; timeout = time_to_sleep(keys, deadline)) {
		enum key_result result;

		if (poll(files, keys->count + count, timeout) < 0)
			return false;
		result = read_sources(keys, files, key);
		if (result != NO_KEY)
			return result == GOT_KEY;

		is_over = now_ms() >= deadline;
		for (int i = 0; i < count; i++)
			is_over |= theirs[i].revents != 0;
	}
	return false;
}

static int run_keys(const struct options *options)
{
	/* It reports an error once the reader has gone, so "keys | head -n 1" ends at once. */
	struct pollfd output = { .fd = STDOUT_FILENO };
	struct panel panel = {};
	struct keys keys = {};
	struct key key;

	if (!keys_list())
		panel_open(&panel, options, false);
	keys_require(&keys, &panel);
	lcd1602_close(panel.lcd);

	while (keys.count && !poll(&output, 1, 0))
		if (keys_wait(&keys, &key, NEVER, &output, 1) &&
		    (puts(key_names[key.name]) < 0 || fflush(stdout)))
			break;
	keys_close(&keys);
	return EXIT_SUCCESS;
}

const struct command keys_command = {
	.name = "keys",
	.run = run_keys,
	.synopsis = "[--keys DEVICES]",
	.summary = "print the name of each key that is pressed",
	.options = (const struct option_spec[]){ OPTION_KEYS, {} },
	.notes = "The names are up, down, left, right, select and back. A held arrow repeats.\n",
};
