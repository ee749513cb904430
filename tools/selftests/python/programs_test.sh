# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh
# Programs that drive a panel themselves show the same under lcd1602.run as with the driver
# unbound. Arguments pick some of the boards.
# rig: kernels 6.12
# rig: slow
# rig: boards common sensors modules programs
# rig: packages python3 python3-smbus python3-smbus2 python3-rpi.gpio i2c-tools dash
# rig: packages python3-gpiozero
# rig: modules evdev configfs
# rig: files tools/selftests/python
# rig: hook tools/selftests/userspace/stage tools/selftests/python/precompile
# RPi.GPIO maps the Pi's GPIO registers, which the kernel's driver has claimed.
# rig: append iomem=relaxed

# shellcheck source=tools/selftests/python/unittests.sh
. /src/tools/selftests/python/unittests.sh

only=$*
board() {
	case " ${only:-$1} " in
	*" $1 "*) on "$@" ;;
	esac
}

module_load evdev gpio-pcf857x configfs lcd1602-configfs
mount -t configfs none /sys/kernel/config
# BusyBox's sh would run its own i2cdetect, whatever $PATH says.
ln -sf dash /bin/sh
# Like the real sudo, it has a $PATH of its own.
printf '#!/bin/sh\nexec env -i PATH=/usr/sbin:/usr/bin "$@"\n' >/usr/bin/sudo
chmod +x /usr/bin/sudo
# For compare.py. The library does nothing until a process is given a server.
export LD_PRELOAD=/usr/lib/lcd1602/lcd1602-run.so

board shared test_programs.Pcf8574 test_programs.Explanations
board expander test_programs.UnderGpioPcf857x
board mcp23008 test_programs.Mcp23008
board plate test_programs.Plate
for module in waveshare_rgb grove_rgb grove_v5 dfrobot_v2 waveshare; do
	board $module test_programs.Lights
done
board st test_programs.St7032
board gpio4 test_programs.Gpio4 test_rplcd_wiring.Numbering test_programs.Attached
board on_pi test_programs.OnTheHeader
board pwm test_programs.Dimmed
board gpio8 test_programs.Gpio8
board g40x4 test_programs.TwoControllers test_rplcd_wiring.On40x4

# No node, so nothing binds before the test does.
panel_attach attached
export BOARD NODE=/nowhere
run_classes test_programs.Attached
panel_finish

# Two panels at once. The one at 0x26 is the default.
panel_start second
board pcf8574 test_rplcd_wiring.TwoPanels
BOARD=second
panel_finish

panel_attach moved
echo auxdisplay >$PLATFORM/drivers_probe
od -An -tx1 /sys/devices/platform/auxdisplay/of_node/display-width-chars >/dev/lcd
check_shows "a program for /dev/lcd finds the size in a node named auxdisplay" " 00 00 00 14"
unbind_device $PLATFORM/devices/auxdisplay
panel_finish
tap_done
