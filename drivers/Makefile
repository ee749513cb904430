# SPDX-License-Identifier: GPL-2.0

obj-$(CONFIG_LCD1602) += lcd1602.o
obj-$(CONFIG_LCD1602_CONFIGFS) += configfs/

# A folder calls only into those above it here. Documentation/internals/design.md has the map.
lcd1602-y := $(addprefix base/,layout.o likeness.o rom.o roms.o unicode.o utf8.o)
lcd1602-y += bus/light.o bus/nowhere.o
lcd1602-y += $(addprefix screen/,cells.o cursor.o display.o screen.o scrollers.o stack.o)
lcd1602-y += render/frame.o render/glass.o
lcd1602-y += $(addprefix panel/,drive.o models.o pace.o panel.o plan.o startup.o \
		transfer.o wiretest.o)
lcd1602-y += $(addprefix input/,ansi.o calls.o charlcd.o client.o escape.o filler.o \
		lcd-command.o literal.o parser.o stream.o terminal.o writer.o)
lcd1602-y += $(addprefix device/,file.o ioctl.o lcd.o main.o probe.o properties.o repair.o \
		serial.o sysfs.o virtual.o worker.o)

lcd1602-$(CONFIG_LCD1602_GPIO) += bus/gpio.o bus/ticker.o
lcd1602-$(CONFIG_LCD1602_I2C) += $(addprefix bus/,backpack.o expander.o lamp.o link.o \
		native.o pinmap.o plate.o)
lcd1602-$(CONFIG_LCD1602_I2C) += device/i2c.o
lcd1602-$(CONFIG_LCD1602_FONT) += $(addprefix render/,cgram.o font.o hebrew.o slots.o)
lcd1602-$(CONFIG_LCD1602_SELFTEST) += panel/selftest.o
lcd1602-$(CONFIG_LEDS_CLASS) += device/led.o

# For <trace/define_trace.h> to find panel/trace.h.
CFLAGS_panel/transfer.o := -I $(src)

# The portable core is compiled for size, and so is nearly all of a build without the self-test,
# which has no tracing. Files that run for each byte on the bus or each cell of a frame never are.
lcd1602_hot := bus/gpio.o bus/ticker.o panel/pace.o panel/plan.o panel/transfer.o render/frame.o
ifeq ($(CONFIG_LCD1602_SELFTEST),y)
lcd1602_small := $(filter base/% input/% render/% screen/%,$(lcd1602-y))
else
lcd1602_small := $(lcd1602-y) $(lcd1602-m)
CFLAGS_panel/transfer.o += -DNOTRACE
endif
$(foreach file,$(filter-out $(lcd1602_hot),$(lcd1602_small)),$(eval CFLAGS_$(file) += -Os))

# -Os must not go with the function tracer's hooks. GCC then ignores -falign-functions, which the
# hooks rely on, and an arm64 kernel oopses as it loads the module.
$(foreach file,$(lcd1602_small),$(eval CFLAGS_REMOVE_$(file) += $(CC_FLAGS_FTRACE)))

quiet_cmd_mkfont = MKFONT  $@
      cmd_mkfont = $(AWK) -f $(real-prereqs) > $@

$(obj)/render/font-table.h: $(src)/render/mkfont.awk $(src)/render/font.txt FORCE
	$(call if_changed,mkfont)

$(obj)/render/font.o: $(obj)/render/font-table.h
CFLAGS_render/font.o += -I $(obj)/render
targets += render/font-table.h
