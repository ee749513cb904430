# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh
# shellcheck disable=SC2119 # converse needs no argument
# lcd1602ctl setup on a Pi 5 with dtoverlay: the first time, again, interrupted, and after a boot.
# rig: kernels backports
# rig: boards pi5
# rig: modules configfs
# rig: files tools/selftests/userspace/setup.sh
# rig: runtime-overlays tools/selftests/userspace/booted.dtso
# rig: hook tools/selftests/userspace/stage tools/selftests/userspace/stage-boot
# rig: hook tools/selftests/userspace/stage-dtoverlay
# Linux says this of any overlay that sets a property of a node, such as a bus's status.
# rig: expects OF: overlay: WARNING: memory leak will occur if overlay removed

# shellcheck source=tools/selftests/lib/panel.sh
. lib/panel.sh
# shellcheck source=tools/selftests/userspace/ctl.sh
. lib/ctl.sh
# shellcheck source=tools/selftests/userspace/setup.sh
. /src/tools/selftests/userspace/setup.sh

TREE=/sys/firmware/devicetree/base

loaded() {
	dtoverlay -l | sed -n 's/^[0-9]*:  \([^ ]*\).*/\1/p' | xargs
}

# Its size, ROM and label as the driver has them, and what the glass shows.
panel() {
	echo "$(lcd1602ctl info --json | grep -o '"rom": *"[^"]*"' | cut -d'"' -f4)" \
		"$(cd /sys/class/misc/lcd1602 && cat columns rows label 2>/dev/null | xargs)" "$(panel_rows | xargs)"
}

# stopped HOW QUESTION STATUS
stopped() {
	cp $CONFIG /tmp/before
	lcd1602ctl print kept
	was=$(panel)
	stop=$1 stop_at=$2 converse
	check_equal "$1 at '$2' leaves the panel and the file as they were" "$3 $was" \
		"$status $(panel)$(cmp /tmp/before $CONFIG)"
}

module_load configfs i2c-dev dt-configfs
mount -t configfs configfs /sys/kernel/config
printf 'raspberrypi,5-model-b\0brcm,bcm2712\0' >/tmp/compatible
mount --bind /tmp/compatible $TREE/compatible
plug_in_all
mkdir /etc/modules-load.d
: >$CONFIG
mock systemctl
status_page=n address=0x27 BOARD=header

converse
check 'an interactive run ends with a working panel' ended 0 'says hello' 'Try: echo'
check_equal 'with no error and no reboot' '' "$(echo "$output" | grep -E '\* |Reboot')"
check_equal "the Pi 5's overlay is loaded, once" 'dtparam lcd1602-i2c-pi5' "$(loaded)"
check_equal 'the panel has its size and ROM' 'a02 20 4 Hello, world' "$(panel)"
check 'i2c-dev is loaded at each boot' grep -qx i2c-dev /etc/modules-load.d/lcd1602ctl.conf

ctl setup --set boot_message=Starting
check_equal '--set reaches the running panel' '0 a02 20 4 Starting' "$status $(panel)"
cp $CONFIG /tmp/before
output=$(yes '' | lcd1602ctl setup 2>&1)
status=$?
check 'Enter throughout changes nothing' ended 0 'already has' boot_message=Starting
check_equal 'also not on the panel' 'a02 20 4 Hello, world' "$(panel)"
stopped terminate 'bottom right' 143
stopped hang_up 'same module' 1
stopped hang_up 'each boot' 1

dtoverlay lcd1602-i2c i2c-path=/sim-hat addr=0x26
ctl setup --undo
check_equal "--undo unloads its own overlay, and not the user's later one" '0 0026' \
	"$status $(basename "$(realpath /sys/class/misc/lcd1602*/device)" | cut -d- -f2)"
check_equal 'and leaves no file' '' "$(cat $CONFIG)$(ls /etc/modules-load.d)"
dtoverlay -r lcd1602-i2c-pi5

for pair in camera0:i2c_csi_dsi0 camera1:i2c_csi_dsi; do
	use "${pair%:*}"
	ctl setup --yes --bus "$bus"
	check "a camera's bus is named by its switch" ended 0 "dtoverlay=lcd1602-i2c,${pair#*:},addr=0x27"
	check_shows 'and shows text' Hello, world
	ctl setup --undo
done

# From here on it is as after a boot: the firmware has made the panel's node.
use large
ctl setup --yes --no-load --bus "$bus" --size 20x4 --rom a02
mkdir $OVERLAYS/firmware && cat /overlays/booted.dtbo >$OVERLAYS/firmware/dtbo
panel_control forgive
ctl setup --yes
check 'after a boot, a second run changes nothing' ended 0 'already has' display_height=4 rom=a02 'says hello'
stopped terminate 'start with' 143
ctl setup --set label=rack
check_equal "--set reaches the firmware's panel, which keeps its text" '0 a02 20 4 rack kept' \
	"$status $(panel)"
stopped hang_up 'bottom right' 1
ctl setup --unset character_rom
check 'a property cannot be taken from it' ended 0 'Reboot to finish'
check_equal 'so it runs on as it was' 'a02 20 4 rack kept' "$(panel)"
check_equal 'no timing rule was broken' 0 "$(panel_get breaches)"
ctl setup --undo
check '--undo succeeds' ended 0 'is out of'
tap_done
