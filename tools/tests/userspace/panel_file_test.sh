#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# usage: panel_file_test.sh BUILD_DIR
#
# The files under /etc/lcd1602, as people write them and as setup edits them. Prints TAP.

# shellcheck source=SCRIPTDIR/setup.sh
. "$(dirname "$0")/setup.sh"

file=$work/panel.conf
setup=(setup --no-load --config "$file")

# Format 1, as it is on users' systems. Every later release must take it.
FORMAT_1='# A comment
format = 1
bus = mv64xxx_i2c adapter
bus_parent = 1c2ac00.i2c
addr = 0x3f
mjkdz
display_width = 20
boot_message = "Room # 4"
# lcd1602ctl setup: enabled lcd1602-status.service'

read_back() {
	printf %b "$1" >"$file"
	ctl attach --stored --dry-run "$file"
}

read_back "$FORMAT_1\n"
check 'format 1 is read' ended 0 'on mv64xxx_i2c adapter of 1c2ac00.i2c' reg=63 'data-pins=0 1 2 3' \
	display-width-chars=20 'boot-message=Room # 4'
# shellcheck disable=SC2154 # ctl sets it
plain=$output

# reads_alike NAME SED_SCRIPT
reads_alike() {
	read_back "$(sed "$2" <<<"$FORMAT_1")"
	check_equal "so it is with $1" "$plain" "$output"
}

reads_alike CRLF 's/$/\r/'
reads_alike 'a byte-order mark' '1d; 2s/^/\xef\xbb\xbf/'
reads_alike 'no blanks around =' 's/ = /=/'
reads_alike 'no-break spaces' 's/ = /\xc2\xa0=\xc2\xa0/'
reads_alike 'tabs, indents and blank lines' 's/ = /\t=\t/; s/^/  /; s/$/ \n/'
reads_alike 'comments after values' 's/$/  # why/; /^addr/s/  # /#/; 1s/#/;/'
reads_alike 'capitals and quotes' "s/^addr = 0x3f/ADDR = '0x3F'/; s/^mjkdz/mjkdz = yes/"
reads_alike 'a switch as Python writes it' 's/^mjkdz/mjkdz = True/'
iconv -t UTF-16 <<<"$FORMAT_1" >"$file"
ctl attach --stored --dry-run "$file"
check_equal 'and in UTF-16' "$plain" "$output"

read_back 'addr = 0x21\nadafruit_plate\nlabel = Room #4, left\nbus = 3'
check 'the order of lines is free, and a text may hold # and commas' ended 0 reg=33 'label=Room #4, left'
read_back 'bus = 3\ncharacter_rom = A02\naddr = 27\ndisplay_width = 020'
check 'a ROM may be in capitals, and doubtful numbers get a note' ended 0 character-rom=a02 reg=27 \
	'panel.conf:3: addr=27 is decimal, so it is 0x1b. Did you mean 0x27?' 'panel.conf:4: display_width=020 is octal'
ctl "${setup[@]}" --set addr=0x27,display_width=20
# shellcheck disable=SC2154 # ctl sets it
check_equal 'which --set answers' '0 ' "$status $(grep 'Did you' <<<"$output")"
# Read in quadratic time, these lines would take hours.
printf 'bus = 3\nlabel = a%1000000s# b\nboot_message = "%s"\n' '' "$(yes '"a' | head -c 1500000 | tr -d '\n')" >"$file"
refused 1 'panel.conf:3: the line is over' attach --stored --dry-run "$file"
truncate -s 100M "$file"
refused 1 'panel.conf: the file is over the limit of 4 MiB' attach --stored --dry-run "$file"
read_back '# bus = 3\n'
check_equal 'a file of comments is no panel' '' "$output"

while IFS='|' read -r text reason; do
	read_back "$text"
	check "reports: $reason" ended 1 "panel.conf:$reason"
