# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh disable=SC2016 # the items expand their own variables
# A home server's day at a front panel of 16x2, on the real module or in the emulator. After lib.sh.
# The caller provides look, light (prints on or off), key NAME, knob (a step clockwise), and
# $OWNER, which is what the log calls the user.

keys() {
	for name; do
		key "$name"
	done
}

# shows NAME PATTERN: one test.
shows() {
	check "$1" comes 2 "$2"
}

# alert ARGUMENT...: returns once keys count again.
alert() {
	lcd1602ctl alert "$@"
	pause 0.6
}

# logs NAME TEXT: one test, that the log has gained this one line.
logs() {
	check_equal "$1" "lcd1602ctl: menu/$2" "$(cat "$HERE/log")"
	: >"$HERE/log"
}

# only ITEM COMMANDS: makes a menu of one program, opens it and chooses that.
only() {
	rm -rf menu/*
	program "menu/$1" "$2"
	keys select select
}

HERE=$(mktemp -d)
cd "$HERE" || exit
mkdir pages
echo one >pages/1
echo two >pages/2
cp -R /etc/lcd1602/menu menu
program 'menu/40-Halt?/20-Halt' "echo halted >>$HERE/halted"
program menu/20-Addresses 'printf "%s\n" a b c'
echo leftover >menu/10-Light~
lcd1602ctl pages --time 600 --menu menu pages 2>>log &
service=$!
pause 0.5

# Morning: the pages and the shipped menu.
knob
shows 'the knob turns a page' 'two|'
key select
shows 'select opens the menu, whose arrow says that there is more' '>Light| Addresses     ?*'
keys down select
shows "an item's output shows" 'a|b'
keys down down
shows 'and scrolls to its end' 'b|c'
key select
shows 'select returns to the menu' ' Light|>Addresses*'
keys down select
shows 'a question starts on Cancel' 'Reboot\?|>Cancel*'
key select
shows 'which goes up a level' ' Addresses*|>Reboot\?*'
knob && knob
shows 'the last item is the way back' ' Halt\?*|>Back'
key select
shows 'to the pages' 'two|'

# Noon: alerts come over the power menu.
keys select up up select down
shows 'the menu stands on Halt' 'Halt\?|>Halt*'
lcd1602ctl alert --name disk --until-dismissed Disk
key select
shows 'a press that comes with an alert does nothing' 'Disk|'
alert --time 60 Post
keys down up
shows 'nor do the arrows' 'Post|'
key select
shows 'select dismisses the visible alert alone' 'Disk|'
key back
shows 'so does back, and the menu is as it was' 'Halt\?|>Halt*'
alert --time 0.5 Brief
key select
check 'a press that was meant for an alert that has just gone does not halt' test ! -e halted
lcd1602ctl cover -- sh -c 'echo Mine; sleep 1.5' &
pause 0.7 && key select
shows "another program's cover is neither dismissed nor seen through" 'Mine|'
wait $!
pause 0.6
key select
shows 'an item with no output returns to its menu' 'Halt\?|>Halt*'
check_equal 'and has run once' halted "$(cat halted)"
pause 28
shows 'the menu stays for a while' 'Halt\?|>Halt*'
check 'and then the pages return' comes 4 'two|'
pause 0.6

# Evening and night.
keys select select down select
shows 'the menu has the light' 'Light|>Off*'
check_equal 'which goes off at once' off "$(light)"
key up
check_equal 'the first press only lights the panel' on "$(light)"
shows 'and moves nothing' 'Light|>Off*'
keys up select back back
lcd1602ctl backlight --limit 0
alert --name night --until-dismissed Night
check_equal 'an alert stays dark under a limit of 0' off "$(light)"
key select
check_equal 'a press lights it even so' on "$(light)"
shows 'and leaves it there' 'Night|'
pause 10 && key select
shows 'the next one dismisses it' 'two|'
pause 13
check_equal 'the light stays for 15 seconds from the last press' on "$(light)"
pause 3
check_equal 'and then the night goes on' off "$(light)"

# An item's own dialogs, still at night.
key down
only Ask 'what=$(lcd1602ctl menu Tea Coffee) && echo "$(lcd1602ctl number --value 2) $what"'
shows "an item's menu shows" '>Tea| Coffee'
alert --time 60 Post
keys select down
shows 'an alert over it can be dismissed, and it has the keys' ' Tea|>Coffee'
pause 20 && key select
check_equal 'it too is lit by a press' on "$(light)"
pause 10 && keys down down && pause 10 && key select
shows 'a number follows, more than 30 seconds after the start' '*|* 2'
keys up select
shows 'and the item has both answers' '3 Coffee|'
lcd1602ctl backlight --limit 255
pause 0.5 && keys back back
check_equal 'nothing has gone wrong so far' '' "$(cat log)"

# Items that misbehave.
only Fails 'printf "no \033[2Jdisk" >&2; exit 3'
shows 'a failure shows' 'Failed: Fails|exit status 3: n'
logs 'and is logged' 'Fails has failed: exit status 3: no ?[2Jdisk'
keys back back
only Floods 'head -c 100000000 /dev/zero'
shows 'so does a flood' 'Failed: Floods|longer than 16*'
logs 'once' 'Floods has failed: longer than 16 KiB'
key back && rm menu/Floods && key select
shows 'and an item that has been deleted' 'Failed: Floods|No such file*'
logs 'with its reason' 'Floods has failed: No such file or directory'
keys back back
only Hangs 'echo Working; setsid sleep 1000 & sleep 1000'
key select
shows 'a slow item shows its output, and a double press does not stop it' 'Working|'
pause 1 && key select
shows 'a later one does' '>Hangs| Back'
logs 'with a line in the log' 'Hangs is stopped: it ran on when the menu was left'
key select
check 'left alone, it gives way to the pages' comes 33 'two|'
logs 'with the same line' 'Hangs is stopped: it ran on when the menu was left'
check_equal 'and nothing of it stays' '' "$(ps -o args | awk '/^sleep 1000/')"
pause 0.6
only "$(printf '1-\033[2J$(x)')" 'printf "\033[2J%%s"'
shows 'output stays text' '\[2J%s|'
key back
shows 'and so does a name' '>\[2J$(x)| Back'
chmod o+w menu && key select
logs 'an item that anybody could replace is not run' \
	"1-?[2J\$(x) has failed: not run, as others than $OWNER can change $HERE/menu"
keys back back
chmod o-w menu && rm menu/* && mkdir between
program target 'echo linked' && ln -s "$HERE/target" between/link && ln -s ../between/link menu/Link
keys select select
shows 'an item may be a link' 'linked|'
chmod o+w between && keys back select
logs 'but not by way of a folder that anybody can change' \
	"Link has failed: not run, as others than $OWNER can change $HERE/menu/../between"
keys back back
rm menu/* && ln -s . menu/Deep
keys select select select select select select select select select
shows 'folders nest only so far' 'Failed: Deep|a menu may have'

kill $service
wait $service
check_equal 'the service stops well with its menu open' 0 $?
shows 'and leaves a blank panel' '|'
