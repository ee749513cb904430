#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# The recipes of Documentation/recipes.md that are services, under Debian's systemd, MPD and
# Mosquitto. The commands come from the manual: see blocks.awk.
# ONLY="mpd night" in the environment picks some recipes.
#
# rig: kernels 6.12
# rig: slow
# rig: timeout 900
# rig: boards menus
# Unlike the default tmpfs, ramfs may take more than half of the memory.
# rig: append rootfstype=ramfs
# rig: modules evdev
# rig: packages systemd dbus iproute2 coreutils dash mawk mosquitto mosquitto-clients jq
# rig: packages curl findutils
# rig: hook tools/selftests/userspace/stage tools/selftests/pages/stage-service
# rig: hook tools/selftests/recipes/stage-services
# rig: files tools/selftests/pages/lib.sh tools/selftests/recipes/lib.sh

# shellcheck source=tools/selftests/lib/panel.sh
. lib/panel.sh
# shellcheck source=tools/selftests/recipes/lib.sh
. /src/tools/selftests/recipes/lib.sh

UNITS=/etc/systemd/system

inside() {
	nsenter -t "$init" -m -p "$@"
}

# paste_recipe NAME
paste_recipe() {
	used "$1"
	inside dash -e "/recipes/$1" >/tmp/pasted 2>&1 && return
	sed 's/^/# /' /tmp/pasted
	return 1
}

# eventually SECONDS COMMAND...
eventually() {
	attempts=$(($1 * 2))
	shift
	until "$@" >/tmp/attempt 2>&1; do
		[ $((attempts -= 1)) -ge 0 ] || {
			sed 's/^/# /' /tmp/attempt
			return 1
		}
		pause 0.5
	done
}

set_clock() {
	/busybox/date -s "$1" >/dev/null
}

