#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# Debian's tput, clear, ls and grep, under our terminfo entry and under others.
#
# rig: kernels 6.12
# rig: boards common
# rig: packages ncurses-bin ncurses-base coreutils grep
# rig: files userspace/terminfo/lcd1602.ti

# shellcheck source=tools/selftests/lib/panel.sh
. lib/panel.sh

# BusyBox's tools start much sooner, and only the clients need be the real ones.
PATH=/busybox:$PATH
export TERMINFO=/tmp/terminfo TERM=lcd1602
tested=

# try 'CAPABILITY ARGUMENT...' ROW...: sends it with the cursor on the g, then an X.
try() {
	capability=$1
	shift
	tested="$tested ${capability%% *}"
	{
		printf '\033cabcd\nefgh\nijkl\nmnop\033[2;3H'
		echo "$capability" | tput -S
		printf X
	} >"$DEV"
	check_shows "$capability" "$@"
}

# cursor_is CAPABILITY UNDERLINE BLINK
cursor_is() {
	tested="$tested $1"
	tput "$1" >"$DEV"
	check_equal "$1" "$2 $3" "$(panel_get cursor) $(panel_get blink)"
}

# A line of input for tput -S for each string that $TERM can send, but those named.
strings_except() {
	infocmp -1 -x | awk -F= -v except=" $* " '
		/^\t.*=/ && !/^\tk/ && !index(except, " " substr($1, 2) " ") {
			line = substr($1, 2)
			for (n = 9; n && !index($0, "%p" n); n--)
				;
			while (n--)
				line = line " 1"
			print line
		}'
}

# tic takes a file time of 0 for an error.
date -s 2026-01-01 >/dev/null
check "tic takes the entry without a word" \
	same "" "$(tic -x -o $TERMINFO /src/userspace/terminfo/lcd1602.ti 2>&1)"

panel_start g20x4
try cr abcd Xfgh ijkl mnop
try ht abcd efghX ijkl mnop
try cub1 abcd eXgh ijkl mnop
try cud1 abcd efgh ijXl mnop
try cuf1 abcd efgX ijkl mnop
try cuu1 abXd efgh ijkl mnop
try 'cub 2' abcd Xfgh ijkl mnop
try 'cud 2' abcd efgh ijkl mnXp
try 'cuf 3' abcd 'efgh X' ijkl mnop
try 'cuu 1' abXd efgh ijkl mnop
try home Xbcd efgh ijkl mnop
try 'cup 2 1' abcd efgh iXkl mnop
try 'hpa 1' abcd eXgh ijkl mnop
try 'vpa 3' abcd efgh ijkl mnXp
try clear X
try ed abcd efX
try el abcd efX ijkl mnop
try el1 abcd '  Xh' ijkl mnop
try 'ech 1 home' Xbcd 'ef h' ijkl mnop
try 'ich 2' abcd 'efX gh' ijkl mnop
try 'dch1 home' Xbcd efh ijkl mnop
try 'dch 2 home' Xbcd ef ijkl mnop
try il1 abcd '  X' efgh ijkl
try 'il 2' abcd '  X' '' efgh
try dl1 abcd ijXl mnop
try 'dl 2' abcd mnXp
try 'ind ind ind' efgh ijkl mnop '  X'
try 'ri ri' '  X' abcd efgh ijkl
try nel abcd efgh Xjkl mnop
try 'indn 2' ijkl mnXp
try 'rin 2' '' '  X' abcd efgh
try 'sc home rc' abcd efXh ijkl mnop
try rc Xbcd efgh ijkl mnop
try rs1 X
cursor_is cvvis 1 1
cursor_is cnorm 1 0
cursor_is civis 0 0
panel_finish

panel_start gpio4
check_equal "the size is that of a 16x2" "16 2 4" "$(tput cols lines it | xargs)"
{
	tput rmam
	echo 0123456789abcdefg
} >"$DEV"
check_shows rmam 0123456789abcdef
{
	tput smam
	echo 0123456789abcdefg0123456789abcde
} >"$DEV"
check_shows "smam, am and xenl" 0123456789abcdef g0123456789abcde
# shellcheck disable=SC2086 # one word a capability
check_equal "every string of the entry has been tried" "" "$(strings_except $tested rmam smam)"

# ncurses pads to suit the terminal that it finds on standard error.
check "vt100's clear comes with padding" [ "$(TERM=vt100 /usr/bin/clear | wc -c)" -gt 50 ]
for TERM in lcd1602 linux vt100 xterm-256color; do
	printf '\033cold\ntext' >"$DEV"
	/usr/bin/clear >"$DEV"
	check_shows "$TERM: clear"

	printf 'Temp 20\nFan running' >"$DEV"
	tput cup 1 4 >"$DEV"
	tput el >"$DEV"
	printf off >"$DEV"
	check_shows "$TERM: cup and el edit in place" 'Temp 20' 'Fan off'
done

# These would erase the junk that others leave.
erasers='clear ed el el1 ech dch dch1 dl dl1 il ich ich1 ind indn ri rin rs1'
# These hold text, or are no output. The manual lists bel and il1.
others='acsc rep u6 u8 lf1 lf2 lf3 lf4 rv xr xm PS PE bel il1'
for TERM in linux vt100 xterm-256color; do
	printf '\033c' >"$DEV"
	# shellcheck disable=SC2086 # one word a capability
	strings_except $erasers $others | tput -S >/tmp/sent
	cat /tmp/sent >>"$DEV"
	check "$TERM: its other strings are many" [ "$(wc -c </tmp/sent)" -gt 150 ]
	check_shows "$TERM: and they show nothing"
done

mkdir -p /tmp/listed/dir
ln -s dir /tmp/listed/link
TERM=linux
/usr/bin/ls --color=always --hyperlink=always /tmp/listed >/tmp/sent
check "ls sends colours" grep -q '01;34m' /tmp/sent
cat /tmp/sent >"$DEV"
check_shows "ls --color" dir link
printf 'error 1\nerror 2\nerror 3\n' | /usr/bin/grep --color=always error >"$DEV"
check_shows "grep --color scrolls" 'error 2' 'error 3'
panel_finish
tap_done
