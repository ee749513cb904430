#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# Debian's LCDd, with the shipped LCDd.conf, and a client on the loopback.
#
# rig: kernels 6.12
# rig: boards common
# rig: packages libc6
# rig: hook tools/selftests/text/stage-lcdproc
# rig: files userspace/lcdproc/LCDd.conf
# shellcheck disable=SC2317 # the functions are called through check

# shellcheck source=tools/selftests/lib/panel.sh
. lib/panel.sh

# eventually COMMAND...: LCDd draws eight times a second.
eventually() {
	for _ in $(seq 30); do
		"$@" && return
		sleep 0.2
	done
	panel_rows | sed 's/^/# shown: /'
	return 1
}

listening() { netstat -ltn | grep -q ' 127.0.0.1:13666 '; }
row_is() { panel_rows | sed -n "$1p" | grep -qx "$2"; }
light_is() { [ "$(panel_get light)" = "$1" ]; }

# The lit dots in the middle line of the second row.
bar_is() {
	dots=$((5 * $(panel_rows | sed -n 2p | grep -o '{ff}' | wc -l)))
	for line in $(panel_file dots | awk '$1 == 1 { print $6 }'); do
		for bit in 0 1 2 3 4; do
			dots=$((dots + (0x$line >> bit & 1)))
		done
	done
	[ "$dots" = "$1" ]
}

client() {
	printf '%s\n' "$@" >&4
}

panel_start gpio4
LCDd -f -s 0 -c /src/userspace/lcdproc/LCDd.conf 2>/tmp/log &
server=$!
check "LCDd listens on the loopback" eventually listening
[ -e /proc/$server ] || bail_out "LCDd gave up: $(tail -n 3 /tmp/log)"

mkfifo /tmp/requests
nc 127.0.0.1 13666 </tmp/requests >/tmp/replies &
exec 4>/tmp/requests
client hello 'screen_add s' 'screen_set s -heartbeat off -priority foreground' \
	'widget_add s title string' 'widget_add s bar hbar' \
	"$(printf 'widget_set s title 1 1 "Temp 21\260C"')" 'widget_set s bar 1 2 23'
check "a client's text shows" eventually row_is 1 'Temp 21{df}C'
check "its bar has 23 dots" eventually bar_is 23
client 'widget_set s bar 1 2 51' 'widget_set s title 1 1 "Fan on"'
check "the text changes" eventually row_is 1 'Fan on'
check "the bar grows to 51" eventually bar_is 51
check_equal "read() gives LCDd's text" "Fan on" "$(head -n 1 "$DEV")"

printf '\033[?1602;3000zDoor open' >"$DEV"
client 'widget_set s title 1 1 "Fan off"' 'widget_set s bar 1 2 17'
sleep 2
check_shows "an alert is not damaged by LCDd's next frames" 'Door open'
check "they show when it goes" eventually row_is 1 'Fan off'
check "with their glyphs" bar_is 17

client 'screen_set s -backlight off'
check "the light goes off" eventually light_is 0
client 'screen_set s -backlight on'
check "the light comes on" eventually light_is 255
check_equal "no request was refused" "" "$(grep huh /tmp/replies)"

exec 4>&-
kill $server
wait
check "LCDd says goodbye" row_is 2 '.*LCDproc.*'
panel_finish
tap_done
