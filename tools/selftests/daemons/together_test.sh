# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh
# Real programs that share a panel, through lcd1602ctl; and a panel with no hardware.
# rig: kernels 6.12
# rig: boards common
# rig: hook tools/selftests/userspace/stage

# shellcheck source=tools/selftests/lib/panel.sh
. lib/panel.sh
# shellcheck source=tools/selftests/userspace/ctl.sh
. lib/ctl.sh

covers() {
	cat /sys/class/misc/lcd1602/covers
}

hostname raspberrypi
date -s '2026-01-15 12:34:00' >/dev/null
panel_start gpio4

lcd1602-status &
daemon=$!
check 'a status daemon has the page' panel_wait 3 'raspberryp 12:34' 'no network'
lcd1602ctl show --follow >/tmp/followed &
follower=$!
lcd1602ctl cover --priority 1 -- sh -c 'echo Playing; sleep 6; echo Next; sleep 600' &
player=$!
check 'a player covers it' panel_wait 2 Playing
ctl alert --time 8 --priority 9 "$(printf 'Door\033[?1602z')" 'is open, and has been'
shows 'an alarm covers both, as literal text' 'Door[?1602z' 'is open, and has'
check 'its long row scrolls' panel_wait 3 'Door[?1602z' 'open, and has be'
ctl alert --time 1 unseen
check_equal 'a lesser alert stays below' '0 3 Door[?1602z' "$status $(covers) $(panel_rows | head -n 1)"
check 'the player has gone on meanwhile' panel_wait 9 Playing Next
date -s '2026-01-15 12:40:00' >/dev/null
sleep 2
kill -KILL $player
check 'so has the page, which a crash uncovers' panel_wait 5 'raspberryp 12:40' 'no network'
kill $daemon $follower
wait $daemon $follower
check_equal 'show --follow has mirrored each' 'raspberryp Playing Door[?1602z Playing raspberryp' \
	"$(sed -n '/┌/{n;s/│//g;s/ .*//;/./p}' /tmp/followed | uniq | xargs)"

ctl cover -- sh -c 'sleep 60 2>&- & exit 3'
check_equal "cover gives the command's status, and ends with it" '3 0' "$status $(covers)"
refused 127 'No such file' cover -- absent
lcd1602ctl cover -- sh -c 'trap "exit 7" TERM; sleep 60 & wait' &
sleep 1
kill $! && wait $!
check_equal 'and passes a signal on' 7 $?

for _ in 1 2 3 4 5 6 7 8; do
	lcd1602ctl alert --time 60 --priority 1 full
done
refused 1 'has no room for another cover' alert ninth
ctl reset
check_equal 'reset ends them' '0 0' "$status $(covers)"

ctl print --scroll -c 10 -w 4 abcdef
shows 'print --scroll' '          abcd'
check 'leaves it scrolling' panel_wait 3 '          bcde'
lcd1602ctl backlight off && ctl backlight on --for 2
before=$(panel_get light)
sleep 2.2
check_equal 'backlight --for' '255 0' "$before $(panel_get light)"

# A cgroup's own figures lag, as the kernel charges and sums in batches.
echo kmem:kmalloc >/sys/kernel/tracing/set_event
printf '\033[?1602;1000zx' >/dev/lcd1602
: >/sys/kernel/tracing/set_event
check_equal "a cover is charged to its opener's memory" accounted=true \
	"$(grep -E 'call_site=lcd1602_alloc_cover' /sys/kernel/tracing/trace | grep -o 'accounted=.*')"
panel_finish

rmmod lcd1602
echo 1 >$PLATFORM/drivers_autoprobe
check 'a virtual panel needs a size that there is' sh -c '! insmod /lib/modules/lcd1602.ko virtual=90x2'
insmod /lib/modules/lcd1602.ko virtual=40x4
printf 'a\nb\nc\nno hardware' >/dev/lcd1602
ctl alert hi
ctl reset
echo Grüße >/dev/lcd1602
check_equal 'it is like any other' '0 Grüße 40 4 virtual' \
	"$status $(head -n 1 /dev/lcd1602) $(lcd1602ctl info | awk '/^(columns|rows|bus) / { print $2 }' | xargs)"
check 'and goes with the module' sh -c 'rmmod lcd1602 && [ ! -e /dev/lcd1602 ]'
tap_done
