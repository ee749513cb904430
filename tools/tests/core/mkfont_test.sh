#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# The font's generator turns art into a sorted table, and names the line of a mistake.

script=$(dirname "$0")/../../../drivers/render/mkfont.awk
art=$(mktemp) || exit
trap 'rm -f "$art"' EXIT
count=0
status=0

# check NAME SED-EDIT EXIT-STATUS PATTERN: run the generator on an edited sample.
check() {
	sed "$2" > "$art" <<-END
		U+0042 mark // two drawings
		#.... ....#
		.#... .....
		..#.. .....
		...#. .....
		....# .....
		..... .....
		..... .....
		##### .....
		U+0041 = U+0042 mark
	END
	count=$((count + 1))
	output=$(awk -f "$script" "$art" 2>&1)
	if [ $? = "$3" ] && printf %s "$output" | tr -d '\n' | grep -q "$4"; then
		echo "ok $count $1"
	else
		echo "not ok $count $1"
		printf '%s\n' "$output" | sed 's/^/# /'
		status=1
	fi
}

table='{ 0x81, 0x82, 0x84, 0x88, 0x91, },.*0x88, 0x90, }.*0x0041, 0 }.*0x0042, 1 }'

echo 'TAP version 13'
check 'overlays and sorts' '' 0 "$table"
check 'takes CRLF' 's/$/\r/' 0 "$table"
check 'refuses a wide row' '3s/$/./' 1 ':3: .* is not 5 of'
check 'refuses a strange dot' '4s/#/x/' 1 ':4: .* is not 5 of'
check 'refuses a missing drawing' '5s/ .*//' 1 ':5: expected a row of 2'
check 'refuses a bad name' '1s/0042/42/' 1 ':1: .* is neither'
check 'refuses a second definition' '10s/0041/0042/' 1 ':10: U+0042 is defined twice'
check 'refuses an unknown part' '10s/mark/hook/' 1 ':10: hook is not defined'
check 'refuses a short drawing' '9,10d' 1 ':8: .* cut short'
echo "1..$count"
exit $status
