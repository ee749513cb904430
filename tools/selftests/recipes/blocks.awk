# SPDX-License-Identifier: GPL-2.0
#
# Takes the recipes of one test out of a Markdown page, into the folder "dir".
# The line before a block names the test that runs it, and the block's file:
#
#	<!-- not run: recipe_services_test.sh runs it as "mpd" -->
#
# ("not run" keeps manual_test.sh from running it too.) A framed picture in a
# "text" block straight after it goes to NAME.panel, with | between its rows.
# A block of code that names neither test is an error.

function open_block(    words) {
	if ($0 == "```text") {
		path = last_path ? last_path ".panel" : ""
		separator = ""
	} else if ($0 ~ /^```(ini|yaml)$/) {
		path = ""
	} else if (previous ~ /^<!-- not run: recipe_(services|programs)_test.sh runs it as ".+" -->$/) {
		split(previous, words, "\"")
		path = index(previous, test) ? dir "/" words[2] : ""
	} else {
		print FILENAME ":" FNR ": no test runs this block" >"/dev/stderr"
		exit 1
	}
	last_path = path
}

/^```/ {
	inside = !inside
	if (inside)
		open_block()
	next
}

inside && path ~ /\.panel$/ {
	if (gsub(/^│| *│$/, "")) {
		printf "%s%s", separator, $0 >path
		separator = "|"
	}
	next
}

inside {
	if (path)
		print >path
	next
}

/[^ ]/ { last_path = "" }
{ previous = $0 }
