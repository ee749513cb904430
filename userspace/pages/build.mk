# SPDX-License-Identifier: MIT

$(eval $(call find_library,EVDEV,libevdev))
evdev := pages/$(if $(EVDEV_VERSION),evdev,no-evdev).c

commands += pages keys menu number
ctl_src += $(filter-out %evdev.c,$(wildcard pages/*.c)) $(evdev)
other_src += pages/no-evdev.c
ctl_libs += $(EVDEV_LIBS)
cppflags += -Ipages $(EVDEV_CFLAGS)
units += pages/lcd1602-pages.service

scripts += $(shell find pages/shipped pages/shipped-menu -type f ! -empty)
test_programs += meaning_test

$(O)/meaning_test: $(call objects,tests/meaning_test.c pages/meaning.c)
	$(link) $^

# An install whose units go where systemd does not look leaves /etc alone too.
SYSCONFDIR ?= $(if $(filter %/systemd/system,$(UNITDIR)),,$(PREFIX))/etc
settings = $(DESTDIR)$(SYSCONFDIR)/lcd1602
# Like units, these are looked for below /usr and /usr/local, and below no other prefix.
system_folder = $(if $(filter /usr /usr/local,$(PREFIX)),$(PREFIX)/lib,$(SYSCONFDIR))
system_conf = $(DESTDIR)$(system_folder)/$(1).d/lcd1602.conf

.PHONY: install-pages uninstall-pages
install: install-pages
uninstall: uninstall-pages

# $(call ship,FOLDER,NAME). Once NAME exists it is the user's: what was edited or deleted stays so.
# An item runs only if nobody but root can change it, whatever the checkout's modes are.
ship = [ -d '$(settings)/$(2)' ] || { install -d '$(settings)' && \
	cp -R pages/$(1) '$(settings)/$(2)' && chmod -R u=rwX,go=rX '$(settings)/$(2)'; }
# Removes the files that are as they were shipped, and the folders that this leaves empty.
unship = (cd pages/$(1) && find . -depth) | cut -c 3- | while read -r file; do \
		copy='$(settings)/$(2)'/$$file; \
		if [ -d "$$copy" ]; then rmdir --ignore-fail-on-non-empty "$$copy"; \
		elif cmp -s pages/$(1)/"$$file" "$$copy"; then rm "$$copy"; fi; \
	done

# The clock changes nothing until it is switched on, so an upgrade may add it.
install-pages:
	$(call ship,shipped,pages)
	ls '$(settings)'/pages/*clock* >/dev/null 2>&1 || \
		install -m 755 pages/shipped/05-clock.disabled '$(settings)/pages'
	$(call ship,shipped-menu,menu)
	install -D -m 644 pages/tmpfiles.conf '$(call system_conf,tmpfiles)'
	install -D -m 644 pages/sysusers.conf '$(call system_conf,sysusers)'
	if [ '$(DESTDIR)$(SYSCONFDIR)' = /etc ] && command -v systemd-sysusers >/dev/null; then \
		systemd-sysusers lcd1602.conf; \
	fi

uninstall-pages:
	@rm -f '$(call system_conf,tmpfiles)' '$(call system_conf,sysusers)'
	@$(call unship,shipped,pages)
	@$(call unship,shipped-menu,menu)
	@[ ! -d '$(settings)' ] || rmdir --ignore-fail-on-non-empty '$(settings)'
