/* SPDX-License-Identifier: GPL-2.0 */
/* The driver's portable core, with what it needs in place of the kernel's headers. */
#ifndef EMULATOR_CORE_H
#define EMULATOR_CORE_H

#include "kernel.h"

#include "../../drivers/base/roms.h"
#include "../../drivers/input/calls.h"
#include "../../drivers/render/frame.h"

#endif