done <<'END'
bus = 3\r\n\r\nadress = 0x27|3: there is no parameter 'adress'
bus = 3\naddr 0x27|2: this is not like NAME = VALUE
bus = 3\naddr = 3f|2: addr must be from 0x08 to 0x77
bus = 3\naddr =|2: addr must be
bus = 3\nlabel = a\nlabel = b|3: line 2 has this name too
bus = 3\nlabel = "a|2: the value lacks its closing quote
bus = 3\nchip = a|2: a panel has a bus or a chip
bus =|1: bus needs a value
\naddr = 0x27|2: no line says where the panel is
format = 2\nbus = 3|1: this lcd1602ctl knows only format = 1
chip = a\nlinear_row\nlabel = x|2: linear_row is for a panel with display_height=1
bus = 3\ni2c4|2: i2c4 names a bus
bus = 3\n\0|2: a NUL byte
END
refused 1 'correct that file' "${setup[@]}" --set label=x
ctl "${setup[@]}" --undo
check_equal '--undo removes even that' '' "$(ls "$work")"
refused 1 'No such file' attach --stored --dry-run "$file"

second="$work/my panels/panel-2.conf"
mkdir "${second%/*}"
printf 'bus = 3\nadress = 0x27\n' >"$second"
refused 1 "setup --config '$second' --undo" setup --no-load --yes --config "$second"
: >"$second"
refused 1 "First run: sudo lcd1602ctl setup --config '$second'" setup --config "$second" --set label=x
echo 'bus = 3' >"$second"
ln -s "$second" "$file"
ctl "${setup[@]}" --set label=x && ctl "${setup[@]}" --undo
check_equal '--undo takes a link, and leaves the file that it leads to' "0 $second" "$status $(find "$work" ! -type d)"
rm -r "${second%/*}"
ln -s nowhere "$file"
ctl "${setup[@]}" --undo
check_equal 'and a link that leads nowhere' '' "$(ls "$work")"

ctl "${setup[@]}" --yes --chip 300b000.pinctrl --gpio pin_rs=229 --size 20x4
check_equal 'setup writes the file, with lines above 27' \
	'format = 1|chip = 300b000.pinctrl|pin_rs = 229|display_width = 20|display_height = 4' \
	"$(grep -v '^#' "$file" | paste -sd'|')"
ctl "${setup[@]}" --yes
check 'a second run changes nothing' ended 0 'already has'

printf '# mine\r\nbus=my adapter\r\n\r\ndisplay_width=20 ;wide\r\nlabel = x\r\nmjkdz  # odd\r\n' >"$file"
ctl "${setup[@]}" --set display_width=24,overflow=clip --unset label
check_equal '--set keeps comments, order and CRLF' \
	"$(printf '# mine\r\nbus=my adapter\r\n\r\ndisplay_width = 24  # wide\r\nmjkdz  # odd\r\noverflow = clip\r\n')" \
	"$(cat "$file")"
for text in 'Hello, world' ' padded ' '# 1' '"quoted"' 'a" # b' "'" 'a=b' 'Grüße;' \
	'Hello, waveshare' 'Hello, contrast=5' 'Hello,'; do
	ctl "${setup[@]}" --set "boot_message=$text"
	check_equal "a text stays that text: ${text//#/_}" "boot-message=$text" \
		"$(lcd1602ctl attach --stored --dry-run "$file" | grep ^boot-message)"
done
check 'and the wiring stays' grep -q '^mjkdz' "$file"
refused 2 "'grove' may be a switch or part of boot_message" "${setup[@]}" --set boot_message=Hello,grove
ctl "${setup[@]}" --set 'label=a\\" #'
ctl attach --stored --dry-run "$file"
check 'a backslash before a quote stays one' ended 0 'label=a\" #'

ctl attach --dry-run --bus 3 'boot_message=one\ntwo'
check 'escapes are those of dtoverlay' ended 0 $'boot-message=one\ntwo'
refused 2 'with --bus or --chip' attach addr=0x27
refused 2 'either --bus or --chip' attach --bus 1 --chip a
refused 2 "no parameter 'dispaly_width'" attach --bus 1 label=a,dispaly_width=20
refused 2 "no parameter 'bussy_flag'" attach --bus 1 boot_message=Hi bussy_flag
refused 2 "no parameter 'adr'" attach adr=0x27,i2c1
refused 2 'a pin from 0 to 7' attach --bus 1 pin_rs=8
refused 2 'only one product' attach --bus 1 grove,midas
refused 1 'not a panel that attach has made' detach /dev/null
tap_done
