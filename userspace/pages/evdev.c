// SPDX-License-Identifier: MIT
/* Turns the events of an input device into keys. */
#include <errno.h>
#include <libevdev/libevdev.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>

#include "keys.h"

/* Repeats are timed here, since buttons on GPIOs and the plate have none from the kernel. */
#define REPEAT_DELAY_MS		400
#define REPEAT_PERIOD_MS	125

#define MAX_STEPS		32	/* for one event of a knob */
#define LONG_BITS		(CHAR_BIT * sizeof(long))

/* Each list ends with 0. */
static const unsigned short key_codes[KEY_NAMES][7] = {
	[UP] = { BTN_DPAD_UP, KEY_UP },
	[DOWN] = { BTN_DPAD_DOWN, KEY_DOWN },
	[LEFT] = { BTN_DPAD_LEFT, KEY_LEFT },
	[RIGHT] = { BTN_DPAD_RIGHT, KEY_RIGHT },
	[SELECT] = { BTN_SELECT, BTN_SOUTH, KEY_ENTER, KEY_KPENTER, KEY_OK, KEY_SELECT },
	[BACK] = { BTN_BACK, BTN_EAST, KEY_ESC, KEY_BACK, KEY_BACKSPACE, KEY_EXIT },
};

static bool find_key_name(unsigned int code, enum key_name *name)
{
	for (*name = 0; *name < KEY_NAMES; ++*name)
		for (const unsigned short *known = key_codes[*name]; *known; known++)
			if (*known == code)
				return true;
	return false;
}

static int knob_position(const struct libevdev *evdev)
{
	unsigned int axis = libevdev_has_event_code(evdev, EV_ABS, ABS_X) ? ABS_X : ABS_Y;

	return libevdev_get_event_value(evdev, EV_ABS, axis);
}

bool evdev_open(struct key_source *source, const char *path, struct problem *problem)
{
	int ret = libevdev_new_from_fd(source->fd, &source->evdev);

	if (ret)
		return set_problem(problem, 0, "%s: %s", path,
				   ret == -ENOTTY ? "not an event device" : strerror(-ret));
	libevdev_set_clock_id(source->evdev, CLOCK_MONOTONIC);
	source->position = knob_position(source->evdev);
	return true;
}

void evdev_close(struct key_source *source)
{
	libevdev_free(source->evdev);
}

static long long event_time(const struct input_event *event)
{
	return (long long)event->input_event_sec * 1000 + event->input_event_usec / 1000;
}

/* Returns whether the event is the press of one of our keys. */
static bool take_key_event(struct key_source *source, const struct input_event *event,
			   struct key *key)
{
	if (!event->value && event->code == source->held_code)
		source->held_code = 0;
	if (event->value != 1 || !find_key_name(event->code, &key->name))
		return false;

	key->at = event_time(event);
	source->held_code = key->name <= RIGHT ? event->code : 0;
	source->repeat_at = now_ms() + REPEAT_DELAY_MS;
	return true;
}

static void take_knob_event(struct key_source *source, const struct input_event *event)
{
	source->turned_at = event_time(event);
	if (event->type == EV_REL &&
	    (event->code == REL_X || event->code == REL_Y || event->code == REL_DIAL)) {
		source->steps = event->value;
		if (llabs(event->value) > MAX_STEPS)
			source->steps = event->value < 0 ? -MAX_STEPS : MAX_STEPS;
	}

	/* The axes of a device that also has keys are a joystick or a touch screen. */
	if (event->type == EV_ABS && (event->code == ABS_X || event->code == ABS_Y) &&
	    !libevdev_has_event_type(source->evdev, EV_KEY)) {
		long long change = (long long)event->value - source->position;

		/* rotary-encoder reports every step, so a jump is its rollover. */
		if (change == 1 || change < -1)
			source->steps = 1;
		else if (change)
			source->steps = -1;
		source->position = event->value;
	}
}

/* After the kernel's queue has overflowed, libevdev offers the changes. They are no presses. */
static void skip_lost_events(struct key_source *source)
{
	struct input_event event;

	while (libevdev_next_event(source->evdev, LIBEVDEV_READ_FLAG_SYNC, &event) ==
	       LIBEVDEV_READ_STATUS_SYNC)
		;
	source->position = knob_position(source->evdev);
}

/* Asks the kernel, because the release never arrives if a menu has grabbed the device since. */
static bool is_still_held(const struct key_source *source)
{
	unsigned long down[KEY_CNT / LONG_BITS] = {};

	ioctl(source->fd, EVIOCGKEY(sizeof(down)), down);
	return down[source->held_code / LONG_BITS] >> (source->held_code % LONG_BITS) & 1;
}

static enum key_result repeat_held_key(struct key_source *source, struct key *key)
{
	if (!source->held_code || now_ms() < source->repeat_at)
		return NO_KEY;
	if (!is_still_held(source)) {
		source->held_code = 0;
		return NO_KEY;
	}

	find_key_name(source->held_code, &key->name);
	key->repeated = true;
	key->at = now_ms();
	source->repeat_at = now_ms() + REPEAT_PERIOD_MS;
	return GOT_KEY;
}

enum key_result evdev_read(struct key_source *source, struct key *key)
{
	while (!source->steps) {
		struct input_event event;
		int ret = libevdev_next_event(source->evdev, LIBEVDEV_READ_FLAG_NORMAL, &event);

		if (ret == -EAGAIN)
			return repeat_held_key(source, key);
		if (ret < 0)
			return SOURCE_ENDED;

		if (ret == LIBEVDEV_READ_STATUS_SYNC)
			skip_lost_events(source);
		else if (event.type != EV_KEY)
			take_knob_event(source, &event);
		else if (take_key_event(source, &event, key))
			return GOT_KEY;
	}

	key->name = source->steps > 0 ? DOWN : UP;
	key->turned = true;
	key->at = source->turned_at;
	source->steps += source->steps > 0 ? -1 : 1;
	return GOT_KEY;
}
