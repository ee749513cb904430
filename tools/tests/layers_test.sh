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

# judge_userspace [FILE LINE]: the same for the map of set-up and the doctor.
judge_userspace() {
	rm -rf "$work/tree"
	mkdir -p "$work"/tree/{setup,doctor,search,system,store,describe,common,lib,pages}
	cd "$work/tree"
	touch {setup,describe}/own.h
	for folder in */; do
		echo "void in_${folder%/}(void) {}" >"${folder}a.c"
	done
	printf '%s\n' '#include "../describe/own.h"' 'void in_store(void);' \
		'void check(void) { in_store(); }' >doctor/b.c
	((!$#)) || echo "$2" >>"$1"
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
check "a sound userspace" judge_userspace
check "the doctor includes setup" fails_with "doctor/b.c must not use setup/own.h" \
	judge_userspace doctor/b.c '#include "../setup/own.h"'
check "the description calls the system" fails_with "describe/a.o must not use system/a.o" \
	judge_userspace describe/a.c 'void in_system(void); void up(void) { in_system(); }'
check "another command includes setup" fails_with "pages/a.c must not use setup/own.h" \
	judge_userspace pages/a.c '#include "../setup/own.h"'
finish
