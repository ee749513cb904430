#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# What release 1.2 stored still opens, whole: see 1.2/stored/transcript.
#
# rig: kernels 6.12
# rig: boards stored
# rig: modules configfs
# rig: hook tools/selftests/userspace/stage tools/selftests/userspace/stage-boot
# rig: files tools/selftests/compat

# shellcheck source=tools/selftests/compat/transcript.sh
. /src/tools/selftests/compat/transcript.sh

replay 1.2/stored