boot() {
	printf '%s\n' gpio:x:997: messagebus:x:100: >>/etc/group
	echo messagebus:x:100:100::/:/bin/false >>/etc/passwd
	echo '127.0.0.1 localhost' >/etc/hosts
	echo 0123456789abcdef0123456789abcdef >/etc/machine-id
	echo nas >/etc/hostname
	chgrp gpio "$DEV" /dev/input/event* && chmod 660 "$DEV" /dev/input/event*
	systemd-sysusers lcd1602.conf 2>/dev/null
	mkdir -p /var/tmp /var/backups
	mount -t tmpfs run /run
	# The recipes run under Debian's shell. BusyBox's would prefer its own programs.
	ln -sf dash /usr/bin/sh
	ln -s mawk /usr/bin/awk
	ln -s /busybox/grep /busybox/sed /usr/bin

	# The guest has no journal.
	mkdir "$UNITS/service.d"
	printf '[Service]\nStandardError=append:/run/services.log\n' >"$UNITS/service.d/log.conf"

	# What setup writes when it is asked for the menu.
	mkdir "$UNITS/lcd1602-pages.service.d"
	printf '%s\n' '[Service]' Environment=LCD1602_MENU=/etc/lcd1602/menu \
		CapabilityBoundingSet=CAP_SETUID AmbientCapabilities=CAP_SETUID \
		>"$UNITS/lcd1602-pages.service.d/menu.conf"

	rm -r /lib/systemd/system/*.wants
	systemctl -q --root=/ add-wants sysinit.target systemd-tmpfiles-setup.service dbus.socket
	# No udev runs here to announce the panel.
	ln -s /dev/null "$UNITS/dev-lcd1602.device"
	container=other unshare -pf --mount-proc /lib/systemd/systemd --unit=multi-user.target \
		--log-target=kmsg --default-standard-output=kmsg >/dev/null 2>&1 &
	pause 1
	read -r init _ <"/proc/$!/task/$!/children"
	eventually 30 inside systemctl is-active multi-user.target || bail_out 'systemd did not boot'
	# LoadCredential needs this, which systemd does itself only outside a container.
	inside mount --make-rshared /
}

# Each round of the shipped pages costs much, and pages_service_test.sh has them.
remove_pages() {
	rm -f /etc/lcd1602/pages/*
}

stop_pages() {
	inside systemctl -q disable --now lcd1602-pages "$@"
	remove_pages
	rm -f /etc/lcd1602/menu/0[125]-*
}

# press KEY PATTERN: a key of the plate, and what it must lead to.
press() {
	plate "$1"
	comes 5 "$2"
}

# stays SECONDS PATTERN: the rows still match after that time.
stays() {
	pause "$1"
	comes 1 "$2"
}

recipe_status() {
	check 'status: the commands succeed' paste_recipe status
	check 'the shipped pages show' comes 30 'nas|*'
	rm /etc/lcd1602/pages/[1-5]0-*
	check 'and so does the new one' comes 30 'Last backup|never'
	set_clock '2026-01-15 12:34:00'
	touch /var/backups/finished
	check 'it has the time of a backup' is_pictured 10 status
	stop_pages
}

start_mpd() {
	mpd --no-daemon /tmp/mpd.conf 2>/tmp/mpd.log &
	server=$!
	eventually 60 mpc -q update --wait && mpc -q add 1.flac 2.flac untagged.flac
}

recipe_mpd() {
	cat >/tmp/mpd.conf <<-END
		bind_to_address "127.0.0.1"
		zeroconf_enabled "no"
		music_directory "/music"
		db_file "/tmp/mpd.db"
		audio_output {
			type "null"
			name "silence"
			mixer_type "null"
		}
	END
	remove_pages
	echo other >/etc/lcd1602/pages/other
	check 'mpd: the commands succeed' paste_recipe mpd
	check 'with no MPD, the page is passed over' comes 10 'other|'
	start_mpd || sed 's/^/# /' /tmp/mpd.log
	check 'and so it is while MPD is stopped' stays 6 'other|'
	rm /etc/lcd1602/pages/other
	mpc -q play && mpc -q pause && mpc -q seek 50%
	check 'a paused song shows, with its progress' is_pictured 10 mpd
	check 'its title scrolls' comes 20 '*in E minor*|*'
	plate select
	check 'the menu has its items' comes 5 '>Pause*|*Next*'
	plate select
	check 'Pause plays it again' eventually 5 mpd_is playing
	pause 1 && press down '*|>Next*' && plate select
	eventually 5 mpd_is '#2/3' && pause 1
	check 'Next skips, and tags stay text' press left '--help - 100%s*|*'
	check 'a song that plays has another sign' eventually 5 grep -x '▶' "$DEV"
	mpc -q next
	check 'a song with no tags shows its file' comes 5 'untagged.flac|*'
	kill "$server"
	stop_pages
}

mpd_is() {
	mpc status | grep -F "$1"
}

start_broker() {
	printf '%s\n' 'listener 1883 127.0.0.1' 'user root' 'password_file /tmp/passwords' \
		>/tmp/mosquitto.conf
	mosquitto -c /tmp/mosquitto.conf 2>/tmp/mosquitto.log &
	server=$!
	eventually 10 publish test ready
}

stop_broker() {
	kill "$server"
	wait "$server"
}

# publish TOPIC MESSAGE [OPTION]
publish() {
	mosquitto_pub -h 127.0.0.1 -u panel -P change-me -t "$1" -m "$2" ${3:+"$3"}
}

# What Home Assistant's discovery.py and notify.py ask of the message, and what names the entity.
announced_topic() {
	mosquitto_sub -h 127.0.0.1 -u panel -P change-me -t 'homeassistant/+/+/config' \
		--retained-only -C 1 -W 5 -F %J |
		jq -r 'select(.topic | test("^homeassistant/notify/[a-zA-Z0-9_-]+/config$")) |
			.payload | select(.name == "Panel" and .unique_id) | .command_topic'
}

recipe_mqtt() {
	values='Inside  21.5{df}C|Outside -3{df}C'
	remove_pages
	mosquitto_passwd -b -c /tmp/passwords panel change-me
	check 'mqtt: the service is installed while the broker is down' paste_recipe mqtt
	check_equal 'only root can read its password' 600 "$(stat -c %a /etc/mqtt-panel.conf)"
	start_broker
	publish home/inside 21.5 --retain
	publish zigbee2mqtt/garden '{"battery":97,"temperature":-3}' --retain
	check 'it logs in, and shows both values' is_pictured 30 mqtt

	for payload in '' unavailable '{"battery":90}' '{"temperature":null}'; do
		publish home/inside "$payload"
		publish zigbee2mqtt/garden "$payload"
	done
	publish lcd/alert ''
	check 'a message with no value leaves the last good one' stays 6 "$values"
	echo intruder >"$DEV"
	check "the labels return after another program's echo" comes 3 "$values"

	topic=$(announced_topic)
	check_equal 'it is announced to Home Assistant' lcd/alert "$topic"
	publish "$topic" "$(printf -- '--Door\n\033[2J100%%s')"
	check 'an alert has both its lines, as text' comes 5 '--Door|[[]2J100%s'
	publish "$topic" 'The washing has finished'
	check 'a long one is wrapped' comes 5 'The washing has|finished'
	publish home/inside 9
	check 'and gives way to the newest values' comes 15 'Inside  9{df}C|Outside -3{df}C'
	stop_broker
	start_broker
	publish zigbee2mqtt/garden '{"temperature":1.5}' --retain
	check 'it outlives a restart of the broker' comes 20 'Inside*|Outside 1.5{df}C'
	stop_pages mqtt-panel
	stop_broker
}

# answer JSON: what the local server gives from now on. Ten minutes pass.
answer() {
	echo "$1" >/tmp/www/v1/forecast
	set_clock "@$(($(date +%s) + 660))"
}

recipe_web() {
	remove_pages
	echo other >/etc/lcd1602/pages/other
	mkdir -p /tmp/www/v1
	answer '{"current":{"interval":900,"temperature_2m":7.4,"wind_speed_10m":12.2}}'
	/busybox/httpd -f -v -p 127.0.0.1:8080 -h /tmp/www 2>/tmp/httpd.log &
	server=$!
	sed -i 's|https://[^/]*|http://127.0.0.1:8080|' /recipes/web
	check 'web: the commands succeed' paste_recipe web
	check 'the values show' is_pictured 20 web
	pause 12
	check_equal 'the server is asked once' 1 "$(grep -c response: /tmp/httpd.log)"
	answer '{"current":{"temperature_2m":-1,"wind_speed_10m":0}}'
	check 'and again after ten minutes' comes 15 'Outside -1{df}C|Wind 0 km/h'
	answer '{"error":true,"reason":"Too many requests"}'
	comes 10 'other|'
	check_equal 'an answer with no values does not show' '[other|]' "$(frames 120)"
	kill "$server"
	answer '{"current":{"temperature_2m":7.4,"wind_speed_10m":12.2}}'
	check_equal 'nor does anything while the server is down' '[other|]' "$(frames 120)"
	stop_pages
}

# regulates NAME READING HEATER PATTERN: one test, of what follows from that reading.
regulates() {
	echo "$2" >/srv/reading && mv /srv/reading /srv/28-0001/temperature
	comes 6 "$4" >/dev/null
	check_equal "$1" "$3 $4" "$(cat /srv/heater) $glass"
}

set_target() {
	press select '>Target*' && press select 'Target|*20.0*' && press up 'Target|*20.5*' &&
		press select '>Target*' && pause 1 && press left 'Now*|Set 20.5*'
}

recipe_thermostat() {
	remove_pages
	mkdir -p /srv/28-0001 "$UNITS"/thermostat.service.d
	echo 18312 >/srv/28-0001/temperature
	printf '%s\n' '[Service]' 'Environment=SENSOR=/srv/28-*/temperature HEATER=/srv/heater' \
		>"$UNITS"/thermostat.service.d/guest.conf

	check 'thermostat: the commands succeed' paste_recipe thermostat
	check 'it shows the temperature' is_pictured 20 thermostat
	regulates 'it heats up to the target' 19875 1 'Now 19.9{df}C|Set 20.0{df}C Heat'
	regulates 'stops there' 20000 0 'Now 20.0{df}C|Set 20.0{df}C Idle'
	regulates 'rests just below it' 19625 0 'Now 19.6{df}C|Set 20.0{df}C Idle'
	regulates 'and starts again' 19500 1 'Now 19.5{df}C|Set 20.0{df}C Heat'
	regulates 'no reading stops the heater' '' 0 'Now --.-{df}C|Set 20.0{df}C Idle'
	regulates 'frost starts it' -1250 1 'Now -1.2{df}C|Set 20.0{df}C Heat'

	press select '>Target*' && press select 'Target|*'
	echo 25000 >/srv/28-0001/temperature
	check 'it regulates while the menu is open' eventually 5 grep -x 0 /srv/heater
	press left '>Target*'
	# A key that comes before the item has exited only stops the item.
	pause 1
	check 'a question that is cancelled changes nothing' press left 'Now*|Set 20.0*'
	check 'the menu sets the target' set_target
	regulates 'which then counts' 20000 1 'Now 20.0{df}C|Set 20.5{df}C Heat'
	inside systemctl stop thermostat
	check_equal 'stopping the service stops the heater' 0 "$(cat /srv/heater)"
	inside systemctl start thermostat
	regulates 'the target survives a restart' 19000 1 'Now 19.0{df}C|Set 20.5{df}C Heat'
	stop_pages thermostat
}

