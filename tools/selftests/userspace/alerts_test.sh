# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh
# lcd1602ctl as a home server uses it: alerts, the light at night, and wrapped text.
# rig: kernels 6.12
# rig: boards common modules
# rig: hook tools/selftests/userspace/stage

# shellcheck source=tools/selftests/lib/panel.sh
. lib/panel.sh
# shellcheck source=tools/selftests/userspace/ctl.sh
. lib/ctl.sh

covers() {
	lcd1602ctl info | sed -n 's/^cover  *//p'
}

# light_becomes LEVEL: within three seconds.
light_becomes() {
	for _ in $(seq 30); do
		[ "$(panel_get light)" != "$1" ] || return 0
		sleep 0.1
	done
	same "$1" "$(panel_get light)"
}

panel_start pwm
lcd1602ctl print page

for volume in $(seq 12); do
	ctl alert --time 60 "Volume $volume"
done
shows 'a burst of pop-ups ends on the last' 'Volume 12'
ctl alert --priority 255 FIRE
shows 'eight notices do not keep out an alarm' FIRE
ctl dismiss
shows 'dismiss ends them all' page

lcd1602ctl alert --name raid --until-dismissed --priority 5 'md0 degraded'
panel_control zero
ctl alert --name raid --until-dismissed --priority 5 'md1 degraded'
check_equal 'a name replaces its alert, with no frame between' '0 1 md1 degraded' \
	"$status $(panel_get changes) $(panel_rows)"
lcd1602ctl alert --time 3600 --name 'a "b" \c' mail
lcd1602ctl cover --priority 1 -- sleep 600 &
player=$!
until [ "$(covers | wc -l)" = 3 ]; do sleep 0.1; done
check_equal 'info lists the covers from the top' 'priority 5, until dismissed, name raid
priority 1, until its program ends
priority 0, 3xxx s left, name a "b" \c' "$(covers | sed 's/ 3[56].. s/ 3xxx s/')"
check_equal 'and in JSON' '  "cover_list": [
    { "name": "raid", "priority": 5, "time_left_ms": null, "open": false },
    { "name": null, "priority": 1, "time_left_ms": null, "open": true },
    { "name": "a \"b\" \\c", "priority": 0, "time_left_ms": 3xxxxxx, "open": false }
  ]
}' "$(lcd1602ctl info --json | sed -n 's/ 3[56].....,/ 3xxxxxx,/; /cover_list/,$p')"
ctl dismiss absent 'a "b" \c'
shows 'dismiss takes names, and one that is absent is no error' 'md1 degraded'
lcd1602ctl dismiss
check_equal "with no name it spares a running program's cover" \
	'priority 1, until its program ends' "$(covers)"
kill $player && wait $player

long=$(printf 'é%.0s' $(seq 40))
lcd1602ctl alert --until-dismissed --name "${long}1" one
lcd1602ctl alert --until-dismissed --name "${long}2" two
ctl dismiss "${long}2"
shows 'long names stay distinct' one
ctl dismiss "$(covers | sed 's/.*name //')"
shows 'and work as info prints them' page

for name in $(seq 8); do
	lcd1602ctl alert --until-dismissed --name "$name" "$name"
done
ctl alert --name fire --priority 255 --time 60 Fire
shows 'eight standing alerts do not keep out an alarm' Fire
check_equal 'which info counts too' 9 "$(lcd1602ctl info | sed -n 's/^covers *//p')"
panel_control zero
refused 1 UTF-16 alert --name fire --priority 255 fine "$(printf '\377\376')"
refused 1 UTF-16 print fine "$(printf '\376\377')"
check_equal 'text that is refused leaves the panel untouched' '0 Fire' \
	"$(panel_get changes) $(panel_rows)"
lcd1602ctl dismiss fire
{ sleep 2 && echo select; } | lcd1602ctl menu --keys - Reboot Halt >/tmp/chosen &
check 'nor do they keep out a menu' panel_wait 2 '>Reboot' ' Halt'
wait $!
check_equal 'and none of them is lost' 'Reboot 8 7 6 5 4 3 2 1' \
	"$(covers | sed 's/.*name //' | cat /tmp/chosen - | xargs)"
