#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# Modules with no backpack, their lights, and Adafruit's plate. Arguments name one program.
#
# rig: boards common modules
# rig: modules led-class-multicolor evdev
# rig: programs tools/selftests/modules/native.c tools/selftests/modules/color.c
# rig: programs tools/selftests/modules/plate.c tools/selftests/modules/roms.c

# shellcheck source=tools/selftests/lib/panel.sh
. lib/panel.sh

[ $# -eq 0 ] || exec "$@"

case $KERNEL in
6.12) run_programs native color plate roms ;;
*) color -v grove_v5 -v plate_busy && plate -v plate_busy ;;
esac
