#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# usage: setup_again_test.sh BUILD_DIR
#
# What setup does with a config.txt that already has its block. Prints TAP.

# shellcheck source=SCRIPTDIR/setup.sh
. "$(dirname "$0")/setup.sh"

config=$work/config.txt
setup=(setup --no-load --config "$config")

BEGIN='# lcd1602ctl setup: begin, format 1\n[all]'
END='dtoverlay=\n# lcd1602ctl setup: end'
LARGE=lcd1602,pin_bl=12,display_width=20,display_height=4,character_rom=a02

# block LINES [ABOVE]: writes config.txt, and keeps a copy.
block() {
	printf %b "${2-}$BEGIN\n$1\n$END\n" | tee "$work/before" >"$config"
}

unchanged() {
	cmp "$work/before" "$config"
}

kept() {
	ended 0 'already has' && unchanged
}

lines() {
	sed -n '/^dt[a-z]*=./p' "$config" | paste -sd' '
}

block "dtoverlay=$LARGE\ndtparam=boot_message=Starting up now"
ctl "${setup[@]}" --yes
check 'a second run with --yes keeps size, ROM and message' kept
ctl "${setup[@]}" --yes --gpio
check 'so does a bare --gpio' kept
ctl "${setup[@]}" < <(yes '')
check 'Enter throughout is offered the stored size' ended 0 '[20x4]' 'already has'
ctl "${setup[@]}" --yes --gpio pin_rs=25
check_equal 'new pins replace the old, and nothing else' \
	"dtoverlay=${LARGE/pin_bl=12,/},boot_message=Starting up now dtparam=pin_rs=25" "$(lines)"
ctl "${setup[@]}" --yes --size 16x2 --rom a00
check_equal 'a default is left out' 'dtoverlay=lcd1602,boot_message=Starting up now,pin_rs=25' "$(lines)"

block dtoverlay=lcd1602,pin_rw=16,busy_flag,display_height=1,linear_row,label=x
ctl "${setup[@]}" --yes --gpio pin_bl=4 --size 16x2
check 'what cannot work with new answers is dropped aloud' ended 0 'busy_flag is left out' \
	'linear_row is left out' 'dtoverlay=lcd1602,label=x,pin_bl=4'

block dtoverlay=lcd1602,display_height=1,linear_row,internal_buffer_width=16
ctl "${setup[@]}" --yes --size 20x2
check 'in whatever order the checks find it' ended 0 'internal_buffer_width is left out' \
	'linear_row is left out' 'dtoverlay=lcd1602,display_width=20'

block "dtoverlay=$LARGE"
ctl "${setup[@]}" <<<$'n\ny\npin_rs=99\npin_rs=21\npin_rs=25\nbig\n40x4\npin_en2=5'
check 'a slip is explained, and asked again' ended 0 'a pin from 0 to 27' 'pin 21 has two signals' \
	"'big' is not" 'display_width=40,display_height=4,character_rom=a02,pin_rs=25,pin_en2=5'
block "dtoverlay=$LARGE"
ctl "${setup[@]}" <<<$'y\nq'
check 'q stops' ended 1 'Nothing is changed'
check 'and changes nothing' unchanged

ctl "${setup[@]}" --set 'boot_message=Hi there' --set label=rack,display_height=2 --unset pin_bl </dev/null
check_equal '--set and --unset ask nothing' \
	'dtoverlay=lcd1602,display_width=20,display_height=2,character_rom=a02,boot_message=Hi there dtparam=label=rack' \
	"$(lines)"

block "dtoverlay=$LARGE"
while IFS='|' read -r status change reason; do
	refused "$status" "$reason" "${setup[@]}" --set label=ok "$change"
	unchanged || bail_out "$change has changed the file"
done <<'END'
2|--set=lable=x|no parameter 'lable'
2|--unset=lable|no parameter 'lable'
2|--unset=label=x|no value
2|--set=label|needs a value
2|--set=label=a\q|starts no escape
2|--set=display_height=5|from 1 to 4
2|--set=display_width=24|need the second E
2|--set=instruction_delay_us=-1|from 1 to 10000
2|--set=overflow=spill|one of wrap, clip, scroll
2|--set=charlcd_node=perhaps|on or off
2|--set=addr=0x27|only for a panel on I2C
2|--set=busy_flag|R/W is wired
2|--set=pin_pwm=13|pin 13 has two signals
2|--set=pin_d0=7|all of pin_d0 to pin_d3
2|--set=linear_row|display_height=1
2|--set=controller=st7032|does not suit
2|--set=|need a parameter
1|--set=boot_message=Hello, world|cannot hold a comma
1|--set=boot_message=Hello, charlcd_node|cannot hold a comma
END
: >"$config"
refused 1 'no panel is stored' "${setup[@]}" --set label=x

block dtoverlay=lcd1602,lable=x
refused 1 'with --set or --unset' "${setup[@]}" --yes
refused 2 "config.txt:3: there is no parameter 'lable'" "${setup[@]}" --set label=x
ctl "${setup[@]}" --unset lable
check_equal 'a mistyped name can be unset' dtoverlay=lcd1602 "$(lines)"

