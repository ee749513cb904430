# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh
# Each of userspace/examples, as it is installed.
# rig: kernels 6.12
# rig: boards common
# rig: modules bcm2835_thermal dummy
# rig: packages python3-minimal
# rig: hook tools/selftests/userspace/stage

# shellcheck source=tools/selftests/lib/panel.sh
. lib/panel.sh
# shellcheck source=tools/selftests/userspace/ctl.sh
. lib/ctl.sh

PATH=$PATH:/usr/local/share/doc/lcd1602/examples
HWMON=/sys/class/hwmon
# Python would otherwise spin until the kernel has gathered entropy.
export PYTHONHASHSEED=0

# waits NAME ROW...: one test. Any glyph reads {00}.
waits() {
	name=$1
	shift
	for _ in $(seq 40); do
		rows=$(panel_rows | sed 's/{0.}/{00}/g')
		[ "$rows" != "$(printf '%s\n' "$@")" ] || break
		sleep 0.25
	done
	check_equal "$name" "$(printf '%s\n' "$@")" "$rows"
}

# Ends the program that was started last, and sets $status.
stop() {
	status=0 output=''
	kill $! && wait $! 2>/dev/null || status=$?
}

set_clock() {
	date -s "2026-01-15 $1" >/dev/null
}

hostname raspberrypi
panel_start gpio4

set_clock 12:34:56
clock.sh &
waits 'clock.sh ticks' 'Thu 15 Jan 2026' 12:34:58
stop

mkdir /data && mount -t tmpfs -o size=1m data /data && head -c 524288 /dev/zero >/data/half
disk.sh /data
check_shows 'disk.sh' '50% of /data' '{ff}{ff}{ff}{ff}{ff}{ff}{ff}{ff}'

load.py &
for _ in $(seq 40); do
	panel_rows | grep -q '^{..}{..}$' && break
	sleep 0.5
done
check_equal 'load.py adds to its graph' 'Load N {}{}' \
	"$(panel_rows | sed 's/[0-9]\.[0-9][0-9]$/N/; s/{..}/{}/g' | xargs)"
stop

lcd1602ctl clear
now-playing.py "$(printf 'Für\033[2J')" Elise in A minor
waits 'now-playing.py obeys nothing in a title' '{00} F{f5}r[2J Elise i'
waits 'and scrolls it' 'Elise in A minor'

# The Pi's own sensor, which QEMU holds at about 25 degrees.
module_load bcm2835_thermal dummy
echo 3f212000.thermal >$PLATFORM/drivers_probe
degrees=$(awk '{ printf "%.1f", $1 / 1000 }' $HWMON/hwmon*/temp1_input)
set_clock 12:34:00
lcd1602-status &
waits 'status: with no network' 'raspberryp 12:34' 'no network'
waits "status: takes turns with the CPU's temperature" 'raspberryp 12:34' "$degrees{df}C  {ff}{ff}"
ip address add 192.0.2.7/24 dev dummy0 && ip link set dummy0 up
set_clock 12:35:00
waits 'status: follows the clock and the address' 'raspberryp 12:35' 192.0.2.7
stop
shows 'status: leaves a blank panel when it is stopped'
panel_finish

# Debian's kernel has no driver for the PCF8591, so files stand in for one.
mount -t tmpfs hwmon $HWMON
mkdir $HWMON/hwmon0 $HWMON/hwmon1
echo other >$HWMON/hwmon0/name
echo 100 >$HWMON/hwmon0/in0_input
panel_start g20x4
set_clock 12:34:00
lcd1602-status -s pcf8591/in0 -m 1 -M 2.2 2>/dev/null &
waits 'status: waits for its sensor' 'raspberrypi    12:34' 192.0.2.7 'no in0'
echo pcf8591 >$HWMON/hwmon1/name
echo 1300 >$HWMON/hwmon1/in0_input
waits 'status: an ADC on four rows' 'raspberrypi    12:34' 192.0.2.7 '1.30V   {ff}{ff}{ff}'
panel_unbind
wait $! && status=0 || status=$?
check_equal 'status: fails, for systemd to restart it, once the driver is gone' 1 "$status"
panel_finish
tap_done
