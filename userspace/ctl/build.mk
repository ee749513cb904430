# SPDX-License-Identifier: MIT

commands += print alert dismiss cover clear cursor backlight contrast marquee bar big glyph
commands += show info reset
ctl_src += $(wildcard ctl/*.c)
programs += lcd1602ctl
manuals += man/lcd1602ctl.1
units += ctl/lcd1602-alert@.service
scripts += ctl/completion.bash
test_programs += parse_test lines_test
completion = $(DESTDIR)$(DATADIR)/bash-completion/completions/lcd1602ctl

# For main.c: "print_command,alert_command,..." and the same with "&" before each.
comma := ,
with_commas = $(subst $() ,$(comma),$(strip $(1)))
cppflags += -Ictl -DCOMMAND_OBJECTS='$(call with_commas,$(commands:%=%_command))' \
	    -DCOMMAND_POINTERS='$(call with_commas,$(commands:%=&%_command))'

# The library is linked in, so that doctor runs on a half-finished install. The "$$"
# delays reading the lists until every folder has added to them.
$(O)/lcd1602ctl: $$(call objects,$$(ctl_src) $$(lib_src))
	$(link) $^ $(ctl_libs)

$(O)/ctl/main.o: $(fragments)

$(O)/parse_test: $(call objects,tests/parse_test.c common/input.c common/message.c ctl/drawing.c)
	$(link) $^

$(O)/lines_test: $(call objects,tests/lines_test.c common/utf8.c ctl/lines.c ctl/wrap.c)
	$(link) $^

.PHONY: install-completion uninstall-completion
install: install-completion
uninstall: uninstall-completion

install-completion:
	install -D -m 644 ctl/completion.bash '$(completion)'

uninstall-completion:
	rm -f '$(completion)'
