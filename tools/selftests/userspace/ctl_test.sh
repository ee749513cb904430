# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh
# Each command of lcd1602ctl but doctor, judged by the glass.
# rig: kernels 6.12
# rig: boards common modules
# rig: hook tools/selftests/userspace/stage

# shellcheck source=tools/selftests/lib/panel.sh
. lib/panel.sh
# shellcheck source=tools/selftests/userspace/ctl.sh
. lib/ctl.sh

HEART=/usr/local/share/doc/lcd1602/examples/heart.txt
cd /tmp || exit

# state KEY...
state() {
	for key; do
		panel_get "$key"
	done | xargs
}

# dots ROW COLUMN: as one word.
dots() {
	panel_glyph "$@" | tr -d ' '
}

panel_start gpio4_busy

ctl print 'Temp 21°C' 'Fan on'
shows 'print: an argument a row' 'Temp 21{df}C' 'Fan on'
panel_control zero
ctl print 'Temp 22°C' 'Fan on'
check_equal 'print: only what differs changes' '1 0' "$(state changes flicker)"
ctl print -r 1 -c 4 off
shows 'print: at a position' 'Temp 22{df}C' 'Fan off'
ctl print -w 0 Damp
shows 'print: in place' 'Damp 22{df}C' 'Fan off'
ctl print --column 5 --width 6 --align right -5°C
shows 'print: a negative number, to the right' 'Damp   -5{df}C' 'Fan off'
ctl -a center print -- --
shows 'print: centred, replacing the page' '       --'
ctl print "$(printf '\033[2J\033[L-\fx')" 0123456789abcdefghij
shows 'print: obeys no sequence, and cuts long lines' '[2J[L-x' 0123456789abcdef

printf 'one \r\ntwo\r\n\r\n' >crlf
ctl print -a right <crlf
shows 'print: standard input with CRLF' '             one' '             two'
printf '\377\3762\0001\0\260\0\r\0\n\0\344\0' >utf16
ctl print -f utf16
shows 'print: a UTF-16 file' '21{df}' '{e1}'
printf '\366l 5\260' >cp1252
ctl print -r 1 -f - <cp1252
shows 'print: Windows-1252' '21{df}' '{ef}l 5{df}'
seq 3 >long
ctl print -f long
check 'print: says what found no row' ended 0 'no row for line 3'

printf 'a\0b\0' >unmarked
refused 1 'unmarked: line 1: a NUL byte' print -f unmarked
refused 1 'absent: No such file' print -f absent
refused 1 'larger than 1 MiB' print -f /dev/zero
refused 1 'is UTF-16' print "$(printf '\377\376x')"
refused 2 "no row 2: the panel's last is 1" print -r 2 x
refused 2 'no column 16' print -c 16 x
refused 2 'a width of 9 does not fit' print -c 8 -w 9 x
check_shows 'print: a refusal changes nothing' 1 2

ctl clear -r 0
shows 'clear: a row' '' 2
ctl clear
shows 'clear: the panel'

ctl cursor -r 1 -c 3 underline
check_equal 'cursor: placed and shown' '1 3 1 0' "$(state cursor_row cursor_column cursor blink)"
ctl cursor -c 5 blink
check_equal 'cursor: a column keeps the row' '1 5 0 1' \
	"$(state cursor_row cursor_column cursor blink)"
check_equal 'cursor: is reported' '1 5 blink' "$(lcd1602ctl cursor)"
echo next >"$DEV"
check_shows 'cursor: the next writer starts there' '' '     next'

ctl backlight off
check_equal 'backlight: off' '0 0' "$(state light) $(lcd1602ctl backlight)"

ctl glyph 1 -f $HEART
ctl glyph 2 0x1f 0x11 1111 11,11,1f
ctl print "$(printf 'I \001 \002')" ガ°
check_equal 'glyph: from a drawing and from hex' '000a1f1f0e040000 1f11111111111f00' \
	"$(dots 0 2) $(dots 0 4)"
check_equal 'glyph: prints its drawing' "$(grep -v // $HEART)" "$(lcd1602ctl glyph 1)"
sed '5s/#$//' $HEART >broken
refused 1 'broken: line 5: a row has 5 dots, not 4' glyph 2 -f broken
refused 2 '3f is over 1f' glyph 2 3f
refused 2 'slot must be a whole number from 0 to 7' glyph 8 00
check_equal 'glyph: a refusal keeps the old one' 1f11111111111f00 "$(dots 0 4)"

check_equal 'show: the panel and its glyphs' '┌────────────────┐
│I ① ②           │
│ガ°             │
└────────────────┘
 ① ..... ② #####
   .#.#.   #...#' "$(lcd1602ctl show | head -n 6)"
before=$(lcd1602ctl show)
mv /usr/lib/locale /usr/lib/no-locale
check_equal 'show: the same on a system with no UTF-8 locale' "$before" "$(lcd1602ctl show)"
mv /usr/lib/no-locale /usr/lib/locale
ctl glyph 2 --release
refused 1 'glyph 2 is not defined' glyph 2

check_equal 'info: as JSON' '{ "device": "/dev/lcd1602", "label": null, "state": "online",'\
' "columns": 16, "rows": 2, "bus": "gpio", "bus_width": 4, "controller": "hd44780",'\
' "controller_count": 1, "rom": "a00", "glyph_count": 8, "glyph_height": 8, "can_read": true,'\
' "can_self_test": true, "can_dim": false, "backlight": 0, "display": true, "cursor": "blink",'\
' "cursor_row": 1, "cursor_column": 9, "recoveries": 0, "refresh_interval_ms": 5000,'\
' "covers": 0, "overflow": "wrap", "color": null, "contrast": null, "abi_version": 4,'\
' "light_limit": 255, "cover_list": [] }' "$(lcd1602ctl clear && lcd1602ctl cursor -r 1 -c 9 &&
	lcd1602ctl info --json | tr -s '\n ' ' ' | sed 's/ $//')"

