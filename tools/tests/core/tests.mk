# SPDX-License-Identifier: GPL-2.0

include $(TOP)/tools/tests/core/core.mk

CPPFLAGS += -isystem $(SOURCE)/tools/testing/selftests

# For cost_test.
$(CORE): CFLAGS += -fsanitize-coverage=trace-pc

%_test: %_test.o $(CORE) $(SUPPORT)
	$(CC) $(CFLAGS) -o $@ $^
