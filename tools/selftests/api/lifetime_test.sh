#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# The driver is abused, unbound, unloaded and suspended. To run only one part:
#	tools/rig/guest -a suspend lifetime
#
# rig: programs tools/selftests/api/abuse.c tools/selftests/api/unbind.c
# rig: programs tools/selftests/api/suspend.c
# rig: boards common api modules
# rig: append suspend.pm_test_delay=0

[ $# -eq 0 ] || exec "$@"

failed=0
for program in abuse unbind suspend; do
	$program || failed=1
done
exit $failed
