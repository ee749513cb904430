#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# The commands menu, number and keys: on the names of keys, and on the keys of the plate.
#
# rig: kernels 6.12
# rig: boards menus
# rig: modules evdev
# rig: hook tools/selftests/userspace/stage
# rig: files tools/selftests/pages/lib.sh

# shellcheck source=tools/selftests/lib/panel.sh
. lib/panel.sh
# shellcheck source=tools/selftests/pages/lib.sh
. /src/tools/selftests/pages/lib.sh

# answers NAME RESULT KEYS ARGUMENT...: one test, of the exit status and the output.
answers() {
	name=$1 expected=$2
	printf %b "$3" >/tmp/typed
	shift 3
	output=$(lcd1602ctl "$@" </tmp/typed 2>&1)
	check_equal "$name" "$expected" "$? $output"
}

export LCD1602_KEYS=-
module_load evdev
panel_start size16x2
echo page >"$DEV"

start menu --title Power -- Reboot Halt 'An item that is too long'
sees 'a menu has its title, and a mark' 'Power|>Reboot'
send down
lcd1602ctl alert --time 1 Alert
sees 'an alert shows over it' 'Alert|'
send select
pause 1.4
sees 'takes no key from it, and leaves it whole' 'Power|>Halt'
send down
sees 'a long item starts at its beginning' 'Power|>An item that is'
check 'and scrolls beside the mark' comes 6 'Power|>*too long*'
send select
finish
check_equal 'select prints the whole item' '0 An item that is too long' "$result"
sees 'and the page is back' 'page|'

start menu one two
lcd1602ctl alert --time 1 Alert
pause 1.1 && send down && pause 0.4
sees 'a key just after an alert has gone does nothing' '>one| two'
lcd1602ctl alert --name standing --until-dismissed Alert
pause 0.6 && send select back
sees 'without pages, no key dismisses an alert' 'Alert|'
lcd1602ctl dismiss
panel_unbind
finish
check_equal 'a menu ends when its panel is unplugged' '1 ' "$result"
panel_bind

start menu one two
echo later >"$DEV"
sees 'the page may change under a menu' '>one| two'
kill -KILL "$started"
finish
check 'a menu that is killed leaves the page' comes 1 'later|'

start menu --time 1 one two
pause 0.4 && send down && pause 0.4
sees 'each key starts the time anew' ' one|>two'
finish
check_equal 'the time ends it' '1 ' "$result"

odd=$(printf 'a\033[2Jb\nc %%s')
start menu -- "$odd" "$(printf '\377\376x')"
sees 'items stay text' '>a[2Jb c %s| x'
send select
finish
check_equal 'and are printed as they came' "0 $odd" "$result"

long=$(printf 'ガ%0999d' 0 | sed 's/0/ガ/g')
answers 'an item may be too long to scroll' "0 $long" 'select\n' menu "$long"
answers 'back cancels' '1 ' 'down\nback\nselect\n' menu a b
answers 'so does left' '1 ' 'left\nselect\n' menu a b
answers 'and the end of the keys' '1 ' 'down\n' menu a b
answers 'right does nothing, and the ends wrap round' '0 c' 'right\nup\nselect' menu a b c
answers 'it starts on --value' '0 a' 'down\nselect\n' menu --value c a b c
check_equal 'each dialog takes only its own keys' 'b 2' "$(printf '%s\n' down select up up select |
	{ lcd1602ctl menu a b && lcd1602ctl number; } | xargs)"

start number --min 5 --max 30 --step 0.5 --value 20 Target
sees 'a number has its title' 'Target|            20.0'
send up
sees 'up raises it' 'Target|            20.5'
send select
finish
check_equal 'select prints it' '0 20.5' "$result"
answers 'steps add up exactly' '0 0.0' 'up\nup\nup\nselect\n' number --min -0.3 --step 0.1
answers 'it stops at the highest' '0 10' 'up\nup\nselect\n' number --max 10 --step 7
answers 'and at the lowest' '0 -2' 'down\ndown\nselect\n' number --min -2 --value 0 --step 3
answers 'a start beyond a limit is moved to it' '0 100' 'select\n' number --value 101.5
answers 'the largest numbers keep their digits' '0 999999999.999999' 'down\nselect\n' \
	number --max 1e9 --value 1e9 --step 0.000001
answers 'back cancels a number' '1 ' 'up\nback\n' number
unset LCD1602_KEYS
output=$(lcd1602ctl menu a 2>&1)
check_equal 'a panel with no keys says so' "1 lcd1602ctl: $DEV has no keys of its own" \
	"$? ${output%%
*}"
panel_finish

panel_start size8x1
start menu --keys - --title Power first second
send down
sees 'one row has no room for a title' '>second'
stop
start number --keys - --min -10 --value 5 Level
sees 'but shares it with a number' 'Leve   5'
stop
panel_finish

for BOARD in size20x4 size40x4; do
	panel_start $BOARD
	start menu --keys - --title T 1 2 3 4 5
	send down down down
	sees "$BOARD: the items scroll" 'T| 2| 3|>4'
	send up up
	sees "$BOARD: only when they must" 'T|>2| 3| 4'
	stop
	panel_finish
done

panel_start keyed
start keys
for key in up down left right select; do
	plate $key
done
plate select 1
check_equal 'the plate needs no option, and select does not repeat' \
	'up down left right select select' "$(xargs </tmp/output)"
stop

start keys
plate down 0.95
pause 1
stop
check_equal 'an arrow repeats until it is let go' '143 down down down down down down' \
	"$(echo "$result" | xargs)"

# The menu's grab hides from "keys" that the first key is let go.
lcd1602ctl keys >/tmp/beside &
beside=$!
pause 0.2
panel_control keys 8
pause 0.05
lcd1602ctl menu a b c >/tmp/output &
started=$!
pause 0.1
panel_control keys 0
pause 0.2
sees 'a key from before a menu does not move it' '>a| b'
output=$(lcd1602ctl menu x 2>&1)
check_equal 'a second menu is refused' \
	'1 lcd1602ctl: another program has taken the keys; is a menu open?' "$? $output"
plate down 1.5
sees 'a held key stops at the last item' ' b|>c'
plate select
finish
check_equal 'the plate chooses' '0 c' "$result"
plate right
check_equal 'no other program gets keys while a menu is open' 'up right' "$(xargs </tmp/beside)"

panel_finish
wait "$beside"
check_equal 'keys ends when its device goes' 0 $?
tap_done
