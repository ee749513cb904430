# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh
# shellcheck disable=SC2034,SC2154 # the tests share these variables
# For tests of lcd1602ctl setup, after panel.sh and ctl.sh: someone who answers its questions.

CONFIG=/boot/firmware/config.txt
OVERLAYS=/sys/kernel/config/device-tree/overlays

# mock PROGRAM [SCRIPT]: it notes how it is called.
mock() {
	printf '#!/bin/sh\necho "%s $*" >>/tmp/calls\n%s\n' "$1" "${2-}" >"/usr/bin/$1"
	chmod +x "/usr/bin/$1"
}

# Sets $bus to the number of that board's.
use() {
	BOARD=$1
	set -- "$PLATFORM/devices/sim-$BOARD"/i2c-[0-9]*
	bus=${1##*-}
}

lines() {
	tr -d '\r' <$CONFIG | sed -n 's/^dt\(overlay\|param\)=\(.\)/\2/p' | sed 's/,i2c-path=[^,]*//'
}

# answer QUESTION: what someone who looks at the panel would say. At the question that holds
# $stop_at, they run $stop instead.
answer() {
	# Nothing echoes the answers, so earlier questions are on the same line.
	asked=${1%??}
	set -- "${asked##*] }"
	case $1 in
	*"${stop_at:-no question}"*) $stop ;;
	*'Which bus'*) echo "$bus" ;;
	*'Which chip'*) echo "sim-$BOARD" ;;
	*"Is it Waveshare's"*) echo "${waveshare-}" ;;
	*'say Hello?'*) [ "$(panel_rows)" = Hello ] && echo y || echo n ;;
	*' lit'*) [ "$(panel_get light)" != 0 ] && echo y || echo n ;;
	*'show text?'*) [ "$(panel_rows)" ] && echo y || echo n ;;
	*'bottom right'*) panel_rows | tail -n 1 | grep -o '..x.$' ;;
	*'start with?'*) [ "$(panel_get rom_a02)" = 1 ] && echo 2 || echo ;;
	*'Which is it?'*) echo "$choice" ;;
	*'Its pins'* | *'that differ'*) echo "$pins" ;;
	*'at 0x'*) case $1 in *"$address"*) echo y ;; *) echo n ;; esac ;;
	*'straight to GPIOs'*) echo y ;;
	*'each boot'*) echo "${status_page-y}" ;;
	*'in turn?'*) echo "${pages-}" ;;
	*'Which keys'*) echo "${keys-}" ;;
	*'Open a menu'*) echo "${menu-}" ;;
	*) echo ;;
	esac
}

# converse ARGUMENT...: runs setup, and answers it. Sets $output and $status.
converse() {
	rm -f /tmp/answers && mkfifo /tmp/answers
	timeout 40 lcd1602ctl setup "$@" </tmp/answers >/tmp/said 2>&1 &
	exec 4>/tmp/answers
	while kill -0 $! 2>/dev/null; do
		question=$(tail -n 1 /tmp/said)
		case $question in
		*'] ' | *'): ')
			if [ "$(wc -c </tmp/said)" != "${heard-}" ]; then
				heard=$(wc -c </tmp/said)
				answer "$question" >&4
				[ ! "${hung_up-}" ] || break
			fi
			;;
		esac
		sleep 0.3
	done
	exec 4>&-
	status=0 heard='' hung_up=''
	wait $! || status=$?
	output=$(cat /tmp/said)
}

# Ways to stop at a question.
hang_up() {
	hung_up=1
}

terminate() {
	kill -TERM $!
}

# Makes the simulated panels appear, as at a boot.
plug_in_all() {
	echo 1 >"$PLATFORM"/drivers_autoprobe
	echo 1 >/sys/bus/i2c/drivers_autoprobe
	for device in "$PLATFORM"/devices/sim-*; do
		echo "${device##*/}" >"$PLATFORM"/drivers_probe
	done
}
