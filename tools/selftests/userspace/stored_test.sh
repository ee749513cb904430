# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh
# shellcheck disable=SC2119 # converse needs no argument
# A stored panel under Debian's systemd and udev, on a kernel that loads no overlay as it runs.
#
# The guest has no disk, so a "boot" is a new systemd with an empty /run, after every module that
# the panel needs has been unloaded.
# rig: kernels 6.12
# rig: slow
# rig: boards elsewhere
# rig: modules configfs
# rig: packages systemd udev kmod
# rig: files tools/selftests/userspace/setup.sh userspace/udev/*.rules
# rig: hook tools/selftests/userspace/stage

# shellcheck source=tools/selftests/lib/panel.sh
. lib/panel.sh
# shellcheck source=tools/selftests/userspace/ctl.sh
. lib/ctl.sh
# shellcheck source=tools/selftests/userspace/setup.sh
. /src/tools/selftests/userspace/setup.sh

UNITS=/etc/systemd/system
PINS=pin_rs=8,pin_en=10,pin_d4=4,pin_d5=5,pin_d6=6,pin_d7=7

plug() {
	echo "sim-$1" >$PLATFORM/drivers/lcdsim/bind
}

unplug() {
	echo "sim-$1" >$PLATFORM/drivers/lcdsim/unbind
}

# Waits until udev and systemd have nothing left to do.
settle() {
	for _ in $(seq 100); do
		[ "$(systemctl is-active systemd-udev-trigger 2>/dev/null)" != active ] || break
		sleep 0.3
	done
	udevadm settle
	until [ -z "$(systemctl list-jobs --no-legend)" ]; do
		sleep 0.3
	done
}

boot() {
	container=other unshare -pfm --mount-proc /lib/systemd/systemd --unit=early.target \
		--log-target=kmsg --default-standard-output=kmsg >/dev/null 2>&1 &
	until [ -S /run/systemd/private ]; do
		sleep 0.2
	done
	read -r systemd _ <"/proc/$!/task/$!/children"
	settle
}

systemctl() {
	nsenter -t "$systemd" -p -m /usr/bin/systemctl "$@"
}

udevadm() {
	nsenter -t "$systemd" -p -m /usr/bin/udevadm "$@"
}

lcd1602ctl() {
	nsenter -t "$systemd" -p -m /usr/local/bin/lcd1602ctl "$@"
}

reboot() {
	kill -KILL "$systemd"
	wait
	grep -q configfs /proc/mounts || mount -t configfs configfs /sys/kernel/config
	rmdir /sys/kernel/config/lcd1602/*/
	umount /sys/kernel/config
	for module in lcd1602_configfs lcd1602 configfs i2c_dev; do
		[ ! -e /sys/module/$module ] || rmmod $module || bail_out "cannot unload $module"
	done
	rm -rf /run/*
	for board in large wired; do
		unplug $board && plug $board
	done
	boot
}

panels() {
	find /dev -maxdepth 1 -name 'lcd1602*' | wc -l
}

# The modules and files as an install leaves them, with no more of a system than they need.
modules=/lib/modules/$(uname -r)
mkdir -p "$modules" /usr/local/bin $UNITS
cp /lib/modules/*.ko "$modules" && /usr/sbin/depmod 2>/dev/null
cp /usr/bin/lcd1602ctl /usr/local/bin
rm /lib/udev/rules.d/*
cp /src/userspace/udev/*.rules /lib/udev/rules.d
printf '[Unit]\nDefaultDependencies=no\nWants=systemd-udevd.service systemd-udev-trigger.service\n' \
	>$UNITS/early.target
mkdir $UNITS/systemd-udev-trigger.service.d
printf '[Service]\nExecStart=\nExecStart=udevadm trigger --action=add -s i2c -s gpio -s misc\n' \
	>$UNITS/systemd-udev-trigger.service.d/fewer.conf
echo gpio:x:997: >>/etc/group
mount -t tmpfs run /run
echo 1 >/sys/bus/i2c/drivers_autoprobe
plug large
plug wired
boot
use large
first_bus=$bus
check_equal 'at first there is no panel' 0 "$(panels)"

address=0x3f status_page=n converse
check 'setup loads the modules, and stores the panel' ended 0 '/etc/lcd1602/panel.conf now has'
check_shows 'which shows text' Hello, world
[ -e /etc/lcd1602/panel.conf ] || bail_out 'nothing is stored'
# With udev held up for a while, a command that does not wait for it returns too early.
hold_udev() {
	udevadm control --stop-exec-queue
	(sleep 3 && udevadm control --start-exec-queue) &
}

hold_udev
ctl attach --chip sim-wired $PINS,label=brief
check_equal "a panel's group and link are there when attach returns" gpio "$(stat -Lc %G /dev/lcd-by-label/brief)"
lcd1602ctl detach brief
hold_udev
ctl setup --set boot_message=Starting --set label=rack
check_equal 'and when setup does' '0 gpio' "$status $(stat -Lc %G /dev/lcd-by-label/rack)"
printf '\357\273\277# Saved on Windows\r\nchip = sim-wired\r\nboot_message = Second\r\n' >/etc/lcd1602/panel-2.conf
echo $PINS | tr , '\n' >>/etc/lcd1602/panel-2.conf

reboot
check 'it is back after a boot' panel_wait 10 Starting
BOARD=wired check 'and so is a panel on GPIOs, from a file that was written by hand' panel_wait 10 Second
BOARD=large
check_equal 'with its size, group and link' '20 gpio' \
	"$(cat "/sys/class/misc/$(basename "$(realpath /dev/lcd-by-label/rack)")/columns") $(stat -Lc %G /dev/lcd-by-label/rack)"

exec 5>/dev/lcd-by-label/rack
unplug large
plug other
settle
check_equal 'it goes with its adapter, though a program has it open' 1 "$(panels)"
check_equal 'the adapter that takes its number is left alone' "$first_bus 0" \
	"$(use other && echo "$bus $(panel_get transfers)")"
ctl doctor
check 'the doctor says what is missing' ended 1 "no I2C bus 'sim-large'" 'Plug its adapter in'
plug large
use large
check 'the adapter returns under another number' test "$bus" != "$first_bus"
check 'and the panel with it' panel_wait 10 Starting
exec 5>&-
for _ in 1 2 3 4 5 6; do
	unplug large && plug large
done
settle
check 'also after a loose plug' panel_wait 10 Starting
# An instance fails if its adapter goes while it is at work.
systemctl reset-failed

rm /etc/lcd1602/panel-2.conf
ctl setup --undo
check_equal '--undo takes the panel' '0 1' "$status $(panels)"
reboot
check_equal 'and it stays away after a boot, with no unit failing' 0 \
	"$(panels)$(systemctl list-units --failed --no-legend 'lcd1602*')"
tap_done
