# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh disable=SC2016 # the command expands its own variables
# The emulator for a user who is not root: its file, its command, its keys, and being killed.
# rig: kernels 6.12
# rig: boards none
# rig: modules fuse
# rig: packages fuse3
# rig: files tools/selftests/emulator/user.sh
# rig: hook tools/selftests/userspace/stage tools/selftests/emulator/stage

# shellcheck source=tools/selftests/emulator/user.sh
. /src/tools/selftests/emulator/user.sh

# run SCRIPT: gives the script's output and the emulator's status. $D is the panel.
run() {
	lcd1602-emulator --quiet -- sh -c 'D=$LCD1602_DEVICE K=$LCD1602_KEYS; '"$1" 2>&1
	echo "status $?"
}

lines() {
	printf '%s\n' "$@"
}

# fails_with PATTERN...: as nobody, the emulator gives status 125 and advice with each pattern.
fails_with() {
	said=$(su -m nobody -c "PATH=$PATH lcd1602-emulator echo the command ran" 2>&1)
	same 125 $? || return
	for pattern; do
		echo "$said" | grep -q -- "$pattern" || same "$pattern" "$said" || return
	done
	is_clean
}

leftovers() {
	grep fuse /proc/mounts
	find /tmp -maxdepth 1 -name 'lcd1602-emulator*'
	pidof lcd1602-emulator fusermount3
}

is_clean() {
	[ -z "$(leftovers)" ]
}

has_ended() {
	! grep -qs '^State:.[^Z]' "/proc/$1/status"
}

# start [COMMAND...]: in the background, until it has printed something. Sets $emulator.
start() {
	: >out
	lcd1602-emulator --quiet "$@" >out &
	emulator=$!
	eventually test -s out || bail_out 'the emulator has not started'
}

