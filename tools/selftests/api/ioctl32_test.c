// SPDX-License-Identifier: GPL-2.0
/*
 * The ioctls, from a 32-bit caller: Raspberry Pi OS runs those on a 64-bit kernel.
 *
 * rig: arch armhf
 * rig: boards common
 */
#include <assert.h>

#include "ioctls.h"
#include "refusals.h"

static_assert(sizeof(void *) == 4, "this test must be built for 32 bits");

PANEL_BOARD(ioctls, gpio4_busy);

TEST_HARNESS_MAIN
