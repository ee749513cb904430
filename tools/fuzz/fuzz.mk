# SPDX-License-Identifier: GPL-2.0

include $(TOP)/tools/tests/core/core.mk

vpath %.c $(TOP)/tools/fuzz

# The branches of the checks would only slow the search.
$(CORE): CFLAGS += -fsanitize=fuzzer-no-link
%_fuzz.o: CFLAGS += -fsanitize=fuzzer-no-link

%_fuzz: %_fuzz.o $(CORE) $(SUPPORT)
	$(CC) $(CFLAGS) -fsanitize=fuzzer -o $@ $^
