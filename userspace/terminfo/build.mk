# SPDX-License-Identifier: MIT

# Debian's ncurses does not look under /usr/local.
TERMINFODIR ?= $(if $(filter /usr/local,$(PREFIX)),/etc/terminfo,$(DATADIR)/terminfo)

.PHONY: install-terminfo uninstall-terminfo
install: install-terminfo
uninstall: uninstall-terminfo

install-terminfo:
	install -d '$(DESTDIR)$(TERMINFODIR)'
	umask 022 && tic -x -o '$(DESTDIR)$(TERMINFODIR)' terminfo/lcd1602.ti

uninstall-terminfo:
	rm -f '$(DESTDIR)$(TERMINFODIR)'/l/lcd1602*
