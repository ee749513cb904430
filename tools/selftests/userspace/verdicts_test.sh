# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh
# setup refuses the parameters that the driver refuses, and no others.
# rig: kernels 6.12
# rig: slow
# rig: boards elsewhere
# rig: modules configfs
# rig: hook tools/selftests/userspace/stage-verdicts

# shellcheck source=tools/selftests/lib/panel.sh
. lib/panel.sh

module_load configfs lcd1602-configfs
panel_attach wired
check 'on GPIOs' verdicts gpio sim-wired
panel_attach other
check 'on a backpack' verdicts backpack sim-other
check 'on a product' verdicts product sim-other
tap_done
