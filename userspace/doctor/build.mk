# SPDX-License-Identifier: MIT

$(eval $(call find_library,GPIOD,libgpiod))
gpiod := doctor/gpiod$(if $(GPIOD_VERSION),$(if $(filter 1.%,$(GPIOD_VERSION)),1,2),0).c

commands += doctor
ctl_src += $(filter-out doctor/gpiod%,$(wildcard doctor/*.c)) $(gpiod)
ctl_libs += $(GPIOD_LIBS)
cppflags += $(GPIOD_CFLAGS)
other_src += doctor/gpiod0.c
