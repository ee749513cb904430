# SPDX-License-Identifier: GPL-2.0

include $(TOP)/tools/tests/core/core.mk

vpath %.c $(TOP)/tools/fuzz

# The branches of the checks would only slow the search.
$(CORE): CFLAGS += -fsanitize=fuzzer-no-link
%_fuzz.o: CFLAGS += -fsanitize=fuzzer-no-link

%_fuzz: %_fuzz.o $(CORE) $(SUPPORT)
	$(CC) $(CFLAGS) -fsanitize=fuzzer -o $@ $^

# The server of "lcd1602ctl run" is built as userspace builds it, and calls the core for ioctl().
SERVER := $(filter-out %/loop.c,$(wildcard $(TOP)/userspace/run/server/*.c))
SERVER += $(patsubst %,$(TOP)/userspace/%.c,common/input common/message common/names describe/tables)
SERVER += $(TOP)/tools/fuzz/decoder.c
SERVER_OBJECTS := $(SERVER:$(TOP)/%.c=server/%.o)

decoder_fuzz: $(SERVER_OBJECTS)

$(SERVER_OBJECTS): server/%.o: $(TOP)/%.c
	install -D -m 644 -p $(TOP)/drivers/uapi/lcd1602.h server/linux/lcd1602.h
	mkdir -p $(@D)
	$(CC) -D_GNU_SOURCE -Dioctl=decoder_ioctl -MMD -MP -Iserver -I$(TOP)/userspace/lib \
		-I$(TOP)/userspace/common $(CFLAGS) -fsanitize=fuzzer-no-link -c -o $@ $<

-include $(SERVER_OBJECTS:.o=.d)
