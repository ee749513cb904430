#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# Runs in the guest: the parts of the benchmark that its arguments name.
#
# rig: boards common unkind modules
# rig: programs tools/bench/frames.c
# rig: files tools/bench/footprint.sh
# rig: hook tools/bench/module-size

# shellcheck source=tools/selftests/lib/panel.sh
. lib/panel.sh
# shellcheck source=tools/bench/footprint.sh
. /src/tools/bench/footprint.sh

footprint() {
	printf '\nModule: %d bytes of code and data\n' "$(module_bytes)"
	printf '\n%-14s%14s%22s%22s\n' "Idle panel" "state, bytes" "wake-ups a minute" "with no refresh"
	for board in gpio4 gpio4_busy pcf8574 g40x4; do
		panel_attach $board
		bind_and_weigh
		echo "Idle" >"$DEV"
		refreshing=$(wakeups 60)
		set_refresh 0
		printf '%-14s%14d%22d%22d\n' $board "$STATE_BYTES" "$refreshing" "$(wakeups 60)"
		panel_detach
	done
}

for part; do
	case $part in
	footprint) footprint ;;
	*) frames "$part" || exit ;;
	esac
done
