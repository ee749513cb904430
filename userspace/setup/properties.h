/* SPDX-License-Identifier: MIT */
/* What a plan means to the driver: the properties of its device tree binding. */
#ifndef PROPERTIES_H
#define PROPERTIES_H

#include "plan.h"

#define MAX_PROPERTIES	40

/* Values are as configfs takes them: decimal, with blanks in a list, and 1 for a boolean. */
struct properties {
	struct property {
		char name[32];
		char value[PARAMETER_SIZE];
	} list[MAX_PROPERTIES];
	int count;
};

/* properties.c. Gives what the overlay would, but for a PWM backlight. */
void plan_properties(const struct plan *plan, struct properties *properties);
/* Gives NULL if the property is absent. */
const char *property_get(const struct properties *properties, const char *name);
/* Gives 0 if the property is absent. */
unsigned int property_number(const struct properties *properties, const char *name);
unsigned int plan_number(const struct plan *plan, const char *property);

/* check.c. Returns whether the driver would take the plan, as far as that can be foreseen. */
bool check_plan(const struct plan *plan, struct problem *problem);
/* The same but for the panel's size, which setup asks for last. */
bool check_plan_wiring(const struct plan *plan, struct problem *problem);

#endif /* PROPERTIES_H */
