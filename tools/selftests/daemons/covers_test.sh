#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# What the driver offers daemons. To run only one part:
#	tools/rig/guest -a races covers
#
# rig: programs tools/selftests/daemons/covers.c tools/selftests/daemons/clients.c
# rig: programs tools/selftests/daemons/races.c
# rig: boards common api
# rig: append suspend.pm_test_delay=0

[ $# -eq 0 ] || exec "$@"

# shellcheck source=tools/selftests/lib/panel.sh
. lib/panel.sh

run_programs covers clients races