for name in $(seq 9 16); do
	lcd1602ctl alert --until-dismissed --name "$name" "$name"
done
refused 1 'lcd1602ctl dismiss ends alerts' alert --until-dismissed --name 17 one more
ctl alert --until-dismissed --name fire --priority 1 Fire
shows 'one of another priority still finds a place' Fire
ctl dismiss

lcd1602ctl alert --name volume --time 60 --bar 50 Volume
panel_control zero
ctl alert --name volume --time 60 --bar 56.25% Volume
shows 'a bar takes the last row' Volume '{ff}{ff}{ff}{ff}{ff}{ff}{ff}{ff}{ff}'
check_equal 'and the next value changes one cell' 1 "$(panel_get changes)"
ctl alert --name volume --bar 120 one two
check 'text does not run into the bar' ended 0 'no row for line 2'
ctl alert --name volume --time 60 --scroll --step 200 --wrap 'The front door has been open for an hour'
check 'a wrapped alert scrolls what is left' panel_wait 5 'The front door' 'open for an hour'
ctl dismiss

lcd1602ctl backlight 40
for light in 100:100 keep:40 on:255; do
	lcd1602ctl alert --name light --time 60 --light "${light%:*}" x
	check_equal "alert --light ${light%:*}" "${light#*:}" "$(panel_get light)"
done
lcd1602ctl dismiss
check_equal "dismiss leaves the page's light" 40 "$(panel_get light)"
lcd1602ctl backlight off
panel_control zero
lcd1602ctl alert --time 60 --light off x
check_equal 'alert --light off does not flash' '0 x' "$(panel_get light_changes) $(panel_rows)"
lcd1602ctl dismiss

lcd1602ctl backlight --wake 2
check_equal '--wake lights the panel as it last was' 40 "$(panel_get light)"
lcd1602ctl backlight --wake 1 200
check_equal 'or at a level' 200 "$(panel_get light)"
check 'and after both it is off again' light_becomes 0
lcd1602ctl backlight 40
lcd1602ctl backlight --wake 0.1
sleep 0.5
check_equal 'a light that was on stays on' 40 "$(panel_get light)"

lcd1602ctl backlight --limit 0
panel_control zero
lcd1602ctl alert --time 60 --priority 255 night
lcd1602ctl backlight --wake 0.1
check_equal 'at night nothing lights the room' '0 0 night' \
	"$(panel_get light) $(panel_get light_changes) $(panel_rows)"
lcd1602ctl backlight --limit 100
check_equal 'a limit caps the alert, and the page keeps its level' '100 100 40' \
	"$(panel_get light) $(lcd1602ctl info | sed -n 's/^light_limit *//p') $(lcd1602ctl backlight)"
lcd1602ctl reset
check_equal 'reset lifts it' 255 "$(panel_get light)"

ctl print --wrap -a center 'Größe der Platte ist 2 TB'
check_equal 'print --wrap' '0 Größe der Platte
    ist 2 TB' "$status $(cat "$DEV")"
ctl print --wrap -c 10 'one two three four'
check 'says what found no row' ended 0 'no row for the end of line 1'
ctl print --scroll --step 60000 0123456789abcdefg
sleep 3
shows 'print --scroll takes one slow step after its rest' 123456789abcdefg
panel_finish

panel_start st_lit
lcd1602ctl backlight Blue
check_equal 'a colour by name' $((0x0000ff)) "$(panel_get color)"
lcd1602ctl alert --light keep x
check_equal 'is kept by --light keep' $((0x0000ff)) "$(panel_get color)"
lcd1602ctl alert --light red x
check_equal 'and replaced by --light red' $((0xff0000)) "$(panel_get color)"
panel_finish

panel_start tall
ctl alert --bar 50 Vol
shows 'on one row, text and bar share it' 'Vol     {ff}{ff}{ff}{ff}'
panel_finish

tap_done
