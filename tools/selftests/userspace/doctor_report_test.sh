# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh
# lcd1602ctl doctor --report, and the doctor's advice on an ST7032 whose acknowledge is weak.
# rig: kernels 6.12
# rig: slow
# rig: boards modules
# rig: modules configfs dummy
# rig: overlays tools/selftests/userspace/private.dtso
# rig: hook tools/selftests/userspace/stage

# shellcheck source=tools/selftests/lib/panel.sh
. lib/panel.sh
# shellcheck source=tools/selftests/userspace/ctl.sh
. lib/ctl.sh

# examined BOARD: the doctor's run on it.
examined() {
	panel_attach "$1"
	panel_bind
	ctl doctor -d "$DEV"
	panel_detach
}

examined st_weak_pi
check "without i2c-dev, the driver's log tells that ignore_nak cannot work" ended 1 \
	'This adapter stops without it' i2c-gpio repeater
module_load i2c-dev configfs lcd1602-configfs dummy
examined st_weak_pi_unsaid
check 'such an adapter is not advised ignore_nak alone' ended 1 'This adapter stops' i2c-gpio repeater
examined st_weak_unsaid
check 'an adapter that can go on is' ended 1 'set the parameter ignore_nak'
check_equal 'and is not sent to another bus' '' "$(echo "$output" | grep i2c-gpio)"
examined st_weak
check 'where it works, being online proves nothing' ended 0 'nothing tells whether the module is there'
examined st_strong_pi
check 'where it has no effect, that is said' ended 0 'has no effect on this adapter'

# Everything that must stay out of a report has the word "secret" in it.
hostname secret-host
ip address add 192.0.2.7/24 dev dummy0
mkdir -p /boot/firmware /etc/lcd1602
printf '%s\n' hostname=secret 'include more.txt' >/boot/firmware/config.txt
printf '%s\n' 'dtoverlay=lcd1602-i2c,addr=0x3f,boot_message=secret, secret' \
	dtparam=label=secret,boot_mesage=secret,overflow=secret >/boot/firmware/more.txt
printf '%s\n' 'bus = sim-unnamed' 'shutdown_message = secret # secret' 'label = secret2' >/etc/lcd1602/panel.conf
printf '%s\n' 'bus = 1' secret >/etc/lcd1602/panel-2.conf
# The driver of a CP2615 names its adapter after its serial number.
echo 'bus = secret0123' >/etc/lcd1602/panel-3.conf
panel_attach unnamed
ctl attach --stored /etc/lcd1602/panel.conf

ctl doctor --report
echo "$output" | sed -n 's/^  \(echo .*\)/\1/p' >/tmp/advice
check 'the advice on debug output and tracing can be followed' sh -e /tmp/advice
panel_start private
echo 'secret text' >"$DEV"
lcd1602ctl -d "$DEV" alert --name secret 'secret alert'
check 'and then the trace has events' grep -q '^[^#].*lcd1602_' /sys/kernel/tracing/trace
echo 'lcd1602: secret from a program' >/dev/kmsg

ctl doctor --report
output=$(echo "$output" | tr -s ' ')
check 'the report has the system' ended 1 "kernel $(uname -r) aarch64" 'board Raspberry Pi 3' \
	"$(lcd1602ctl --version)" 'timer resolution 1 ns'
check 'what is stored' ended 1 'more.txt:1: dtoverlay=lcd1602-i2c addr=0x3f boot_message=(withheld)' \
	"panel.conf: on '(withheld)'" 'panel-2.conf:2: this line has a mistake'
check "each panel's properties, bus and state" ended 1 'compatible hit,hd44780-pcf8574' \
	'display-width-chars 20' 'busy-flag 1' 'label (withheld)' "adapter's clock 100000 Hz" \
	"adapter's functions 0x" 'state online' 'recoveries 0' 'self-test passed' 'it is attached'
check "and the driver's log, with its debug lines" ended 1 'ignore-nak: the adapter stops' \
	'adapter functions 0x'
check_equal 'but no text, label, host name or address' '' "$(echo "$output" | grep -E 'secret|192\.0')"
panel_sync
check_shows 'the panel keeps what it shows' 'secret alert'
refused 2 'only looks' doctor --report --pattern
panel_finish
tap_done
