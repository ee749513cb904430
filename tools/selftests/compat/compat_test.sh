#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# What was written against release 1.0 still works: see 1.0/transcript.
# With RECORD=1, prints that file as this tree would have it.
#
# rig: kernels 6.12
# rig: boards common header wired
# rig: hook tools/selftests/userspace/stage tools/selftests/compat/stage
# rig: append fw_devlink=off

# shellcheck source=tools/selftests/lib/panel.sh
. lib/panel.sh

export LANG=C.UTF-8

# The rows, and the dots of each glyph in them. Which slot the font takes was never promised.
glass() {
	panel_sync
	panel_rows | sed 's/{0[0-7]}/@/g; s/^/|/'
	panel_file dots
}

state() {
	panel_sync
	for key; do
		echo "$key $(panel_get "$key")"
	done | xargs
}

# on BOARD: goes on with a fresh panel.
on() {
	[ ! "${BOARD-}" ] || {
		unbind_device $PLATFORM/devices/lcd1602@15
		panel_unbind
		panel_file breaches
		panel_detach
	}
	case $1 in
	nothing) ;;
	wired) panel_attach wired && echo lcd1602@15 >$PLATFORM/drivers_probe && DEV=/dev/lcd1602 ;;
	*) panel_start "$1" ;;
	esac
}

run() {
	[ "$command" ] || return 0
	eval "$command" >/tmp/output 2>&1 </dev/null || echo "status $?" >>/tmp/output
	if [ "${RECORD-}" ]; then
		printf '$ %s\n' "$command"
		cat /tmp/output
	else
		check_equal "$(printf %s "$command" | tr '#' _)" "${expected%?}" "$(cat /tmp/output)"
	fi
	command='' expected=''
}

command='' expected=''
while IFS= read -r line; do
	case $line in
	'$ '*) run && command=${line#??} ;;
	'' | '# '*) run && { [ ! "${RECORD-}" ] || printf '%s\n' "$line"; } ;;
	*) expected="$expected$line
" ;;
	esac
done <transcript
run
[ "${RECORD-}" ] || tap_done
