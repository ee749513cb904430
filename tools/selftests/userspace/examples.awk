# SPDX-License-Identifier: GPL-2.0
#
# Takes the examples out of Markdown pages, into a folder each under "dir": the
# files board, sh or c or python, and panel or output or both. One that uses a
# panel and gives no result gets the file "unchecked" instead. One that does not end
# by itself also gets the file "daemon".

function finish() {
	if (example && !has_result && uses_panel && !excused)
		write("unchecked", "")
	else if (example && has_result)
		write("board", board)
	if (example && has_result && is_daemon)
		write("daemon", "")
	if (example && (has_result || (uses_panel && !excused)))
		write(language, script)
	example = ""
}

function write(name, text,    path) {
	system("mkdir -p '" example "'")
	path = example "/" name
	printf "%s", text >>path
	close(path)
}

function open_block(    page) {
	block = $0
	sub(/^ *```/, "", block)
	indent = index($0, "`") - 1
	if (block == "panel" || block == "output") {
		if (!example) {
			print FILENAME ":" FNR ": a result with no example before it"
			exit 1
		}
		has_result = 1
		write(block, "")
		return
	}

	finish()
	if (block ~ /^(sh|c|python)$/) {
		language = block
		page = FILENAME
		gsub(/^.*\/|\.md$/, "", page)
		example = sprintf("%s/%s:%04d", dir, page, FNR)
		excused = previous ~ /<!-- not run: .+ -->/
		is_daemon = previous == "<!-- runs until it is killed -->"
		board = previous
		if (gsub(/^ *<!-- board: | -->$/, "", board) != 2)
			board = "gpio4_busy"
		has_result = uses_panel = 0
		script = ""
	}
}

/^ *```/ {
	inside = !inside
	if (inside)
		open_block()
	next
}

inside {
	line = substr($0, indent + 1)
	if (block ~ /^(sh|c|python)$/) {
		script = script line "\n"
		uses_panel = uses_panel || line ~ /\/dev\/lcd|\/misc\/lcd1602|lcd1602(ctl|_open|\.)/
	} else if (block == "output" || (block == "panel" && line !~ /^(┌|└)/)) {
		if (block == "panel")
			gsub(/^│| *(│)?$/, "", line)
		write(block, line "\n")
	}
	next
}

/[^ ]/ { finish() }
{ previous = $0 }
END { finish() }
