#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# The front panel's day on a backpack, with the manual's buttons and knob.
#
# rig: kernels 6.12
# rig: boards common buttons
# rig: modules evdev gpio_keys
# rig: hook tools/selftests/userspace/stage tools/selftests/pages/stage-service
# rig: hook tools/selftests/pages/stage-buttons
# rig: files tools/selftests/pages/lib.sh tools/selftests/pages/buttons.sh
# rig: files tools/selftests/pages/day.sh Documentation/pages.md

# shellcheck source=tools/selftests/lib/panel.sh
. lib/panel.sh
# shellcheck source=tools/selftests/pages/lib.sh
. /src/tools/selftests/pages/lib.sh
# shellcheck source=tools/selftests/pages/buttons.sh
. /src/tools/selftests/pages/buttons.sh

key() {
	case $1 in
	up) press $UP ;;
	down) press $DOWN ;;
	select) press $SELECT ;;
	back) press $BACK ;;
	esac
}

knob() {
	turn "$CLOCKWISE" 1
}

light() {
	[ "$(panel_get light)" = 0 ] && echo off || echo on
}

# Keys count from half a second after the last cover has gone.
start_pages() {
	start pages "$@" --menu menu pages
	pause 0.6
}

module_load evdev gpio_keys switches rotary_encoder
probe switches button@11 button@1b button@16 button@5 rotary@17
panel_start pcf8574
export LCD1602_KEYS="$ALL"
OWNER=root
# shellcheck source=tools/selftests/pages/day.sh
. /src/tools/selftests/pages/day.sh

rm menu/Deep
sed -n '/^#!\/bin\/sh$/,/^```/p' /src/Documentation/pages.md | sed '$d' >menu/Heating
chmod +x menu/Heating
start_pages
keys select select && comes 2 'Room|*' && keys down select && comes 2 'Target|*' && keys up select
shows "the manual's item works with the manual's buttons" 'Study: 20.5|'
stop

rm menu/Heating
program menu/Halt 'echo >>unseen'
start_pages
key select
shows 'a menu stands on Halt' '>Halt| Back'
kill -STOP "$started"
alert --time 0.7 Brief && key select && pause 2
kill -CONT "$started"
pause 0.2
check 'a press for an alert runs nothing, however late it is read' test ! -e unseen
panel_control unplug
lcd1602ctl reset 2>/dev/null
key select
panel_control plug
panel_control forgive
check 'nothing runs while the panel is offline' test ! -e unseen

# select_while_offline [KEY]: presses that key and select, which is read once the panel is back.
select_while_offline() {
	panel_control unplug
	lcd1602ctl reset 2>/dev/null
	keys "$@" && pause 1
	kill -STOP "$started"
	key select
	panel_control plug
	panel_control forgive
	# The driver tries again by itself, within its refresh interval of 5 seconds.
	pause 6
	kill -CONT "$started"
	pause 0.5
}

lcd1602ctl reset && pause 0.6
select_while_offline
check 'nor if the press is read once it is back' test ! -e unseen
key down
comes 5 ' Halt|>Back'
select_while_offline up
check 'a panel that recovers shows where the mark has gone' comes 2 '>Halt| Back'
check 'and a press from before that runs nothing' test ! -e unseen

program menu/Halt 'echo ran >>runs; sleep 1'
key select
comes 2 'Halt...|' && comes 3 '>Halt| Back' && key select
check_equal 'a new press does, but not one that was meant to stop the item' ran "$(cat runs)"
panel_unbind
finish
check_equal 'pages ends when its panel is unplugged under the menu' '1 ' "$result"

panel_bind
start menu a b
select_while_offline down
sees 'nor does a dialog take a press that was made at a dead panel' ' a|>b'
stop

alert --name disk --until-dismissed Disk
start menu a b
key select
sees 'or one that was meant for the alert that it has just hidden' '>a| b'
pause 0.3 && key select
finish
check_equal 'but the next one' '0 a' "$result"
check_equal "a script's keys count at once" b "$(printf '%s\n' down select | lcd1602ctl menu --keys - a b)"
lcd1602ctl dismiss

program menu/Halt 'lcd1602ctl menu a b'
start_pages --keys -
send select select && pause 2 && send down select
check "an item's dialog gets keys from a pipe too" comes 2 'b|'
stop
panel_finish
tap_done
