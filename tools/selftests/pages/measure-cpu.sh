#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# Prints the share of one CPU that "lcd1602ctl pages" takes with five pages of text.
# Run it with: tools/rig/guest -c 8 -s tools/selftests/pages/measure-cpu.sh
#
# rig: boards menus
# rig: modules evdev
# rig: hook tools/selftests/userspace/stage

# shellcheck source=tools/selftests/lib/panel.sh
. lib/panel.sh

SECONDS_MEASURED=100

module_load evdev
mkdir /tmp/pages
for page in 1 2 3 4 5; do
	printf 'Page %s\n21°C\nthree\nfour\n' $page >/tmp/pages/$page
done

for board in size20x4 keyed; do
	panel_start $board
	lcd1602ctl pages /tmp/pages &
	sleep 2
	read -r before_ns _ </proc/$!/schedstat
	sleep $SECONDS_MEASURED
	read -r after_ns _ </proc/$!/schedstat
	kill $! && wait
	awk "BEGIN { printf \"$board: %.2f%%\n\", ($after_ns - $before_ns) / $SECONDS_MEASURED / 1e7 }"
	panel_detach
done
