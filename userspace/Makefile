# SPDX-License-Identifier: MIT
#
# The libraries and programs: all, install, uninstall, check, lint.
#
# Each folder has a build.mk, which adds to these lists. Paths start from here.
#
#   commands        commands of lcd1602ctl: NAME stands for the C object NAME_command
#   ctl_src         sources of lcd1602ctl
#   ctl_libs        linker flags for lcd1602ctl
#   cppflags        preprocessor flags, for every source
#   other_src       all other sources, for clang-tidy and for tracking headers
#   programs        built in $(O) by the folder's own rule, and installed in $(BINDIR)
#   test_programs   built in the same way, and run by "check", as is each *_test.sh.
#                   Their sources are in $(tests), which a rule calls tests/
#   manuals         manual pages
#   units           systemd units; /usr/local/bin in them becomes $(BINDIR)
#   examples        installed in $(EXAMPLEDIR)
#   scripts         for shellcheck
#
# For anything else, a folder adds a prerequisite to all, install or uninstall.

VERSION := 1.2.0

O ?= ../build/userspace
override O := $(abspath $(O))

PREFIX ?= /usr/local
BINDIR ?= $(PREFIX)/bin
LIBDIR ?= $(PREFIX)/lib
INCLUDEDIR ?= $(PREFIX)/include
DATADIR ?= $(PREFIX)/share
MANDIR ?= $(DATADIR)/man
# systemd looks for units below /usr and /usr/local, and below no other prefix.
UNITDIR ?= $(if $(filter /usr /usr/local,$(PREFIX)),$(PREFIX)/lib,/etc)/systemd/system
EXAMPLEDIR ?= $(DATADIR)/doc/lcd1602/examples
# Debian's ncurses does not look under /usr/local.
TERMINFODIR ?= $(if $(filter /usr/local,$(PREFIX)),/etc/terminfo,$(DATADIR)/terminfo)
# The only folder that every version of Debian's Python searches.
PYTHONDIR ?= $(if $(filter /usr/local,$(PREFIX)),/usr,$(PREFIX))/lib/python3/dist-packages

CFLAGS ?= -O2 -g
PKG_CONFIG ?= pkg-config

STRICT := -Wall -Wextra -Werror
SANITIZE := -fsanitize=address,undefined -fno-sanitize-recover=all
cppflags = -std=gnu11 -D_GNU_SOURCE -DVERSION='"$(VERSION)"' -Ilib -Icommon -I$(O)/include
link = $(CC) $(CFLAGS) $(LDFLAGS) -o $@
objects = $(1:%.c=$(O)/%.o)

# $(eval $(call find_library,EVDEV,libevdev)) asks pkg-config for EVDEV_VERSION,
# EVDEV_CFLAGS and EVDEV_LIBS. All three are empty if the library is missing, and
# each can be set on the command line.
define find_library
$(1)_VERSION := $$(shell $$(PKG_CONFIG) --modversion $(2) 2>/dev/null)
$(1)_CFLAGS := $$(if $$($(1)_VERSION),$$(shell $$(PKG_CONFIG) --cflags $(2) 2>/dev/null))
$(1)_LIBS := $$(if $$($(1)_VERSION),$$(shell $$(PKG_CONFIG) --libs $(2) 2>/dev/null))
endef

uapi := $(O)/include/linux/lcd1602.h
manuals := man/lcd1602.4
examples := $(wildcard examples/*.*) lcdproc/LCDd.conf
tests := ../tools/tests/userspace
scripts := $(wildcard examples/*.sh $(tests)/*.sh)

.PHONY: all install uninstall check lint test-programs
.DELETE_ON_ERROR:
.SECONDEXPANSION:
.DEFAULT_GOAL := all

# "lcd1602ctl --help" lists the commands in this order.
first := $(wildcard $(addsuffix /build.mk,lib common ctl pages setup doctor))
fragments := $(first) $(filter-out $(first),$(wildcard */build.mk))
include $(fragments)

all_src := $(sort $(ctl_src) $(lib_src) $(other_src))
manual_path = $(DESTDIR)$(MANDIR)/man$(subst .,,$(suffix $(1)))/$(notdir $(1))
unit_path = $(DESTDIR)$(UNITDIR)/$(notdir $(1))
package = $(DESTDIR)$(PYTHONDIR)/lcd1602

