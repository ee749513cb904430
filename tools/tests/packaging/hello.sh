#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# In the guest: the module that an install test built shows text.
#
# rig: boards common

# shellcheck source=tools/selftests/lib/panel.sh
. lib/panel.sh

for board in gpio4 pcf8574; do
	panel_start $board
	echo "Hello, world" >/dev/lcd1602
	check_shows "$board shows the text" "Hello, world"
	panel_finish
done
tap_done
