# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh
# Under systemd: lcd1602-alert@.service, and the advice that a sandboxed service gets.
# rig: kernels 6.12
# rig: slow
# rig: boards common
# rig: packages systemd
# rig: hook tools/selftests/userspace/stage

# shellcheck source=tools/selftests/lib/panel.sh
. lib/panel.sh
# shellcheck source=tools/selftests/userspace/ctl.sh
. lib/ctl.sh

UNITS=/etc/systemd/system
# It starts with a minus, has a backslash and an @, and is too long for a cover's name.
AWKWARD='-sync@mnt-my\x2ddisk-photos-from-the-summer-of-two-thousand-and-ten.service'

systemctl() {
	nsenter -t "$(pidof systemd)" -p -m /bin/systemctl "$@"
}

# failing_unit NAME
failing_unit() {
	printf '%s\n' '[Unit]' 'OnFailure=lcd1602-alert@%n.service' '[Service]' 'Type=oneshot' \
		'ExecStart=/bin/sh -c "exit 1"' >"$UNITS/$1"
}

# sandboxed NAME SETTING...: a unit that prints its name, and keeps what it is told.
sandboxed() {
	name=$1
	shift
	printf '%s\n' '[Service]' 'Type=oneshot' "ExecStart=/usr/bin/lcd1602ctl print $name" \
		"StandardError=file:/tmp/$name" "$@" >"$UNITS/$name.service"
}

# run_sandboxed NAME: sets $status and $output.
run_sandboxed() {
	status=0
	systemctl start "$1" 2>/dev/null || status=$?
	output=$(cat "/tmp/$1")
}

alert_has_failed() {
	for _ in $(seq 120); do
		dmesg | grep -q 'lcd1602-alert@backup.*status=1/FAILURE' && return
		sleep 0.5
	done
	return 1
}

mkdir -p /usr/local/bin /var/tmp $UNITS/service.d
cp /usr/bin/lcd1602ctl /usr/local/bin
echo gpio:x:997: >>/etc/group
# There is no system here for the units to wait for.
printf '[Unit]\nDefaultDependencies=no\n' >$UNITS/service.d/alone.conf
for slice in 'lcd1602\x2dalert' '\x2dsync'; do
	printf '[Unit]\nDefaultDependencies=no\n' >"$UNITS/system-$slice.slice"
done
failing_unit backup.service
failing_unit -sync@.service
sandboxed closed DevicePolicy=closed
sandboxed private PrivateDevices=yes
sandboxed dynamic DynamicUser=yes
sandboxed plain User=nobody
sandboxed advised DynamicUser=yes SupplementaryGroups=gpio DevicePolicy=closed \
	'DeviceAllow=/dev/lcd1602 rw'
container=other unshare -pf --mount-proc /lib/systemd/systemd --unit=backup.service \
	--log-target=kmsg --default-standard-output=kmsg >/dev/null 2>&1 &

check 'a unit fails before there is a panel' alert_has_failed
panel_start g20x4
chgrp gpio "$DEV" && chmod 660 "$DEV"
echo page >"$DEV"
check 'its name shows once there is one' panel_wait 30 backup.service failed

systemctl start -- "$AWKWARD" 2>/dev/null
until [ "$(cat /sys/class/misc/lcd1602/covers)" = 2 ] || [ $((tries += 1)) -gt 60 ]; do
	sleep 0.5
done
check_equal 'a second failure shows over it' '2 failed' \
	"$(cat /sys/class/misc/lcd1602/covers) $(sleep 1 && panel_rows | sed -n 2p)"
ctl dismiss -- "$AWKWARD"
shows "and is dismissed by its unit's name" backup.service failed

systemctl start lcd1602-alert@backup.service.service
check_equal 'a repeated failure leaves one alert, with no time limit' \
	'priority 0, until dismissed, name backup.service' \
	"$(lcd1602ctl info | sed -n 's/^cover  *//p')"
ctl dismiss backup.service
shows 'dismissing it brings the page back' page
systemctl start backup.service 2>/dev/null
check 'and the next failure shows again' panel_wait 30 backup.service failed
lcd1602ctl dismiss

run_sandboxed closed
check 'DevicePolicy=closed is told of DeviceAllow' ended 1 'DeviceAllow=/dev/lcd1602 rw'
run_sandboxed private
check 'PrivateDevices=yes is told of that, and of --device' ended 1 PrivateDevices=no \
	'--device /dev/lcd1602'
for name in dynamic plain; do
	run_sandboxed $name
	check "a $name user is told of SupplementaryGroups" ended 1 SupplementaryGroups=gpio
done
run_sandboxed advised
shows 'and the advice works' advised

# A container's /dev is a new file system, and Docker marks its root.
touch /.dockerenv
status=0
output=$(unshare -m sh -c 'mount -t tmpfs none /dev && lcd1602ctl print x' 2>&1) || status=$?
check 'a container is told of --device' ended 1 '--device /dev/lcd1602'
output=$(su nobody -c '/usr/bin/lcd1602ctl print x' 2>&1)
status=$?
check 'and its user of --group-add' ended 1 '--group-add 997'
panel_finish
tap_done
