# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh
# lcd1602ctl setup as a newcomer runs it: from a panel with no node to text, and back.
# Of the kernels that are built for us, only this one takes overlays as it runs.
# rig: kernels backports
# rig: boards newcomers
# rig: modules configfs
# rig: files tools/selftests/userspace/setup.sh
# rig: runtime-overlays tools/selftests/userspace/booted.dtso
# rig: hook tools/selftests/userspace/stage tools/selftests/userspace/stage-boot
# Linux says this of any overlay that sets a property of a node, such as a bus's status.
# rig: expects OF: overlay: WARNING: memory leak will occur if overlay removed

# shellcheck source=tools/selftests/lib/panel.sh
. lib/panel.sh
# shellcheck source=tools/selftests/userspace/ctl.sh
. lib/ctl.sh
# shellcheck source=tools/selftests/userspace/setup.sh
. /src/tools/selftests/userspace/setup.sh

# works NAME LINE [LIGHT]: the last run left that line and a working panel; --undo takes both.
works() {
	check "$1: setup succeeds" ended 0
	# Trying a backpack's maps breaks rules. Nothing else may.
	[ "$(panel_get native)" = 1 ] || panel_control forgive
	echo 'It works' >/dev/lcd1602
	check_equal "$1: its line, text, light, and no byte for a neighbour" "$2|It works|${3-255}|0 0" \
		"$(lines)|$(panel_rows)|$(panel_get light)|$(panel_get neighbour_written) $(panel_get breaches)"
	ctl setup --undo
	check_equal "$1: --undo leaves no trace" 0 \
		"$status$(cmp /tmp/before $CONFIG)$(find /dev /boot/firmware -maxdepth 1 -name '*lcd1602*')$(ls $OVERLAYS)"
}

module_load configfs i2c-dev dt-configfs
mount -t configfs configfs /sys/kernel/config
plug_in_all
printf '[pi4]\r\narm_boost=1' | tee /tmp/before >$CONFIG
echo gpio:x:997: >>/etc/group
mock systemctl
mock usermod

BOARD=header
echo early >/dev/lcd1602
ctl setup --yes
check 'it switches the bus on, and says what it found' ended 0 'bus is switched on' \
	'0x3f looks like a backpack' '0x3c may be a backpack, but is more often an SSD1306' \
	'0x38 is not a backpack'
check_shows 'the panel greets' Hello, world
ctl setup --yes
check 'a second run changes nothing' ended 0 'already has'
works header "$(printf '%s\n' i2c_arm=on lcd1602-i2c,addr=0x3f)"

while read -r board line; do
	use "$board"
	ctl setup --yes --bus "$bus"
	works "$board" "lcd1602-i2c,$line"
done <<END
common addr=0x27
common_20 addr=0x20
common_3a addr=0x3a
common_grounded addr=0x26
lcm1602 addr=0x27,bl_active_low=on
lcm1602_grounded addr=0x3f,bl_active_low=on
mjkdz addr=0x20,mjkdz
mjkdz_27 addr=0x27,mjkdz
mjkdz_npn addr=0x20,mjkdz,bl_active_low=off
mjkdz_grounded addr=0x20,mjkdz
adafruit addr=0x20,mcp23008
plate adafruit_plate
waveshare_rgb waveshare_rgb
waveshare waveshare
grove_rgb grove_rgb
grove_rgb_v5 grove_rgb_v5
dfrobot_v2 dfrobot_v2
END

pins=pin_d4=2,pin_d5=6,pin_d6=0,pin_d7=4,pin_en=1,pin_rw=7,pin_rs=3,pin_bl=5
while read -r board address line; do
	use "$board"
	: >/tmp/calls
	SUDO_USER=nobody converse --bus "$bus"
	works "$board, asked" "$(echo "lcd1602-i2c,addr=$address$line" | tr ' ' '\n')"
done <<END
mjkdz_grounded_27 0x27 ,mjkdz
large 0x27 ,display_width=20,display_height=4 character_rom=a02
at_a_lodgers 0x38
jumbled 0x21 ,${pins%,pin_en*},pin_en=1 pin_rw=7,pin_rs=3,pin_bl=5
END
check_equal 'it joins the group and starts the status page, which --undo stops' \
	"usermod -aG gpio -- nobody$(printf '\nsystemctl %s --now lcd1602-status.service' enable disable)" \
	"$(cat /tmp/calls)"

address=0x3e
while read -r board choice light line; do
	use "$board"
	converse --bus "$bus"
	works "$board, asked" "lcd1602-i2c,$line" "$light"
done <<END
grove 1 0 grove
aqm1602 2 0 aqm1602
aqm1602_5v 3 0 aqm1602_5v
at_3e 7 255 addr=0x3e
END

use two
refused 1 'there are 2 modules' setup --yes --bus "$bus"
check_equal 'and writes to neither' '0 0' "$(panel_get written) $(panel_get neighbour_written)"
use none
refused 1 'no module was found' setup --yes --bus "$bus"
refused 1 'no module at 0x27' setup --yes --bus "$bus" --address 0x27

pins=pin_rs=8,pin_en=10,pin_d4=4,pin_d5=5,pin_d6=6,pin_d7=7,pin_bl=12 address=none BOARD=wired
converse --bus "$bus"
works 'GPIOs, asked' "lcd1602,$pins"
ctl setup --yes --gpio "$pins"
works GPIOs "lcd1602,$pins"

use common
panel_control zero
ctl setup --dry-run --yes --bus "$bus"
check 'a dry run prints the line' ended 0 addr=0x27
check_equal 'and changes nothing' 0 "$(panel_get written)$(cmp /tmp/before $CONFIG)$(ls $OVERLAYS)"

mkdir /small && mount -t tmpfs -o size=8k small /small && cp $CONFIG /small
refused 1 'No space left' setup --yes --no-load --gpio --config /small/config.txt
mount -o remount,ro /small
refused 1 'remount,rw' setup --yes --bus "$bus" --config /small/config.txt
check_equal 'neither changes the file or the panel' 0 \
	"$(panel_get written)$(cmp /tmp/before /small/config.txt)"

use waveshare
address=0x
waveshare=y converse --bus "$bus"
works "Waveshare's own" lcd1602-i2c,waveshare_mono

use common
mock dtoverlay 'exit 1'
ctl setup --yes --bus "$bus"
works 'a dtoverlay that is too old' lcd1602-i2c,addr=0x27

# Unmounting would not do, as setup mounts configfs again.
mount -t tmpfs none /sys/kernel/config
echo '# Add yours to /etc/default/raspi-firmware-custom' >$CONFIG
mkdir -p /etc/default
echo '# lcd1602ctl setup: begin, format 1' >/etc/default/raspi-firmware-custom
refused 1 raspi-firmware-custom:1 setup --yes --bus "$bus"
check_equal "a damaged block in Debian's own file leaves config.txt alone" '' "$(lines)"
rm /etc/default/raspi-firmware-custom
ctl setup --yes --bus "$bus"
check 'with no way to load it, it asks for a reboot' ended 0 'Reboot to finish'
ctl setup --undo
: >/tmp/calls
converse --bus "$bus"
check 'so does a run with questions' ended 0 'Reboot to finish'
check_equal 'and enables the service, which cannot start yet' \
	'systemctl enable lcd1602-status.service' "$(grep ^systemctl /tmp/calls)"
check "Debian's own file gets the block too" grep -q addr=0x27 /etc/default/raspi-firmware-custom
ctl setup --undo
check_equal 'and loses it' '' "$(cat /etc/default/raspi-firmware-custom)"
tap_done
