# SPDX-License-Identifier: MIT
#
# Prints each link in the given Markdown pages that leads to no file, or to no heading or anchor.

function normalised(path) {
	while (sub(/[^\/.][^\/]*\/\.\.\//, "", path))
		continue
	return path
}

FNR == 1 {
	inside = 0
	folder = FILENAME
	sub(/[^\/]*$/, "", folder)
}

/^ *```/ { inside = !inside }
inside { next }

/^#+ / {
	name = tolower($0)
	sub(/^#+ /, "", name)
	gsub(/[^a-z0-9 _-]/, "", name)
	gsub(/ /, "-", name)
	anchors[FILENAME "#" name]
}

match($0, /<a id="[^"]+"/) { anchors[FILENAME "#" substr($0, RSTART + 7, RLENGTH - 8)] }

{
	for (rest = $0; match(rest, /\]\([^) ]+\)/); rest = after) {
		target = substr(rest, RSTART + 2, RLENGTH - 3)
		after = substr(rest, RSTART + RLENGTH)
		if (target !~ /^https?:/)
			links[normalised((target ~ /^#/ ? FILENAME : folder) target)] = FILENAME ":" FNR
	}
}

END {
	for (link in links)
		if (link ~ /#/ ? !(link in anchors) : system("test -e '" link "'"))
			print links[link] ": " link
}
