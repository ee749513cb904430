# SPDX-License-Identifier: MIT

# Not every libfdt has a pkg-config file, so look for its header. FDT_LIBS= builds without it.
ifeq ($(origin FDT_LIBS),undefined)
FDT_LIBS := $(shell $(CC) $(CPPFLAGS) -include libfdt.h -E -x c /dev/null >/dev/null 2>&1 && \
		    echo -lfdt)
endif
with_fdt := setup/dtbo.c setup/overlay.c
without_fdt := setup/fdt0.c

commands += setup attach detach
ctl_src += $(filter-out $(if $(FDT_LIBS),$(without_fdt),$(with_fdt)),$(wildcard setup/*.c))
ctl_libs += $(FDT_LIBS)
other_src += $(without_fdt)
units += setup/lcd1602-attach@.service
