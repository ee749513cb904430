#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# tools/layers passes a tree that keeps to the map, and names each way of leaving it.

# shellcheck source=tools/tests/tap.sh
. "$(dirname "$0")/tap.sh"

# judge [FILE LINE]: a small sound tree, with that line added.
judge() {
	rm -rf "$work/tree"
	mkdir -p "$work"/tree/{device,input,panel,bus}
	cd "$work/tree"
	touch input/parser.h panel/panel.h
	printf '%s\n' '#include "../input/parser.h"' 'void paint(void);' \
		'void probe(void) { paint(); }' >device/probe.c
	echo 'void plan(void); void paint(void) { plan(); }' >panel/panel.c
	echo 'void plan(void) {}' >panel/plan.c
	if (($#)); then
		mkdir -p "${1%/*}"
		echo "$2" >>"$1"
	fi
	for file in */*.c; do
		gcc -c -o "${file%.c}.o" "$file"
	done
	"$TOP/tools/layers" . .
}

need gcc binutils
check "a sound tree" judge
check "an include that goes sideways" fails_with "panel/panel.h must not use input/parser.h" \
	judge panel/panel.h '#include "../input/parser.h"'
check "a call that goes up, with no include" fails_with "bus/gpio.o must not use device/probe.o" \
	judge bus/gpio.c 'void probe(void); void gpio(void) { probe(); }'
check "a circle within a folder" fails_with "loop" \
	judge panel/plan.c 'void paint(void); void again(void) { paint(); }'
check "a folder that is not on the map" fails_with "misc/x.h must not use" \
	judge misc/x.h '#include "../panel/panel.h"'
finish
