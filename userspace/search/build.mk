# SPDX-License-Identifier: MIT

ctl_src += $(wildcard search/*.c)
