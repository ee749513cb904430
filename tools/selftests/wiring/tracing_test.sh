#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# The tracepoints show what crosses the bus, and dynamic debug the driver's decisions.
#
# rig: kernels 6.12
# rig: files tools/bench/footprint.sh

# shellcheck source=tools/selftests/lib/panel.sh
. lib/panel.sh
# shellcheck source=tools/bench/footprint.sh
. /src/tools/bench/footprint.sh

show() {
	# shellcheck disable=SC2059 # for its escapes
	printf "$1" >>"$DEV"
}

# The bytes of all writes in the trace, in order. Data has 0x100 added.
traced_bytes() {
	sed -n 's/.*lcd1602_write: .*{\(.*\)}.*/\1/p' /tmp/trace | tr , ' ' | xargs
}

logged() {
	dmesg | grep -q "lcd-gpio4_busy.*$1"
}

for board in gpio4 gpio4_busy pcf8574; do
	panel_start $board
	set_refresh 0
	panel_control zero
	traced 'lcd1602:*' show '\033[2;3HHello'
	check_equal "$board: the trace has the address and the text" \
		"0xc2 0x148 0x165 0x16c 0x16c 0x16f" "$(traced_bytes)"
	check_equal "$board: and each read that the panel saw" "$(panel_get polls)" \
		"$(grep -c lcd1602_read: /tmp/trace)"
	panel_finish
done

echo 'module lcd1602 +p' >/proc/dynamic_debug/control
panel_start gpio4_busy
show 'A line of text'
check "the pace is logged" logged 'pace [1-9][0-9]* ns'
panel_control execute 0x04
show '\nand another one'
check "so is the fall-back" logged 'polling for every byte'
check "and the repair" logged 'repaint'
panel_finish
tap_done