lcd1602ctl print 'Ж 中'
ctl show --glass
check 'show --glass: has what the panel can draw' ended 0 'Ж ?'
lcd1602ctl show --glass --follow >followed &
sleep 0.5
lcd1602ctl backlight on
sleep 0.5
kill $! && wait $! 2>/dev/null
check_equal 'show --glass --follow: draws a change of the light, once' 2 "$(grep -c 'Ж ?' followed)"

printf '\033[Ld' >"$DEV"
lcd1602ctl backlight off
ctl show
check 'show: says that the display is off' ended 0 'switched off'
ctl reset
check_equal 'reset: modes and light' '0 1 0 255' "$status $(state display blink light)"
refused 1 'glyph 1 is not defined' glyph 1

ctl bar 25
ctl bar -r 1 -c 2 -w 4 --min -10 --max 10 -3
check_equal 'bar: with its ends' '{ff}{ff}{ff}{ff}   {ff}{00} 1818181818181818' \
	"$(panel_rows | sed 's/{0.}/{00}/' | tr '\n' ' ')$(dots 1 3)"
ctl clear
ctl bar -c 1 --height 2 --max 7 75%
check_equal 'bar: vertical, by a percentage' ' {ff} 000000001f1f1f1f' \
	"$(panel_rows | sed -n 2p) $(dots 0 1)"
refused 2 '3 rows do not fit' bar --height 3 1

ctl big 1000
ctl big -a right -7
shows 'big: aligned, over longer digits' '         {06}{06}{06} {07}{07}{ff}' '               {ff}'
refused 1 'needs 19 columns, and there are 16' big 12345

ctl print still
ctl marquee -r 1 --step 1000 A long title
shows 'marquee: starts at the left' still 'A long title'
check 'marquee: moves on alone' panel_wait 5 still 'long title    A'
refused 1 'holds 256 characters' marquee -r 1 "$(printf '%0257d' 0)"
ctl marquee -r 1 --stop
shows 'marquee: stops' still

echo gpio:x:997: >>/etc/group
as_nobody() {
	status=0
	output=$(su nobody -c "/usr/bin/lcd1602ctl $*" 2>&1) || status=$?
}
as_nobody print x
check 'no permission: names the udev rule' ended 1 'Permission denied' 60-lcd1602.rules
chgrp gpio "$DEV" && chmod 664 "$DEV"
as_nobody print x
check 'no permission: names the group' ended 1 'sudo usermod -aG gpio'
as_nobody show
check 'show needs only to read' ended 0 '│still'

panel_control unplug
refused 1 'does not answer' print later
ctl show
check 'show: says that the panel is away' ended 0 '│later' 'does not answer'
ctl show --glass
check 'and so does show --glass' ended 0 later 'does not answer'
panel_control plug
check 'the text appears when it is back' panel_wait 10 later
panel_control forgive

# The first panel stays, so that these are the second.
panel_start labelled
mkdir /dev/lcd-by-label && ln -s "$DEV" /dev/lcd-by-label/front
ctl -d front print label
shows 'a panel by its label' label
LCD1602_DEVICE=lcd1602-1 ctl info
check 'info: of a panel from the environment' ended 0 'label                front' \
	'can_read             no' 'backlight            none'
refused 1 'pin_bl or pin_pwm' -d front backlight on
panel_finish
BOARD=gpio4_busy
panel_finish

panel_start pwm
ctl backlight 128
check_equal 'backlight: dimmed' '128 128' "$(state light) $(lcd1602ctl backlight)"
refused 1 'only one colour' backlight '#ff0000'
panel_finish

panel_start st_lit
ctl backlight off
ctl backlight '#FF8000'
check_equal 'backlight: a colour, which switches it on' "$((0xff8000))" "$(state color)"
ctl alert --light '#0000ff' Door
check_equal 'alert: has its own colour' "$((0x0000ff)) Door" "$(state color) $(panel_rows)"
check 'and gives the page its own back' panel_wait 10 ''
refused 2 '#ff8000' backlight '#f80'
ctl contrast 45
check_equal 'contrast: set and read' '45 45' "$(state contrast) $(lcd1602ctl contrast)"
refused 2 'from 0 to 63' contrast 64
ctl info
check 'info: has both' ended 0 '#ff8000' 45 st7032 sitronix
panel_finish

for board in st european; do
	panel_start $board
	ctl bar -w 2 75%
	check_equal "$board: a bar has a block of its own" '1f1f1f1f1f1f1f1f 1c1c1c1c1c1c1c1c' \
		"$(dots 0 0) $(dots 0 1)"
	ctl big 12:34
	check_equal "$board: and so have big digits" '1f1f1f1f1f1f1f1f 1f1f000000000000' \
		"$(dots 0 1) $(dots 0 0)$(panel_rows | grep '[?#]\|{ff}')"
	[ $board = st ] || refused 1 'no contrast to set' contrast 5
	panel_finish
done

panel_start tall
ctl glyph 3 0102030405060708090a0b
ctl print "$(printf '\003')"
check_equal 'glyph: tall' '0102030405060708090a0b │③' \
	"$(dots 0 0) $(lcd1602ctl show | grep -o '│③')"
refused 2 '2 rows do not fit' big 1
panel_finish

panel_start g40x4
ctl print 1 2 3 4
ctl big -r 1 -c 37 4
shows 'big: across two controllers' 1 "$(printf '%-37s' 2){ff}{06}{ff}" \
	"$(printf '%-39s' 3){ff}" 4
panel_finish

tap_done
