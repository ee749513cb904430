# SPDX-License-Identifier: MIT

# Not every libfdt has a pkg-config file. FDT_LIBS= builds without it.
ifeq ($(origin FDT_LIBS),undefined)
FDT_LIBS := $(call if_links,-lfdt)
endif
with_fdt := system/dtbo.c system/overlay.c
without_fdt := system/fdt0.c

ctl_src += $(filter-out $(if $(FDT_LIBS),$(without_fdt),$(with_fdt)),$(wildcard system/*.c))
ctl_libs += $(FDT_LIBS)
other_src += $(without_fdt)
