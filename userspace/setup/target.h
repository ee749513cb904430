/* SPDX-License-Identifier: MIT */
/* How the overlays' bus parameters relate to the device tree that the system has booted. */
#ifndef TARGET_H
#define TARGET_H

#include "plan.h"

/* Whether the plan is for the header's I2C bus, which is the overlay's default. */
bool targets_header_bus(const struct plan *plan);
/* Gives the folder of the bus's node, which the caller frees; or NULL if the tree has none. */
char *target_node(const struct plan *plan);
/* Whether the tree has every label and node that the plan's overlay refers to. */
bool overlay_fits(const struct plan *plan);
/* Gives the parameter that selects a bus, "" for the header's, or NULL. The caller frees it. */
char *bus_parameter(int number);
/* Returns the number of the plan's adapter, be it named or the overlay's; or a negative errno. */
int plan_adapter(const struct plan *plan, struct problem *problem);

#endif /* TARGET_H */
