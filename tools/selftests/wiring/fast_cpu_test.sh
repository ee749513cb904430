#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# The GPIO bus keeps its timing on a fast CPU. On the usual one, gpiolib alone
# takes longer than a pulse on E, and would hide a delay that is missing.
#
# rig: kernels raspi3b
# rig: boards common
# rig: overlays tools/selftests/wiring/fast-cpu.dtso

# shellcheck source=tools/selftests/lib/panel.sh
. lib/panel.sh

check "the kernel took the timer's rate" sh -c 'dmesg | grep -q "running at 1000.00MHz"'

for board in gpio4 gpio4_busy gpio8 gpio8_busy; do
	panel_start $board
	printf 'Hello, world\n0123456789:;<=>?' >"$DEV"
	check_shows "$board: the text shows" "Hello, world" "0123456789:;<=>?"
	panel_finish
done
tap_done
