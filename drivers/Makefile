# SPDX-License-Identifier: GPL-2.0

obj-$(CONFIG_LCD1602) += lcd1602.o
obj-$(CONFIG_LCD1602_CONFIGFS) += configfs/

# A folder calls only into those above it here. Documentation/internals/design.md has the map.
lcd1602-y := $(addprefix base/,layout.o likeness.o rom.o roms.o unicode.o utf8.o)
lcd1602-y += bus/light.o bus/nowhere.o
lcd1602-y += $(addprefix screen/,cells.o cursor.o display.o screen.o scrollers.o stack.o \
		successor.o)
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

quiet_cmd_mkfont = MKFONT  $@
      cmd_mkfont = $(AWK) -f $(real-prereqs) > $@

$(obj)/render/font-table.h: $(src)/render/mkfont.awk $(src)/render/font.txt FORCE
	$(call if_changed,mkfont)

$(obj)/render/font.o: $(obj)/render/font-table.h
CFLAGS_render/font.o += -I $(obj)/render
targets += render/font-table.h
