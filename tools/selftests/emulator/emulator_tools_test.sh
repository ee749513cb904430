# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh disable=SC2016 # the command expands its own variables
# The examples of Documentation/emulator.md, and the emulator in a real terminal, which is tmux.
# All of it runs as a user who is not root.
# rig: kernels 6.12
# rig: slow
# rig: boards none
# rig: modules fuse
# rig: packages fuse3 python3 tmux ncurses-base
# rig: files tools/selftests/emulator/user.sh Documentation/emulator.md tools/selftests/python/precompile
# rig: hook tools/selftests/userspace/stage tools/selftests/python/precompile
# rig: hook tools/selftests/emulator/stage

# shellcheck source=tools/selftests/emulator/user.sh
. /src/tools/selftests/emulator/user.sh

MANUAL=/src/Documentation/emulator.md

# example PATTERN: runs the manual's command line that matches, with its output in "out".
example() {
	sh -c "$(grep "^lcd1602-emulator .*$1" "$MANUAL" || echo false)" >out 2>&1
}

# example_prints PATTERN TEXT
example_prints() {
	example "$1" && grep -qF -- "$2" out && return
	same "$2" "$(cat out)"
}

unit_tests_say() {
	python3 -m unittest test_weather >out 2>&1
	grep -q -- "$1" out || same "$1" "$(cat out)"
}

terminal() {
	tmux capture-pane -p
}

has_line() {
	terminal | sed -n "$1p" | grep -q -- "$2"
}

# shows LINES PATTERN: the lines are numbers or a range, as sed takes them.
shows() {
	eventually has_line "$@" || same "$2" "$(terminal)"
}

type_line() {
	tmux send-keys -l "$1"
	tmux send-keys Enter
}

takes_keyboard() {
	stty -a -F "$(tmux display-message -p '#{pane_tty}')" | grep -q -- -icanon
}

not() {
	! "$@"
}

is_stopped() {
	! pidof lcd1602-emulator >/dev/null
}

scrolls_whole() {
	same '0 23' "$(tmux display-message -p '#{scroll_region_upper} #{scroll_region_lower}')"
}

if [ $# = 0 ]; then
	prepare_system
	become_nobody
fi

cd "$(mktemp -d)" || exit
export LANG=C.UTF-8 PYTHONHASHSEED=0 PYTHONDONTWRITEBYTECODE=1 SHELL=/bin/sh HOME="$PWD"

# A block whose first line is "# NAME" is a file.
awk '/^```/ { file = "" } /^# [a-z_]*\.(py|sh)$/ { file = $2 } file { print >file }' "$MANUAL"
check 'the first example draws the panel' example_prints print '│Hello 21°C ♥    │'
check 'a menu takes written keys' example_prints menu Halt
check 'the unit tests in Python pass, though the first leaves an alert' unit_tests_say '^OK$'
check 'the test in shell passes' example test_greet
sed -i 's/\.1f/.2f/' weather.py
sed -i 's/Hello\\n/Hello /' test_greet.sh
check 'the first fail for a wrong program' unit_tests_say 'FAILED (failures=2)'
check 'and so does the second' not example test_greet

# An interactive shell would edit the line itself, and hide what the emulator does to the terminal.
tmux -u new-session -d -x 80 -y 24 'while read -r line; do sh -c "$line"; echo "status $?"; done'
type_line 'lcd1602-emulator sh -c '\''echo T >$LCD1602_DEVICE; seq 40; read -r a; echo "got $a"'\'
check 'the picture is on the bottom lines' shows 19 ⠉⡏⠁
check "the command's output scrolls above it" shows 16 '^40$'
check 'with no listener, the keyboard is left alone' not takes_keyboard
tmux resize-window -x 110 -y 30
check 'a wider terminal gets blocks' shows 20 ▄▄▄▄▄
check 'and no Braille is left' not has_line '1,$' ⠉⡏⠁
tmux resize-window -x 80 -y 24
check 'and a narrower one Braille again' shows 19 ⠉⡏⠁
type_line words
check 'the command reads its own input' shows '1,$' 'got words'
check 'its end is reported' shows '1,$' 'status 0'
check_equal 'the last picture remains, once' 1 "$(terminal | grep -c ⠉⡏⠁)"
check 'the terminal scrolls as before' scrolls_whole

type_line 'clear; lcd1602-emulator sh -c '\''head -n 6 $LCD1602_KEYS | xargs'\'
check 'a listener gets the keyboard' eventually takes_keyboard
tmux send-keys Up x Down F5 Left Right Enter Escape
check "the panel's keys" shows '1,$' '^up down left right select back$'
check 'the keyboard is given back' eventually not takes_keyboard

type_line 'clear; lcd1602-emulator lcd1602ctl menu One Two Three'
eventually takes_keyboard
tmux send-keys Down Down Up Enter
check 'lcd1602ctl menu follows the arrows' shows '1,$' '^Two$'
check 'and ends' shows '1,$' 'status 0'

tmux new-window 'PS1="ready " exec sh'
shows '1,$' ready
type_line 'lcd1602-emulator sh -c '\''echo T >$LCD1602_DEVICE; cat $LCD1602_KEYS'\'
shows 19 ⠉⡏⠁
tmux send-keys C-z
check 'Ctrl-Z returns to the shell' shows '1,$' Stopped
check 'with the whole terminal' scrolls_whole
type_line 'clear; fg; echo "status $?"'
check 'fg brings the picture back' shows 19 ⠉⡏⠁
tmux send-keys Left
check 'and the keys' shows '1,$' '^left$'
tmux send-keys C-c
check 'Ctrl-C ends the command and the emulator' eventually is_stopped
check 'and the terminal scrolls as before' scrolls_whole

tmux new-window 'lcd1602-emulator sleep 100'
shows 18 ▀
tmux kill-server
check 'closing the terminal ends both' eventually is_stopped
tap_done
