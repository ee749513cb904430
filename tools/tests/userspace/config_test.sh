#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# usage: config_test.sh BUILD_DIR
#
# What setup does to config.txt, with no panel and no Pi. Prints TAP.

# shellcheck source=SCRIPTDIR/setup.sh
. "$(dirname "$0")/setup.sh"

config=$work/config.txt
setup=(setup --yes --no-load --config "$config" --gpio)
undo=(setup --undo --no-load --config "$config")

# Format 1, as it is on users' cards. Every later release must take it.
BEGIN='# lcd1602ctl setup: begin, format 1'
END='# lcd1602ctl setup: end'
BLOCK="$BEGIN\n[all]\ndtoverlay=lcd1602,pin_bl=12\ndtoverlay=\n$END\n"
CRLF_BLOCK=${BLOCK//\\n/\\r\\n}
ENDED=', ended the line above'

write() {
	rm -f "$work"/config.txt*
	printf %b "$1" >"$config"
}

holds() {
	same "$(printf %b "$1" | od -c)" "$(od -c "$config")"
}

# edits NAME BEFORE AFTER
edits() {
	write "$2"
	ctl "${setup[@]}" pin_bl=12
	check "$1: gets its block" holds "$3"
	check "$1: after a backup" cmp "$config.lcd1602-backup" <(printf %b "$2")
	ctl "${setup[@]}" pin_rs=25 && ctl "${setup[@]}" pin_bl=12
	check "$1: which is replaced, not doubled" holds "$3"
	ctl "${undo[@]}"
	check "$1: and taken out" holds "$2"
}

edits 'an empty file' '' "$BLOCK"
edits 'a section' 'a=1\n[pi4]\nb=2\n' "a=1\n[pi4]\nb=2\n$BLOCK"
edits CRLF 'a=1\r\n' "a=1\r\n$CRLF_BLOCK"
edits 'no last newline' 'a=1' "a=1\n${BLOCK/format 1/format 1$ENDED}"
edits 'CRLF with none' 'a=1\r\nb=2' "a=1\r\nb=2\r\n${CRLF_BLOCK/format 1/format 1$ENDED}"
edits 'a byte-order mark alone' '\xef\xbb\xbf' "\xef\xbb\xbf$BLOCK"
edits 'Latin-1 and a line that is off' '# caf\xe9\n#dtoverlay=lcd1602\n' \
	"# caf\xe9\n#dtoverlay=lcd1602\n$BLOCK"
edits 'an include of itself' 'include config.txt\n' "include config.txt\n$BLOCK"

write "a=1\n${BLOCK/pin_bl=12/pin_bl=4}b=2\n"
ctl "${setup[@]}" pin_bl=12
check 'a block stays where it is' holds "a=1\n${BLOCK}b=2\n"
write "[pi4]\r\na=1\r\n${CRLF_BLOCK/format 1/format 1$ENDED}b=2\r\n"
ctl "${undo[@]}"
check 'what was added after it keeps its own line' holds '[pi4]\r\na=1\r\nb=2\r\n'
check 'and its change of section is told' ended 0 "'b=2' and what follows it are now under [pi4]"

write ''
ctl "${setup[@]}" "pin_rs=25,pin_en=24,boot_message=$(printf %070d 0),label=$(printf %060d 0)" \
	--size 20x4 --rom a02
check_equal 'long lists go on in dtparam lines' '0 3' \
	"$(awk 'length > 98 { long++ } /^dtparam=/ { more++ } END { print long + 0, more }' "$config")"

# leaves_alone TEXT STATUS REASON [ARGUMENT...]
leaves_alone() {
	write "$1"
	refused "$2" "$3" "${setup[@]}" "${@:4}"
	check 'and the file is as it was' holds "$1"
}

leaves_alone 'a=1\n dtoverlay=lcd1602-i2c,addr=0x3f\r\n' 1 'config.txt:2 has a line of your own'
echo dtoverlay=lcd1602 >"$work/more.txt"
leaves_alone 'include more.txt\n' 1 'more.txt:1 has a line of your own'
leaves_alone "$BEGIN\ndtoverlay=lcd1602\nprecious=1\n" 1 'lost its last line'
leaves_alone "$END\n" 1 'has no beginning'
leaves_alone "$BLOCK$BLOCK" 1 'a second block'
leaves_alone "${BLOCK/format 1/format 2}" 1 'a later lcd1602ctl'
leaves_alone '\xff\xfea\0=\0' 1 UTF-16
leaves_alone 'a=1\rb=2\r' 1 'lone CRs'
leaves_alone "${BLOCK/12/12$(printf ,%1100s '')pin_rw=4}" 1 'config.txt:3: the line is far too long'
leaves_alone '' 2 'a pin from 0 to 27' pin_rs=28
leaves_alone '' 2 'is not like' $'label=x\nkernel=none'
leaves_alone '' 1 'too long for a line' "label=$(printf %099d 0)"
leaves_alone '' 2 'such as 16x2' --size 16x9
leaves_alone '' 2 'no ROM' --rom klingon

write 'a=1\n'
ctl "${setup[@]}" --dry-run
check_equal 'a dry run prints the line, and writes nothing' 'dtoverlay=lcd1602|a=1' \
	"$(ended 0 dtoverlay=lcd1602 && echo dtoverlay=lcd1602)|$(cat "$config"*)"
mv "$config" "$work/real" && ln -s real "$config"
ctl "${setup[@]}" pin_bl=12
check 'a link stays one' test -L "$config" -a "$(grep -c pin_bl "$work/real")" = 1

# struck FAULT CALL...: at each use of each system call, the file is the old one or the new.
struck() {
	local call at strikes=0

	for call in "${@:2}"; do
		for ((at = 1; ; at++)); do
			write 'a=1\n'
			# The search for leaks would have to trace the process too.
			ASAN_OPTIONS=detect_leaks=0 strace -o "$work/trace" -e "inject=$call:$1:when=$at" \
				lcd1602ctl "${setup[@]}" pin_bl=12 &>/dev/null
			holds 'a=1\n' >/dev/null || holds "a=1\n$BLOCK" || return
			grep -qE 'INJECTED|killed by' "$work/trace" || break
			strikes=$((strikes + 1))
			ctl "${setup[@]}" pin_bl=12
			holds "a=1\n$BLOCK" || return
		done
	done 2>/dev/null
	((strikes >= 2 * ($# - 1)))
}

check 'a kill at any moment leaves a whole file' struck signal=KILL write fchmod fsync /^rename /^unlink
check 'so does a partition that fills' struck error=ENOSPC write fsync /^rename
tap_done
