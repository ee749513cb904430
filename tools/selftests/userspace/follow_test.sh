# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh
# lcd1602ctl print --follow, fed through a pipe that stays open.
# rig: kernels 6.12
# rig: boards common
# rig: hook tools/selftests/userspace/stage

# shellcheck source=tools/selftests/lib/panel.sh
. lib/panel.sh
# shellcheck source=tools/selftests/userspace/ctl.sh
. lib/ctl.sh

cd /tmp || exit
mkfifo pipe

# follow OPTION...: what is written to file descriptor 3 is then its input.
follow() {
	lcd1602ctl print --follow "$@" <pipe 2>errors &
	follower=$!
	exec 3>pipe
}

# Ends its input, and sets $status and $output.
end_input() {
	exec 3>&-
	status=0
	wait "$follower" || status=$?
	output=$(cat errors)
}

# In kB, with the stack and without the program's own code.
memory() {
	awk '/^RssAnon:/ { print $2 }' "/proc/$follower/status"
}

panel_start gpio4_busy
lcd1602ctl print 'Room:' 'Out:       wind'

follow --row 1 --column 5 --width 5 --align right
echo 21.55 >&3
check 'a line shows as it arrives' panel_wait 5 'Room:' 'Out: 21.55 wind'
printf '9\r\n1' >&3
check 'the next replaces the field, and half a line waits' panel_wait 5 'Room:' 'Out:     9 wind'
printf 0 >&3
end_input
shows 'until the input ends' 'Room:' 'Out:    10 wind'

follow
echo one >&3
check 'a log starts at the top of a blank page' panel_wait 5 one
printf 'two\nthree\n\n' >&3
check 'and moves up, but not for a blank line at the end' panel_wait 5 two three
printf '\033[2J\033[L-\f\0x\n\377\376\377\376y\n' >&3
check 'its input stays text' panel_wait 5 '[2J[L-x' y
printf '%02000d' 0 >&3
check 'a line that does not end is cut' panel_wait 5 y 0000000000000000
printf '111\nnext\n' >&3
check 'and the rest of it is dropped' panel_wait 5 0000000000000000 next

seq 5000 >flood
cat flood >&3
check 'a flood ends on its latest lines' panel_wait 5 4999 5000
before=$(memory)
cat flood flood flood flood >&3
printf '%0200000d\nend\n' 0 >&3
check 'so does a larger one' panel_wait 5 0000000000000000 end
check_equal 'in no more memory' "${before:-unknown}" "$(memory)"

panel_control unplug
echo lost >&3
sleep 0.2
panel_sync
check_equal 'the panel goes offline' offline "$(cat /sys/class/misc/lcd1602/state)"
cat flood flood flood flood >&3
panel_control plug
check 'and comes back with the latest lines' panel_wait 10 4999 5000
panel_control forgive

panel_unbind
echo unbound >&3
sleep 0.2
panel_bind
check 'so does one that was unbound' panel_wait 5 5000 unbound
panel_unbind
panel_bind
panel_sync
check 'even if no line comes meanwhile' panel_wait 5 5000 unbound
end_input
check 'which it has reported' ended 0 'let go of the panel; waiting'

follow --wrap
printf 'old\nA new message has come\n' >&3
check 'with --wrap a line takes several rows' panel_wait 5 'A new message' 'has come'
echo Short >&3
check 'and they move up' panel_wait 5 'has come' Short
end_input

follow --row 1 --scroll --step 100
printf '%0300d\n' 0 >&3
check 'a line too long to scroll is cut' panel_wait 5 'has come' 0000000000000000
echo 'Symphony No. 9 in D minor' >&3
end_input
check 'a shorter one scrolls, even after the end' panel_wait 5 'has come' 'No. 9 in D minor'

printf '\377\376x\0\n\0' >utf16
refused 1 'utf16 is UTF-16LE' print --follow -f utf16
refused 1 'Is a directory' print --follow -f /tmp
panel_finish
tap_done
