# SPDX-License-Identifier: MIT

# The only folder that every version of Debian's Python searches.
PYTHONDIR ?= $(if $(filter /usr/local,$(PREFIX)),/usr,$(PREFIX))/lib/python3/dist-packages
package = $(DESTDIR)$(PYTHONDIR)/lcd1602

.PHONY: install-python uninstall-python
install: install-python
uninstall: uninstall-python

# The old package goes first, as it may have files that this one has not.
install-python: all
	rm -rf '$(package)'
	cd python/lcd1602 && find . -name __pycache__ -prune -o -type f -print | \
	while read -r file; do \
		install -D -m 644 "$$file" '$(package)'/"$$file" || exit; \
	done
	[ '$(DESTDIR)' ] || [ ! -x /usr/bin/python3 ] || /usr/bin/python3 -m compileall -q '$(package)'

uninstall-python:
	rm -rf '$(package)'
