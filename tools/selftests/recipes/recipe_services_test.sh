#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# The recipes of Documentation/recipes.md that are services, under Debian's systemd, MPD and
# Mosquitto. The commands come from the page: see blocks.awk.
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

	rm -r /lib/systemd/system/*.wants
	systemctl -q --root=/ add-wants sysinit.target systemd-tmpfiles-setup.service dbus.socket
	container=other unshare -pf --mount-proc /lib/systemd/systemd --unit=multi-user.target \
		--log-target=kmsg --default-standard-output=kmsg >/dev/null 2>&1 &
	pause 1
	read -r init _ <"/proc/$!/task/$!/children"
	eventually 30 inside systemctl is-active multi-user.target || bail_out 'systemd did not boot'
	# LoadCredential needs this, which systemd does itself only outside a container.
	inside mount --make-rshared /
}

recipe_status() {
	check 'status: the commands succeed' paste_recipe status
	check 'the shipped pages show' comes 30 'nas|*'
	# Each round of those costs much, and pages_service_test.sh has them.
	rm /etc/lcd1602/pages/[1-5]0-*
	check 'and so does the new one' comes 30 'Last backup|never'
	set_clock '2026-01-15 12:34:00'
	paste_recipe status-backup
	check 'it has the time of a backup' is_pictured 10 status-backup
	inside systemctl -q disable --now lcd1602-pages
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
	check 'mpd: the commands succeed' paste_recipe mpd
	check 'it waits for MPD' comes 10 'Waiting for MPD|'
	start_mpd || sed 's/^/# /' /tmp/mpd.log
	check 'and finds it' comes 15 'Not playing|'
	mpc -q play
	check 'a song shows' is_pictured 5 mpd
	check 'its title scrolls' comes 10 'Anton*|*in E minor*'
	mpc -q next
	check 'tags stay text' comes 5 '--help|100%s {??}033[[]2J'
	mpc -q next
	check 'a song with no tags shows its file' comes 5 '|untagged.flac'
	for volume in 10 20 30 40 60 70 80 90 100 25; do
		mpc -q volume "$volume"
	done
	check 'a burst of volume changes ends in the last' comes 5 'Volume|{ff}{ff}{ff}{ff}'
	check 'then the song is back' comes 5 '|untagged.flac'
	mpc -q stop
	check 'stopping shows' comes 5 'Not playing|'
	kill "$server"
	check 'and so does the end of MPD' comes 10 'Waiting for MPD|'
	inside systemctl -q disable --now now-playing
}

# start_broker ANONYMOUS
start_broker() {
	printf '%s\n' 'listener 1883 127.0.0.1' 'user root' 'password_file /tmp/passwords' \
		"allow_anonymous $1" >/tmp/mosquitto.conf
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

# Ends a pasted pipeline, as Ctrl-C would.
end_subscriber() {
	kill "$(pidof mosquitto_sub)"
	wait "$pasted"
}

recipe_mqtt() {
	mosquitto_passwd -b -c /tmp/passwords panel change-me
	start_broker true
	publish home/inside 20.5 --retain
	paste_recipe mqtt-one &
	pasted=$!
	check 'mqtt: one value shows' comes 10 'Living room|20.5'
	publish home/inside 9
	check 'and the next replaces it' comes 5 'Living room|9'
	end_subscriber

	publish zigbee2mqtt/kitchen '{"battery":97,"humidity":48,"temperature":22.4}' --retain
	paste_recipe mqtt-json &
	pasted=$!
	check 'values are picked from JSON' comes 10 'Living room|22.4{df}C 48%'
	end_subscriber
	stop_broker

	check 'the service is installed while the broker is down' paste_recipe mqtt
	check_equal 'only root can read its password' 600 "$(stat -c %a /etc/mqtt-panel.conf)"
	start_broker false
	publish home/inside 21.5 --retain
	publish home/outside -3.0 --retain
	check 'it logs in, and shows both values' is_pictured 20 mqtt
	publish lcd/alert '--The washing has finished'
	check 'an alert shows' comes 5 '--The washing|has finished'
	publish home/inside 9
	check 'and gives way to the newest values' comes 15 'Inside       9{df}C|Outside   -3.0{df}C'
	stop_broker
	start_broker false
	publish home/outside 1.5 --retain
	check 'it outlives a restart of the broker' comes 20 'Inside*|Outside    1.5{df}C'
	inside systemctl -q disable --now mqtt-panel
	stop_broker
}

# regulates NAME READING HEATER PATTERN: one test, of what follows from that reading.
regulates() {
	echo "$2" >/srv/reading && mv /srv/reading /srv/28-0001/temperature
	comes 6 "$4" >/dev/null
	check_equal "$1" "$3 $4" "$(cat /srv/heater) $glass"
}

# press KEY PATTERN: a key of the plate, and what it must lead to.
press() {
	plate "$1"
	comes 5 "$2"
}

set_target() {
	press select '>Target*|*Mode' && press select 'Target|*20.0*' &&
		press up 'Target|*20.5*' && press select 'Now*|Set 20.5*'
}

switch_off() {
	press select '>Target*|*Mode' && press down '*Target|>Mode' && press select '>Auto*' &&
		press down '*>Off' && press select 'Now*|* Off'
}

recipe_thermostat() {
	mkdir -p /srv/28-0001 "$UNITS"/thermostat.service.d
	echo 18312 >/srv/28-0001/temperature
	printf '%s\n' '[Service]' 'Environment=SENSOR=/srv/28-*/temperature HEATER=/srv/heater' \
		UnsetEnvironment=LCD1602_KEYS >"$UNITS"/thermostat.service.d/guest.conf

	check 'thermostat: the commands succeed' paste_recipe thermostat
	check 'it shows the temperature' is_pictured 10 thermostat
	regulates 'it heats up to the target' 19875 1 'Now 19.9{df}C|Set 20.0{df}C Heat'
	regulates 'stops there' 20000 0 'Now 20.0{df}C|Set 20.0{df}C Auto'
	regulates 'rests just below it' 19625 0 'Now 19.6{df}C|Set 20.0{df}C Auto'
	regulates 'and starts again' 19500 1 'Now 19.5{df}C|Set 20.0{df}C Heat'
	regulates 'no reading stops the heater' '' 0 'Now --.-{df}C|Set 20.0{df}C Auto'
	regulates 'frost starts it' -1250 1 'Now -1.2{df}C|Set 20.0{df}C Heat'

	press select '>Target*'
	echo 25000 >/srv/28-0001/temperature
	check 'it regulates while the menu is open' eventually 5 grep -x 0 /srv/heater
	press left 'Now*'
	check 'the menu sets the target' set_target
	regulates 'which then counts' 20000 1 'Now 20.0{df}C|Set 20.5{df}C Heat'
	inside systemctl stop thermostat
	check_equal 'stopping the service stops the heater' 0 "$(cat /srv/heater)"
	inside systemctl start thermostat
	regulates 'the target survives a restart' 19000 1 'Now 19.0{df}C|Set 20.5{df}C Heat'
	check 'the menu switches the heating off' switch_off
	regulates 'and it stays off' 5000 0 'Now 5.0{df}C|Set 20.5{df}C Off'
	inside systemctl -q disable --now thermostat
}

recipe_failure() {
	printf '%s\n' '[Service]' Type=oneshot User=nobody 'ExecStart=test -e /srv/disk' \
		>"$UNITS"/backup.service
	echo page >"$DEV"
	check 'failure: the commands succeed' paste_recipe failure
	inside systemctl start backup 2>/dev/null
	check 'a failure shows' is_pictured 20 failure
	paste_recipe failure-dismiss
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
	check 'its text shows' is_pictured 1 sandbox
	check 'it needs the group' refused_without SupplementaryGroups
	check 'and the device' refused_without DeviceAllow
}

module_load evdev
panel_start keyed
boot
for recipe in ${ONLY:-status mpd mqtt thermostat failure night sandbox}; do
	"recipe_$recipe"
done
[ "$tap_failed" = 0 ] || sed 's/^/# /' /run/services.log
[ "${ONLY-}" ] || check_all_used
panel_finish
tap_done
