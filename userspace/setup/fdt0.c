// SPDX-License-Identifier: MIT
/* Takes the place of overlay.c in a build without libfdt. */
#include "overlay.h"

const bool has_libfdt;

bool overlay_load(const struct plan *plan __attribute((__unused__)))
{
	return false;
}

bool overlay_enable_header_bus(void)
{
	return false;
}
