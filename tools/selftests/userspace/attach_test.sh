# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh
# shellcheck disable=SC2119 # converse needs no argument
# lcd1602ctl attach and detach, and setup where no overlay can be loaded.
# rig: kernels 6.12
# rig: boards elsewhere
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
WANTS=/etc/systemd/system/multi-user.target.wants
ADAPTERS=/sys/bus/i2c/devices
PINS=pin_rs=8,pin_en=10,pin_d4=4,pin_d5=5,pin_d6=6,pin_d7=7,pin_bl=12
SIZE=display_width=20,display_height=4

stored() {
	sed '/^#/d; s/ = /=/' $FILE | xargs
}

attached() {
	find /dev /sys/kernel/config/lcd1602/ -mindepth 1 -maxdepth 1 \( -path '/sys/*' -o -name 'lcd1602*' \) |
		tr '\n' ' '
}

# fills NAME DEVICE: the panel takes four rows of twenty columns.
fills() {
	printf '\f1\n2\n3\n%20s' end >"$2"
	check_shows "$1" 1 2 3 "$(printf %20s end)"
}

module_load i2c-dev
plug_in_all
use large
refused 1 'modprobe lcd1602-configfs' attach --bus "$bus"
module_load configfs lcd1602-configfs

echo early >/dev/lcd1602
ctl attach --bus "$bus" addr=0x3f,$SIZE
check_equal 'attach mounts configfs, and names the device' '0 /dev/lcd1602' "$status $output"
fills 'a 20x4 on I2C' /dev/lcd1602
BOARD=wired
ctl attach --chip sim-wired $PINS $SIZE
fills 'a 20x4 on GPIOs' "$output"
BOARD=grove
ctl attach --bus sim-grove 'grove_rgb,boot_message=Hello, world\nagain'
check_shows "a product, on a bus that is given by name" 'Hello, world' again
ctl doctor
check 'the doctor knows attached panels' ended 0 'it is attached' 'E (panel pin 6) on line 10 of'

before=$(attached)
refused 1 'its address, or /dev/lcd, is in use' attach --bus "$bus" addr=0x3f
refused 1 'one of its pins, or /dev/lcd, is in use: ' attach --chip sim-wired $PINS
refused 1 '(999) is out of range' attach --chip sim-wired pin_en=999
refused 1 "no I2C bus '99'" attach --bus 99
refused 1 'no GPIO chip has the label absent' attach --chip absent
output=$(su nobody -c "/usr/bin/lcd1602ctl attach --bus $bus" 2>&1)
status=$?
check 'only root may attach' ended 1 'Use sudo'
check_equal 'no refusal leaves anything behind' "$before" "$(attached)"

exec 5>/dev/lcd1602-1
ctl detach lcd1602-1
check_equal 'detach works while the file is open' '0 No such device' \
	"$status $(echo x | cat 2>&1 >&5 | sed 's/.*: //')"
exec 5>&-
lcd1602ctl detach && lcd1602ctl -d lcd1602-2 detach
check_equal 'and leaves nothing' '' "$(attached)"
ctl attach --bus "$bus"
check 'a wrong address is told' ended 0 'does not answer'
lcd1602ctl detach

# With no config.txt.
use other
panel_control zero
refused 1 'no bus is searched unless you choose it' setup --yes
use large
address=0x3f
converse
check 'setup asks for the bus' ended 0 'Which bus' "$FILE now has" 'says hello'
check_equal 'and stores the panel' \
	"format=1 bus=sim-large bus_parent=sim-large addr=0x3f ${SIZE%,*} ${SIZE#*,} character_rom=a02" "$(stored)"
check_equal 'no other bus was touched' 0 "$(BOARD=other panel_get transfers)"
fills 'the panel works' /dev/lcd1602
ctl setup --set label=rack
check_equal '--set reaches it, and it keeps its text' '0 rack 1' \
	"$status $(cat /sys/class/misc/lcd1602/label) $(panel_rows | head -n 1)"

cp $FILE /tmp/before
stop=terminate stop_at='bottom right' converse
check_equal 'a signal at a question leaves it as it was' '143 4 1' \
	"$status $(cat /sys/class/misc/lcd1602/rows) $(panel_rows | head -n 1)$(cmp /tmp/before $FILE)"
lcd1602ctl attach --bus sim-other addr=0x20,mjkdz,charlcd_node >/dev/null
refused 1 'is in use' setup --set charlcd_node
check_equal 'so does a value that only the running driver refuses' 'rack 1' \
	"$(cat /sys/class/misc/lcd1602/label) $(panel_rows | head -n 1)$(cmp /tmp/before $FILE)"
lcd1602ctl detach lcd1602-1

# answered ANSWER...: a run of setup, from the question on the ROM on.
answered() {
	: >/tmp/calls
	status=0
	output=$(printf '%s\n' '' '' '' '' "$@" | SUDO_USER=nobody lcd1602ctl setup 2>&1) || status=$?
}

# switched: what systemctl was told in that run.
switched() {
	sed -n 's/^systemctl \(.*\) --now lcd1602-\(.*\).service/\1 \2/p' /tmp/calls | xargs
}

mock systemctl
mock usermod
echo gpio:x:997: >>/etc/group
answered 9 6 y n n
check 'the ROM has "none of these", and a wrong answer is explained' ended 0 '6  none of these' \
	'a number from 1 to 6' 'character_rom = a02'
