/* SPDX-License-Identifier: MIT */
#ifndef PAGES_KEY_H
#define PAGES_KEY_H

#include <stdbool.h>

/* The four that repeat come first. */
enum key_name { UP, DOWN, LEFT, RIGHT, SELECT, BACK, KEY_NAMES };

struct key {
	enum key_name name;
	bool repeated;		/* it is being held */
	bool turned;		/* a step of a knob: DOWN is clockwise */
	long long at;		/* when it was pressed, in now_ms(). It may be read much later */
};

#endif /* PAGES_KEY_H */
