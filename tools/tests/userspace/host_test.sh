#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# usage: host_test.sh BUILD_DIR
#
# What needs no panel: the command line, completion, the library as its users
# link it, the man pages and the systemd unit. Prints TAP.

build=$1
cd "$(dirname "$0")/../../../userspace" || exit
# shellcheck source=/dev/null
. ../tools/selftests/lib/panel.sh
# shellcheck source=/dev/null
. ../tools/selftests/userspace/ctl.sh
# shellcheck source=/dev/null
. ctl/completion.bash

PATH=$build:$PATH
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
export LCD1602_DEVICE=$work/absent

refused 2 'a command is missing'
refused 2 "no command 'frob'" frob
refused 2 "unknown option '--frob'" print --frob
refused 2 "unknown option '-x'" print -x
refused 2 '--row needs a value' print --row
refused 2 'from 0 to 3' print --row 4 x
refused 2 "not '1x'" print --column 1x x
refused 2 'left, center or right' print --align middle x
refused 2 'print takes no --json' print --json
refused 2 'clear takes no --bus' --bus 3 clear
refused 2 '--json takes no value' info --json=yes
refused 2 "no command 'frab'" --row 1 frab
refused 2 'either text or' --fi clear -w2 print x
refused 2 'either text or --file' print -f x y
refused 2 '--align needs a width' print -w 0 -a right x
refused 2 "does not expect 'x'" show x
refused 2 'off, underline, blink or both' cursor on
refused 2 'from 0 to 255' backlight 256
refused 2 "like '#ff8000'" backlight '#ff80'
refused 2 "not 'reddish'" alert --light reddish x
refused 2 'from 0 to 63' contrast 64
refused 2 'from 20 to 60000' marquee --step 1 x
refused 2 '--stop takes no text' marquee --stop x
refused 2 'from 0.001 to 3600 seconds' alert --time 0 x
refused 2 'from 0 to 255' cover --priority 256 -- true
refused 2 'cover needs a command' cover
refused 2 '--for needs on' backlight --for 5
refused 2 '--scroll needs a width' print --scroll -w 0 x
refused 2 '--wrap needs a width' print --wrap -w 0 x
refused 2 '--step needs --scroll' print --step 100 x
refused 2 '--follow reads standard input' print --follow x
refused 2 'needs a --name' alert --until-dismissed x
refused 2 'either --time or --until' alert --name a --until-dismissed --time 1 x
refused 2 'must not be empty' alert --name '' x
refused 2 'control characters' dismiss good $'bad\e'
refused 2 "not 'loud'" alert --bar loud x
refused 2 '--light must be a whole number from 0 to 255' alert --light 256 x
refused 2 'keep goes with no level' alert --light red --light keep x
refused 2 'The names are red, orange' backlight pink
refused 2 '--limit must be' backlight --limit -1
refused 2 'either --for or --wake' backlight on --for 1 --wake 1
refused 2 '--wake switches the light on' backlight off --wake 1
refused 2 'bar needs a value' bar
refused 2 "not '1,5'" bar 1,5
refused 2 "not 'nan'" bar nan
refused 2 'must differ' bar --min 5 --max 5 5
refused 2 'only digits' big 1a
refused 2 'only one of' glyph 1 00 --release
refused 2 'from 0 to 27' doctor --pins 4,28
refused 2 'GPIO 4 twice' doctor --pins 4,4
refused 2 'needs it unbound' doctor --walk --pattern
refused 1 'lcd1602ctl setup' print x
refused 1 "overlay's label= parameter" -d no-such-label show

echo precious >"$work/file"
LCD1602_DEVICE=$work/file refused 1 'Not a panel' reset
check_equal 'a file that is no panel is left alone' precious "$(cat "$work/file")"
check_equal 'output that cannot be written is a failure' 1 \
	"$(lcd1602ctl --help >/dev/full 2>&-; echo $?)"

# missing FILE WORD...: prints the words that the file lacks.
missing() {
	local word

	(($# > 1)) || echo 'no words to look for'
	for word in "${@:2}"; do
		grep -qwF -- "$word" "$1" || echo "$word"
	done
}

# completions WORD...
completions() {
	COMP_WORDS=(lcd1602ctl "$@") COMP_CWORD=$#
	_lcd1602ctl lcd1602ctl "${COMP_WORDS[-1]}" "${COMP_WORDS[-2]}"
	echo "${COMPREPLY[*]}"
}

commands=$(sed -n 's/^commands += //p' ./*/build.mk | xargs -n 1 | sort | xargs)
check_equal 'commands complete' "$commands" "$(completions '')"
check_equal 'so do options' \
	'--align --column --device --file --follow --help --row --scroll --step --width --wrap' \
	"$(completions -d front print --)"
check_equal 'and values' 'center right off on orange keep' "$(completions print -a c) \
$(completions big --align = r) $(completions backlight o) $(completions alert --light k)"
check_equal "ROMs come from the tool's own table" 'a00 a02' "$(completions setup --rom a)"
check_equal 'but not where a number is due' '' \
	"$(completions backlight --wake '')$(completions cursor -r '')$(completions bar --min -)"

mapfile -t words < <(sed -n 's/^int \(lcd1602_[a-z_]*\)(.*/\1/p' lib/lcd1602.h | sort)
check_equal 'liblcd1602(3) has every function' '' "$(missing man/liblcd1602.3 "${words[@]}")"

# Sanitizers add symbols and data of their own, so this is a plain build.
make -s O="$build/plain" CFLAGS=-O0 PREFIX="$work/usr" UNITDIR="$work/usr/units" install >&2
library=$work/usr/lib/liblcd1602.so
check_equal 'the library exports its header, with versions' \
	"$(printf '%s@@LCD1602_1\n' "${words[@]}" | sort)" \
	"$(nm -D --defined-only "$library" | awk '$2 != "A" { sub(/\.[0-9]$/, ""); print $3 }' | sort)"
check_equal 'its soname' liblcd1602.so.1 "$(objdump -p "$library" | awk '$1 == "SONAME" { print $2 }')"
check_equal 'it has no global state' 0 \
	"$(size -t "$build"/plain/lib/*.o | awk 'END { print $2 + $3 }')"

read -ra flags < <(PKG_CONFIG_PATH=$work/usr/lib/pkgconfig pkg-config --cflags --libs lcd1602)
cc -o "$work/status" "$work/usr/share/doc/lcd1602/examples/lcd1602-status.c" "${flags[@]}"
check_equal 'the installed example builds through pkg-config, and runs' \
	"status: $work/absent: No such file or directory" \
	"$(LD_LIBRARY_PATH=$work/usr/lib "$work/status" -d "$work/absent" 2>&1)"
check_equal 'the status page has help' 'Usage: lcd1602-status [OPTION]... 0' \
	"$(lcd1602-status --help | sed -n 1p) $(lcd1602-status -h >/dev/null; echo $?)"
for name in lcd1602-status lcd1602-alert@; do
	unit=$work/usr/units/$name.service
	check_equal "systemd accepts $name" '' "$(systemd-analyze verify --man=no "$unit" 2>&1)"
	check_equal 'and rates its exposure at 2 of 10 or less' 0 \
		"$(systemd-analyze security --offline=yes --threshold=20 "$unit" >/dev/null; echo $?)"
done

make -s PREFIX="$work/usr" UNITDIR="$work/usr/units" uninstall >&2
check_equal 'uninstall leaves no file' '' "$(find "$work/usr" ! -type d)"

tap_done
