# SPDX-License-Identifier: MIT

ctl_src += $(wildcard describe/*.c)
