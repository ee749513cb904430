# SPDX-License-Identifier: MIT
#
# The goals of userspace/Makefile that developers use. Paths start from that folder.

STRICT := -Wall -Wextra -Werror
SANITIZE := -fsanitize=address,undefined -fno-sanitize-recover=all
test_scripts := $(wildcard $(tests)/*_test.sh)

.PHONY: test-programs check tidy lint
test-programs: $(test_programs:%=$(O)/%)

$(O)/tests/%.o: $(tests)/%.c $(uapi) $(O)/toolchain Makefile
	@mkdir -p $(@D)
	$(compile)

# The tests that need no panel; the rest are in tools/selftests. TESTS picks some by name.
TESTS ?= $(test_programs) $(notdir $(test_scripts))
check:
	@$(MAKE) -s O=$(O)/check CFLAGS='-O1 -g $(SANITIZE)' all test-programs
	@for test in $(filter-out %.sh,$(TESTS)); do $(O)/check/$$test || exit; done
	@for test in $(filter %.sh,$(TESTS)); do $(tests)/$$test $(O)/check || exit; done

# TIDY picks some of the sources.
TIDY ?= $(all_src) $(wildcard $(tests)/*.c)
tidy: $(uapi)
	printf '%s\n' $(TIDY) | xargs -P "$$(nproc)" -I {} \
		clang-tidy --quiet {} -- -fno-caret-diagnostics $(cppflags) $(CPPFLAGS)

lint: tidy
	$(MAKE) -s O=$(O)/lint CFLAGS='-O2 $(STRICT)' all test-programs
	shellcheck -x $(scripts) $(wildcard $(tests)/*.sh)
	flake8 examples python
	mypy --strict --python-version 3.9 --cache-dir $(O)/mypy examples python/lcd1602
	mandoc -T lint -W warning $(manuals)

-include $(wildcard $(O)/tests/*.d)
