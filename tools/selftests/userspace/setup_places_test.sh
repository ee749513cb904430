# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh
# shellcheck disable=SC2119 # converse needs no argument
# lcd1602ctl setup on odd adapters and chips, on other machines' files, and with keys and a menu.
# rig: kernels 6.12
# rig: boards bridges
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
DROP_IN=/etc/systemd/system/lcd1602-pages.service.d/menu.conf
PINS=pin_rs=8,pin_en=10,pin_d4=4,pin_d5=5,pin_d6=6,pin_d7=7

block() {
	printf '%s\n' '# lcd1602ctl setup: begin, format 1' '[all]' "dtoverlay=$1" dtoverlay= \
		'# lcd1602ctl setup: enabled lcd1602-status.service' '# lcd1602ctl setup: end'
}

calls() {
	sed 's/^systemctl //; s/ --now//; s/lcd1602-//; s/\.service//' /tmp/calls | xargs
	: >/tmp/calls
}

environment() {
	sed -n 's/^Environment=LCD1602_//p' $DROP_IN | tr '\n' ' '
}

module_load i2c-dev configfs lcd1602-configfs
plug_in_all
mkdir -p /etc/systemd/system
mock systemctl

use booted
block lcd1602-i2c,aqm1602,i2c-path=/sim-booted >$CONFIG
exec 5>/dev/lcd1602
ctl setup --set contrast=40,overflow=clip --set refresh_interval_ms=0
check_equal "--set reaches the firmware's panel through sysfs" '0 40 clip 0' \
	"$status $(cd /sys/class/misc/lcd1602 && cat contrast overflow refresh_interval_ms | xargs)"
check 'and says so' ended 0 'has the change'
check 'a program keeps that panel open' sh -c 'echo x >&5'
ctl setup --set contrast=30,label=x
check 'what sysfs cannot take waits for a boot' ended 0 'Reboot to finish'

mkdir -p /mnt/sd
block lcd1602-i2c,aqm1602,i2c-path=/sim-booted >/mnt/sd/config.txt
ctl setup --config /mnt/sd/config.txt --set contrast=7
check_equal "--set on another machine's card leaves this panel alone" '0 30 1' \
	"$status $(cat /sys/class/misc/lcd1602/contrast) $(grep -c contrast=7 /mnt/sd/config.txt)"
exec 5>&-
unbind_device "/sys/bus/i2c/devices/$bus-003e"
rm -r $CONFIG /run/lcd1602ctl

for board in mcp2221 old_ft260; do
	use $board
	ctl setup --yes --dry-run --bus "$bus"
	check "$board: the search finds the panel and the relays" ended 1 '0x20 looks like' '0x27 looks like'
	check_equal "$board: and gives neither a byte" '0 0' "$(panel_get written) $(panel_get neighbour_written)"
done
use native
ctl setup --yes --dry-run --bus "$bus"
check 'an MCP2221 also finds chips that cannot be read' ended 0 waveshare
use blind
choice=8 address=0x3e converse --dry-run --bus "$bus" --address 3e
check 'a CP2112 cannot, so their module is offered' ended 0 "It is taken for Waveshare's one-colour"
use mcp2221
ctl setup --yes --bus "$bus" --address 27
check 'its clock is too fast for a PCF8574' ended 0 'rated for 100 kHz, and its bus runs at 400 kHz'
ctl doctor -d lcd1602
check 'says the doctor too, who also leads to run' ended 0 'runs at 400 kHz' 'use another adapter' \
	'Device or resource busy' 'lcd1602ctl run -- COMMAND'

: >/tmp/calls
cp $FILE /mnt/sd
for card in /mnt/sd/config.txt /mnt/sd/panel.conf; do
	ctl setup --undo --config $card
	check_equal "--undo on $card stops no panel or service here" '0 /dev/lcd1602 ' \
		"$status $(ls /dev/lcd1602) $(calls)"
done
check_equal 'but does clear the card' config.txt "$(ls /mnt/sd)$(cat /mnt/sd/config.txt)"
ctl setup --undo

