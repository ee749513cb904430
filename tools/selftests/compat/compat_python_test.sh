#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# Python programs written against release 1.1 still work: see 1.1/python/transcript.
#
# rig: kernels 6.12
# rig: slow
# rig: boards common modules
# rig: packages python3 python3-smbus2
# rig: hook tools/selftests/userspace/stage tools/selftests/python/precompile
# rig: files tools/selftests/compat

# shellcheck source=tools/selftests/lib/panel.sh
. lib/panel.sh
# shellcheck source=tools/selftests/compat/transcript.sh
. /src/tools/selftests/compat/transcript.sh

cd /src/tools/selftests/compat/1.1/python || exit
replay transcript
