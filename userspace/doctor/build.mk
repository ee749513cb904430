# SPDX-License-Identifier: MIT

$(eval $(call find_library,GPIOD,libgpiod))
gpiod := doctor/gpiod$(if $(filter 1.%,$(GPIOD_VERSION)),1,2).c

commands += doctor
ctl_src += $(filter-out doctor/gpiod%,$(wildcard doctor/*.c)) $(gpiod)
ctl_libs += $(GPIOD_LIBS)
cppflags += $(GPIOD_CFLAGS)

.PHONY: have-gpiod
$(call objects,$(gpiod)): | have-gpiod
have-gpiod:
	@test -n '$(GPIOD_VERSION)' || \
		{ echo 'libgpiod is missing: sudo apt install pkg-config libgpiod-dev' >&2; false; }