all: $(programs:%=$(O)/%)
test-programs: $(test_programs:%=$(O)/%)

$(uapi): ../drivers/uapi/lcd1602.h
	install -D -m 644 $< $@

$(O)/%.o: %.c $(uapi) Makefile $$(wildcard $$(*D)/build.mk)
	@mkdir -p $(@D)
	$(CC) $(cppflags) $(CPPFLAGS) $(CFLAGS) -fPIC -MMD -MP -c -o $@ $<

$(O)/tests/%.o: $(tests)/%.c $(uapi) Makefile
	@mkdir -p $(@D)
	$(CC) $(cppflags) $(CPPFLAGS) $(CFLAGS) -fPIC -MMD -MP -c -o $@ $<

install: all
	install -D -m 755 -t '$(DESTDIR)$(BINDIR)' $(programs:%=$(O)/%)
	$(foreach unit,$(units),sed 's|/usr/local/bin|$(BINDIR)|' $(unit) | \
		install -D -m 644 /dev/stdin '$(call unit_path,$(unit))' &&) :
	$(foreach page,$(manuals),install -D -m 644 $(page) '$(call manual_path,$(page))' &&) :
	install -D -m 644 -t '$(DESTDIR)$(EXAMPLEDIR)' $(examples)
	chmod 755 '$(DESTDIR)$(EXAMPLEDIR)'/*.sh '$(DESTDIR)$(EXAMPLEDIR)'/*.py
	install -d '$(DESTDIR)$(TERMINFODIR)'
	umask 022 && tic -x -o '$(DESTDIR)$(TERMINFODIR)' terminfo/lcd1602.ti
	rm -rf '$(package)'
	cd python/lcd1602 && find . -name __pycache__ -prune -o -type f -print | \
	while read -r file; do \
		case $$file in */bin/*) mode=755 ;; *) mode=644 ;; esac; \
		install -D -m $$mode "$$file" '$(package)'/"$$file" || exit; \
	done
	[ '$(DESTDIR)' ] || [ ! -x /usr/bin/python3 ] || /usr/bin/python3 -m compileall -q '$(package)'

uninstall:
	@rm -f $(foreach program,$(programs),'$(DESTDIR)$(BINDIR)/$(program)') \
		$(foreach unit,$(units),'$(call unit_path,$(unit))') \
		$(foreach page,$(manuals),'$(call manual_path,$(page))') \
		$(foreach file,$(notdir $(examples)),'$(DESTDIR)$(EXAMPLEDIR)/$(file)') \
		'$(DESTDIR)$(TERMINFODIR)'/l/lcd1602*
	rm -rf '$(package)'
	for dir in '$(DESTDIR)$(EXAMPLEDIR)' '$(DESTDIR)$(DATADIR)/doc/lcd1602'; do \
		[ ! -d "$$dir" ] || rmdir --ignore-fail-on-non-empty "$$dir"; \
	done

# The tests that need no panel; the rest are in tools/selftests. TESTS picks some by name.
TESTS ?= $(test_programs) $(notdir $(wildcard $(tests)/*_test.sh))
check:
	@$(MAKE) -s O=$(O)/check CFLAGS='-O1 -g $(SANITIZE)' all test-programs
	@$(foreach test,$(filter-out %.sh,$(TESTS)),$(O)/check/$(test) &&) :
	@$(foreach test,$(filter %.sh,$(TESTS)),$(tests)/$(test) $(O)/check &&) :

# TIDY picks some of the sources.
TIDY ?= $(all_src) $(wildcard $(tests)/*.c)
.PHONY: tidy
tidy: $(uapi)
	printf '%s\n' $(TIDY) | xargs -P "$$(nproc)" -I {} \
		clang-tidy --quiet {} -- -fno-caret-diagnostics $(cppflags) $(CPPFLAGS)

lint: tidy
	$(MAKE) -s O=$(O)/lint CFLAGS='-O2 $(STRICT)' all test-programs
	shellcheck -x $(scripts)
	flake8 examples python
	mypy --strict --python-version 3.9 --cache-dir $(O)/mypy examples python/lcd1602
	mandoc -T lint -W warning $(manuals)

-include $(all_src:%.c=$(O)/%.d) $(wildcard $(O)/tests/*.d)
