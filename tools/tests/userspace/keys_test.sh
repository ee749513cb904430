#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# usage: keys_test.sh BUILD_DIR
#
# What keys, menu, number and the shipped pages do with no panel. Prints TAP.

cd "$(dirname "$0")/../../../userspace" || exit
# shellcheck source=/dev/null
. ../tools/selftests/lib/panel.sh
# shellcheck source=/dev/null
. ../tools/selftests/userspace/ctl.sh

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
PATH=$1:$PATH
export LCD1602_DEVICE=$work/absent
unset LCD1602_KEYS

refused 2 'at least one item' menu --title Empty
refused 2 'must not be above --max' number --min 101
refused 2 'at least 0.000001' number --step 0
refused 2 'at least 0.000001' number --step -1
refused 2 "not '20,5'" number --value 20,5
refused 2 'to 1000000000' number --max 1e10
refused 1 'No such file' keys --keys "$work/none"
refused 1 'Is a directory' keys --keys "$work"
refused 1 "no input device is named 'no such name'" keys --keys 'no such name'
refused 1 "no input device is named 'none' or 'nor this'" keys --keys 'none,nor this'
refused 1 'Is a directory' keys --keys "$work,none"
refused 1 '16 devices at most' keys --keys "$(printf '/dev/null,%.0s' {1..16})/dev/null"

names() {
	lcd1602ctl keys --keys - 2>&1 | paste -sd ' '
}

check_equal 'names may be typed loosely' 'up down select back' \
	"$(printf '\xef\xbb\xbfup\r\n\n  DOWN\t\rselect\nback' | names)"
check_equal 'or saved as UTF-16' 'left right' \
	"$(printf 'left\r\nright\r\n' | iconv -t UTF-16 | names)"
check_equal 'a wrong name is reported as plain text, and passed over' \
	"lcd1602ctl: 'up?[2J' is no key up" "$(printf 'up\033[2J\nup\n' | names | sed 's/: there.*back//')"
check_equal 'so is a line that is very long' 'up' "$(printf '%05000d\nup\n' 0 | names | sed 's/.* //')"
echo left >"$work/keys"
check_equal 'LCD1602_KEYS may name a file' left "$(LCD1602_KEYS=$work/keys lcd1602ctl keys)"
check_equal '--keys comes before it' up "$(echo up | LCD1602_KEYS=$work/keys names)"

check_equal 'a bar as text is as wide as COLUMNS' '██▋  ' "$(COLUMNS=5 lcd1602ctl bar --text 50)"
check_equal 'or as --width' '█ ' "$(COLUMNS=1 lcd1602ctl bar --text --width 2 50)"
COLUMNS=wide refused 2 COLUMNS bar --text 50
COLUMNS=8 refused 1 'needs 15 columns' big --text 12:34

# page NAME ROWS PROGRAM OUTPUT: runs a shipped page on 16 columns, where PROGRAM prints OUTPUT.
page() {
	printf '%b' "$4" >"$work/output"
	printf '#!/bin/sh\ncase $* in *-6*) ;; *) cat %s ;; esac\n' "$work/output" >"$work/$3"
	chmod +x "$work/$3"
	PATH=$work:$PATH COLUMNS=16 LINES=$2 sh pages/shipped/*-"$1" | paste -sd '|'
}

DISKS='Filesystem Size Used Avail Capacity Mounted on
/dev/mmcblk0p2 29G 5G 23G 18% /
/dev/mmcblk0p1 510M 500M 10M 98% /boot/firmware
/dev/sda1 3.6T 3.3T 0.3T 91% /srv/My Films
/dev/sda1 3.6T 3.3T 0.3T 91% /export/films
overlay 29G 5G 23G 18% /var/lib/docker/overlay2/1/merged
/dev/sdb1 1.8T 0.1T 1.7T 5% /mnt/b
'
BAR='██████████████▋ '
check_equal 'disks: the fullest first and with its bar, each once' \
	"My Films 91% of 3.6T|$BAR|Root  18% of 29G|b     5% of 1.8T" "$(page disks 4 df "$DISKS")"
check_equal 'disks: none is lost on two rows' \
	"My Films 91% of 3.6T  Root 18% of 29G  b 5% of 1.8T  |$BAR" "$(page disks 2 df "$DISKS")"
check_equal 'clock: big digits, in the middle' \
	'🮂█  🮀🮀█·🮂🮀█ █▂█ |▂█▂ █▂▂·▂▂█   █ ||12:34' "$(page clock.disabled 2 date 12:34)"
check_equal 'clock: plain on one row' 12:34 "$(page clock.disabled 1 date 12:34)"
ADDRESSES='3: docker0 inet 172.17.0.1/16 scope global\n4: wlan0 inet 192.0.2.7/24 scope global\n'
check_equal "address: not a container's" "$(uname -n)|192.0.2.7" "$(page address 2 ip "$ADDRESSES")"
check_equal 'address: alone on one row' 192.0.2.7 "$(page address 1 ip "$ADDRESSES")"
check_equal 'address: none' "$(uname -n)|No network" "$(page address 2 ip '')"
UNITS='smbd.service loaded failed failed Samba\nsrv.mount loaded failed failed /srv\n'
check_equal 'failed units: on two rows' '2 failed:|smbd srv.mount' \
	"$(page failed-units 2 systemctl "$UNITS")"
check_equal 'failed units: none' '' "$(page failed-units 2 systemctl '')"

install_pages() {
	make -s O="$work/build" DESTDIR="$work/root" "$1-pages"
}

PAGES=$work/root/etc/lcd1602/pages
install_pages install
echo '# mine' >>"$PAGES/10-address"
rm "$PAGES/40-load" "$PAGES/05-clock.disabled"
check_equal 'the menu is installed so that only its owner can change it' '7 0' \
	"$(find "$PAGES/../menu" -type f | wc -l) $(find "$PAGES/.." -perm /022 | wc -l)"
install_pages install
check_equal "a second install keeps the user's changes, and adds the clock" '# mine 5' \
	"$(tail -n 1 "$PAGES/10-address") $(find "$PAGES" -type f -executable | wc -l)"
install_pages uninstall
check_equal 'and an uninstall leaves only those' "$PAGES/10-address" "$(find "$work/root" -type f)"
tap_done
