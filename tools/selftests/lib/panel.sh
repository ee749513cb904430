# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh
#
# TAP output and simulated panels, for the guest's shell tests.
# The panel_* functions act on the board named in $BOARD.

PLATFORM=/sys/bus/platform
tap_count=0
tap_failed=0

# check NAME COMMAND...: passes if the command succeeds.
check() {
	tap_name=$1
	shift
	tap_count=$((tap_count + 1))
	if "$@"; then
		echo "ok $tap_count $tap_name"
	else
		echo "not ok $tap_count $tap_name"
		tap_failed=$((tap_failed + 1))
	fi
}

same() {
	[ "$1" = "$2" ] && return
	printf '%s\n' "$1" | sed 's/^/# expected: /'
	printf '%s\n' "$2" | sed 's/^/#      got: /'
	return 1
}

# check_equal NAME EXPECTED ACTUAL
check_equal() {
	check "$1" same "$2" "$3"
}

# check_shows NAME ROW...: the rows as panel_rows prints them; the rest blank.
check_shows() {
	tap_name=$1
	shift
	check_equal "$tap_name" "$(printf '%s\n' "$@")" "$(panel_rows)"
}

# Prints the plan and exits.
tap_done() {
	echo "1..$tap_count"
	[ "$tap_count" -gt 0 ] && [ "$tap_failed" -eq 0 ]
	exit
}

bail_out() {
	echo "Bail out! $*"
	exit 1
}

panel_file() {
	cat "/sys/kernel/debug/lcdsim/$BOARD/$1"
}

# Without trailing blanks. A code that is not ASCII on A00 and A02 reads {df}.
panel_rows() {
	panel_file rows
}

panel_get() {
	panel_file state | sed -n "s/^$1 //p" | grep . || echo "no key $1"
}

# panel_glyph ROW COLUMN: the rows of the CGRAM glyph in that cell, in hex.
panel_glyph() {
	panel_file dots | sed -n "s/^$1 $2 //p"
}

panel_control() {
	echo "$*" >"/sys/kernel/debug/lcdsim/$BOARD/control" || bail_out "refused: $*"
}

# panel_wait SECONDS ROW...: polls until the panel shows the rows.
panel_wait() {
	panel_tries=$(($1 * 10))
	shift
	until [ "$(panel_rows)" = "$(printf '%s\n' "$@")" ]; do
		panel_tries=$((panel_tries - 1))
		[ "$panel_tries" -ge 0 ] || return 1
		sleep 0.1
	done
}

# The kernel's messages since panel_attach.
panel_log() {
	dmesg | sed -n "/selftest: attach $BOARD $panel_mark\$/,\$p"
}

# panel_attach BOARD: binds the simulated panel alone.
panel_attach() {
	BOARD=$1
	read -r panel_mark _ </proc/uptime
	echo "<7>selftest: attach $BOARD $panel_mark" >/dev/kmsg
	panel_detach
	echo "sim-$BOARD" >$PLATFORM/drivers/lcdsim/bind || bail_out "no board $BOARD"
}

# A module without a file in /lib/modules is taken to be built in.
module_load() {
	for panel_module; do
		[ -e "/sys/module/$(echo "$panel_module" | tr - _)" ] ||
			[ ! -e "/lib/modules/$panel_module.ko" ] ||
			insmod "/lib/modules/$panel_module.ko" || bail_out "cannot load $panel_module"
	done
}

# Probes the driver's node, and sets $NODE (sysfs) and $DEV (in /dev).
panel_bind() {
	for panel_node in "$PLATFORM/devices/sim-$BOARD"/i2c-*/*-00?? \
		"$PLATFORM/devices/lcd-$BOARD"; do
		[ -e "$panel_node" ] || continue
		NODE=$panel_node
		case $(tr -d '\0' <"$NODE/of_node/compatible") in
		nxp,pcf8574) module_load gpio-pcf857x ;;
		hit,hd44780) module_load charlcd hd44780_common hd44780 ;;
		esac
		echo "${NODE##*/}" >"$NODE/subsystem/drivers_probe"
		[ -e "$NODE/driver" ] || return 1
	done
	DEV=/dev/lcd
	for panel_node in "$NODE"/misc/lcd1602*; do
		[ ! -e "$panel_node" ] || DEV=/dev/${panel_node##*/}
	done
}

unbind_device() {
	[ ! -e "$1/driver" ] || echo "${1##*/}" >"$1/driver/unbind"
}

panel_unbind() {
	unbind_device "$PLATFORM/devices/lcd-$BOARD"
	for panel_node in "$PLATFORM/devices/sim-$BOARD"/i2c-*/*-00??; do
		unbind_device "$panel_node"
	done
}

panel_detach() {
	panel_unbind
	unbind_device "$PLATFORM/devices/sim-$BOARD"
}

# Waits until the panel shows all that has been written.
panel_sync() {
	dd if=/dev/null of="$DEV" conv=notrunc,fsync 2>/dev/null
}

# panel_start BOARD: attaches, binds and waits for the controller.
panel_start() {
	panel_attach "$1"
	panel_bind || bail_out "$BOARD does not probe"
	[ "$DEV" = /dev/lcd ] || panel_sync || bail_out "$BOARD does not answer"
}

# Unbinds all, and reports one test: no breach, lost write or kernel warning.
panel_finish() {
	panel_unbind
	panel_harm=$(panel_file breaches 2>&1)
	panel_detach
	check_equal "$BOARD: no breach and no kernel warning" "" "$panel_harm$(panel_log |
		grep -E 'WARNING:|BUG:|UBSAN:|Oops|Call trace:|INFO: task')"
}

# run_programs PROGRAM...: runs each, and fails if any does.
run_programs() {
	for tap_program; do
		"$tap_program" || tap_failed=$((tap_failed + 1))
	done
	[ "$tap_failed" -eq 0 ]
}
