#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# The shipped overlays, unchanged, on the Pi 3's own GPIO block and I2C bus.
# Nothing answers on QEMU's pins, so the text is decoded from a trace of them.
#
# rig: kernels raspi3b
# rig: boards none
# rig: modules i2c-bcm2835
# rig: files tools/selftests/pi/decode.awk
# rig: hook tools/selftests/pi/build-overlays
# rig: overlays build/lcd1602.dtbo build/lcd1602-i2c.dtbo
# rig: overlays tools/selftests/pi/header.dtso build/lcd1602-i2c.dtbo

# shellcheck source=tools/selftests/lib/panel.sh
. lib/panel.sh

TRACING=/sys/kernel/tracing
CLASS=/sys/class/misc/lcd1602

# probe DEVICE: binds whichever driver matches that sysfs directory.
probe() {
	echo "${1##*/}" >"$1/subsystem/drivers_probe" && [ -e "$1/driver" ]
}

size() {
	echo "$(cat $CLASS/columns)x$(cat $CLASS/rows)"
}

on_the_pins() {
	awk -v base="$base" -f /src/tools/selftests/pi/decode.awk $TRACING/trace
}

pins_touched() {
	awk -v base="$base" '/gpio_value: / && $(NF - 2) >= base && $(NF - 2) < base + 54 {
		print $(NF - 2) - base
	}' $TRACING/trace | sort -nu | xargs
}

base=$(sed -n 's/.*GPIOs \([0-9]*\)-.*pinctrl-bcm2835.*/\1/p' /sys/kernel/debug/gpio)
[ "$base" ] || bail_out "the Pi's GPIO chip is missing"
echo mono >$TRACING/trace_clock
echo 1 >$TRACING/events/gpio/gpio_value/enable

check "GPIO: the overlay's node binds" probe $PLATFORM/devices/lcd1602@15
check_equal "GPIO: it is a 16x2" 16x2 "$(size)"
echo "Hello, world" >/dev/lcd1602
check_equal "GPIO: the pins carry the text" "Hello, world" "$(on_the_pins)"
echo "0123456789:;<=>?" >>/dev/lcd1602
check_equal "GPIO: and a row with every value of the data lines" \
	"$(printf 'Hello, world\n0123456789:;<=>?')" "$(on_the_pins)"
printf '\033[1;8Hthere' >/dev/lcd1602
check_equal "GPIO: and an edit in place" \
	"$(printf 'Hello, there\n0123456789:;<=>?')" "$(on_the_pins)"
unbind_device $PLATFORM/devices/lcd1602@15
check_equal "GPIO: no other pin was touched" "6 13 19 20 21 26" "$(pins_touched)"
echo 0 >$TRACING/events/gpio/gpio_value/enable

module_load i2c-bcm2835
probe $PLATFORM/devices/3f804000.i2c || bail_out "the header's I2C bus does not probe"
set -- "$PLATFORM"/devices/3f804000.i2c/i2c-*/*-0027
check "I2C: the overlay's node binds on the header's bus" probe "$1"
check_equal "I2C: it is a 16x2" 16x2 "$(size)"
check "I2C: with no backpack there, a write fails" \
	sh -c '! echo x | dd of=/dev/lcd1602 conv=fsync 2>/dev/null'
check_equal "I2C: and the panel is offline" offline "$(cat $CLASS/state)"
unbind_device "$1"

panel_start header
echo "Hello, world" >"$DEV"
check_shows "I2C: the overlay's pin map suits the common backpack" "Hello, world"
panel_finish
tap_done
