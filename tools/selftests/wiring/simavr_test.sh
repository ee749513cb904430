#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# Evidence that is not our own: the driver's pin edges are traced here, and then
# replayed into simavr's HD44780, whose RAM must hold what the driver shows.
#
# rig: kernels 6.12
# rig: after tools/selftests/wiring/replay

# shellcheck source=tools/selftests/lib/panel.sh
. lib/panel.sh

TRACING=/sys/kernel/tracing

echo mono >$TRACING/trace_clock
echo 4096 >$TRACING/buffer_size_kb

# There are no glyphs, as this simavr keeps them where it keeps the second row.
for board in gpio4 gpio8 gpio4_busy gpio8_busy; do
	panel_attach $board
	base=$(sed -n "s/.*GPIOs \([0-9]*\)-.*sim-$board,.*/\1/p" /sys/kernel/debug/gpio)
	: >$TRACING/trace
	echo 1 >$TRACING/events/gpio/gpio_value/enable
	panel_bind
	printf 'Hello, world\n0123456789:;<=>?' >"$DEV"
	sleep 5
	printf '\033[1;2Hu\033[2;5H@OP_`o' >"$DEV"
	echo 0 >$TRACING/events/gpio/gpio_value/enable

	check "$board: no edge was dropped" grep -q 'entries-written: \([0-9]*\)/\1 ' $TRACING/trace
	awk -v base="$base" -v board=$board '/gpio_value: .* set / {
		sub(/:/, "", $(NF - 4))
		print "# edge", board, $(NF - 4), $(NF - 2) - base, $NF
	}' $TRACING/trace
	sed "s/^/# row $board /" "$DEV"
	panel_finish
done
tap_done
