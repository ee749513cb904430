# SPDX-License-Identifier: GPL-2.0
# Builds the driver's portable core for the host, in the current directory.

UNIT := $(TOP)/tools/tests/core
PORTABLE := $(wildcard $(patsubst %,$(TOP)/drivers/%.c,base/* screen/* render/* input/* panel/pace panel/plan))
vpath %.c $(UNIT) $(sort $(dir $(PORTABLE)))

CORE := $(notdir $(PORTABLE:.c=.o))
SUPPORT := controller.o host.o invariants.o owner.o
# The emulator's kernel.h stands in for these.
STUBS := $(patsubst %,linux/%.h,bits bsearch ctype kernel minmax string)

CPPFLAGS := -D_GNU_SOURCE= -MMD -MP -include $(TOP)/userspace/emulator/kernel.h -I. -I$(UNIT) -I$(TOP)/drivers
CFLAGS := -O1 -g -Wall -Werror -funsigned-char \
	-fsanitize=address,undefined -fno-sanitize-recover=all

.SECONDARY:
.DELETE_ON_ERROR:

%.o: %.c $(MAKEFILE_LIST) | $(STUBS)
	$(CC) $(CPPFLAGS) $(CFLAGS) -c -o $@ $<

font.o: font-table.h

font-table.h: $(TOP)/drivers/render/mkfont.awk $(TOP)/drivers/render/font.txt
	awk -f $^ >$@

$(STUBS):
	mkdir -p $(@D)
	touch $@

-include $(wildcard *.d)
