# SPDX-License-Identifier: MIT

ctl_src += $(wildcard common/*.c)
