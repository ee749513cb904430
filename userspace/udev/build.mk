# SPDX-License-Identifier: MIT

UDEVDIR ?= $(system_dir)/udev/rules.d
udev_rules := $(wildcard udev/*.rules)

.PHONY: install-udev uninstall-udev
install: install-udev
uninstall: uninstall-udev

install-udev:
	install -D -m 644 -t '$(DESTDIR)$(UDEVDIR)' $(udev_rules)

uninstall-udev:
	rm -f $(addprefix '$(DESTDIR)$(UDEVDIR)'/,$(notdir $(udev_rules)))
