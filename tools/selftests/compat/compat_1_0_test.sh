#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# What was written against release 1.0 still works: see 1.0/transcript.
#
# rig: kernels 6.12
# rig: boards common header wired
# rig: hook tools/selftests/userspace/stage tools/selftests/compat/stage
# rig: append fw_devlink=off
# rig: files tools/selftests/compat/transcript.sh tools/selftests/compat/1.0

# shellcheck source=tools/selftests/compat/transcript.sh
. /src/tools/selftests/compat/transcript.sh

replay 1.0
