# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh
# The Python package: a result for each class of the unittest files beside this one.
# rig: kernels 6.12
# rig: boards common sensors modules
# rig: packages python3 python3-smbus2
# rig: modules evdev uinput
# rig: files tools/selftests/python
# rig: hook tools/selftests/userspace/stage tools/selftests/python/precompile

# shellcheck source=tools/selftests/python/unittests.sh
. /src/tools/selftests/python/unittests.sh

module_load evdev uinput

on gpio4_busy test_panel.Text test_panel.Errors test_panel.Sharing test_rplcd.On16x2 \
	test_run.Anywhere test_interrupted.Interrupted
on pwm test_alerts.Alerts test_alerts.Glass
on plate test_keys.OnThePlate test_keys.OtherSources
on g20x4 test_panel.LikeTheLibrary test_rplcd.On20x4 test_keys.OnFourRows
on tall test_keys.OnOneRow
on st_lit test_panel.ColorAndContrast
on shared test_run.OnABackpack
on crowded test_run.OnMjkdz
tap_done
