# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh
# The status daemon under systemd, confined by the unit that is shipped with it.
# It is slow to start, so it is on a kernel that only "make test-all" boots.
# rig: kernels 6.1
# rig: boards common
# rig: modules bcm2835_thermal dummy
# rig: packages systemd
# rig: hook tools/selftests/userspace/stage

# shellcheck source=tools/selftests/lib/panel.sh
. lib/panel.sh

UNITS=/etc/systemd/system

# The sensor's row, once there is one.
sensor_shows() {
	for _ in $(seq 60); do
		panel_rows | sed -n 3p | grep -q '^[0-9][0-9]\.[0-9]{df}C  *{ff}' && return
		sleep 0.5
	done
	panel_rows | sed 's/^/# /'
	return 1
}

module_load bcm2835_thermal dummy
echo 3f212000.thermal >$PLATFORM/drivers_probe
ip address add 192.0.2.7/24 dev dummy0 && ip link set dummy0 up
panel_start g20x4
echo gpio:x:997: >>/etc/group
chgrp gpio "$DEV" && chmod 660 "$DEV"
echo raspberrypi >/etc/hostname

mkdir -p /usr/local/bin /var/tmp $UNITS/lcd1602-status.service.d
cp /usr/bin/lcd1602-status /usr/local/bin
cp /usr/local/share/doc/lcd1602/examples/lcd1602-status.service $UNITS
# There is no system here for it to wait for.
printf '[Unit]\nDefaultDependencies=no\n' >$UNITS/lcd1602-status.service.d/alone.conf
# No udev runs here to announce the panel.
ln -s /dev/null $UNITS/dev-lcd1602.device
container=other unshare -pf --mount-proc /lib/systemd/systemd --unit=lcd1602-status.service \
	--log-target=kmsg --default-standard-output=kmsg >/dev/null 2>&1 &

check 'it reads the sensor' sensor_shows
check_equal 'and the name and the address' 'raspberrypi 192.0.2.7' \
	"$(panel_rows | sed 's/ .*//; 3d' | xargs)"
daemon=$(pidof lcd1602-status)
check_equal 'as a throw-away user with no capabilities, under a filter' \
	'dynamic 0000000000000000 1 2' "$(awk '
		/^Uid:/ { print ($2 > 60000 ? "dynamic" : $2) }
		/^(CapBnd|NoNewPrivs|Seccomp):/ { print $2 }' "/proc/$daemon/status" | xargs)"
kill "$daemon"
check 'it stops cleanly' panel_wait 5
panel_finish
tap_done
