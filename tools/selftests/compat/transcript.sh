# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh
# Replays the releases' transcripts. A line that starts with "$ " is a command, and the lines
# below it are what it printed. With RECORD=1, prints the transcript as this tree would have it.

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
		unbind_device "$PLATFORM/devices/lcd1602@15"
		panel_unbind
		panel_file breaches
		panel_detach
	}
	case $1 in
	nothing) BOARD='' ;;
	wired)
		panel_attach wired
		echo lcd1602@15 >"$PLATFORM/drivers_probe"
		export DEV=/dev/lcd1602
		;;
	*) panel_start "$1" ;;
	esac
}

run() {
	[ "$command" ] || return 0
	eval "$command" >/tmp/output 2>&1 </dev/null || echo "status $?" >>/tmp/output
	# A dot comes before a line that would pass for a gap or a comment.
	output=$(cat /tmp/output)
	output=$(printf %s "$output" | sed 's/^$/./; s/^# /.&/')
	if [ "${RECORD-}" ]; then
		printf '%s\n' "\$ $command" ${output:+"$output"}
	else
		check_equal "$(printf %s "$command" | tr '#' _)" "${expected%?}" "$output"
	fi
	command='' expected=''
}

replay_here() {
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
}

# replay FOLDER...: runs the transcript of each, in that folder, and ends the test.
replay() {
	for folder; do
		cd "/src/tools/selftests/compat/$folder" || bail_out "there is no $folder"
		replay_here
	done
	[ "${RECORD-}" ] || tap_done
}
