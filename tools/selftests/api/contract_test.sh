#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# The device file, its ioctls, sysfs and probe. The programs share a guest
# because booting one costs as much as running them. To run only one:
#	tools/rig/guest -a sequences contract
#
# rig: programs tools/selftests/api/text_file.c tools/selftests/api/sequences.c
# rig: programs tools/selftests/api/waiting.c tools/selftests/api/sysfs.c
# rig: programs tools/selftests/api/ioctl64.c tools/selftests/api/probe.c
# rig: boards common api
# rig: overlays tools/selftests/api/bad.dtso
#
# Device links would hold a probe back before the driver could defer it.
# rig: append fw_devlink=off

[ $# -eq 0 ] || exec "$@"

# KASAN is slow, and one of the four wirings reaches nearly all the code.
[ "$KERNEL" != debug ] || set -- -V gpio4 -V gpio8 -V gpio8_busy

failed=0
for program in text_file sequences waiting sysfs ioctl64 probe; do
	$program "$@" || failed=1
done
exit $failed
