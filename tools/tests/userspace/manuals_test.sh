#!/bin/bash
# SPDX-License-Identifier: MIT
# usage: manuals_test.sh BUILD
#
# The manual pages agree with their sources, the manual's links lead somewhere, and its
# wirings are sound. Prints TAP.

program=$(realpath "$1")/lcd1602ctl
cd "$(dirname "$0")/../../.." || exit
# shellcheck source=/dev/null
. tools/selftests/lib/panel.sh

top=$PWD
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cp -r --parents Documentation drivers/uapi userspace/man "$work"

# missing PAGE WORD...: prints the words that the page lacks.
missing() {
	local word

	(($# > 1)) || echo 'no words to look for'
	sed 's/\\-/-/g; s/\(Fl\|,\) -/\1 --/' "userspace/man/$1" >"$work/page"
	for word in "${@:2}"; do
		grep -qwF -- "$word" "$work/page" || echo "$word"
	done
}

# notices FILE SED-SCRIPT: that change to a source makes the copy's pages stale.
notices() {
	sed -i "$2" "$work/$1"
	"$work/userspace/man/update" --check "$program" | grep '^[-+].*Changed' >/dev/null
	local status=$?

	cp "$1" "$work/$1"
	return "$status"
}

broken_links() {
	awk -f "$top/tools/tests/userspace/links.awk" "$@" 2>&1
}

check_equal 'the pages are what userspace/man/update makes' '' \
	"$(userspace/man/update --check "$program" 2>&1)"
check 'it notices an option that differs' \
	notices userspace/man/lcd1602ctl.1 's/^print the version$/Changed/'
check 'a change to the header' notices drivers/uapi/lcd1602.h 's/@rows: visible/@rows: Changed/'
check 'to sysfs' notices Documentation/ABI/testing/sysfs-class-misc-lcd1602 's/(RO)/Changed/'
check 'and to the manual' notices Documentation/daemons.md 's/^## Covers$/&\n\nChanged/'

mapfile -t words < <(sed -n 's/^commands += //p' userspace/*/build.mk | xargs -n 1 |
	while read -r command; do
		echo "$command"
		"$program" "$command" --help | grep -oE -- '--[a-z][a-z-]*'
	done | sort -u)
check_equal 'lcd1602ctl(1) has every command and option' '' "$(missing lcd1602ctl.1 "${words[@]}")"
mapfile -t words < <(grep -oP '^#define \KLCD1602_(?!IOC_MAGIC)\w+' drivers/uapi/lcd1602.h)
check_equal 'lcd1602(4) has every ioctl and constant' '' "$(missing lcd1602.4 "${words[@]}")"

check_equal 'every link leads somewhere' '' \
	"$(broken_links README.md Documentation/*.md Documentation/internals/*.md)"
printf '# A title\n[a](#a-title) [b](#other) [c](a.md) [d](b.md)\n' >"$work/a.md"
check_equal 'and one that does not is noticed' $'a.md:2: a.md#other\na.md:2: b.md' \
	"$(cd "$work" && broken_links a.md | sort)"

# GPIO 18 to 21 are I2S.
pins=$(sed -n '/^### Beside a DAC HAT/,/^## /s/^sudo lcd1602ctl setup --gpio //p' \
	Documentation/wiring.md)
mapfile -t words < <("$program" attach --dry-run --chip any "$pins" | sed -n 's/.*-gpios=//p' |
	xargs -n 1)
check_equal 'the wiring for a DAC HAT has six pins, and none of I2S' 6 \
	"$(printf '%s\n' "${words[@]}" | sort -u | grep -cvxE '18|19|20|21')"
check_equal 'nor any that the manual gives to a button, a knob or the light' '' \
	"$(grep -E "GPIO ($(IFS='|' && echo "${words[*]}")) .*(button|┤|kΩ)" Documentation/wiring.md)"

check_equal "the picture has a backpack's pins in the order of the text" \
	"$(grep -oP 'four pins: \K[^|]*' Documentation/getting-started.md | grep -oE '[A-Z]{3}')" \
	"$(sed -n 's/^<text x="624" y="\([0-9]*\)".*>\(...\)<.*/\1 \2/p' Documentation/backpack.svg |
		sort -n | cut -d ' ' -f 2)"
tap_done
