/* SPDX-License-Identifier: MIT */
/* A plan describes one panel as users do: by the parameters of the overlays. */
#ifndef PLAN_H
#define PLAN_H

#include <stdbool.h>

#include "input.h"

#define GPIO_OVERLAY	"lcd1602"
#define I2C_OVERLAY	"lcd1602-i2c"

#define MAX_PARAMETERS	64
/* Raspberry Pi's dtoverlay has this many bytes for a value. */
#define PARAMETER_SIZE	256
#define PLACE_SIZE	128

enum connection { NO_PANEL, ON_GPIO, ON_I2C };

struct plan {
	enum connection wiring;
	/* Each is NAME or NAME=VALUE. As in config.txt, a later one overrides an earlier. */
	char parameters[MAX_PARAMETERS][PARAMETER_SIZE];
	int count;
	/* Where the panel is, if no overlay says so. All three are empty otherwise. */
	char bus[PLACE_SIZE];		/* an I2C adapter's name or number */
	char bus_parent[PLACE_SIZE];	/* tells adapters of one name apart */
	char chip[PLACE_SIZE];		/* a GPIO chip's label */
};

const char *plan_overlay(const struct plan *plan);
bool plan_is_for_overlay(const struct plan *plan);
bool plans_are_equal(const struct plan *one, const struct plan *other);

/* Gives the value, "on" for a name that has none, or NULL if the plan lacks the name. */
const char *plan_get(const struct plan *plan, const char *name);
/* Both take NAME or NAME=VALUE. The first appends it; the second replaces a namesake. */
PRINTF(2, 3) void plan_add(struct plan *plan, const char *format, ...);
PRINTF(2, 3) void plan_set(struct plan *plan, const char *format, ...);
/* Returns whether the plan had the name. */
bool plan_unset(struct plan *plan, const char *name);
/* Takes out the parameters whose topics are in a mask of TOPIC_* bits. */
void plan_unset_topics(struct plan *plan, unsigned int topics);
/* Sets all of a list such as "pin_rs=25,busy_flag", or nothing if one of them is wrong. */
bool plan_set_list(struct plan *plan, const char *list, struct problem *problem);
/* The parameters of those topics, with commas between them. The caller frees the string. */
char *plan_list(const struct plan *plan, unsigned int topics);

#endif /* PLAN_H */
