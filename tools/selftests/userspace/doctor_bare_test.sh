# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh
# lcd1602ctl doctor on a Pi with no overlay, at each step of a first install.
# rig: kernels 6.1
# rig: boards none
# rig: hook tools/selftests/userspace/stage

# shellcheck source=tools/selftests/lib/panel.sh
. lib/panel.sh
# shellcheck source=tools/selftests/userspace/ctl.sh
. lib/ctl.sh

refused 1 'lcd1602ctl setup' print x
echo early >/dev/lcd1602
refused 1 'It is a plain file' print x
refused 2 'name them with --pins' doctor --walk

rmmod lcd1602
ctl doctor
check 'nothing is installed' ended 1 "not installed for Linux $(uname -r)" 'no overlay' \
	'sudo lcd1602ctl setup' 'DB7 on GPIO 26 (header pin 37) is free'
check_equal 'a plain root gets no note' '' "$(echo "$output" | grep 'root file system')"

while read -r release advice; do
	RELEASE=$release LD_PRELOAD=/tests/lib/uname.so ctl doctor
	check "where the headers of $release are" ended 1 "for Linux $release" "$advice"
done <<'END'
6.12.58-v8+ headers with rpi-source
6.12.58-v8-16k+ headers with rpi-source
6.1.21-v8+ Install that kernel's headers
6.12.25+rpt-rpi-v8 Install that kernel's headers
END

echo 'overlayroot / overlay rw,lowerdir=/media/root-ro 0 0' >/tmp/mounts
output=$(sh -c 'mount --bind /tmp/mounts /proc/$$/mounts && exec lcd1602ctl doctor' 2>&1)
status=$?
check 'a root on an overlay gets one' ended 1 'root file system is an overlay' raspi-config

mkdir -p "/lib/modules/$(uname -r)" /boot/firmware/overlays
echo 'updates/dkms/lcd1602.ko.xz:' >"/lib/modules/$(uname -r)/modules.dep"
printf '#dtoverlay=lcd1602\r\n' >/boot/firmware/config.txt
ctl doctor
check 'the module is installed' ended 1 'sudo modprobe lcd1602' 'sudo lcd1602ctl setup'

printf 'dtoverlay=lcd1602,pin_bl=12\r\n' >>/boot/firmware/config.txt
ctl doctor
check 'config.txt has its line' ended 1 'overlays/lcd1602.dtbo is missing'

touch /boot/firmware/overlays/lcd1602.dtbo
ctl doctor
check 'only a reboot is missing' ended 1 'so reboot'

echo 'dtoverlay=lcd1602-i2c,i2c-path=i2c3' >>/boot/firmware/config.txt
ctl doctor
check "each overlay's own file is looked for" ended 1 'overlays/lcd1602-i2c.dtbo is missing'
touch /boot/firmware/overlays/lcd1602-i2c.dtbo
ctl doctor
check "it knows that i2c-gpio's bus has no alias" ended 1 i2c-path=/i2c@3

echo 'include more.txt' >/boot/firmware/config.txt
for keyword in dtoverlay device_tree_overlay; do
	echo "$keyword=lcd1602" >/boot/firmware/more.txt
	ctl doctor
	check "it finds $keyword in an included file" ended 1 'more.txt asks for it, so reboot'
done

mkdir -p /boot/firmware/current/overlays
ctl doctor
check 'and where Ubuntu looks for overlays' ended 1 'current/overlays/lcd1602.dtbo is missing'

mount --bind /boot/firmware /boot/firmware && mount -o remount,bind,ro /boot/firmware
ctl doctor
check 'and a read-only boot partition' ended 1 'sudo mount -o remount,rw /boot/firmware'

output=$(su nobody -c '/usr/bin/lcd1602ctl doctor' 2>&1)
check 'a user who may not see the pins is told so' ended 1 'join the group gpio'
tap_done
