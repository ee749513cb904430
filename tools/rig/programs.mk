# SPDX-License-Identifier: GPL-2.0
# Builds a C program for the guest: the target /some/file.c is built as
# ./some/file, statically, with the selftests' library.

LIB := $(TOP)/tools/selftests/lib
OBJECTS := $(patsubst /%.c,%.o,$(wildcard $(LIB)/*.c))

CPPFLAGS := -D_GNU_SOURCE= -D_FILE_OFFSET_BITS=64 -MMD -MP \
	-I$(TOP)/drivers/uapi -I$(LIB) -I$(TOP)/tools/sim \
	-isystem $(SOURCE)/tools/testing/selftests
CFLAGS := -O2 -g -Wall -pthread

$(PROGRAM): $(PROGRAM).o $(OBJECTS)
	$(CC) $(CFLAGS) -static -s -o $@ $^ -lm

$(PROGRAM).o $(OBJECTS): %.o: /%.c
	mkdir -p $(@D)
	$(CC) $(CPPFLAGS) $(CFLAGS) -c -o $@ $<

-include $(PROGRAM).d $(OBJECTS:.o=.d)
