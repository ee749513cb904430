#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# lcd1602-pages.service and the shipped pages, in a boot of Debian's systemd.
#
# rig: kernels 6.12
# rig: slow
# rig: boards menus
# rig: modules evdev bcm2835_thermal dummy
# rig: packages systemd dbus iproute2 coreutils dash grep mawk sed
# rig: hook tools/selftests/userspace/stage tools/selftests/pages/stage-service
# rig: files tools/selftests/pages/lib.sh Documentation/pages.md

# shellcheck source=tools/selftests/lib/panel.sh
. lib/panel.sh
# shellcheck source=tools/selftests/pages/lib.sh
. /src/tools/selftests/pages/lib.sh

UNITS=/etc/systemd/system

inside() {
	nsenter -t "$init" -m -p "$@"
}

# is_next NAME PATTERN: one test, that the down key leads to such a page.
is_next() {
	plate down
	check "$1" comes 3 "$2"
}

module_load evdev bcm2835_thermal dummy
echo 3f212000.thermal >$PLATFORM/drivers_probe
ip address add 192.0.2.7/24 dev dummy0 && ip link set dummy0 up
panel_start keyed

printf '%s\n' gpio:x:997:pi input:x:996: messagebus:x:100: >>/etc/group
printf '%s\n' pi:x:1000:1000::/:/bin/sh messagebus:x:100:100::/:/bin/false >>/etc/passwd
chgrp gpio "$DEV" /dev/input/event* && chmod 660 "$DEV" /dev/input/event*
systemd-sysusers lcd1602.conf 2>/dev/null
echo nas >/etc/hostname
echo 0123456789abcdef0123456789abcdef >/etc/machine-id
mkdir -p /var/tmp /srv/films $UNITS/lcd1602-pages.service.d
mount -t tmpfs run /run
# The pages run under Debian's shell. BusyBox's would prefer its own df and ip.
ln -sf dash /usr/bin/sh
ln -s mawk /usr/bin/awk
# The guest has no second disk, so this stands for one.
mount -t hugetlbfs -o size=2G films /srv/films
printf '[Service]\nExecStart=/bin/false\n' >$UNITS/backup.service
# The guest has no journal.
printf '[Service]\nStandardError=append:/run/pages.log\n' >$UNITS/lcd1602-pages.service.d/log.conf
printf '#!/bin/sh\nid -un; grep CapEff /proc/self/status | cut -f2\n' >/etc/lcd1602/pages/60-mine
chmod +x /etc/lcd1602/pages/60-mine

