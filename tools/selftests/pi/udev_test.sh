#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# The shipped udev rule, under Debian's udev.
#
# rig: kernels 6.12
# rig: boards common
# rig: overlays tools/selftests/pi/labels.dtso
# rig: packages udev
# rig: files userspace/udev/60-lcd1602.rules

# shellcheck source=tools/selftests/lib/panel.sh
. lib/panel.sh

LABELS=/dev/lcd-by-label

start() {
	panel_start "$1"
	udevadm settle
}

finish() {
	for BOARD; do
		panel_finish
	done
	udevadm settle
}

access() {
	stat -c '%a %U %G' "$1"
}

links() {
	find /dev -type l -exec stat -c %N {} + | grep -v /dev/char/ | grep -c lcd
}

# write_as USER TEXT
write_as() {
	su "$1" -c "echo $2 >$LABELS/front" 2>/dev/null
}

echo 'gpio:x:997:pi' >>/etc/group
printf '%s\n' pi:x:1000:1000::/:/bin/sh guest:x:1001:1001::/:/bin/sh >>/etc/passwd
# The other rules would load modules, and cost time.
rm /lib/udev/rules.d/*
cp /src/userspace/udev/60-lcd1602.rules /lib/udev/rules.d
/lib/systemd/systemd-udevd --daemon 2>/dev/null || bail_out "udev does not start"

start gpio4
check_equal "a panel belongs to the group gpio" "660 root gpio" "$(access /dev/lcd1602)"
check_equal "with no label it has no link" 0 "$(links)"

start labelled
check_equal "so does a second panel" "660 root gpio" "$(access /dev/lcd1602-1)"
check_equal "its label leads to it" /dev/lcd1602-1 "$(realpath $LABELS/front)"
write_as pi member
check_shows "a member of the group can write" member
write_as guest stranger
check_shows "nobody else can" member
finish labelled gpio4
check_equal "the link goes with the panel" 0 "$(links)"

start label_blank
check_equal "a blank in a label becomes _" back_door "$(ls $LABELS)"
check_equal "and gives no second link" 1 "$(links)"
finish label_blank

start label_path
check_equal "a label that is a path gives no link" 0 "$(links)"
check_equal "and the panel is still the group's" "660 root gpio" "$(access "$DEV")"
finish label_path

start charlcd
check_equal "our /dev/lcd belongs to the group" "660 root gpio" "$(access /dev/lcd)"
finish charlcd

start mainline4
check_equal "mainline's /dev/lcd is left alone" "600 root root" "$(access /dev/lcd)"
finish mainline4
tap_done
