#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# Runs in the guest: a few lines of shell, with the panel drawn after each.
#
# rig: boards none
# rig: overlays tools/demo/demo.dtso
# rig: files tools/demo/panel tools/demo/draw.awk
# rig: hook tools/selftests/userspace/stage

# shellcheck source=tools/selftests/lib/panel.sh
. lib/panel.sh

PATH=$PATH:/src/tools/demo
panel_start demo

# The demo's panel has no buttons, so the names of keys go through a pipe.
export LCD1602_KEYS=/tmp/keys
mkfifo $LCD1602_KEYS
exec 4<>$LCD1602_KEYS

# A menu runs in the background, and draws a moment after its command or its key.
await_change() {
	for _ in $(seq 200); do
		[ "$(panel_rows)" = "$1" ] || break
		sleep 0.1
	done
	sleep 0.3
	panel_sync
}

echo "A circled number marks a custom glyph, whose dots are drawn beside the panel."

while read -r line; do
	printf '\n# %s\n' "$line"
	before=$(panel_rows)
	eval "$line" || exit
	case $line in *'&' | *keys) await_change "$before" ;; esac
	panel || exit
done <<'TOUR'
echo "Hello, world" > /dev/lcd1602
echo "Temp 21°C" >> /dev/lcd1602
printf '\033[2;6H22' > /dev/lcd1602
printf 'Käse für 5€\nC:\\Zoë\n' > /dev/lcd1602
printf 'Load ▁▃▅▇▅▃▁\n' > /dev/lcd1602
printf '\033[LG00e1b11111f1f1f00;\000 80%%\n' >> /dev/lcd1602
cat /dev/lcd1602
printf '\033[?1602;2000zDoor open' > /dev/lcd1602
sleep 2.5
lcd1602ctl menu --title Power Reboot Halt &
echo down > /tmp/keys
echo select > /tmp/keys && wait $!
TOUR

if [ "$INTERACTIVE" ]; then
	printf '\n%s\n' "Your turn. The panel is drawn above each prompt; 'exit' ends the demo."
	# shellcheck disable=SC2016 # expanded at each prompt
	cd && PS1='$(panel)\n# ' sh -i
fi

harm=$(panel_file breaches)
[ -z "$harm" ] || bail_out "the controller's timing was breached: $harm"
