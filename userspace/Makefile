# SPDX-License-Identifier: MIT
#
# Builds and installs everything that is not the kernel's. Goals: all, install, uninstall.
#
# Each folder has a build.mk, which adds to these lists. Paths start from here.
#
#   commands        commands of lcd1602ctl: NAME stands for the C object NAME_command
#   ctl_src         sources of lcd1602ctl
#   ctl_libs        linker flags for lcd1602ctl
#   cppflags        preprocessor flags, for every source
#   other_src       all other sources, for clang-tidy and for tracking headers
#   programs        built in $(O) by the folder's own rule, and installed in $(BINDIR)
#   manuals         manual pages
#   units           systemd units; /usr/local/bin in them becomes $(BINDIR)
#   examples        installed in $(EXAMPLEDIR)
#   test_programs   built like programs, and run by "check". A rule names their sources tests/*.c
#   scripts         for shellcheck
#
# For anything else, a folder adds a prerequisite to all, install or uninstall.

VERSION := $(shell sed -n 's/^PACKAGE_VERSION="\(.*\)"/\1/p' ../dkms.conf)

O ?= ../build/userspace
override O := $(abspath $(O))

PREFIX ?= /usr/local
BINDIR ?= $(PREFIX)/bin
LIBDIR ?= $(PREFIX)/lib
INCLUDEDIR ?= $(PREFIX)/include
DATADIR ?= $(PREFIX)/share
MANDIR ?= $(DATADIR)/man
EXAMPLEDIR ?= $(DATADIR)/doc/lcd1602/examples
# systemd and udev look below /usr and /usr/local, and below no other prefix.
system_dir := $(if $(filter /usr /usr/local,$(PREFIX)),$(PREFIX)/lib,/etc)
UNITDIR ?= $(system_dir)/systemd/system

.PHONY: all install uninstall
.DEFAULT_GOAL := all
.DELETE_ON_ERROR:
.SECONDEXPANSION:

# For the folders' rules, beside toolchain.mk's compile, link, if_links and find_library.
include toolchain.mk
objects = $(1:%.c=$(O)/%.o)
manual_path = $(DESTDIR)$(MANDIR)/man$(subst .,,$(suffix $(1)))/$(notdir $(1))
uapi := $(O)/include/linux/lcd1602.h
tests := ../tools/tests/userspace

cppflags = -std=gnu11 -D_GNU_SOURCE -DVERSION='"$(VERSION)"' -Ilib -Icommon -I$(O)/include
manuals := man/lcd1602.4
examples := $(wildcard examples/*.*) lcdproc/LCDd.conf
scripts := $(wildcard examples/*.sh)

# "lcd1602ctl --help" lists the commands in this order.
first := $(wildcard $(addsuffix /build.mk,lib common ctl pages setup doctor))
fragments := $(first) $(filter-out $(first),$(wildcard */build.mk))
include $(fragments)
all_src := $(sort $(ctl_src) $(lib_src) $(other_src))

all: $(programs:%=$(O)/%)

$(uapi): ../drivers/uapi/lcd1602.h
	install -D -m 644 $< $@

$(O)/%.o: %.c $(uapi) $(O)/toolchain Makefile ../dkms.conf $$(wildcard $$(*D)/build.mk)
	@mkdir -p $(@D)
	$(compile)

install: all
	install -D -m 755 -t '$(DESTDIR)$(BINDIR)' $(programs:%=$(O)/%)
	for unit in $(units); do \
		sed 's|/usr/local/bin|$(BINDIR)|' $$unit | \
			install -D -m 644 /dev/stdin '$(DESTDIR)$(UNITDIR)'/$${unit##*/} || exit; \
	done
	for page in $(manuals); do \
		install -D -m 644 -t '$(DESTDIR)$(MANDIR)'/man$${page##*.} $$page || exit; \
	done
	install -D -m 644 -t '$(DESTDIR)$(EXAMPLEDIR)' $(examples)
	chmod 755 '$(DESTDIR)$(EXAMPLEDIR)'/*.sh '$(DESTDIR)$(EXAMPLEDIR)'/*.py

uninstall:
	rm -f $(addprefix '$(DESTDIR)$(BINDIR)'/,$(programs))
	rm -f $(addprefix '$(DESTDIR)$(UNITDIR)'/,$(notdir $(units)))
	rm -f $(foreach page,$(manuals),'$(call manual_path,$(page))')
	rm -f $(addprefix '$(DESTDIR)$(EXAMPLEDIR)'/,$(notdir $(examples)))
	rmdir '$(DESTDIR)$(EXAMPLEDIR)' '$(DESTDIR)$(DATADIR)/doc/lcd1602' 2>/dev/null || :

-include $(all_src:%.c=$(O)/%.d)
# The goals check, tidy and lint. The packages are built without the tests.
-include $(tests)/goals.mk
