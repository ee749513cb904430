# SPDX-License-Identifier: MIT

SONAME := liblcd1602.so.1
SHARED := liblcd1602.so.$(VERSION)

lib_src := $(wildcard lib/*.c)
lib_functions := $(shell sed -n 's/^\t\(lcd1602_.*\);/\1/p' lib/lcd1602.map)
manuals += man/liblcd1602.3

.PHONY: library install-library uninstall-library
all: library
install: install-library
uninstall: uninstall-library
library: $(O)/$(SHARED)

$(O)/$(SHARED): $(call objects,$(lib_src)) lib/lcd1602.map
	$(link) -shared -Wl,-soname,$(SONAME) -Wl,--version-script,lib/lcd1602.map \
		$(filter %.o,$^)
	ln -sf $(SHARED) $(O)/$(SONAME)
	ln -sf $(SONAME) $(O)/liblcd1602.so

# An earlier release's library has another name, so it is removed and not overwritten.
install-library: all
	install -D -m 644 -t '$(DESTDIR)$(LIBDIR)' $(O)/$(SHARED)
	ln -sf $(SHARED) '$(DESTDIR)$(LIBDIR)/$(SONAME)'
	ln -sf $(SONAME) '$(DESTDIR)$(LIBDIR)/liblcd1602.so'
	find '$(DESTDIR)$(LIBDIR)/' -maxdepth 1 -name '$(SONAME).*' ! -name $(SHARED) -exec rm {} +
	sed -e '/^#/d' -e 's|@LIBDIR@|$(LIBDIR)|' -e 's|@INCLUDEDIR@|$(INCLUDEDIR)|' \
		-e 's|@VERSION@|$(VERSION)|' lib/lcd1602.pc.in | \
		install -D -m 644 /dev/stdin '$(DESTDIR)$(LIBDIR)/pkgconfig/lcd1602.pc'
	install -D -m 644 -t '$(DESTDIR)$(INCLUDEDIR)' lib/lcd1602.h
	install -D -m 644 -t '$(DESTDIR)$(INCLUDEDIR)/linux' $(uapi)
	install -d '$(DESTDIR)$(MANDIR)/man3'
	for name in $(lib_functions); do \
		ln -sf liblcd1602.3 '$(DESTDIR)$(MANDIR)'/man3/$$name.3 || exit; \
	done

uninstall-library:
	rm -f $(addprefix '$(DESTDIR)$(LIBDIR)'/,liblcd1602.so* pkgconfig/lcd1602.pc)
	rm -f $(addprefix '$(DESTDIR)$(INCLUDEDIR)'/,lcd1602.h linux/lcd1602.h)
	rm -f '$(DESTDIR)$(MANDIR)'/man3/lcd1602_*.3
