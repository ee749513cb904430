# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh
# Races that need a third party: a panel on a slow bus, behind whose removal the others queue.
# rig: kernels 6.12
# rig: boards queued
# rig: modules configfs
# rig: timeout 60

# shellcheck source=tools/selftests/lib/panel.sh
. lib/panel.sh

# describe NAME FILE=VALUE...
describe() {
	name=$1
	shift
	mkdir "$name"
	for setting; do
		echo "${setting#*=}" >"$name/${setting%%=*}"
	done
}

# start NAME: prints the error, if any.
start() {
	{ echo 1 | cat >"$1/live"; } 2>&1 | sed 's/.*: //'
}

module_load configfs lcd1602-configfs gpio-pcf857x
mount -t configfs none /sys/kernel/config
cd /sys/kernel/config/lcd1602 || exit
panel_attach lines
panel_attach slow
echo 1 >/sys/bus/i2c/drivers_autoprobe
adapter=$(echo "$PLATFORM"/devices/sim-slow/i2c-[0-9]*)
backpack="compatible=hit,hd44780-pcf8574 i2c-bus=${adapter##*-}"

# shellcheck disable=SC2086 # two settings
describe slow $backpack reg=0x27
# shellcheck disable=SC2086
describe lit $backpack reg=0x26 gpio-chip=pcf8574 backlight-gpios=0
describe wired compatible=hit,hd44780-lcd1602 gpio-chip=sim-lines 'data-gpios=4 5 6 7' \
	rs-gpios=8 enable-gpios=10 display-width-chars=16 display-height-chars=2
echo pcf8574 0x20 >"$adapter/new_device"
check_equal 'each panel starts when left alone' '' "$(start lit && start wired && start slow)"
echo 0 | tee lit/live >wired/live

# The deletion takes the adapter's list and then the expander. Starting takes them the other way.
sleep 0.1
echo 0 >slow/live &
sleep 0.01
echo 0x20 >"$adapter/delete_device" &
sleep 0.01
error=$(start lit)
wait
check "a light's expander is deleted while its panel starts" \
	[ "${error:-No such device} $(cat lit/live)" = 'No such device 0' ]

start slow
sleep 0.1
rmmod lcdsim &
sleep 0.02
check_equal "a chip's module is being unloaded" 'No such device 0' \
	"$(start wired) $(cat wired/live)"
wait

check 'nothing holds the directories' rmdir slow lit wired
tap_done
