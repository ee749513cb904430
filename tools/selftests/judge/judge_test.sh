#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# The simulated panel itself, without our driver. Arguments name one program.
#
# rig: kernels 6.12
# rig: boards common judge
# rig: programs tools/selftests/judge/timing.c tools/selftests/judge/model.c
# rig: programs tools/selftests/judge/i2c.c tools/selftests/judge/mainline.c

# shellcheck source=tools/selftests/lib/panel.sh
. lib/panel.sh

[ $# -eq 0 ] || exec "$@"
run_programs timing model i2c mainline
