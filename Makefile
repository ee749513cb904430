# SPDX-License-Identifier: GPL-2.0
#
# The commands that people type: see `make help`. Kbuild describes the module.

KVER ?= $(shell uname -r)
KDIR ?= /lib/modules/$(KVER)/build
# Not from the environment, where the name is common: "clean" removes this folder.
BUILD = build
DTC ?= dtc

PREFIX ?= /usr/local
# This is empty on a system that is not a Raspberry Pi.
OVERLAYDIR ?= $(shell tools/packaging/overlay-dir '$(DESTDIR)')
overlay_dir = $(if $(OVERLAYDIR),$(DESTDIR)$(OVERLAYDIR))
# DKMS looks for sources below no other prefix.
dkms_dir = /usr/src/lcd1602-$(shell sed -n 's/^PACKAGE_VERSION="\(.*\)"/\1/p' dkms.conf)
share := $(PREFIX)/share/lcd1602
helpers := $(addprefix tools/packaging/,kernel-headers next-steps overlay-dir place-overlays)
apt_hook := /etc/apt/apt.conf.d/80lcd1602
initramfs_hook := /etc/initramfs/post-update.d/zz-lcd1602

overlays := $(patsubst dts/%-overlay.dts,%.dtbo,$(wildcard dts/*-overlay.dts))
userspace := -C userspace O='$(abspath $(BUILD))/userspace' PREFIX='$(PREFIX)'
tools_goals := test test-all lint demo bench fuzz campaign

.PHONY: modules modules_install dtbs userspace install uninstall install-files uninstall-files \
	deb clean help $(tools_goals)

modules modules_install:
	@tools/packaging/kernel-headers check '$(KVER)' '$(KDIR)'
	$(MAKE) -C '$(KDIR)' M='$(CURDIR)' $@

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
	@tools/packaging/install '$(KVER)' '$(KDIR)' '$(OVERLAYDIR)' '$(PREFIX)'

uninstall:
	@tools/packaging/uninstall '$(OVERLAYDIR)' '$(PREFIX)/bin'
else
install: install-files
	@echo 'The files of lcd1602 are below $(DESTDIR). No module was compiled, and nothing set up.'

uninstall: uninstall-files
	@echo 'The files of lcd1602 are removed from $(DESTDIR).'
endif

install-files: dtbs
	$(MAKE) $(userspace) install
	tools/packaging/copy-source '$(DESTDIR)$(dkms_dir)' Kbuild dkms.conf drivers
	install -D -m 644 -t '$(DESTDIR)$(share)/overlays' $(addprefix $(BUILD)/,$(overlays))
	install -m 644 -t '$(DESTDIR)$(share)' tools/packaging/boot.sh
	install -m 755 -t '$(DESTDIR)$(share)' $(helpers)
	sed 's|@SHARE@|$(share)|g' tools/packaging/hooks/apt.conf | \
		install -D -m 644 /dev/stdin '$(DESTDIR)$(apt_hook)'
	sed 's|@SHARE@|$(share)|g' tools/packaging/hooks/initramfs.sh | \
		install -D -m 755 /dev/stdin '$(DESTDIR)$(initramfs_hook)'
	'$(DESTDIR)$(share)/place-overlays' put '$(overlay_dir)'

uninstall-files:
	$(MAKE) $(userspace) uninstall
	rm -rf '$(DESTDIR)$(dkms_dir)'
	rm -f '$(DESTDIR)$(apt_hook)' '$(DESTDIR)$(initramfs_hook)'
	[ ! -e '$(DESTDIR)$(share)/place-overlays' ] || \
		'$(DESTDIR)$(share)/place-overlays' remove '$(overlay_dir)'
	rm -rf '$(DESTDIR)$(share)'
	[ -z '$(OVERLAYDIR)' ] || rm -f $(addprefix '$(overlay_dir)'/,$(overlays))

deb:
	@tools/packaging/build-debs '$(BUILD)/deb'

clean:
	@case '$(CURDIR)/' in '$(abspath $(BUILD))'/*) echo 'BUILD holds the sources.' >&2; exit 1 ;; esac
	if [ -f '$(KDIR)/Makefile' ]; then $(MAKE) -C '$(KDIR)' M='$(CURDIR)' clean; fi
	rm -rf '$(BUILD)'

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

Documentation/install.md has the variables, such as PREFIX, DESTDIR and CROSS_COMPILE.
endef

help:
	@:$(info $(help))
