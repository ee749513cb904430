#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# Without high-resolution timers every sleep lasts a jiffy, so the driver must not
# sleep between the bytes of a frame.
#
# rig: kernels 6.12
# rig: append highres=off
# rig: files tools/bench/footprint.sh

# shellcheck source=tools/selftests/lib/panel.sh
. lib/panel.sh
# shellcheck source=tools/bench/footprint.sh
. /src/tools/bench/footprint.sh

write_frame() {
	printf 'abcdefghijklmnop\nqrstuvwxyzABCDEF' >"$DEV"
}

check "the kernel's timers are coarse" grep -q 'resolution: *[0-9]\{7,\} nsecs' /proc/timer_list

for board in gpio4 gpio4_busy; do
	panel_start $board
	set_refresh 0
	traced timer:hrtimer_start write_frame
	check_shows "$board: the frame shows" abcdefghijklmnop qrstuvwxyzABCDEF
	check_equal "$board: the driver set no timer for it" 0 \
		"$(grep -c 'kworker.*hrtimer_start\|\[lcd1602\]' /tmp/trace)"
	panel_finish
done
tap_done
