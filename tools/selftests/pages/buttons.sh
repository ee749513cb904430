# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh disable=SC2034 # the tests read the variables
# Works the buttons and the knob of buttons.dtso, after lib.sh.

UP=17 DOWN=27 SELECT=22 BACK=5
CLOCKWISE='23 24' ANTICLOCKWISE='24 23'
ALL='button@*,rotary@*'

toggle() {
	for pin; do
		echo "$pin" >/sys/module/switches/parameters/toggle
	done
}

# press PIN [SECONDS]
press() {
	toggle "$1" && pause "${2:-0.05}"
	toggle "$1" && pause 0.1
}

# turn PINS STEPS: in each step both switches close, one after the other, and open again.
turn() {
	for _ in $(seq "$2"); do
		# shellcheck disable=SC2086 # two pins
		toggle $1 $1
	done
	pause 0.1
}

# rotary-encoder misses the first step of a knob that rests with both switches open.
probe() {
	for device; do
		echo "$device" >"$PLATFORM/drivers_probe"
	done
	turn "$CLOCKWISE" 1
	turn '0 1' 1
}
