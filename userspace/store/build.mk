# SPDX-License-Identifier: MIT

ctl_src += $(wildcard store/*.c)
