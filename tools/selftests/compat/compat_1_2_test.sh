#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# What was written against release 1.2 still works: see 1.2/transcript.
#
# rig: kernels 6.12
# rig: slow
# rig: boards common header wired modules
# rig: modules configfs evdev
# rig: hook tools/selftests/userspace/stage tools/selftests/compat/stage
# rig: append fw_devlink=off
# rig: files tools/selftests/compat/transcript.sh tools/selftests/compat/1.2

# shellcheck source=tools/selftests/compat/transcript.sh
. /src/tools/selftests/compat/transcript.sh

replay 1.2
