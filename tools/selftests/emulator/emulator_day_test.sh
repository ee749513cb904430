# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh
# The front panel's day in the emulator, for a user who is not root.
# rig: kernels 6.12
# rig: slow
# rig: boards none
# rig: modules fuse
# rig: packages fuse3
# rig: files tools/selftests/emulator/user.sh tools/selftests/pages/lib.sh
# rig: files tools/selftests/pages/day.sh
# rig: hook tools/selftests/userspace/stage tools/selftests/pages/stage-service
# rig: hook tools/selftests/emulator/stage

# shellcheck source=tools/selftests/emulator/user.sh
. /src/tools/selftests/emulator/user.sh

if [ $# = 0 ]; then
	prepare_system
	become_nobody
fi
[ "${LCD1602_DEVICE-}" ] || exec lcd1602-emulator --quiet -- sh "$0" "$@"

# shellcheck source=tools/selftests/pages/lib.sh
. /src/tools/selftests/pages/lib.sh

look() {
	{ IFS= read -r top && IFS= read -r bottom; } <"$LCD1602_DEVICE"
	glass="$top|$bottom"
}

key() {
	echo "$1" >"$LCD1602_KEYS"
	pause 0.15
}

knob() {
	key down
}

light() {
	lcd1602ctl show --glass | grep -q 'light is off' && echo off || echo on
}

OWNER=you
# shellcheck source=tools/selftests/pages/day.sh
. /src/tools/selftests/pages/day.sh
tap_done
