# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh
# What the guest tests in this folder share.

# shellcheck source=tools/selftests/lib/panel.sh
. lib/panel.sh

run() {
	lcd1602ctl run -- "$@"
}

# start BOARD: also sets $BUS, or $CHIP.
start() {
	panel_start "$1"
	# shellcheck disable=SC2034 # for the caller
	BUS=$(echo "${NODE##*/}" | sed 's/-.*//')
	for CHIP in "$PLATFORM/devices/sim-$BOARD"/gpiochip*; do
		CHIP=/dev/${CHIP##*/}
	done
}

glass() {
	panel_rows
	panel_file dots
}

# compare FUNCTION: calls it with the driver unbound, and then with the argument "run". It is
# to print the same both times, which is left in /tmp/bare.
compare() {
	panel_unbind
	panel_control power_on
	sleep 0.1
	"$1" >/tmp/bare || echo "status $?" >>/tmp/bare
	panel_control power_on
	sleep 0.1
	# The program's timing is not on trial, but the driver's still is.
	panel_control forgive
	panel_bind && panel_sync
	"$1" run >/tmp/served || echo "status $?" >>/tmp/served
	diff /tmp/bare /tmp/served | head -n 30 | sed 's/^/# /'
	cmp -s /tmp/bare /tmp/served
}

# check_same NAME FUNCTION PATTERN: as compare, and some line matches the pattern.
check_same() {
	check "$1" alike "$2" "$3"
}

alike() {
	compare "$1" && { grep -q -- "$2" /tmp/bare || same "$2" "$(tail /tmp/bare)"; }
}

# says PATTERN COMMAND...: exactly one line of its standard error matches.
says() {
	pattern=$1
	shift
	"$@" 2>/tmp/said >/dev/null
	[ "$(grep -c -- "$pattern" /tmp/said)" = 1 ] || same "$pattern" "$(cat /tmp/said)"
}

module_load i2c-dev
