# SPDX-License-Identifier: GPL-2.0

$(eval $(call find_library,FUSE,fuse3))

emulator_src := $(wildcard emulator/*.c)
# The driver's portable core, compiled as it is.
core_src := $(wildcard $(patsubst %,../drivers/%/*.c,base screen render input))
core_objects := $(core_src:../drivers/%.c=$(O)/core/%.o)
# kernel.h supplies what the core takes from the kernel's headers, so those are empty.
core_stubs := $(addprefix $(O)/core/include/,$(sort $(shell \
	sed -n 's/^.include <\(linux.*\)>/\1/p' $(core_src) $(addsuffix *.h,$(sort $(dir $(core_src)))))))
core_cflags := -include emulator/kernel.h -funsigned-char -fno-strict-aliasing -Wno-extra

ifneq ($(FUSE_VERSION),)
programs += lcd1602-emulator
manuals += emulator/lcd1602-emulator.1
other_src += $(emulator_src)
cppflags += $(FUSE_CFLAGS) -idirafter $(O)/core/include
$(call objects,$(emulator_src)) tidy: cppflags += -D_FILE_OFFSET_BITS=64
# Callbacks take the parameters that libfuse dictates.
$(call objects,$(emulator_src)): override CFLAGS += -Wno-unused-parameter
$(call objects,$(emulator_src)) $(core_objects) tidy: | $(core_stubs)
else
all: emulator-left-out
endif

.PHONY: emulator-left-out uninstall-emulator
emulator-left-out:
	@[ '$(PKG_CONFIG)' = false ] || echo >&2 \
		'lcd1602-emulator is left out. It needs: sudo apt install pkg-config libfuse3-dev fuse3'

$(O)/lcd1602-emulator: $$(call objects,$(emulator_src) $$(glass_src) common/utf8.c) $(core_objects)
	$(link) $^ $(FUSE_LIBS)

$(core_objects): $(O)/core/%.o: ../drivers/%.c emulator/build.mk
	@mkdir -p $(@D)
	$(CC) $(cppflags) $(CPPFLAGS) $(CFLAGS) $(core_cflags) -fPIC -MMD -MP -c -o $@ $<

$(O)/core/render/font.o: $(O)/core/include/font-table.h

$(O)/core/include/font-table.h: ../drivers/render/mkfont.awk ../drivers/render/font.txt
	$(make_font)

$(core_stubs):
	@mkdir -p $(@D) && touch $@

# It may have been installed while libfuse's headers were still there.
uninstall: uninstall-emulator
uninstall-emulator:
	@rm -f '$(DESTDIR)$(BINDIR)/lcd1602-emulator' '$(call manual_path,lcd1602-emulator.1)'

-include $(core_objects:.o=.d)
