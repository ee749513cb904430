# SPDX-License-Identifier: MIT

commands += setup attach detach
ctl_src += $(wildcard setup/*.c)
units += setup/lcd1602-attach@.service
test_programs += describe_test store_test

# These layers touch no panel and no bus, so their tests need little else.
described := $(wildcard describe/*.c) common/message.c common/names.c
$(O)/describe_test: $(call objects,tests/describe_test.c $(described))
	$(link) $^

$(O)/store_test: $(call objects,tests/store_test.c $(described) $(wildcard store/*.c) \
				 common/input.c)
	$(link) $^
