# SPDX-License-Identifier: MIT

programs += lcd1602-status
other_src += status/lcd1602-status.c
manuals += man/lcd1602-status.1
units += status/lcd1602-status.service
# The source is also the library's example in C.
examples += status/lcd1602-status.c status/lcd1602-status.service

# The library is linked in, so that the program starts under any prefix.
$(O)/lcd1602-status: $(call objects,status/lcd1602-status.c $(lib_src))
	$(link) $^
