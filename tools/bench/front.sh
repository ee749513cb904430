#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# Runs in the guest: what "lcd1602ctl pages" costs with five pages of text, and how soon it answers.
#
# rig: boards common buttons
# rig: modules evdev gpio_keys
# rig: programs tools/bench/key-times.c
# rig: hook tools/selftests/userspace/stage tools/selftests/pages/stage-service
# rig: hook tools/selftests/pages/stage-buttons
# rig: files tools/selftests/pages/lib.sh tools/selftests/pages/buttons.sh

# shellcheck source=tools/selftests/lib/panel.sh
. lib/panel.sh
# shellcheck source=tools/selftests/pages/lib.sh
. /src/tools/selftests/pages/lib.sh
# shellcheck source=tools/selftests/pages/buttons.sh
. /src/tools/selftests/pages/buttons.sh

SECONDS_MEASURED=100
TARGET_MS=50

# timed TITLE PIN...
timed() {
	title=$1
	shift
	printf '%-34s%8s ms, at most (target %d)\n' "$title" "$(key-times "$BOARD" "$@")" $TARGET_MS
}

module_load evdev gpio_keys switches rotary_encoder
probe switches button@11 button@1b button@16 button@5 rotary@17
panel_start pcf8574
mkdir /tmp/pages
for page in 1 2 3 4 5; do
	printf 'Page %s\n21°C\n' $page >/tmp/pages/$page
done
LCD1602_KEYS=$ALL LCD1602_MENU=/etc/lcd1602/menu lcd1602ctl pages /tmp/pages &
pause 2

read -r before_ns _ </proc/$!/schedstat
pause $SECONDS_MEASURED
read -r after_ns _ </proc/$!/schedstat
printf '\nFront panel, PCF8574 at 100 kHz\n'
awk -v ns=$((after_ns - before_ns)) -v seconds=$SECONDS_MEASURED '
	BEGIN { printf "%-34s%8.2f %%\n", "idle CPU", ns / seconds / 1e7 }
	/^RssAnon/ { printf "%-34s%8d KiB\n", "memory of its own", $2 }' /proc/$!/status

# No character of these two is the same.
printf '%016d\n' 0 0 >/tmp/pages/1
echo 1111111111111111 2222222222222222 | tr ' ' '\n' >/tmp/pages/2
rm /tmp/pages/[345]
press $DOWN && pause 1
timed 'turning a full page' $DOWN $DOWN $UP $UP
timed 'opening and leaving the menu' $SELECT $BACK $SELECT $BACK $SELECT
timed 'moving in it' $DOWN $DOWN $UP $UP $UP $UP $SELECT $BACK
lcd1602ctl alert --time 60 'The disk is full' 'Delete something'
pause 1
timed 'dismissing an alert' $SELECT
kill $! && wait
