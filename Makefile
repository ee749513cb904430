# SPDX-License-Identifier: GPL-2.0
#
# The commands that people type: see `make help`. Kbuild describes the module.

KVER ?= $(shell uname -r)
KDIR ?= /lib/modules/$(KVER)/build
BUILD ?= build
DTC ?= dtc

PREFIX ?= /usr/local
# This is empty on a system that is not a Raspberry Pi.
OVERLAYDIR ?= $(shell tools/packaging/overlay-dir '$(DESTDIR)')
# udev reads rules below two prefixes only, and DKMS sources below one.
UDEVDIR ?= $(if $(filter /usr /usr/local,$(PREFIX)),$(PREFIX)/lib,/etc)/udev/rules.d
dkms_dir = /usr/src/lcd1602-$(shell sed -n 's/^PACKAGE_VERSION="\(.*\)"/\1/p' dkms.conf)
share := $(PREFIX)/share/lcd1602
helpers := $(addprefix tools/packaging/,kernel-headers next-steps overlay-dir place-overlays)
apt_hook := /etc/apt/apt.conf.d/80lcd1602
initramfs_hook := /etc/initramfs/post-update.d/zz-lcd1602

overlays := $(patsubst dts/%-overlay.dts,%.dtbo,$(wildcard dts/*-overlay.dts))
udev_rules := $(wildcard userspace/udev/*.rules)
userspace := -C userspace O='$(abspath $(BUILD))/userspace' PREFIX='$(PREFIX)'
tools_goals := test test-all lint demo bench fuzz campaign

.PHONY: modules dtbs userspace install uninstall install-files uninstall-files \
	deb clean help $(tools_goals)

modules:
	@tools/packaging/kernel-headers check '$(KVER)' '$(KDIR)'
	$(MAKE) -C '$(KDIR)' M='$(CURDIR)' modules

dtbs: $(addprefix $(BUILD)/,$(overlays))

# Both warnings are about the firmware's conventions: instances of an overlay
# differ by a unit address with no reg, and "label" is also a parameter.
$(BUILD)/%.dtbo: dts/%-overlay.dts $(wildcard dts/*)
	@mkdir -p $(@D)
	$(DTC) -@ -Wno-unit_address_vs_reg -Wno-label_is_string \
		-I dts -O dtb -o $@ $<

userspace:
	$(MAKE) $(userspace)

# With DESTDIR files are only copied. Without, the running system is set up too.
ifeq ($(DESTDIR),)
install:
	@tools/packaging/install '$(KVER)' '$(KDIR)' '$(OVERLAYDIR)'

uninstall:
	@tools/packaging/uninstall '$(OVERLAYDIR)' '$(PREFIX)/bin'
else
install: install-files
	@tools/packaging/next-steps

uninstall: uninstall-files
endif

install-files: dtbs
	$(MAKE) $(userspace) install
	install -D -m 644 -t '$(DESTDIR)$(UDEVDIR)' $(udev_rules)
	tools/packaging/copy-source '$(DESTDIR)$(dkms_dir)' Kbuild dkms.conf drivers
	install -D -m 644 -t '$(DESTDIR)$(share)/overlays' $(addprefix $(BUILD)/,$(overlays))
	install -m 644 -t '$(DESTDIR)$(share)' tools/packaging/boot.sh
	install -m 755 -t '$(DESTDIR)$(share)' $(helpers)
	sed 's|@SHARE@|$(share)|g' tools/packaging/hooks/apt.conf | \
		install -D -m 644 /dev/stdin '$(DESTDIR)$(apt_hook)'
	sed 's|@SHARE@|$(share)|g' tools/packaging/hooks/initramfs.sh | \
		install -D -m 755 /dev/stdin '$(DESTDIR)$(initramfs_hook)'
	'$(DESTDIR)$(share)/place-overlays' put '$(DESTDIR)$(OVERLAYDIR)'

uninstall-files:
	$(MAKE) $(userspace) uninstall
	rm -f $(foreach rule,$(notdir $(udev_rules)),'$(DESTDIR)$(UDEVDIR)/$(rule)')
	rm -rf '$(DESTDIR)$(dkms_dir)'
	rm -f '$(DESTDIR)$(apt_hook)' '$(DESTDIR)$(initramfs_hook)'
	[ ! -e '$(DESTDIR)$(share)/place-overlays' ] || \
		'$(DESTDIR)$(share)/place-overlays' remove '$(DESTDIR)$(OVERLAYDIR)'
	rm -rf '$(DESTDIR)$(share)'
	[ -z '$(OVERLAYDIR)' ] || rm -f $(foreach file,$(overlays),'$(DESTDIR)$(OVERLAYDIR)/$(file)')

deb:
	@tools/packaging/build-debs '$(BUILD)/deb'

clean:
	if [ -f '$(KDIR)/Makefile' ]; then $(MAKE) -C '$(KDIR)' M='$(CURDIR)' clean; fi
	rm -rf build

$(tools_goals):
	@$(MAKE) --no-print-directory -C tools $@

define help
On a Raspberry Pi, or any other Linux system
  install     the modules (through DKMS), overlays, library, tools and udev rules
  uninstall   undo that
  deb         the same as Debian packages, in build/deb/

Parts
  modules     the kernel modules, for the running kernel (the default)
  dtbs        the overlays, in build/
  userspace   the library and the programs, in build/userspace/
  clean       remove what was built

On an emulated Pi, with no hardware
  demo        show the driver at work on a simulated panel
  test        host and guest tests
  test-all    those on every supported kernel, and the install tests
  lint        style and static checks
  bench       speed, beside mainline's driver
  fuzz        fuzz the parsers at length
  campaign    inject faults and count the repairs

Variables: KVER, KDIR, DESTDIR, PREFIX, OVERLAYDIR, UDEVDIR (Documentation/install.md)
endef

help:
	@:$(info $(help))
