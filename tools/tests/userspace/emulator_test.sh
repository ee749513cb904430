#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# usage: emulator_test.sh BUILD_DIR
#
# The emulator's command line, which needs no FUSE, and the picture's font. Prints TAP.

build=$1
cd "$(dirname "$0")/../../../userspace" || exit
# shellcheck source=/dev/null
. ../tools/selftests/lib/panel.sh

# refuses MESSAGE ARGUMENT...
refuses() {
	local said

	said=$("$build/lcd1602-emulator" "${@:2}" 2>&1)
	same 2 $? || return
	[[ $said == *"$1"*--help* ]] || same "$1" "$said"
}

options_are_in_the_manual() {
	local option

	for option in $("$build/lcd1602-emulator" --help | grep -oE -- ' --?[a-z]+'); do
		grep -qE -- "(Fl|,) ${option#-}\b" emulator/lcd1602-emulator.1 || same "$option" '' || return
	done
	[[ $option ]]
}

# Prints each character of a ROM, but the space, for which the picture has no shape.
undrawn() {
	local first count

	sed -n 's/^\t{ \(0x[0-9a-f]*\), 0x.., \([0-9]*\) }.*/\1 \2/p' ../drivers/base/roms.c |
		while read -r first count; do
			# shellcheck disable=SC2046 # a word for each
			printf '0x%04X\n' $(seq $((first)) $((first + count - 1)))
		done | sort -u | grep -vxFf <(grep -oE '0x[0-9A-F]{4,}' "$build/include/glass-font.h")
}

for size in 16 16x x2 0x2 16x0 16x5 41x2 40x3 81x1 16x2x 16X2 -16x2 ' 16x2' 4294967312x2 ''; do
	check "the size '$size' is refused" refuses "is not a panel's size" --size "$size" true
done
check 'an unknown ROM' refuses 'a00 a02 european cyrillic sitronix' --rom a01 true
check 'an unknown light' refuses 'none switched dimmed color' --light red true
check 'an unknown overflow' refuses 'wrap clip scroll' --overflow '' true
check 'an unknown option' refuses --frob --frob
check 'the manual has every option' options_are_in_the_manual
check_equal 'every character of every ROM has a shape' 0x0020 "$(undrawn)"
tap_done
