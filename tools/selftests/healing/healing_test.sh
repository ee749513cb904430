#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# Initialisation, self-repair and the self-test. Arguments name one program.
#
# rig: boards common repair unkind modules
# rig: programs tools/selftests/healing/start.c tools/selftests/healing/repair.c
# rig: programs tools/selftests/healing/offline.c tools/selftests/healing/diagnosis.c
# rig: programs tools/selftests/healing/campaign.c
# rig: timeout 3000

# shellcheck source=tools/selftests/lib/panel.sh
. lib/panel.sh

[ $# -eq 0 ] || exec "$@"

# The campaign goes through every path that another kernel could change.
case $KERNEL in
6.12) run_programs start repair offline diagnosis campaign ;;
debug)
	export FAULTS=2
	run_programs diagnosis campaign
	;;
*) run_programs campaign ;;
esac
