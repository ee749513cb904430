# SPDX-License-Identifier: MIT

commands += run
ctl_src += $(wildcard run/*.c run/server/*.c)
preload_src := $(wildcard run/preload/*.c) run/packet.c
other_src += $(preload_src)

preload := $(O)/lcd1602-run.so
# lcd1602ctl looks for it from its own folder.
preload_folder = $(DESTDIR)$(abspath $(BINDIR)/../lib/lcd1602)

# On arm64, libgcc's atomics call into glibc, which a build with musl-gcc does not have.
inline_atomics = $(call if_links,-mno-outline-atomics)
$(O)/run/server/buses.o: cppflags += $(inline_atomics)

# Whoever builds lcd1602ctl needs the library too.
$(O)/lcd1602ctl: | $(preload)

# It goes into programs that have no sanitizer's runtime.
$(preload): $(preload_src) $(wildcard run/*.h run/preload/*.h) run/build.mk $(O)/toolchain
	@mkdir -p $(@D)
	$(CC) $(cppflags) $(CPPFLAGS) -D_FILE_OFFSET_BITS=64 $(filter-out -fsanitize=%,$(CFLAGS)) \
		$(inline_atomics) -fPIC -fvisibility=hidden -shared -Wl,-z,now $(LDFLAGS) \
		-o $@ $(preload_src) -pthread -ldl

.PHONY: install-run uninstall-run
install: install-run
uninstall: uninstall-run

install-run: all
	install -D -m 644 -t '$(preload_folder)' $(preload)

uninstall-run:
	@rm -f '$(preload_folder)/$(notdir $(preload))'
	@[ ! -d '$(preload_folder)' ] || rmdir --ignore-fail-on-non-empty '$(preload_folder)'
