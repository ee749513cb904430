#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# The folder drivers/ drops into a kernel tree and works built in, with no help from userspace.
#
# rig: kernels builtin
# rig: boards builtin
# rig: append driver_async_probe=lcd1602

# shellcheck source=tools/selftests/lib/panel.sh
. lib/panel.sh

check "the kernel cannot load modules" [ ! -e /proc/modules ]

for BOARD in wired colored; do
	check "$BOARD: the boot message shows" panel_wait 5 "Built in"
done

for DEV in /dev/lcd1602*; do
	echo "Temp 21°C" >"$DEV"
done
for BOARD in wired colored; do
	check_shows "$BOARD: so does text" "Temp 21{df}C"
	check_equal "$BOARD: with no breach" "" "$(panel_file breaches)"
done

mount -t configfs configfs /sys/kernel/config
check "the configfs part is there too" [ -d /sys/kernel/config/lcd1602 ]
check_equal "the boot gave no warning" "" "$(dmesg | grep -E 'WARNING:|BUG:|Call trace:')"
tap_done
