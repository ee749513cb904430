# SPDX-License-Identifier: MIT
#
# The libraries, lcd1602ctl and the examples: all, install, uninstall, check, lint.

VERSION := 1.1.0
SONAME := liblcd1602.so.1
SHARED := liblcd1602.so.$(VERSION)

O ?= ../build/userspace
override O := $(abspath $(O))

PREFIX ?= /usr/local
BINDIR ?= $(PREFIX)/bin
LIBDIR ?= $(PREFIX)/lib
INCLUDEDIR ?= $(PREFIX)/include
DATADIR ?= $(PREFIX)/share
MANDIR ?= $(DATADIR)/man
# systemd reads units below two prefixes only.
UNITDIR ?= $(if $(filter /usr /usr/local,$(PREFIX)),$(PREFIX)/lib,/etc)/systemd/system
EXAMPLEDIR ?= $(DATADIR)/doc/lcd1602/examples
# Debian's ncurses does not look under /usr/local.
TERMINFODIR ?= $(if $(filter /usr/local,$(PREFIX)),/etc/terminfo,$(DATADIR)/terminfo)
# The one folder in which Debian's Python looks whatever its version.
PYTHONDIR ?= $(if $(filter /usr/local,$(PREFIX)),/usr,$(PREFIX))/lib/python3/dist-packages

CFLAGS ?= -O2 -g
PKG_CONFIG ?= pkg-config
GPIOD_VERSION ?= $(shell $(PKG_CONFIG) --modversion libgpiod 2>/dev/null)
GPIOD_CFLAGS ?= $(shell $(PKG_CONFIG) --cflags libgpiod 2>/dev/null)
GPIOD_LIBS ?= $(shell $(PKG_CONFIG) --libs libgpiod 2>/dev/null)
FDT_LIBS ?= -lfdt
gpiod := doctor/gpiod$(if $(filter 1.%,$(GPIOD_VERSION)),1,2).c

STRICT := -Wall -Wextra -Werror
SANITIZE := -fsanitize=address,undefined -fno-sanitize-recover=all
cppflags = -std=gnu11 -D_GNU_SOURCE -DVERSION='"$(VERSION)"' \
	   -Ilib -Icommon -Ictl -I$(O)/include $(GPIOD_CFLAGS) $(CPPFLAGS)
link = $(CC) $(CFLAGS) $(LDFLAGS) -o $@

