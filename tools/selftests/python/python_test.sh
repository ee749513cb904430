# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh
# The Python package: a result for each class of the unittest files beside this one.
# rig: kernels 6.12
# rig: boards common sensors modules
# rig: packages python3 python3-smbus2
# rig: files tools/selftests/python
# rig: hook tools/selftests/userspace/stage tools/selftests/python/precompile

# shellcheck source=tools/selftests/lib/panel.sh
. lib/panel.sh

passes() {
	python3 -m unittest "$1" >/tmp/log 2>&1 && return
	sed 's/^/# /' /tmp/log
	return 1
}

# on BOARD CLASS...
on() {
	panel_start "$1"
	shift
	BUS=$(echo "${NODE##*/}" | sed 's/-.*//; s/lcd/1/')
	export BOARD BUS
	for class; do
		check "$class on $BOARD" passes "$class"
	done
	panel_finish
}

export LANG=C.UTF-8
cd /src/tools/selftests/python || exit
module_load i2c-dev

on gpio4_busy test_panel.Text test_panel.Errors test_panel.Sharing test_rplcd.On16x2 \
	test_run.Anywhere
on g20x4 test_panel.LikeTheLibrary test_rplcd.On20x4
on st_lit test_panel.ColorAndContrast
on shared test_run.OnABackpack
on crowded test_run.OnMjkdz
tap_done
