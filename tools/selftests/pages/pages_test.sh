#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# The command pages.
#
# rig: kernels 6.12
# rig: slow
# rig: boards menus
# rig: modules evdev
# rig: hook tools/selftests/userspace/stage
# rig: files tools/selftests/pages/lib.sh

# shellcheck source=tools/selftests/lib/panel.sh
. lib/panel.sh
# shellcheck source=tools/selftests/pages/lib.sh
. /src/tools/selftests/pages/lib.sh

FOLDER=/tmp/pages

fresh() {
	rm -rf $FOLDER && mkdir $FOLDER && cd $FOLDER || exit
}

logged() {
	sed "s|^lcd1602ctl: ||; s|^$FOLDER/||; s| is passed over||" /tmp/log
}

module_load evdev
panel_start size16x2

fresh
echo one >10-a
# shellcheck disable=SC2016 # for the page's shell
program 20-b 'echo two; echo "${COLUMNS}x$LINES"; echo noise >&2'
printf ' \n\n' >30-blank
program 40-silent :
mkdir 50-folder
printf 'three\n\033[2J%%s\nno room' >60-c
for name in .hidden 10-a~ '#10-a#' 10-a.bak 10-a.dpkg-dist 10-a.rpmnew 10-a.save.1 10-a.swp; do
	echo leftover >"$name"
done
echo four >/tmp/00-single
start pages --time 1 $FOLDER /tmp/00-single
check_equal 'pages take turns, as text, less the empty ones and the leftovers' \
	'[one|][two|16x2][three|[2J%s][four|][one|]' "$(frames 42)"
stop
check_equal 'it stops well, and has had nothing to say' '0 ' "$result$(logged)"
sees 'and leaves no stale page' '|'

fresh
printf '\377\376G\000r\000\366\000\337\000e\000\r\000\n\000a\000' >a
printf '\357\273\277Größe\r\nb\r\n' >b
printf 'Gr\366\337e\rc' >c
printf 'a\n\377\376d' >d
start pages --time 1 $FOLDER
check_equal 'in any encoding that print reads' \
	'[Gr{ef}{e2}e|a][Gr{ef}{e2}e|b][Gr{ef}{e2}e|c][a|d]' "$(frames 34)"
stop

fresh
echo one >a
echo two >z
program b-fails 'echo partial; printf "no disk\033\302\233\177\233é\nmore" >&2; exit 3'
program c-hangs 'echo partial; (setsid sleep 1001 &); sleep 1002'
program d-endless 'yes'
program e-chatters 'yes >&2 & sleep 0.02; exit 1'
program f-crashes 'kill -SEGV $$'
echo text >g-no-program && chmod +x g-no-program
printf '#!/bin/sh\r\necho\r\n' >h-crlf && chmod +x h-crlf
head -c 16385 /dev/zero | tr '\0' x >i-large
printf 'a\000b' >j-binary
mkfifo k-pipe
ln -s nowhere l-dangling
program m-leaves 'sleep 1003 & setsid sleep 1004 & timeout 100 setsid sleep 1005 & sleep 0.05'
start pages --time 1 $FOLDER
# The fifth frame comes after some 7 seconds. A second hang would put it after 10.
check_equal 'bad pages are passed over, and a hang costs time only once' \
	'[one|][two|][one|][two|][one|]' "$(frames 88 5)"
check_equal 'each with one line in the log' 'b-fails: exit status 3: no disk????é
c-hangs: still running after 3 seconds
d-endless: longer than 16 KiB
e-chatters: exit status 1: y
f-crashes: killed by signal 11
g-no-program: executable, but with no #! line; if it is text, use chmod -x
h-crlf: its #! line names no program, or ends in CRLF
i-large: longer than 16 KiB
j-binary: a NUL byte
k-pipe: not a plain file' "$(logged | sed 's/\(NUL byte\).*/\1/')"
check_equal 'and nothing of them keeps running' '' "$(ps -o args | awk '/^[a-z0-9 ]*sleep 100[1-5]|^yes/')"
program c-hangs 'echo mended'
check 'a page that is mended shows at once' comes 3 'mended|'
stop

fresh
mkdir -p /run/lcd1602/pages
ln -s /run /tmp/also-run
program /tmp/outside 'touch /tmp/ran'
cp -p /tmp/outside /run/lcd1602/pages/script
ln -s /tmp/outside /run/lcd1602/pages/link
ln -s /run/lcd1602/pages/link to-link
ln -s ../also-run/lcd1602/pages/script to-script
start pages --time 0.2 /run/lcd1602/pages /tmp/also-run/lcd1602/pages $FOLDER
check_equal 'a script under /run is shown' '[#!/bin/sh|touch /tmp/ran]' "$(frames 15)"
check 'and is not run, by any path' test ! -e /tmp/ran
check_equal 'links there are refused' 3 "$(grep -c 'links under /run are not followed' /tmp/log)"
stop