check 'someone who has only just joined the group is told to use sudo' ended 0 '| sudo tee /dev/lcd1602'
answered '' n y
check 'a service comes with a warning' ended 0 'overwrites any other text'
check_equal 'the status page is enabled' 'enable status' "$(switched)"
answered '' n n y
check_equal 'it is stopped before the pages start' 'disable status enable pages' "$(switched)"
answered '' n '' ''
check_equal 'Enter keeps the pages' '0 ' "$status $(switched)"
answered '' n n n
check_equal 'and n stops them' 'disable pages' "$(switched)"
mkdir -p $WANTS && ln -s unit $WANTS/lcd1602-pages.service
answered '' n y
check_equal 'pages that the user has enabled give way too' 'disable pages enable status' "$(switched)"
rm $WANTS/lcd1602-pages.service

exec 5>/dev/lcd1602
ctl attach --stored
check 'attach --stored leaves a running panel alone' sh -c 'echo x >&5'
exec 5>&-
sed -i s/rack/shelf/ $FILE
ctl attach --stored
check_equal 'and follows an edit' '0 shelf' "$status $(cat /sys/class/misc/lcd1602/label)"

BOARD=wired
mount -t tmpfs none /sys/firmware/devicetree
ctl setup --yes --chip sim-wired --gpio $PINS
check 'a panel that moves to GPIOs keeps its parameters' ended 0 'chip = sim-wired' 'label = shelf'
fills 'and works there' /dev/lcd1602
umount /sys/firmware/devicetree
ctl setup --undo
check_equal '--undo takes the file and the panel' 0 "$status$(attached)$(ls -d /etc/lcd1602 2>/dev/null)"

# usb_adapter NUMBER SOCKET NAME: as a HID adapter appears in sysfs.
usb_adapter() {
	mkdir -p "/tmp/usb/$2/0003:10C4:EA90.000$1/i2c-$1"
	echo 00 >"/tmp/usb/$2/bInterfaceNumber"
	echo "$3" >"/tmp/usb/$2/0003:10C4:EA90.000$1/i2c-$1/name"
	ln -s "/tmp/usb/$2/0003:10C4:EA90.000$1/i2c-$1" $ADAPTERS
}

use large
mount -t tmpfs adapters $ADAPTERS
usb_adapter 8 1-1:1.0 'CP2112 SMBus Bridge on hidraw0'
ctl setup --yes --no-load --bus 8 --address 3f
check_equal "a USB adapter is stored by its name's lasting part" 'format=1 bus=CP2112 SMBus Bridge addr=0x3f' "$(stored)"
rm $ADAPTERS/i2c-8
ctl attach --stored
check 'while it is unplugged, its panel waits' ended 0 waiting
usb_adapter "$bus" 1-2:1.0 'CP2112 SMBus Bridge on hidraw3'
ctl attach --stored
echo plugged >/dev/lcd1602
check_shows 'it is found in another socket, under other numbers' plugged
lcd1602ctl detach
usb_adapter 9 1-3:1.0 'CP2112 SMBus Bridge on hidraw4'
refused 1 'several I2C buses are named' attach --stored
ctl setup --yes --no-load --bus 9 --address 3f
check 'of two of a make, the socket is stored too' ended 0 'bus_parent = 1-3:1.0'
rm $ADAPTERS/i2c-*
usb_adapter 7 1-4:1.0 'CH341 I2C USB bus 001 device 005'
ctl setup --yes --no-load --bus 7 --address 3f
check_equal "a CH341's device number is not stored" 'format=1 bus=CH341 I2C USB addr=0x3f' "$(stored)"
sed -i 's/USB$/USB bus 001 device 005/' $FILE
rm $ADAPTERS/i2c-7
usb_adapter "$bus" 1-5:1.0 'CH341 I2C USB bus 001 device 006'
ctl attach --stored
echo again >/dev/lcd1602
check_shows 'and one that an earlier release has stored does no harm' again
umount $ADAPTERS
ctl setup --undo

# A Pi whose tree lacks a label, as Debian's for the Pi 5 does, and the block that cannot work there.
use other
printf '%s\n' '# lcd1602ctl setup: begin, format 1' '[all]' dtoverlay=lcd1602-i2c,label=old dtoverlay= \
	'# lcd1602ctl setup: end' >$CONFIG
cp -r /sys/firmware/devicetree/base/__symbols__ /tmp/labels
mount --bind /tmp/labels /sys/firmware/devicetree/base/__symbols__
mv /tmp/labels/gpio /tmp/labels/rp1_gpio
ctl setup --yes --bus "$bus"
check_equal 'where the overlay does not fit, the panel moves from the block to the file' \
	'0 format=1 bus=sim-other bus_parent=sim-other label=old addr=0x20 mjkdz' "$status $(stored)$(cat $CONFIG)"
check_shows 'and shows text' Hello, world
ctl setup --undo

mv /tmp/labels/rp1_gpio /tmp/labels/gpio
use large
ctl setup --yes --bus "$bus" --size 20x4
check_equal 'where it fits but this kernel loads none, it is stored in config.txt' \
	"0 lcd1602-i2c,addr=0x3f,$SIZE" "$status $(lines | xargs | tr ' ' ,)"
fills 'and attached until the next boot' /dev/lcd1602
ctl setup --undo
check_equal '--undo takes both' 0 "$status$(attached)$(cat $CONFIG)"
tap_done
