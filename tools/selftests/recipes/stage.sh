# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# What the two hooks of this folder start with.

# shellcheck source=tools/rig/lib.sh
. "$(dirname "${BASH_SOURCE[0]}")/../../rig/lib.sh"
. "$RIG/debian.sh"

# stage_recipes TEST ROOT
stage_recipes() {
	mkdir -p "$2/recipes"
	awk -v test="$1" -v dir="$2/recipes" -f "$TOP/tools/selftests/recipes/blocks.awk" \
		"$TOP/Documentation/recipes.md"
	printf '#!/bin/sh\nexec "$@"\n' | install -m 755 /dev/stdin "$2/usr/bin/sudo"
	install "$TOP/tools/selftests/recipes/apt" "$2/usr/bin"
}