recipe_failure() {
	printf '%s\n' '[Service]' Type=oneshot User=nobody 'ExecStart=test -e /srv/disk' \
		>"$UNITS"/backup.service
	echo page >"$DEV"
	check 'failure: the commands succeed' paste_recipe failure
	inside systemctl start backup 2>/dev/null
	check 'a failure shows' is_pictured 20 failure
	lcd1602ctl dismiss backup.service
	sees 'it can be dismissed' 'page|'
	inside systemctl start backup 2>/dev/null
	check 'the next failure shows again' is_pictured 20 failure
	touch /srv/disk
	inside systemctl start backup
	sees 'a success takes it away' 'page|'
}

light_is() {
	same "$1" "$(panel_get light)"
}

recipe_night() {
	set_clock '2026-01-15 23:30:00'
	light_is 255 || bail_out 'the light is not on to begin with'
	check 'night: the commands succeed' paste_recipe night
	check 'a start in the night puts the light out' eventually 10 light_is 0
	lcd1602ctl alert --time 1 Door
	check 'an alert leaves it out' light_is 0
	set_clock '2026-01-16 06:59:45'
	pause 10
	check 'it is still out just before seven' light_is 0
	check 'and comes on at seven' eventually 15 light_is 255
	set_clock '2026-01-16 21:59:45'
	pause 10
	check 'it is still on just before ten' light_is 255
	check 'and goes out at ten' eventually 15 light_is 0
	set_clock '2026-01-16 09:30:00'
	check 'it follows a clock that is set back' eventually 10 light_is 255
	inside systemctl -q disable --now panel-night.timer
}

# refused_without SETTING: the recipe's service fails once that line is gone.
refused_without() {
	grep -v "^$1=" "$UNITS"/hello-panel.service >"$UNITS/without-$1.service"
	! inside systemctl start "without-$1" 2>/dev/null
}

recipe_sandbox() {
	check 'sandbox: the commands succeed' paste_recipe sandbox
	sees 'its text shows' 'Hello from|a sandbox'
	check 'it needs the group' refused_without SupplementaryGroups
	check 'and the device' refused_without DeviceAllow
}

module_load evdev
panel_start keyed
boot
for recipe in ${ONLY:-status mpd mqtt web thermostat failure night sandbox}; do
	"recipe_$recipe"
done
[ "$tap_failed" = 0 ] || sed 's/^/# /' /run/services.log
[ "${ONLY-}" ] || check_all_used
panel_finish
tap_done
