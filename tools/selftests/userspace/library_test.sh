# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh
# liblcd1602. The test is library.c, linked against the shared library.
# rig: kernels 6.12
# rig: boards common
# rig: hook tools/selftests/userspace/stage

exec ./library "$@"
