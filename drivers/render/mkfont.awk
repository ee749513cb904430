# SPDX-License-Identifier: GPL-2.0
#
# Turn font.txt, which describes its own format, into the table in font.c:
#
#	awk -f mkfont.awk font.txt > font-table.h

function fail(message) {
	print FILENAME ":" FNR ": " message | "cat >&2"
	failed = 1
	exit 1
}

function declare(name) {
	if (name !~ /^U\+1?[0-9A-F][0-9A-F][0-9A-F][0-9A-F]$/ && name !~ /^[A-Za-z][a-z]*$/)
		fail("'" name "' is neither U+XXXX nor the name of a part")
	if (name in known)
		fail(name " is defined twice")
	known[name] = 1
}

function draw(name, row, dots,    x) {
	if (dots !~ /^[.#]+$/ || length(dots) != WIDTH)
		fail("'" dots "' in " name " is not " WIDTH " of '.' and '#'")
	for (x = 1; x <= WIDTH; x++)
		if (substr(dots, x, 1) == "#")
			dot[name, row, x] = 1
}

function overlay(name, part,    row, x) {
	if (!(part in known) || part == name)
		fail(part " is not defined above")
	for (row = 0; row < HEIGHT; row++)
		for (x = 1; x <= WIDTH; x++)
			if ((part, row, x) in dot)
				dot[name, row, x] = 1
}

# A byte for each column, with the top row as bit 0. Those that look the same share one.
function shape_of(name,    row, x, bits, list) {
	for (x = 1; x <= WIDTH; x++) {
		bits = 0
		for (row = HEIGHT - 1; row >= 0; row--)
			bits = bits * 2 + ((name, row, x) in dot)
		list = list sprintf(" 0x%02x,", bits)
	}
	if (!(list in shapes)) {
		shapes[list] = shape_count++
		printf "\t{%s },\n", list
	}
	return shapes[list]
}

BEGIN {
	WIDTH = 5
	HEIGHT = 8
}

{
	sub(/\r$/, "")
	sub(/\/\/.*/, "")
}

rows_due {
	if (NF != count)
		fail("expected a row of " count " drawings, found " NF)
	for (i = 1; i <= NF; i++)
		draw(names[i], HEIGHT - rows_due, $i)
	rows_due--
	next
}

$2 == "=" {
	if (NF < 3)
		fail($1 " has no parts")
	declare($1)
	for (i = 3; i <= NF; i++)
		overlay($1, $i)
	next
}

NF {
	count = split($0, names)
	for (i = 1; i <= count; i++)
		declare(names[i])
	rows_due = HEIGHT
}

END {
	if (failed)
		exit 1
	if (rows_due)
		fail("the last drawings are cut short")

	print "/* Generated from font.txt by mkfont.awk. Do not edit. */"
	print "static const u8 shapes[][COLUMNS] = {"
	for (ch = 0; ch < 131072; ch++) {
		name = sprintf("U+%04X", ch)
		if (name in known)
			glyphs = glyphs sprintf("\t{ 0x%s, %d },\n", substr(name, 3), shape_of(name))
	}
	print "};\nstatic const struct glyph font[] = {\n" glyphs "};"
}
