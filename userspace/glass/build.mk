# SPDX-License-Identifier: MIT

# The picture of the glass, for lcd1602ctl and the emulator.
glass_src := glass/dots.c glass/picture.c glass/text.c
ctl_src += $(glass_src)
cppflags += -Iglass

AWK ?= awk
make_font = @mkdir -p $(@D) && $(AWK) -f $^ >$@

$(O)/include/glass-font.h: ../drivers/render/mkfont.awk ../drivers/render/font.txt \
		glass/rom-font.txt
	$(make_font)

$(O)/glass/dots.o tidy: $(O)/include/glass-font.h

test_programs += picture_test

$(O)/picture_test: $(call objects,tests/picture_test.c $(glass_src) common/utf8.c)
	$(link) $^
