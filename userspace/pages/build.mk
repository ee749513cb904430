# SPDX-License-Identifier: MIT

$(eval $(call find_library,EVDEV,libevdev))
evdev := pages/$(if $(EVDEV_VERSION),evdev,no-evdev).c

commands += pages keys menu number
ctl_src += $(filter-out %evdev.c,$(wildcard pages/*.c)) $(evdev)
other_src += pages/no-evdev.c
ctl_libs += $(EVDEV_LIBS)
cppflags += $(EVDEV_CFLAGS)
units += pages/lcd1602-pages.service

shipped_pages := $(wildcard pages/shipped/*)
scripts += $(shipped_pages)

# An install whose units go where systemd does not look leaves /etc alone too.
SYSCONFDIR ?= $(if $(filter %/systemd/system,$(UNITDIR)),,$(PREFIX))/etc
page_folder = $(DESTDIR)$(SYSCONFDIR)/lcd1602/pages
# Like units, these are looked for below /usr and /usr/local, and below no other prefix.
system_folder = $(if $(filter /usr /usr/local,$(PREFIX)),$(PREFIX)/lib,$(SYSCONFDIR))
system_conf = $(DESTDIR)$(system_folder)/$(1).d/lcd1602.conf

.PHONY: install-pages uninstall-pages
install: install-pages
uninstall: uninstall-pages

# Once the folder exists it is the user's: a page that was edited or deleted stays so.
install-pages:
	[ -d '$(page_folder)' ] || install -D -m 755 -t '$(page_folder)' $(shipped_pages)
	install -D -m 644 pages/tmpfiles.conf '$(call system_conf,tmpfiles)'
	install -D -m 644 pages/sysusers.conf '$(call system_conf,sysusers)'
	if [ '$(DESTDIR)$(SYSCONFDIR)' = /etc ] && command -v systemd-sysusers >/dev/null; then \
		systemd-sysusers lcd1602.conf; \
	fi

uninstall-pages:
	@rm -f '$(call system_conf,tmpfiles)' '$(call system_conf,sysusers)'
	@for page in $(shipped_pages); do \
		copy='$(page_folder)'/$${page##*/}; \
		! cmp -s "$$page" "$$copy" || rm "$$copy"; \
	done
	@for dir in '$(page_folder)' '$(DESTDIR)$(SYSCONFDIR)/lcd1602'; do \
		[ ! -d "$$dir" ] || rmdir --ignore-fail-on-non-empty "$$dir"; \
	done