lib_src := $(wildcard lib/*.c)
ctl_src := $(wildcard common/*.c ctl/*.c setup/*.c) $(filter-out doctor/gpiod%,$(wildcard doctor/*.c)) $(gpiod)
all_src := $(lib_src) $(ctl_src) $(wildcard status/*.c tests/*.c)
objects = $(1:%.c=$(O)/%.o)

uapi := $(O)/include/linux/lcd1602.h
manuals := lcd1602ctl.1 lcd1602-status.1 liblcd1602.3 lcd1602.4
manual_path = $(DESTDIR)$(MANDIR)/man$(subst .,,$(suffix $(1)))/$(1)
functions := $(shell sed -n 's/^\t\(lcd1602_.*\);/\1/p' lib/lcd1602.map)
examples := $(wildcard examples/*.* status/lcd1602-status.*) lcdproc/LCDd.conf
unit = $(DESTDIR)$(UNITDIR)/lcd1602-status.service
package = $(DESTDIR)$(PYTHONDIR)/lcd1602
completion = $(DESTDIR)$(DATADIR)/bash-completion/completions/lcd1602ctl

.PHONY: all install uninstall check lint have-gpiod
.DELETE_ON_ERROR:

all: $(O)/$(SHARED) $(O)/lcd1602ctl $(O)/lcd1602-status

$(uapi): ../drivers/uapi/lcd1602.h
	install -D -m 644 $< $@

$(O)/%.o: %.c $(uapi) Makefile
	@mkdir -p $(@D)
	$(CC) $(cppflags) $(CFLAGS) -fPIC -MMD -MP -c -o $@ $<

$(call objects,$(gpiod)): | have-gpiod
have-gpiod:
	@test -n '$(GPIOD_VERSION)' || \
		{ echo 'libgpiod is missing: sudo apt install pkg-config libgpiod-dev' >&2; false; }

$(O)/$(SHARED): $(call objects,$(lib_src)) lib/lcd1602.map
	$(link) -shared -Wl,-soname,$(SONAME) -Wl,--version-script,lib/lcd1602.map \
		$(filter %.o,$^)
	ln -sf $(SHARED) $(O)/$(SONAME)
	ln -sf $(SONAME) $(O)/liblcd1602.so

# The tool carries the library, so that doctor runs on a half-finished install.
$(O)/lcd1602ctl: $(call objects,$(ctl_src) $(lib_src))
	$(link) $^ $(GPIOD_LIBS) $(FDT_LIBS)

# So does the status page, which then starts whatever the prefix is.
$(O)/lcd1602-status: $(call objects,status/lcd1602-status.c $(lib_src))
	$(link) $^

$(O)/parse_test: $(call objects,tests/parse_test.c common/input.c ctl/drawing.c common/message.c)
	$(link) $^

install: all
	install -D -m 755 -t '$(DESTDIR)$(BINDIR)' $(O)/lcd1602ctl $(O)/lcd1602-status
	sed 's|/usr/local/bin|$(BINDIR)|' status/lcd1602-status.service | \
		install -D -m 644 /dev/stdin '$(unit)'
	install -D -m 644 -t '$(DESTDIR)$(LIBDIR)' $(O)/$(SHARED)
	ln -sf $(SHARED) '$(DESTDIR)$(LIBDIR)/$(SONAME)'
	ln -sf $(SONAME) '$(DESTDIR)$(LIBDIR)/liblcd1602.so'
	sed -e '/^#/d' -e 's|@LIBDIR@|$(LIBDIR)|' -e 's|@INCLUDEDIR@|$(INCLUDEDIR)|' \
		-e 's|@VERSION@|$(VERSION)|' lib/lcd1602.pc.in | \
		install -D -m 644 /dev/stdin '$(DESTDIR)$(LIBDIR)/pkgconfig/lcd1602.pc'
	install -D -m 644 -t '$(DESTDIR)$(INCLUDEDIR)' lib/lcd1602.h
	install -D -m 644 -t '$(DESTDIR)$(INCLUDEDIR)/linux' $(uapi)
	$(foreach page,$(manuals),install -D -m 644 man/$(page) '$(call manual_path,$(page))' &&) :
	for name in $(functions); do \
		ln -sf liblcd1602.3 '$(DESTDIR)$(MANDIR)'/man3/$$name.3 || exit; \
	done
	install -D -m 644 ctl/completion.bash '$(completion)'
	install -D -m 644 -t '$(DESTDIR)$(EXAMPLEDIR)' $(examples)
	chmod 755 '$(DESTDIR)$(EXAMPLEDIR)'/*.sh '$(DESTDIR)$(EXAMPLEDIR)'/*.py
	install -d '$(DESTDIR)$(TERMINFODIR)'
	umask 022 && tic -x -o '$(DESTDIR)$(TERMINFODIR)' terminfo/lcd1602.ti
	rm -rf '$(package)'
	install -D -m 644 -t '$(package)' python/lcd1602/*.py python/lcd1602/py.typed
	[ '$(DESTDIR)' ] || [ ! -x /usr/bin/python3 ] || /usr/bin/python3 -m compileall -q '$(package)'

uninstall:
	@rm -f '$(DESTDIR)$(BINDIR)/lcd1602ctl' '$(DESTDIR)$(BINDIR)/lcd1602-status' \
		'$(completion)' '$(unit)' \
		$(foreach file,$(SHARED) $(SONAME) liblcd1602.so pkgconfig/lcd1602.pc, \
			'$(DESTDIR)$(LIBDIR)/$(file)') \
		'$(DESTDIR)$(INCLUDEDIR)/lcd1602.h' '$(DESTDIR)$(INCLUDEDIR)/linux/lcd1602.h' \
		$(foreach page,$(manuals) $(functions:=.3),'$(call manual_path,$(page))') \
		$(foreach file,$(notdir $(examples)),'$(DESTDIR)$(EXAMPLEDIR)/$(file)') \
		'$(DESTDIR)$(TERMINFODIR)'/l/lcd1602*
	rm -rf '$(package)'
	for dir in '$(DESTDIR)$(EXAMPLEDIR)' '$(DESTDIR)$(DATADIR)/doc/lcd1602'; do \
		[ ! -d "$$dir" ] || rmdir --ignore-fail-on-non-empty "$$dir"; \
	done

# What needs no panel. The rest is in tools/selftests.
check:
	@$(MAKE) -s O=$(O)/check CFLAGS='-O1 -g $(SANITIZE)' all $(O)/check/parse_test
	@$(O)/check/parse_test
	@tests/host_test.sh $(O)/check
	@tests/config_test.sh $(O)/check

lint: $(uapi)
	$(MAKE) -s O=$(O)/lint CFLAGS='-O2 $(STRICT)' all $(O)/lint/parse_test
	printf '%s\n' $(all_src) | xargs -P "$$(nproc)" -I {} \
		clang-tidy --quiet {} -- -fno-caret-diagnostics $(cppflags)
	shellcheck -x ctl/completion.bash examples/*.sh tests/*.sh
	flake8 examples python
	mypy --strict --python-version 3.9 --cache-dir $(O)/mypy examples python/lcd1602
	mandoc -T lint -W warning $(manuals:%=man/%)

-include $(all_src:%.c=$(O)/%.d)
