# SPDX-License-Identifier: MIT
#
# The compiler, and the optional libraries that exist for the machine that it compiles for.

ifeq ($(origin CC),default)
CC := $(if $(CROSS_COMPILE),$(CROSS_COMPILE)gcc,cc)
endif
CFLAGS ?= -O2 -g

# Plain pkg-config describes this machine's libraries, unless PKG_CONFIG_LIBDIR names others.
target := $(shell $(CC) -dumpmachine 2>/dev/null)
this_cpu := $(firstword $(subst -, ,$(shell cc -dumpmachine 2>/dev/null)))
cross := $(CROSS_COMPILE)$(filter --sysroot%,$(CC))$(filter-out $(this_cpu)%,$(target))
PKG_CONFIG ?= $(if $(PKG_CONFIG_LIBDIR),,$(if $(cross),$(target)-))pkg-config

compile = $(CC) $(cppflags) $(CPPFLAGS) $(CFLAGS) -fPIC -MMD -MP -c -o $@ $<
link = $(CC) $(CFLAGS) $(LDFLAGS) -o $@

# $(call if_links,-lfdt) is -lfdt if the linker finds that library, and otherwise empty.
# A header proves nothing: Debian's cross compilers search this machine's /usr/include too.
if_links = $(shell echo 'int main(void) { return 0; }' | \
	$(CC) $(CFLAGS) $(LDFLAGS) -o /dev/null -x c - -x none $(1) 2>/dev/null && echo '$(1)')

# $(eval $(call find_library,EVDEV,libevdev)) sets EVDEV_LIBS, EVDEV_CFLAGS and EVDEV_VERSION.
# All three are empty if the library is missing, and each can be set on the command line.
ask = $(shell $(PKG_CONFIG) $(1) 2>/dev/null)
define find_library
$(1)_LIBS := $$(call if_links,$$(call ask,--libs $(2)))
$(1)_CFLAGS := $$(if $$($(1)_LIBS),$$(call ask,--cflags $(2)))
$(1)_VERSION := $$(if $$($(1)_LIBS),$$(call ask,--modversion $(2)))
endef

# This file changes with the compiler or its flags, and then every object is compiled again.
export LCD1602_TOOLCHAIN := $(CC) $(CPPFLAGS) $(CFLAGS) $(LDFLAGS)
$(O)/toolchain: FORCE
	@mkdir -p $(@D)
	@echo "$$LCD1602_TOOLCHAIN" | cmp -s - $@ || echo "$$LCD1602_TOOLCHAIN" >$@

.PHONY: FORCE
$(wildcard $(O)/*/*.o $(O)/*/*/*.o): $(O)/toolchain
