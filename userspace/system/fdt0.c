// SPDX-License-Identifier: MIT
/* Takes the place of overlay.c in a build without libfdt. */
#include "private.h"

const bool has_libfdt;

int overlay_load(const struct description *panel __attribute((__unused__)),
		 struct error *error __attribute((__unused__)))
{
	return 0;
}

bool overlay_enable_header_bus(void)
{
	return false;
}