block dtoverlay=lcd1602,display_height=9
ctl "${setup[@]}" --set display_height=4
check_equal 'and a wrong value set right' dtoverlay=lcd1602,display_height=4 "$(lines)"

block dtoverlay=lcd1602-i2c,i2c3,addr=0x3f,mjkdz,label=x
ctl "${setup[@]}" --set grove --set i2c4
check_equal 'a product displaces the wiring, and a bus the bus' dtoverlay=lcd1602-i2c,grove,label=x,i2c4 "$(lines)"

# raspi-config's get_i2c() takes the bus as on if a dtparam line has i2c_arm=on.
echo a=1 >"$config"
ctl "${setup[@]}" --yes --address 27
check_equal 'raspi-config sees the bus as on' 'dtparam=i2c_arm=on dtoverlay=lcd1602-i2c,addr=0x27' "$(lines)"
cp "$config" "$work/before"
ctl "${setup[@]}" --yes
check 'a second run with no bus to look at keeps the module' kept
ctl "${setup[@]}" --undo
check_equal '--undo takes that line too' a=1 "$(cat "$config")"
echo dtparam=i2c_arm=on >"$config"
ctl "${setup[@]}" --yes --address 27
check_equal "the user's own line is enough" 1 "$(grep -c i2c_arm "$config")"
for filter in pi5 none; do
	printf '[%s]\ndtparam=i2c_arm=on\n' $filter >"$config"
	ctl "${setup[@]}" --yes --address 27
	check_equal "but not under [$filter]" 2 "$(grep -c '^dtparam=i2c_arm=on' "$config")"
done

KEYS='dtoverlay=rotary-encoder,pin_a=23,pin_b=24,relative_axis=1,steps-per-period=2
dtoverlay=gpio-key,gpio=22,keycode=314,label=select'
printf %b "$BEGIN\ndtoverlay=lcd1602\n$KEYS\n${END/end/enabled knob}\n# lcd1602ctl setup: end\n" |
	tee "$work/before" >"$config"
ctl "${setup[@]}" --yes
check "a knob's lines stay, also one that the user has edited" kept
refused 2 'GPIO 24 cannot serve both pin_en and the knob' "${setup[@]}" --set pin_en=24
ctl "${setup[@]}" --undo
check_equal '--undo leaves only that one' "${KEYS%$'\n'*}" "$(cat "$config")"
ctl "${setup[@]}" --yes --gpio pin_en=24
check "a pin that the user's own knob has gets a warning" ended 0 'config.txt:1 gives GPIO 24 to a key'

KEYS='dtoverlay=gpio-key,gpio=5,keycode=544,label=up
dtoverlay=gpio-key,gpio=22,keycode=314,label=select
dtparam=active_low=0'
printf %b "$BEGIN\ndtoverlay=lcd1602\n$KEYS\n${END/end/enabled buttons}\n# lcd1602ctl setup: end\n" |
	tee "$work/before" >"$config"
ctl "${setup[@]}" --yes
check 'buttons that the user has moved, deleted or given a dtparam stay so' kept

MINE='# mine\ndtparam=audio=on\ndtoverlay=w1-gpio\ndtparam=label=theirs'
block "gpu_mem=16\ndtoverlay=lcd1602\n$MINE" '[pi4]\n'
ctl "${setup[@]}" --yes
check "a user's lines inside the block stay where they are" kept
ctl "${setup[@]}" --set label=ours
check_equal 'and are not taken for parameters' "$(sed 's/=lcd1602$/&,label=ours/' "$work/before")" "$(cat "$config")"
ctl "${setup[@]}" --undo
check_equal '--undo leaves them, under [all]' "$(printf %b "[pi4]\n[all]\ngpu_mem=16\n$MINE")" "$(cat "$config")"

for line in device_tree_overlay=lcd1602-i2c 'device_tree_overlay overlays/lcd1602.dtbo'; do
	echo "$line" >"$config"
	refused 1 "a line of your own: $line" "${setup[@]}" --yes --gpio
done
block 'dtoverlay=lcd1602\ndtoverlay=lcd1602-i2c'
refused 1 'config.txt:4 has a line of your own' "${setup[@]}" --yes

yes '# padding' | head -c $((1024 * 1024 - 6)) | tee "$work/before" >"$config"
ctl "${setup[@]}" --yes --gpio && ctl "${setup[@]}" --undo
check 'a file just under 1 MiB gets its block and loses it' ended 0 'is out of'
check 'and is whole' unchanged

block dtoverlay=lcd1602
settings=(label=a boot_message=b shutdown_message=c overflow=clip display_width=8 pin_bl=4 pin_rw=5 charlcd_node)
for setting in "${settings[@]}"; do
	lcd1602ctl "${setup[@]}" --set "$setting" &>/dev/null &
done
wait
check_equal 'of runs at once, each is in the file' "$(printf '%s\n' lcd1602 "${settings[@]}" | sort)" \
	"$(sed -n 's/^dt[a-z]*=\(.\)/\1/p' "$config" | tr , '\n' | sort)"
tap_done
