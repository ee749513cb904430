# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh
# lcd1602ctl doctor against the simulator's faults, and its test pattern.
# rig: kernels 6.12 backports
# rig: boards none
# rig: overlays tools/selftests/userspace/patients.dtso
# rig: hook tools/selftests/userspace/stage

# shellcheck source=tools/selftests/lib/panel.sh
. lib/panel.sh
# shellcheck source=tools/selftests/userspace/ctl.sh
. lib/ctl.sh

# finds FAULT PROBLEM...: the doctor reports those and no others.
finds() {
	fault=$1
	shift
	panel_control "$fault"
	ctl doctor -d "$DEV"
	check_equal "$BOARD: $fault" "$(printf '%s\n' 1 "$@")" \
		"$(echo "$status" && problems | sed 's/ on line [0-9]* of gpiochip[0-9]*//')"
	panel_control mend
	panel_control plug
	lcd1602ctl reset
	panel_control forgive
}

# cells NUMBER...: as in a device tree, for numbers under 256.
cells() {
	for cell; do
		printf '\0\0\0%b' "\\0$(printf %o "$cell")"
	done
}

# dimming SOC PIN CHANNEL: the doctor's run on a copy of the device tree that says so.
dimming() {
	printf 'raspberrypi,model\0brcm,%s\0' "$1" >/tmp/tree/compatible
	cells "$2" >/tmp/tree/pins/brcm,pins
	cells 1 "$3" 0 0 >/tmp/tree/lcd-dimmed/pwms
	mount --bind /tmp/tree /sys/firmware/devicetree/base
	ctl doctor -d "$DEV"
	umount /sys/firmware/devicetree/base
}

# The backports kernel lacks the interface that libgpiod 1 uses.
PATH=/opt/gpiod2:$PATH

for board in readable4 readable8 backpack; do
	panel_start $board
	echo kept >"$DEV"
	ctl doctor -d "$DEV"
	check "$board: a sound panel passes" ended 0 'self-test passed'
	panel_sync
	check_shows "$board: and keeps its text" kept

	finds 'stuck 4 0' 'DB4 (panel pin 11) is stuck low'
	finds 'stuck 7 1' 'DB7 (panel pin 14) is stuck high'
	finds 'open 6' 'DB6 (panel pin 13) is open'
	finds 'bridge 5 6' 'DB5 (panel pin 12) is bridged to another line' \
		'DB6 (panel pin 13) is bridged to another line'
	[ $board != readable8 ] || finds 'open 1' 'DB1 (panel pin 8) is open'
	[ $board != readable4 ] || finds 'open 10' 'the panel does not answer the self-test'
	finds unplug 'the panel does not answer the self-test'
	panel_finish
done

panel_start japanese
printf '\033[Ld\033[L-' >"$DEV"
ctl doctor --pattern -d "$DEV"
check 'a dark panel is explained, and the pattern too' ended 0 'switched the display off' \
	'backlight is off' 'takes it for a00' 'ROM ¥→°Ω   is A00' 'ROM \~ßô   is A02'
check_shows 'the pattern has ROM codes' 'ROM {5c}{7e}{df}{f4}' 'Row 1 7890123456'
check_equal 'which read as the doctor says on A00' 'ROM ¥→°Ω' "$(head -n 1 "$DEV")"
check_equal 'R/W never rose on a write-only panel' 0 "$(panel_get rw_rises)"
panel_finish

while read -r board looks reads; do
	panel_start "$board"
	ctl doctor --pattern -d "$DEV"
	check_shows "$board gets the same codes" 'ROM {5c}{7e}{df}{f4}' 'Row 1 7890123456'
	check "which read as the doctor says: $board" ended 0 "ROM $looks"
	check_equal 'and as the driver does' 1 "$(grep -cF "ROM ${reads:-$looks}" "$DEV")"
	panel_finish
done <<'END'
a02 \~ßô
european \~αω
cyrillic ¢↵·
sitronix ¥→°´ ¥→ﾟ´
END

panel_start sitronix
panel_control unplug
echo away 2>/dev/null >"$DEV"
ctl doctor -d "$DEV"
check 'a silent ST7032' ended 1 'does not answer' ignore_nak
panel_finish

panel_start hasty
ctl doctor -d "$DEV"
check 'a PCF8574 on a fast bus gets a note' ended 0 'rated for 100 kHz, and its bus runs at 400 kHz'
panel_finish

panel_start dimmed
cp -r /sys/firmware/devicetree/base /tmp/tree
mkdir /tmp/tree/pins
cells 255 | tee /tmp/tree/pins/phandle >/tmp/tree/lcd-dimmed/pinctrl-0
dimming bcm2712 18 0
check "a Pi 5 with a Pi 4's PWM channel" ended 1 'GPIO 18 is PWM channel 2' pwm_channel=2
dimming bcm2712 19 1
check 'on its other pin too' ended 1 'GPIO 19 is PWM channel 3' pwm_channel=3
for sound in 'bcm2712 18 2' 'bcm2712 12 0' 'bcm2711 18 0'; do
	# shellcheck disable=SC2086 # three arguments
	dimming $sound
	check "the right channel passes: $sound" ended 0 'the driver is bound'
done
panel_finish

panel_attach backpack
panel_control chip 3
panel_bind
ctl doctor -d "$DEV"
check_equal "a sensor at the backpack's address" 'the chip at this address is not a pcf8574' \
	"$(problems)"
check_equal 'a bus at 100 kHz gets no note' '' "$(echo "$output" | grep rated)"
panel_finish

panel_attach undescribed
set -- "$PLATFORM"/devices/sim-undescribed/i2c-*
echo lcd1602 0x27 >"$1/new_device"
echo "${1##*-}-0027" >/sys/bus/i2c/drivers_probe
ctl doctor "${1##*-}-0027"
check 'a backpack at the wrong address' ended 1 new_device 'does not answer' 'PCF8574A at 0x3f'
panel_finish
tap_done
