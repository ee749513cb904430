# SPDX-License-Identifier: MIT

FDT_LIBS ?= -lfdt

commands += setup
ctl_src += $(wildcard setup/*.c)
ctl_libs += $(FDT_LIBS)
