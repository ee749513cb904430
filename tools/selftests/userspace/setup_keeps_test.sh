# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh
# What a panel shows outlasts lcd1602ctl setup --set, and Ctrl-C at any question.
# rig: kernels 6.12
# rig: boards elsewhere questions
# rig: modules configfs
# rig: files tools/selftests/userspace/setup.sh
# rig: hook tools/selftests/userspace/stage tools/selftests/userspace/stage-boot

# shellcheck source=tools/selftests/lib/panel.sh
. lib/panel.sh
# shellcheck source=tools/selftests/userspace/ctl.sh
. lib/ctl.sh
# shellcheck source=tools/selftests/userspace/setup.sh
. /src/tools/selftests/userspace/setup.sh

FILE=/etc/lcd1602/panel.conf
SYSFS=/sys/class/misc/lcd1602

# The alerts, the light's limit, what was set through sysfs, the glass and the files.
state() {
	lcd1602ctl info | grep '^cover '
	cat $SYSFS/light_limit $SYSFS/overflow
	panel_rows
	cat $FILE $CONFIG 2>/dev/null
}

# interrupt ANSWER...: gives setup those answers, and Ctrl-C at the next question.
interrupt() {
	rm -f /tmp/answers && mkfifo /tmp/answers
	(
		[ $# = 0 ] || printf '%s\n' "$@"
		sleep 5
		cp /tmp/said /tmp/asked
		kill -INT "$(cat /tmp/pid)"
		sleep 5
	) >/tmp/answers &
	# A command in the background would ignore the signal. This shell must outlive it.
	trap : INT
	SUDO_USER=nobody sh -c "echo \$\$ >/tmp/pid; exec lcd1602ctl setup $options" \
		</tmp/answers >/tmp/said 2>&1
	status=$?
	wait
}

# interrupt_each OPTION...: reads lines of ANSWER|QUESTION, and interrupts a run at each question.
# A line with no question gives only its answer.
interrupt_each() {
	options=$*
	set --
	while IFS='|' read -r answer question; do
		if [ "$question" ]; then
			interrupt "$@"
			asked=$(tail -n 1 /tmp/asked | grep -c "${question}[^?]*[?:] \(\[[^]]*\] \)\?$")
			check_equal "Ctrl-C at '$question' leaves everything as it was" \
				"130 1 $before" "$status $asked $(state)"
			[ "$asked" = 1 ] || awk '{ print "# " $0 }' /tmp/asked
		fi
		set -- "$@" "$answer"
	done
}

# elsewhere BOARD: as interrupt_each, for runs that would replace the panel with that one.
elsewhere() {
	use "$1"
	BOARD=large
	interrupt_each --bus "$bus"
}

module_load i2c-dev configfs lcd1602-configfs
plug_in_all
echo gpio:x:997: >>/etc/group
mock systemctl
mock usermod
use large
ctl setup --yes --bus "$bus" --size 20x4

lcd1602ctl glyph 1 1f 11 11 11 11 11 11 1f
printf '\fthe page \1' >/dev/lcd1602
lcd1602ctl print --row 1 --scroll 'a text that is much too long for its row'
lcd1602ctl backlight off
lcd1602ctl backlight --limit 9
echo clip >$SYSFS/overflow
glyph=$(lcd1602ctl glyph 1)
lcd1602ctl alert --name disk --until-dismissed 'Disk full'
lcd1602ctl alert --name fire --until-dismissed --priority 9 Fire
before=$(state)

interrupt_each <<'END'
|Which bus
n|same module
y|may I write
n|panel lit
y|lit now
n|show text
y|Does it now
40x4|bottom right
|second E
20x4|bottom right
|start with
y|without sudo
n|each boot
y|in turn
END
# The emulated Pi's own chip would be taken without a question.
set -- /sys/bus/platform/devices/*.gpio/gpiochip*
rm "/dev/${1##*/}"
interrupt_each <<'END'
g|
sim-wired|Which chip
|that differ
END
elsewhere grove <<'END'
y|
n|the light of
|Which is it
END
elsewhere waveshare <<'END'
y|
y|
|Is it Waveshare's
END
elsewhere jumbled <<'END'
y|
n|say Hello
n|
|Its pins
END
elsewhere empty <<'END'
|straight to GPIOs
END
elsewhere aqm1602 <<'END'
y|
2|
n|
|With a contrast
END
check_equal 'and has started no other program' '' "$(cat /tmp/calls 2>/dev/null)"

ctl setup --set label=x
check_equal '--set leaves the alerts and the limit' "0 x $before" \
	"$status $(cat $SYSFS/label) $(state | grep -v '^label')"
lcd1602ctl dismiss fire
check_shows 'the lower alert has its text' 'Disk full'
lcd1602ctl dismiss disk
check_equal 'the shared screen has its text, glyph and light' "the page|$glyph|0" \
	"$(head -c 8 /dev/lcd1602)|$(lcd1602ctl glyph 1)|$(panel_get light)"
row=$(panel_rows | sed -n 2p)
sleep 4
check 'and still scrolls' test "$row" -a "$row" != "$(panel_rows | sed -n 2p)"
lcd1602ctl backlight on
ctl setup --unset label
check_equal 'a light that is on stays on' '0 255' "$status $(panel_get light)"
lcd1602ctl detach

# The adapter of panel-2.conf comes first.
printf '%s\n' 'bus = sim-other' 'addr = 0x20' mjkdz >/etc/lcd1602/panel-2.conf
ctl attach --stored /etc/lcd1602/panel-2.conf
ctl attach --stored
check_equal 'panel.conf has /dev/lcd1602 even so' "$FILE: /dev/lcd1602" "$output"
panel_control unplug
BOARD=other panel_control unplug
ctl doctor
check "the doctor's advice names the second panel's file" ended 1 \
	'looked for: sudo lcd1602ctl setup --config /etc/lcd1602/panel-2.conf'
lcd1602ctl detach
rm -r /etc/lcd1602

BOARD=wired
pins=pin_rs=8,pin_en=10,pin_d4=4,pin_d5=5,pin_d6=6,pin_d7=7,pin_bl=12
ctl setup --yes --chip sim-wired --gpio $pins
check_shows 'a panel on GPIOs is stored' Hello, world
before=$(state)
interrupt_each <<'END'
|wired that way
END
ctl setup --undo

# Keys are offered only for a panel in config.txt.
use large
panel_control plug
: >$CONFIG
ctl setup --yes --bus "$bus" --size 20x4 --rom a02
check 'and one in config.txt' ended 0 dtoverlay=lcd1602-i2c 'says hello'
before=$(state)
interrupt_each --size 20x4 --rom a02 <<'END'
y|
y|
y|
n|
y|
2|Which keys
|Open a menu
END
tap_done
