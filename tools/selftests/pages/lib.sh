# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh
# For the tests of pages, keys and menus, after panel.sh.

export LANG=C.UTF-8

# Starting "sleep" or "cat" costs more under emulation than all that is tested, so these
# functions use the shell's own commands. Nothing is ever written to this pipe.
mkfifo /tmp/silence
exec 9<>/tmp/silence

pause() {
	# shellcheck disable=SC3045 # BusyBox has it
	read -r -t "$1" _ <&9 || :
}

# Sets $glass to the rows of the simulated panel, with | between them.
look() {
	glass=''
	while IFS= read -r row; do
		glass="$glass|$row"
	done <"/sys/kernel/debug/lcdsim/$BOARD/rows"
	glass=${glass#?}
}

# sees NAME ROWS: one test.
sees() {
	look
	check_equal "$1" "$2" "$glass"
}

# comes SECONDS PATTERN: waits until the rows match.
comes() {
	tries=$(($1 * 10))
	while look; do
		# shellcheck disable=SC2254 # it is a pattern
		case $glass in $2) return ;; esac
		[ $((tries -= 1)) -ge 0 ] || break
		pause 0.1
	done
	same "$2" "$glass"
}

# frames TENTHS [COUNT]: watches for that many tenths of a second, and prints each frame that
# stays. With COUNT, it stops after that many frames.
frames() {
	tries=$1 left=${2:-1000} before=none printed=none
	while [ $((tries -= 1)) -ge 0 ]; do
		look
		if [ "$glass" = "$before" ] && [ "$glass" != "$printed" ]; then
			printf '[%s]' "$glass"
			printed=$glass
			[ $((left -= 1)) -gt 0 ] || break
		fi
		before=$glass
		pause 0.1
	done
}

# program NAME COMMANDS
program() {
	printf '#!/bin/sh\n%s\n' "$2" >"$1"
	chmod +x "$1"
}

# start ARGUMENT...: runs lcd1602ctl in the background, on the keys that "send" names.
start() {
	rm -f /tmp/keys && mkfifo /tmp/keys
	lcd1602ctl "$@" </tmp/keys >/tmp/output 2>/tmp/log 8>&- &
	started=$!
	exec 8>/tmp/keys
	pause 0.3
}

send() {
	printf '%s\n' "$@" >&8
	pause 0.2
}

# Waits for that command, and sets $result to its exit status and its output.
# shellcheck disable=SC2034 # the tests read it
finish() {
	wait "$started" 2>/dev/null
	result="$? $(cat /tmp/output)"
	exec 8>&-
}

stop() {
	kill "$started"
	finish
}

# plate KEY [SECONDS]: holds a key of Adafruit's plate down, and lets it go.
plate() {
	case $1 in
	select) panel_control keys 1 ;;
	right) panel_control keys 2 ;;
	down) panel_control keys 4 ;;
	up) panel_control keys 8 ;;
	left) panel_control keys 16 ;;
	esac
	pause "${2:-0.1}"
	panel_control keys 0
	pause 0.2
}
