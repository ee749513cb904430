# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh
# lcd1602ctl doctor on the Pi's own GPIO chip, with libgpiod 1 and 2. A trace of
# the pins shows what it touched.
# rig: kernels raspi3b
# rig: boards none
# rig: modules leds-gpio
# rig: hook tools/selftests/userspace/stage tools/selftests/pi/build-overlays
# rig: overlays build/lcd1602.dtbo build/lcd1602-i2c.dtbo tools/selftests/userspace/mistakes.dtso

# shellcheck source=tools/selftests/lib/panel.sh
. lib/panel.sh
# shellcheck source=tools/selftests/userspace/ctl.sh
. lib/ctl.sh

TRACING=/sys/kernel/tracing
PANEL=lcd1602@15

probe() {
	echo "$1" >$PLATFORM/drivers_probe
}

# doctor ARGUMENT...: with a fresh trace.
doctor() {
	echo >$TRACING/trace
	ctl doctor "$@"
}

# pins PATTERN: the GPIOs of those trace events, in order.
pins() {
	awk -v base="$base" "/^[^#].*($1)/"' { print $(NF - 2) - base }' $TRACING/trace | xargs
}

touched() {
	pins 'gpio_(value|direction):' | tr ' ' '\n' | sort -nu | xargs
}

# As +PIN for each rise and -PIN for each fall after the first rise.
edges() {
	awk -v base="$base" '/gpio_value: .* set / && ($NF || started) {
		started = 1
		printf "%s%d\n", $NF ? "+" : "-", $(NF - 2) - base
	}' $TRACING/trace | xargs
}

check_findings() {
	doctor $PANEL
	check "$1: finds the header, the module, the overlay and its pins" ended 1 \
		"GPIO chip is $chip [pinctrl-bcm2835]" 'module lcd1602 is loaded' \
		'its overlay is loaded' 'DB5 (panel pin 12) on GPIO 13 (header pin 33) is free' \
		'the driver is not bound' 'One row of blocks' potentiometer

	probe rival
	probe $PANEL
	doctor $PANEL
	check "$1: names who holds a pin, and why probe failed" ended 1 \
		'GPIO 13 (header pin 33) is held by "door-light"' 'Its last error was' data-gpios
	doctor --walk $PANEL </tmp/enters
	check_equal "$1: walks no pin if one is held" '1 ' "$status $(touched)"
	unbind_device $PLATFORM/devices/rival

	probe lcd-late 2>/dev/null
	doctor
	check "$1: names each mistake" ended 1 \
		'display-width-chars must be' \
		'DB4 (panel pin 11) on GPIO 22 (header pin 15) is given to RS as well' \
		'GPIO 255: the chip has no such line' \
		'GPIO 14 (header pin 8) is held by "3f215040.serial"' \
		"mainline's hd44780 driver" 'waiting for another driver' \
		'a GPIO chip: its driver is not loaded' 'its bus is not up'
	check_equal "$1: leaves out a disabled node" 0 "$(echo "$output" | grep -c lcd-disabled)"
	check_equal "$1: has neither read nor driven a pin" '' "$(touched)"
}

check_walks() {
	doctor --walk $PANEL </tmp/enters
	check "$1: walks the overlay's pins" ended 0 'E (panel pin 6) on GPIO 21 (header pin 40) is high'
	check_equal "$1: one at a time" '+20 -20 +21 -21 +6 -6 +13 -13 +19 -19 +26 -26' "$(edges)"
	check_equal "$1: and no others, reading none" '6 13 19 20 21 26 ' \
		"$(touched) $(pins 'gpio_value: .* get')"

	doctor --walk lcd-narrow </tmp/enters
	check_equal "$1: keeps an active-low pin high but for its turn" '25 22 23 24 25' \
		"$(pins 'gpio_value: .* set 1' | sed 's/ 17 27//')"

	doctor --walk --pins 5,16 </dev/null
	check_equal "$1: stops at the end of its input" '0 5 16 +5 -5' "$status $(touched) $(edges)"

	echo >$TRACING/trace
	lcd1602ctl doctor --walk --pins 5,16 <>/tmp/silence >/tmp/walk &
	until grep -q 'is high' /tmp/walk || ! kill -0 $!; do
		sleep 0.1
	done
	ctl doctor --pins 16
	check "$1: names a program that holds a pin" ended 1 'held by "lcd1602ctl"'
	kill $! && wait $!
	check_equal "$1: lowers the pin when it is killed" '+5 -5' "$(edges)"
	rm /tmp/walk

	probe $PANEL
	echo 0 >/sys/class/misc/lcd1602/refresh_interval_ms
	echo ready >/dev/lcd1602
	doctor -d lcd1602
	check "$1: passes a bound panel" ended 0 'bound: /dev/lcd1602, 16x2, 4-bit bus on gpio' \
		'wires are not tested'
	doctor --walk $PANEL </tmp/enters
	check "$1: walks no pin of a bound panel" ended 1 "$PANEL/driver/unbind"
	check_equal "$1: and touches none" '' "$(touched)"
	unbind_device $PLATFORM/devices/$PANEL
}

header=$(grep pinctrl-bcm2835 /sys/kernel/debug/gpio)
chip=${header%%:*}
base=$(echo "$header" | sed -n 's/.*GPIOs \([0-9]*\)-.*/\1/p')
[ "$base" ] || bail_out "the Pi's GPIO chip is missing"
echo 1 >$TRACING/events/gpio/enable
yes '' | head -n 20 >/tmp/enters
mkfifo /tmp/silence
module_load leds-gpio
probe lcd-narrow

for version in 1 2; do
	check_findings "libgpiod $version"
	check_walks "libgpiod $version"
	PATH=/opt/gpiod2:$PATH
done
refused 2 'name the one to walk' doctor --walk
refused 1 "no panel 'absent'" doctor absent

# On a Pi 5 the header's chip is not the first, and its number has changed before.
echo sim-late >$PLATFORM/drivers/lcdsim/bind
set -- "$PLATFORM"/devices/sim-late/gpiochip*
mv "/dev/$chip" /dev/swap && mv "/dev/${1##*/}" "/dev/$chip" && mv /dev/swap "/dev/${1##*/}"
doctor --pins 4
check 'the chip is found by its label' ended 0 "GPIO chip is ${1##*/} [pinctrl-bcm2835]"
tap_done