use smbus
ctl setup --yes --bus "$bus"
check 'an adapter with only SMBus finds the board' ended 0 'cannot look at 0x3e' 'addr = 0x20' mjkdz
check_shows 'which shows text' Hello, world
ctl setup --undo
ctl setup --yes --bus "$bus" --config /mnt/sd/panel.conf
ctl setup --undo --config /mnt/sd/panel.conf
check_equal 'a panel that was started from a card goes with it' '0 ' "$status $(find /dev -name 'lcd1602*')"

# The emulated Pi's own chip would be taken without a question.
set -- /sys/bus/platform/devices/*.gpio/gpiochip*
mv "/dev/${1##*/}" /dev/hidden
refused 1 'name the GPIO chip with --chip' setup --yes --gpio
refused 1 'no GPIO chip has the label absent' setup --yes --chip absent
BOARD=wired
output=$(printf '%s\n' g absent sim-wired $PINS '' '' '' n n | lcd1602ctl setup 2>&1)
status=$?
check 'the chips are listed, and a wrong label is asked again' ended 0 'sim-wired  ' \
	'one of the labels above' 'chip = sim-wired'
check_shows 'the panel on that chip shows text' Hello, world
ctl setup --undo
mv /dev/hidden "/dev/${1##*/}"

use empty
echo dtoverlay=lcd1602,pin_rs=25 | tee /tmp/before >$CONFIG
pins=pin_rs=24 converse --bus "$bus"
check "after a USB bus with no module, a line of the user's for GPIOs is reported" ended 1 \
	'config.txt:1 has a line of your own' dtoverlay=lcd1602,pin_rs=24
check 'and nothing is changed' cmp /tmp/before $CONFIG

use smbus
: >$CONFIG
: >/tmp/calls
status_page=n pages=y address=0x20 keys=2 menu=y
converse --bus "$bus"
check 'with buttons and no way to load them, it asks for a reboot' ended 0 'keys work from the next boot'
check_equal 'their lines are stored' 'gpio=17 gpio=27 gpio=22' "$(lines | grep -o 'gpio=[0-9]*' | xargs)"
check_equal 'the service gets them and the menu, but not yet' 'MENU=/etc/lcd1602/menu KEYS=button@* enable pages' \
	"$(environment)$(calls)"
cp $CONFIG /tmp/before
output=$(printf '%s\n' '' '' '' '' '' '' | lcd1602ctl setup 2>&1)
status=$?
check 'answers that end before the keys keep them' ended 0 'Which keys' 'already has'

# shellcheck disable=SC2016 # for the mock's shell
mock dtoverlay 'case $1 in -l) echo "0:  knob" ;; lcd1602*) exit 1 ;; esac'
keys=3 menu=n converse
check_equal 'a knob replaces two of them' 'pin_a=23 gpio=22' "$(lines | grep -oE '(gpio|pin_a)=[0-9]*' | xargs)"
check 'dtoverlay loads it at once' grep -qx 'dtoverlay rotary-encoder pin_a=23 pin_b=24 relative_axis=1' /tmp/calls
sed -i /^dtoverlay/d /tmp/calls
check_equal 'and the service starts again with it' 'KEYS=button@*,rotary@* daemon-reload restart pages' \
	"$(environment)$(calls)"
ctl setup --undo
check_equal '--undo takes the keys and the menu' '0 ' "$status $(cat $CONFIG)$(ls /etc/systemd/system)"

mkdir /etc/lcd1602 && echo 'bus = sim-absent' >/boot/firmware/panel.conf
ln -s /boot/firmware/panel.conf $FILE
output=$(timeout 20 lcd1602ctl setup --set label=x 2>&1)
status=$?
check 'panel.conf may be a link to beside config.txt' ended 0 'label = x'
ctl setup --undo

use plate
rm $CONFIG
: >/tmp/calls
converse --bus "$bus"
check_equal "Adafruit's plate has its keys, so it is only asked about the menu" \
	'0 MENU=/etc/lcd1602/menu daemon-reload enable pages' \
	"$status $(echo "$output" | grep 'Which keys')$(environment)$(calls)"
tap_done
