#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# The size of the module and of a panel's state, and what an idle panel does.
#
# rig: kernels 6.12
# rig: boards common
# rig: files tools/bench/footprint.sh
# rig: hook tools/bench/module-size

# shellcheck source=tools/selftests/lib/panel.sh
. lib/panel.sh
# shellcheck source=tools/bench/footprint.sh
. /src/tools/bench/footprint.sh

# between LEAST VALUE MOST
between() {
	[ "$1" -le "$2" ] && [ "$2" -le "$3" ] && return
	echo "# $2 is not from $1 to $3"
	return 1
}

# How often in a minute the driver woke after a second or more of sleep. On a slow
# bus one refresh takes several steps.
refreshes() {
	wakeups 60 >/dev/null
	awk '/\[lcd1602\]/ { count += $4 - last > 1; last = $4 + 0 } END { print count + 0 }' /tmp/trace
}

# Whether the bus is ever left alone for two seconds.
bus_rests() {
	for _ in $(seq 10); do
		panel_control zero
		sleep 2
		[ "$(panel_get pulses) $(panel_get bytes)" != "0 0" ] || return 0
	done
	return 1
}

check "the module is within 150 KiB" between 1 "$(module_bytes)" $((150 * 1024))

for board in gpio4 g40x4_busy pcf8574; do
	panel_attach $board
	bind_and_weigh
	# No state could be smaller than the controller's own RAM.
	check "$board: its state is under 16 KiB" between 144 "$STATE_BYTES" $((16 * 1024 - 1))

	printf 'Idle \\\033[?25h' >"$DEV"
	# The driver starts each a little early, so that it ends within the interval.
	check "$board: idle, it wakes for a refresh every 5 s" between 12 "$(refreshes)" 17
	check "$board: between refreshes the bus rests" bus_rests

	set_refresh 0
	panel_control zero
	check_equal "$board: with no refresh, it never wakes" 0 "$(wakeups 60)"
	check_equal "$board: nor touches the bus" "0 0" "$(panel_get pulses) $(panel_get bytes)"
	panel_finish
done
tap_done