# Of a whole boot, only the bus and the folders under /run matter here.
rm -r /lib/systemd/system/*.wants
systemctl -q --root=/ add-wants sysinit.target systemd-tmpfiles-setup.service dbus.socket
# No udev runs here to announce the panel.
ln -s /dev/null $UNITS/dev-lcd1602.device
systemctl -q --root=/ enable lcd1602-status lcd1602-pages
container=other unshare -pf --mount-proc /lib/systemd/systemd --unit=multi-user.target \
	--log-target=kmsg --default-standard-output=kmsg >/dev/null 2>&1 &
pause 1
read -r init _ <"/proc/$!/task/$!/children"

check 'the boot ends in the first page' comes 30 'nas|192.0.2.7'
check_equal 'the status page does not start beside it' '' "$(pidof lcd1602-status)"
plate select
is_next 'disks, with a bar' 'Root*% of *|{*'
is_next 'temperature' 'CPU [1-9]*{df}C|'
is_next 'load' 'Load [0-9]*|Memory [0-9]*%'
is_next "no failed unit; a user's script has no privileges" 'lcd1602-pages|0000000000000000'

inside systemctl start backup
inside su pi -c 'umask 027; printf "#!/bin/sh\necho run" >/run/lcd1602/pages/note
	chmod ug+x /run/lcd1602/pages/note'
is_next 'a member of gpio can publish a page, which is not run' '#!/bin/sh|echo run'
check 'nobody else can' test -n "$(inside su nobody -c ': >/run/lcd1602/pages/x' 2>&1)"
plate up && plate up
check 'a failed unit is named' comes 3 '1 failed:|backup'
check_equal 'no page has failed' '' "$(cat /run/pages.log 2>&1)"

inside systemctl start lcd1602-status
check_equal 'the status page stops it' 'inactive active' \
	"$(inside systemctl is-active lcd1602-pages lcd1602-status | xargs)"
rm -r /run/lcd1602
inside systemctl start lcd1602-pages
check_equal 'and it stops the status page' 'active inactive' \
	"$(inside systemctl is-active lcd1602-pages lcd1602-status | xargs)"
check_equal 'it makes the folder if the boot has not' '3775 gpio' \
	"$(stat -c '%a %G' /run/lcd1602/pages)"

panel_unbind
pause 2
panel_bind
chgrp gpio "$DEV" && chmod 660 "$DEV"
echo other >"$DEV"
check 'it comes back with the panel' comes 20 'nas|192.0.2.7'
chgrp gpio /dev/input/event* && chmod 660 /dev/input/event*
pause 6
plate select
check_equal 'and finds keys that it could not open at first' 1 "$(panel_get blink)"

# The manual's settings for other keys. Here the plate's stand for those.
printf '%s\n' '[Service]' 'Environment=LCD1602_KEYS=lcd1602*' SupplementaryGroups=input \
	ExecStart= 'ExecStart=lcd1602ctl pages --time 10' >$UNITS/lcd1602-pages.service.d/override.conf
chgrp input /dev/input/event*
inside systemctl daemon-reload
inside systemctl restart lcd1602-pages
pause 7
sees 'a drop-in gives it another time' 'nas|192.0.2.7'
plate up
check 'and keys of the group input' comes 2 'lcd1602-pages|*'

# The drop-in that setup writes for the menu. The keys stay those of the group input.
rm $UNITS/lcd1602-pages.service.d/override.conf /etc/lcd1602/pages/[1-5]*
sed -n '/^\[Service\]/,/^```/p' /src/Documentation/pages.md | sed '/^```/,$d; s/button@/lcd1602/' \
	>$UNITS/lcd1602-pages.service.d/menu.conf
MENU=/etc/lcd1602/menu
# Each of these would leave a mark, by asking systemd for what only root may.
printf '[Service]\nExecStart=/bin/touch /run/item-ran\n' >$UNITS/mark.service
program $MENU/01-Mark 'systemctl start mark && id -un'
cp -p $MENU/01-Mark /run/lcd1602/script
ln -s /run/lcd1602/script $MENU/02-Run
cp -p $MENU/01-Mark $MENU/03-Shared && chgrp gpio $MENU/03-Shared && chmod g+w $MENU/03-Shared
program $MENU/04-Hangs 'setsid sleep 1000 & sleep 1000'
# shellcheck disable=SC2016 # for the page's shell
program /etc/lcd1602/pages/60-mine 'echo $(id -un) $(id -G | wc -w)
	echo $(awk "/^Uid/ && \$2 * \$3 * \$4 == 0 || /^Cap(Inh|Prm|Eff|Amb)/ && \$2 !~ /^0+\$/" /proc/self/status)'
inside systemctl daemon-reload
inside systemctl restart lcd1602-pages
check 'with a menu, a page has no capability, no root ID and no further group' \
	comes 9 'lcd1602-pages 2|'
# shellcheck disable=SC2016 # for the page's shell
program /etc/lcd1602/pages/60-mine "exec 2>/dev/null
	$MENU/01-Mark; touch $MENU/new && echo writes"'
	head -c 1 /proc/$PPID/environ && echo inspects
	for keys in /dev/input/event*; do true >$keys && echo presses; done; echo confined'
check 'it cannot do what an item does, add one, get into the service or press a key' \
	comes 9 'confined|'
check 'a member of gpio cannot add an item' test -n "$(inside su pi -c ": >$MENU/new" 2>&1)"
plate select && plate down && plate select
sees 'an item under /run is only shown' '#!/bin/sh|systemctl start'
plate select && plate down && plate select
check 'one that gpio can change is refused' comes 1 'Failed: Shared|not run*'
check 'none of them has run' test ! -e /run/item-ran
plate select && plate down && plate select && pause 1 && plate select
check_equal "root's item can be stopped" '' "$(ps -o args | awk '/^sleep 1000/')"
plate up && plate up && plate up && plate select
check "root's own item runs as root" comes 5 'root|'
check 'and systemd obeys it' test -e /run/item-ran

inside systemctl stop lcd1602-pages
sees 'it stops cleanly' '|'
panel_finish
tap_done
