#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# Python programs written against a release still work: see each python/transcript.
#
# rig: kernels 6.12
# rig: slow
# rig: boards common modules
# rig: modules evdev
# rig: packages python3 python3-smbus2
# rig: hook tools/selftests/userspace/stage tools/selftests/python/precompile
# rig: files tools/selftests/compat

# shellcheck source=tools/selftests/compat/transcript.sh
. /src/tools/selftests/compat/transcript.sh

replay 1.1/python 1.2/python