fresh
rmdir $FOLDER
echo before >"$DEV"
start pages --keys - --time 60 $FOLDER
sees 'with no page yet, the panel is left alone' 'before|'
mkdir $FOLDER && cd $FOLDER || exit
echo old >a
echo other >b
check 'a folder may come later' comes 2 'old|'
echo new >a
check 'the visible page is kept fresh' comes 2 'new|'
pause 0.8
{ pause 0.2 && echo whole; } >a &
check_equal 'one that is half written does not flicker' '[new|][whole|]' "$(frames 15)"
echo stray >"$DEV"
check 'it is put back over other text' comes 2 'whole|'
lcd1602ctl alert --time 2 Alert
echo under >a
check_equal 'an alert shows over it, and leaves it whole' '[Alert|][under|]' "$(frames 25)"
rm a
check 'a page that goes makes way at once' comes 2 'other|'
rm b
check 'the last one leaves a blank panel' comes 2 '|'
stop
check_equal 'none of that is a failure' "waiting for $FOLDER: No such file or directory" "$(logged)"

fresh
# shellcheck disable=SC2016 # for the page's shell
program count 'echo x >>/tmp/runs; echo $(wc -l </tmp/runs)'
start pages --time 60 $FOLDER
check_equal 'a program is run again each second' '[1|][2|][3|]' "$(frames 25)"
stop

fresh
program a-clock 'date +%s'
for name in 1 2 3; do
	program "hangs-$name" 'sleep 100'
done
start pages --time 1 $FOLDER
check 'a clock goes on while the next pages hang' \
	test "$(frames 80 | grep -o '|' | wc -l)" -ge 7
stop

fresh
program gauge 'lcd1602ctl bar --row 1 50; echo Disk'
start pages --time 60 $FOLDER
pause 2
stop
check_equal 'a page that draws is told once to print' \
	'gauge draws on the panel: a page must print its drawing: give bar and big --text' "$(logged)"

# dots: each cell's code, or the dots of its glyph.
dots() {
	panel_sync
	panel_rows | sed 's/{0[0-7]}/@/g'
	panel_file dots
}

for drawing in 'bar 47' 'bar --row 1 --column 3 --width 7 31%' 'bar --height 2 -c 5 70' \
	'big 23:58' 'big --align right -- -7°C'; do
	lcd1602ctl clear
	# shellcheck disable=SC2086 # several words
	lcd1602ctl $drawing
	drawn=$(dots)
	lcd1602ctl clear
	# shellcheck disable=SC2086
	LCD1602_DEVICE=/absent COLUMNS=16 lcd1602ctl "${drawing%% *}" --text ${drawing#* } >"$DEV"
	check_equal "$drawing: as text it has the same dots" "$drawn" "$(dots)"
done

fresh
echo 'A line that is too long' >a
echo next >b
start pages --time 2 $FOLDER
check 'a long line scrolls to its end before the page turns' comes 4 '*too long*'
check 'and then it turns' comes 2 'next|'
stop
panel_finish

panel_start keyed
fresh
for name in 1 2 3; do
	echo "page $name" >$name
done
program 2-slow 'sleep 0.5; echo slow'
start pages --time 2 $FOLDER
plate up
sees 'up turns back' 'page 3|'
plate down && plate down
sees 'down turns on' 'page 2|'
plate select
check_equal 'select holds a page, and a cursor blinks' '[page 2|] 1' \
	"$(frames 40) $(panel_get blink)"
plate down && plate down
check_equal 'keys are not lost while a page loads, and the hold stays' '[page 3|]' \
	"$(pause 0.3 && frames 30)"
lcd1602ctl menu a b >/tmp/choice &
pause 0.3
plate down && plate select
check_equal "a menu's keys neither turn nor release it" 'b [page 3|]' \
	"$(cat /tmp/choice) $(frames 30)"
plate select
check 'select lets it go on' comes 3 'page 1|'
check_equal 'with no cursor' 0 "$(panel_get blink)"
panel_control unplug
pause 7
panel_control plug
check 'it outlasts a panel that loses power' comes 15 'slow|'
panel_control forgive
stop

# On this slow bus, a blank frame would last for tens of milliseconds.
fresh
echo aaaaaaaaaaaaaaaa >a
printf 'b\nb' >b
program c 'sleep 0.1; echo c'
start pages --time 0.1 $FOLDER
seen=''
for _ in $(seq 300); do
	look
	case $glass in a*) seen="a$seen" ;; b*) seen="b$seen" ;; c*) seen="c$seen" ;; *) seen="_$seen" ;; esac
	pause 0.003
done
check_equal 'no blank frame comes between two pages' abc "$(echo "$seen" | fold -w1 | sort -u | xargs | tr -d ' ')"
panel_unbind
finish
check_equal 'it fails once the driver lets go, so that systemd starts it again' '1 ' "$result"
panel_finish

# What it holds: pages of memory and of data, open files, and children.
holdings() {
	cut -d' ' -f1,6 "/proc/$started/statm"
	find "/proc/$started/fd" | wc -l
	cat "/proc/$started/task/$started/children"
}

panel_start size40x4
fresh
head -c 16384 /dev/zero | tr '\0' x | fold -w 3999 | head -c 16384 >a
printf 'a\000' >b
program c 'echo c'
echo held >d
start pages --keys - --time 60 $FOLDER
check 'a page may have 16 KiB, in four lines that scroll' comes 1 'xxx*|xxx*|xxx*|xxx*'
rm a
send down down
before=$(holdings)
for round in $(seq 60); do
	printf 'a\000' >"b$round"
	rm -f "b$((round - 1))"
	send down down
done
check_equal 'it does not grow while pages come, fail, run and go' "$before" "$(holdings)"
check_equal 'and all of them were tried' 61 "$(grep -c 'NUL byte' /tmp/log)"
stop
panel_finish
tap_done