if [ $# = 0 ]; then
	prepare_system
	mv /dev/fuse /dev/fuse.away
	check 'with no /dev/fuse it says how to get it' \
		fails_with '/dev/fuse: No such file' 'modprobe fuse' '--device /dev/fuse'
	mv /dev/fuse.away /dev/fuse
	chmod 600 /dev/fuse
	check 'and if only root may open it' fails_with 'Permission denied' 'chmod 666'
	chmod 666 /dev/fuse
	chmod 755 /usr/bin/fusermount3
	check 'and if it may not mount, as in a container' fails_with 'cannot mount' SYS_ADMIN
	mv /usr/bin/fusermount3 /root
	check 'and with no fusermount3' fails_with 'apt install fuse3'
	check_equal 'which root does not need' "$(lines a '' 'status 0')" "$(run 'echo a >$D; cat $D')"
	mv /root/fusermount3 /usr/bin
	prepare_system
	become_nobody
fi

cd "$(mktemp -d)" || exit
check_equal 'the user is not root' nobody "$(whoami)"
check_equal '> replaces, >> appends, and cat reads' "$(lines two three new '' 'status 0')" \
	"$(run 'echo one >$D; echo two >>$D; echo three >>$D; cat $D; echo new >$D; cat $D')"
check_equal 'the doctor says that this is the emulator' "$(lines 'this is the emulator' 'status 0')" \
	"$(run 'lcd1602ctl doctor' | grep -oE 'this is the emulator|PROBLEM|^status.*')"
check_equal 'a group of commands is one page' "$(lines a b 'status 0')" \
	"$(run '{ /busybox/echo a; /busybox/echo b; } >$D; cat $D')"
check_equal 'files can be copied in and out' "$(lines from file 'status 0')" \
	"$(run 'printf "from\nfile" >in; cat in >$D; cp $D copy; cat copy')"
check_equal 'a cover ends with its file' "$(lines over '' page '' 'status 0')" \
	"$(run 'echo page >$D; exec 3>$D; printf "\033[?1602zover" >&3; cat $D; exec 3>&-; cat $D')"
check_equal 'a flood loses nothing' "$(lines 19999 20000 'status 0')" "$(run 'seq 20000 >$D; cat $D')"
check_equal 'two emulators are two panels' "$(lines inner '' outer '' 'status 0')" \
	"$(run 'echo outer >$D
		lcd1602-emulator -q sh -c "echo inner >\$LCD1602_DEVICE; cat \$LCD1602_DEVICE"; cat $D')"
check_equal 'the options shape the panel' "$(lines 12345678 b c d)" \
	"$(lcd1602-emulator -q --size 8x4 --overflow clip \
		sh -c 'printf "123456789\nb\nc\nd" >$LCD1602_DEVICE; cat $LCD1602_DEVICE')"

check_equal 'a pipe gets each picture of the glass' \
	"$(lines ┌────────┐ '│?e°     │' └────────┘ ┌────────┐ '│?e°     │' └────────┘ \
		'The light is off.')" \
	"$(lcd1602-emulator --size 8x1 sh -c 'printf "漢е°" >$LCD1602_DEVICE
		printf "\033[L-" >>$LCD1602_DEVICE' 2>&1)"

check_equal "the command's status is passed on" 'status 42' "$(run 'exit 42')"
check_equal 'so is its death' 'status 137' "$(run 'kill -KILL $$')"
check_equal 'the command keeps its input' "$(lines typed 'status 0')" "$(echo typed | run cat)"
lcd1602-emulator -q ./absent 2>/dev/null
check_equal 'a command that is not found' 127 $?
lcd1602-emulator -q ./in 2>/dev/null
check_equal 'one that cannot be run' 126 $?
TMPDIR=/absent lcd1602-emulator -q true 2>out
check_equal 'a folder that is not there' '125 1' "$? $(grep -c 'in /absent.*TMPDIR' out)"
lcd1602-emulator sh -c 'echo a >$LCD1602_DEVICE' <&- >&- 2>&-
check_equal 'with its standard streams closed' 0 $?

check_equal 'written keys wait for a reader' "$(lines down select 'status 0')" \
	"$(run 'echo down select up >$K; { read -r a; read -r b; } <$K; echo $a; echo $b')"
check_equal 'a wrong name presses nothing' "$(lines refused back 'status 0')" \
	"$(run 'echo up dwon >$K 2>&- || echo refused; echo back >$K; head -n 1 $K')"
check_equal 'every reader gets every key, unless a menu has taken them' \
	"$(lines up up b left 'status 0')" \
	"$(run 'exec 3<$K 4<$K; echo up >$K; head -n 1 <&3; head -n 1 <&4
		lcd1602ctl menu a b & sleep 0.5; echo down select >$K; wait
		echo left >$K; head -n 1 <&3')"
check_equal 'fifty alerts at once all find room' "$(lines 'status 0')" \
	"$(run 'for i in $(seq 50); do lcd1602ctl alert $i & done; wait')"
check_equal 'so does one that comes while eight are still being drawn' "$(lines ninth 'status 0')" \
	"$(run 'for i in $(seq 8); do { printf "\033[?1602;60000z"; sleep 1; } >$D & done
		sleep 0.5; lcd1602ctl alert ninth; head -n 1 $D; wait')"
check_equal 'info counts the covers' "$(lines 1 'status 0')" \
	"$(run 'lcd1602ctl alert a; lcd1602ctl info | sed -n "s/^covers *//p"')"
check_equal 'a reader that waits can be killed' "$(lines 143 left 'status 0')" \
	"$(run 'head $K & sleep 0.2; kill $!; wait $! 2>&-; echo $?; echo left >$K; head -n 1 $K')"
check_equal "the user's own keys stay" "$(lines - 'status 0')" "$(LCD1602_KEYS=- run 'echo $K')"
check 'nothing is left after all that' is_clean

start
echo served >"$(cat out)"
check_equal 'with no command it prints the path' served "$(cat "$(cat out)")"
kill -INT $emulator
wait $emulator
check_equal 'and ends well when interrupted' 0 $?

start sh -c 'trap "echo bye >$LCD1602_DEVICE; cat $LCD1602_DEVICE; exit 5" TERM
	echo ready; while :; do sleep 0.1; done'
kill $emulator
wait $emulator
check_equal 'SIGTERM is passed on, and the command can still draw' "5 $(lines ready bye)" \
	"$? $(cat out)"

start sh -c 'exec 3>$LCD1602_DEVICE; echo $$; exec cat $LCD1602_KEYS 2>&-'
kill -KILL $emulator
wait $emulator 2>/dev/null
check 'SIGKILL leaves no mount' is_clean
check 'and ends a command that was blocked on the emulator' eventually has_ended "$(cat out)"

start sh -c 'echo $$; exec sleep 100'
kill -KILL $emulator
check 'and one that was not' eventually has_ended "$(cat out)"

# From before the mount until after it, to the emulator's whole process group.
for delay in $(seq 0 500 15000); do
	setsid lcd1602-emulator --quiet sleep 100 2>/dev/null &
	usleep "$delay"
	kill -KILL -$! 2>/dev/null || kill -KILL $!
	wait $! 2>/dev/null
done
eventually is_clean
check_equal 'nor does SIGKILL at any moment of the start' '' "$(leftovers)"
tap_done
