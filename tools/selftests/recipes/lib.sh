# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh
# For the tests of Documentation/recipes.md, after panel.sh.

# shellcheck source=tools/selftests/pages/lib.sh
. /src/tools/selftests/pages/lib.sh

# used FILE: notes that this block or picture of the page has been put to the test.
used() {
	echo "$1" >>/tmp/used
}

# is_pictured SECONDS NAME: waits until the panel looks like the picture below that recipe.
is_pictured() {
	used "$2.panel"
	picture=$(cat "/recipes/$2.panel") || return
	# The simulator prints a code for each character beyond ASCII. The driver knows which it is.
	comes "$1" "$(printf %s "$picture" | LC_ALL=C /busybox/sed 's/[^ -~][^ -~]*/{*}/g')" &&
		same "$picture" "$(tr '\n' '|' <"$DEV" | sed 's/|*$//')"
}

check_all_used() {
	check_equal 'every block and picture has been tested' \
		"$(cd /recipes && printf '%s\n' * | sort)" "$(sort -u /tmp/used)"
}
