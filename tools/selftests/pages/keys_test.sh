#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# Keys through the kernel's gpio-keys and rotary-encoder; who may read the plate's; and LCDd's menu.
#
# rig: kernels 6.12
# rig: slow
# rig: boards menus buttons
# rig: modules evdev gpio_keys
# rig: packages udev acl
# rig: hook tools/selftests/userspace/stage tools/selftests/text/stage-lcdproc
# rig: hook tools/selftests/pages/stage-buttons
# rig: files userspace/udev/60-lcd1602.rules userspace/lcdproc/LCDd.conf
# rig: files tools/selftests/pages/lib.sh tools/selftests/pages/buttons.sh

# shellcheck source=tools/selftests/lib/panel.sh
. lib/panel.sh
# shellcheck source=tools/selftests/pages/lib.sh
. /src/tools/selftests/pages/lib.sh
# shellcheck source=tools/selftests/pages/buttons.sh
. /src/tools/selftests/pages/buttons.sh

heard() {
	stop
	check_equal "$1" "$2" "$(xargs </tmp/output)"
}

module_load evdev gpio_keys switches rotary_encoder
probe switches button@11 button@1b button@16 button@5 rotary@17 dial keyboard
panel_start size20x4

start keys --keys "$ALL,button@11"
for pin in $UP $DOWN $SELECT $BACK; do
	press "$pin"
done
turn "$CLOCKWISE" 2
turn "$ANTICLOCKWISE" 1
heard 'buttons and a knob, by their names' 'up down select back down down up'

start keys --keys "/dev/input/$(basename $PLATFORM/devices/button@11/input/input*/event*)"
press $UP 0.7
press $DOWN
heard 'one button by its path; it repeats' 'up up up up'

start keys --keys dial
turn '0 1' 5
turn '1 0' 3
heard 'a knob that reports its position, past its rollover' 'down down down down down up up up'

start keys --keys keyboard
press 4 && press 2 1 && press 3
heard "a keyboard's Enter and Escape, without the kernel's repeats" 'select back'

start keys --keys "$ALL"
kill -STOP "$started"
turn "$CLOCKWISE" 80
kill -CONT "$started"
pause 0.2
press $SELECT
stop
check_equal 'it goes on after the queue of events has overflowed' select "$(tail -n 1 /tmp/output)"

{ lcd1602ctl keys --keys "$ALL" | head -n 1 && echo ended; } >/tmp/output &
pause 0.3
press $BACK && pause 1
check_equal 'it ends with its reader' 'back ended' "$(xargs </tmp/output)"

export LCD1602_KEYS="$ALL"
start menu a b c d
turn "$CLOCKWISE" 2
sees 'clockwise goes down a menu' ' a| b|>c| d'
press $SELECT
finish
check_equal 'and the button chooses' '0 c' "$result"
start number --value 10
turn "$CLOCKWISE" 3
press $DOWN && press $SELECT
finish
check_equal 'clockwise raises a number, and down lowers it' '0 12' "$result"

echo one >/tmp/1 && echo two >/tmp/2
unbind_device $PLATFORM/devices/rotary@17
start pages --time 600 /tmp/1 /tmp/2
press $DOWN
sees 'pages uses the keys that it finds' 'two|||'
check "and names those that it misses" grep -q "no input device is named 'rotary@\*'" /tmp/log
probe rotary@17
pause 6
turn "$CLOCKWISE" 1
sees 'until they come' 'one|||'
stop
unset LCD1602_KEYS
panel_finish

panel_start size16x2
LCDd -f -s 0 -c /src/userspace/lcdproc/LCDd.conf 2>/tmp/log &
check 'LCDd also runs on a panel with no keys' comes 5 '*LCDproc*'
pause 2
check 'and stays' kill $!
wait
panel_finish

# as USER: whether that user gets a key of the plate.
as() {
	su "$1" -c "timeout 1 lcd1602ctl keys $2" >/tmp/output 2>&1 &
	pause 0.5
	plate up
	wait $! 2>/dev/null
	grep -v Terminated /tmp/output | tail -n 1
}

printf '%s\n' gpio:x:997:pi input:x:996:typist >>/etc/group
printf '%s:x:%s:65534::/:/bin/sh\n' pi 1000 typist 1001 guest 1002 >>/etc/passwd
# Debian's other rules would load modules, and cost time. Raspberry Pi OS adds the last.
find /lib/udev/rules.d -type f ! -name 50-udev-default.rules -exec rm {} +
cp /src/userspace/udev/60-lcd1602.rules /lib/udev/rules.d
echo 'SUBSYSTEM=="input", GROUP="input", MODE="0660"' >/lib/udev/rules.d/99-com.rules
/lib/systemd/systemd-udevd --daemon 2>/dev/null || bail_out "udev does not start"
udevadm trigger --subsystem-match=input
panel_start keyed
udevadm settle

check_equal "a member of gpio may read the plate's keys" up "$(as pi)"
check_equal 'so may a member of input' up "$(as typist '--keys /dev/input/lcd1602-keys')"
check_equal 'nobody else may' 'These keys are for the group input.' \
	"$(as guest '--keys /dev/input/lcd1602-keys')"
check_equal 'gpio cannot send key events' refused \
	"$(su pi -c 'true >/dev/input/lcd1602-keys' 2>/dev/null || echo refused)"
check_equal 'gpio gains no keyboard' 'These keys are for the group input.' \
	"$(as pi '--keys keyboard')"

LCDd -f -s 0 -c /src/userspace/lcdproc/LCDd.conf 2>/tmp/log &
server=$!
pause 3
mkfifo /tmp/requests
nc 127.0.0.1 13666 </tmp/requests >/tmp/replies &
exec 4>/tmp/requests
printf '%s\n' hello 'client_set -name Music' 'menu_add_item "" play action -text Play' \
	'menu_add_item "" stop action -text Stop' 'menu_set_main ""' >&4
pause 1
plate left
check "the plate's left key opens LCDd's menu" comes 3 '*Music*|?Play*'
plate down
check 'down moves in it' comes 3 '*|?Stop*'
plate select
plate up
plate select
pause 1
check_equal 'and select chooses' 'stop play' "$(sed -n 's/^menuevent select //p' /tmp/replies | xargs)"
exec 4>&-
kill $server
wait
panel_finish
tap_done
