# SPDX-License-Identifier: GPL-2.0
#
# Turns dtc's listing of base.dts and an overlay into one fact a line:
# "PROPERTY=VALUE" for the panel, "node=PATH" for its place, and
# "NODE/PROPERTY=VALUE" for the rest. Cells are decimal, and a phandle is the
# name of its node.

function hex(digits,    i, n) {
	for (i = 3; i <= length(digits); i++)
		n = n * 16 + index("0123456789abcdef", substr(digits, i, 1)) - 1
	return n + 0
}

function cells(name, text,    cell, count, i, n, out) {
	gsub(/[<>]/, "", text)
	count = split(text, cell, " ")
	for (i = 1; i <= count; i++) {
		n = hex(cell[i])
		if (name == "pinctrl-0" || (name ~ /-gpios$/ && i % 3 == 1) || (name == "pwms" && i == 1))
			n = owner[n]
		out = out (i > 1 ? " " : "") n
	}
	return out
}

/\{$/ {
	node[++depth] = $1
	if ($1 ~ /^lcd1602@/)
		print "node=" (depth > 2 ? node[depth - 1] "/" : "") $1
}

/^\t*\};$/ {
	depth--
	next
}

/;$/ && depth > 1 && node[2] !~ /^(aliases|__symbols__)$/ {
	sub(/;$/, "")
	value = index($0, " = ") ? substr($0, index($0, " = ") + 3) : ""
	if ($1 == "phandle") {
		owner[cells($1, value)] = node[depth]
	} else {
		where[++facts] = node[depth] ~ /^lcd1602@/ ? "" : node[depth] "/"
		names[facts] = $1
		values[facts] = value
	}
}

END {
	for (f = 1; f <= facts; f++) {
		value = values[f] ~ /^</ ? cells(names[f], values[f]) : values[f]
		print where[f] names[f] (value == "" ? "" : "=" value)
	}
}
