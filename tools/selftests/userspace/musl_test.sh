# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh
# The library and lcd1602ctl on a small system: musl, and no libgpiod, libfdt or libevdev.
# rig: kernels 6.12
# rig: slow
# rig: boards common modules
# rig: modules evdev
# rig: hook tools/selftests/userspace/stage tools/selftests/userspace/stage-musl

# shellcheck source=tools/selftests/lib/panel.sh
. lib/panel.sh
# shellcheck source=tools/selftests/userspace/ctl.sh
. lib/ctl.sh

MUSL=/usr/lib/ld-musl-aarch64.so.1

libraries() {
	$MUSL --list "$1" | awk '$2 == "=>" { print $1 }' | xargs
}

passes_ctl_test() {
	sh lib/ctl_test.sh >/tmp/results 2>&1 && return
	grep -v '^ok' /tmp/results | sed 's/^/# /'
	return 1
}

check_equal 'lcd1602ctl needs only musl' libc.so "$(libraries /usr/bin/lcd1602ctl)"
check_equal 'and so does the library' libc.so "$(libraries /usr/lib/liblcd1602.so.1)"
check 'every test of its commands passes' passes_ctl_test

hostname small
date -s '2026-01-15 12:34:00' >/dev/null
panel_start gpio4_busy
lcd1602-status &
check 'a program runs on the shared library' panel_wait 5 'small      12:34' 'no network'
kill $! && wait $!

seq 3 | lcd1602ctl print --follow
check_shows 'print --follow' 2 3
ctl doctor -d "$DEV"
check 'doctor still checks a panel' ended 0 'self-test passed'
ctl doctor lcd-gpio4
check "and names libgpiod for an unbound panel's pins" ended 1 'no libgpiod'
ctl doctor --walk --pins 4
check 'it cannot walk the pins without it' ended 1 'no libgpiod'
panel_finish

module_load evdev
panel_start plate
ctl keys
check 'keys names libevdev' ended 1 libevdev
ctl menu --keys - first second <<END
down
select
END
check 'but a menu works with keys from standard input' ended 0 second
panel_finish

: >/tmp/config.txt
ctl setup --yes --no-load --gpio --config /tmp/config.txt
check 'setup names libfdt' ended 0 'no libfdt'
check 'and still stores the panel' grep -q '^dtoverlay=lcd1602' /tmp/config.txt
tap_done
