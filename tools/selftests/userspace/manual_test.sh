#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Runs the examples of README.md and Documentation/, so that they stay true.
#
# An "sh", "c" or "python" block is an example if a "panel" or an "output" block or both
# come straight after it. It runs under bash -e on a fresh gpio4_busy, or on the
# board that <!-- board: NAME --> names on the line before. In a panel, any character
# beyond ASCII stands for a user's glyph; in output, a line "..." for any lines.
# A block that uses a panel and has no result needs <!-- not run: REASON -->.
# A C program after <!-- runs until it is killed --> is judged once it has drawn over other text.
# PAGES="README text" in the environment picks some pages.
#
# rig: kernels 6.12
# rig: boards common
# rig: packages bash ncurses-bin ncurses-base python3-minimal
# rig: hook tools/selftests/userspace/stage tools/selftests/userspace/stage-manual

[ "${BASH-}" ] || exec bash "$0"

# shellcheck source=tools/selftests/lib/panel.sh
. lib/panel.sh

export LANG=C.UTF-8
# Python would otherwise spin until the kernel has gathered entropy.
export PYTHONHASHSEED=0

# glass_shows EXPECTED ROWS: each character of ASCII is its own code on the
# glass, and each other one is a code beyond it, or two for a voiced kana.
glass_shows() {
	local pattern='' character i

	for ((i = 0; i < ${#1}; i++)); do
		character=${1:i:1}
		case $character in
		[\\~] | [![:ascii:]]) pattern+='(\{[0-9a-f]{2}\}(\{d[ef]\})?|[!-}])' ;;
		^) pattern+='\^' ;;
		*) pattern+="[$character]" ;;
		esac
	done
	[[ $2 =~ ^$pattern$ ]] || same "$1" "$2"
}

# The glass cannot tell which character a glyph stands for, but the driver can.
driver_agrees() {
	local pattern

	pattern=$(cat "$2")
	pattern=$(printf %q "${pattern//$'\n'/¶}")
	pattern=${pattern//[$'\uf000'-$'\uf00f']/[![:ascii:]]}
	# shellcheck disable=SC2053 # it is a pattern
	[[ ${1//$'\n'/¶} == $pattern ]] || same "$1" "$(cat "$2")"
}

printed() {
	local line pattern=''

	while IFS= read -r line; do
		# shellcheck disable=SC2001 # it quotes each character
		[[ $line == ... ]] && pattern+='*' || pattern+=$(sed 's/./\\&/g' <<<"$line")$'\n'
	done <"$1"
	# shellcheck disable=SC2053 # it is a pattern
	[[ $2$'\n' == $pattern || ! $2$pattern ]] || same "$(<"$1")" "$2"
}

run_example() {
	local output expected

	cd "$(mktemp -d)" || return
	date -s '2026-01-15 12:34:00' >/dev/null
	output=$(TERM=linux bash -e "$1/sh" 2>&1) || same 'status 0' "status $?: $output" || return
	[[ ! -e $1/output ]] || printed "$1/output" "$output" || return
	[[ -e $1/panel ]] || return 0

	expected=$(<"$1/panel")
	panel_sync
	glass_shows "$expected" "$(panel_rows)" || return
	[[ $expected != *[![:ascii:]]* ]] || driver_agrees "$expected" "$DEV"
}

# rejects SCRIPT RESULT TEXT: an example that is not true must not pass.
rejects() {
	local example

	example=$(mktemp -d)
	echo "$1" >"$example/sh"
	echo "$3" >"$example/$2"
	! run_example "$example" >/dev/null
}

panel_start gpio4
check 'a wrong letter is noticed' rejects "echo ab >$DEV" panel ac
check 'so is a wrong glyph' rejects "echo ä >$DEV" panel ö
check 'and wrong output' rejects 'echo a; echo b' output $'...\na'
check 'and a command that fails' rejects 'false; echo a' output a
panel_finish

hostname raspberrypi
for example in /examples/*; do
	name=${example##*/}
	[[ ! ${PAGES-} || " $PAGES " == *" ${name%:*} "* ]] || continue
	name=${name%:*}.md:$((10#${name#*:}))
	if [[ -e $example/unchecked ]]; then
		check "$name has a result, or a reason not to run" false
		continue
	fi
	panel_start "$(<"$example/board")"
	check "$name" run_example "$example"
	panel_finish
done
tap_done
