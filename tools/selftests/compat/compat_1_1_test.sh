#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# What was written against release 1.1 still works: see 1.1/transcript.
#
# rig: kernels 6.12
# rig: slow
# rig: boards common header wired modules
# rig: hook tools/selftests/userspace/stage tools/selftests/compat/stage-1.1
# rig: append fw_devlink=off
# rig: files tools/selftests/compat

# shellcheck source=tools/selftests/lib/panel.sh
. lib/panel.sh
# shellcheck source=tools/selftests/compat/transcript.sh
. /src/tools/selftests/compat/transcript.sh

cd /src/tools/selftests/compat/1.1 || exit
replay transcript
