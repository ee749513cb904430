#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# tools/lists passes this tree, and notices a change to any one copy of any list.

# shellcheck source=tools/tests/tap.sh
. "$(dirname "$0")/tap.sh"

# judge FILES SCRIPT: checks the tree with the sed script applied to the files of that pattern.
judge() {
	local files status=0

	cd "$work/tree"
	mapfile -t files < <(compgen -G "$1")
	sed -i -E "$2" "${files[@]}"
	"$TOP/tools/lists" . || status=$?
	(cd "$TOP" && cp --parents -t "$work/tree" "${files[@]}")
	return $status
}

need python3
mkdir "$work/tree"
cd "$TOP"
cp -r --parents -t "$work/tree" Documentation drivers dts userspace
require "this tree" tools/lists "$work/tree"

tools/lists --show . >"$work/lists"
while read -r topic files names; do
	name=${names##* }
	check "$topic: a misspelt $name in $files" fails_with "$topic: ${name}x is " \
		judge "$files" "s/($name)\\b/\\1x/gI"
done <"$work/lists"

check "a ROM that only the header has" fails_with "names.c: ROMs: greek is missing" \
	judge drivers/uapi/lcd1602.h '1i #define LCD1602_ROM_GREEK 99'
check "names in the wrong order" fails_with "_abi.py: ROMs: the order must be a00 a02" \
	judge userspace/python/lcd1602/_abi.py 's/^ROMS = \("a00", "a02"/ROMS = ("a02", "a00"/'
check "a configfs file that is defined and not offered" fails_with "properties: label is missing" \
	judge drivers/configfs/attributes.c '/&label_file.attr/d'
check "a list that has gone" fails_with "names.c: ROMs: the list was not found" \
	judge userspace/common/names.c d
finish
