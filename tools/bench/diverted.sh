#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# Runs in the guest: what "lcd1602ctl run" costs a program.
#
# rig: boards common sensors
# rig: packages python3 python3-smbus
# rig: files tools/bench/diverted.py
# rig: hook tools/selftests/userspace/stage tools/selftests/python/precompile

# shellcheck source=tools/selftests/lib/panel.sh
. lib/panel.sh

module_load i2c-dev
panel_start shared
bus=$(echo "${NODE##*/}" | sed 's/-.*//')

echo 'Under lcd1602ctl run:'
lcd1602ctl run -- python3 /src/tools/bench/diverted.py "$bus"
echo 'With the driver unbound:'
panel_unbind
python3 /src/tools/bench/diverted.py "$bus"
