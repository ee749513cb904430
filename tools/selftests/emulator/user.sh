# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh
# What the emulator's shell tests share: they run as the user nobody, with no module loaded.

# shellcheck source=tools/selftests/lib/panel.sh
. lib/panel.sh

# Sets FUSE up as Debian's udev and package do, and takes the driver away.
prepare_system() {
	module_load fuse
	chmod 666 /dev/fuse
	chmod 4755 /usr/bin/fusermount3
	ln -sf /proc/mounts /etc/mtab
	rmmod lcd1602 2>/dev/null
	[ ! -e /sys/module/lcd1602 ] || bail_out 'the module is still loaded'
}

# Runs the script again as nobody, and carries the count of tests over.
become_nobody() {
	exec su -m nobody -c "PATH=$PATH sh $0 $tap_count $tap_failed"
}

# eventually COMMAND...: tries for ten seconds.
eventually() {
	for _ in $(seq 100); do
		"$@" && return
		sleep 0.1
	done
	return 1
}

tap_count=${1:-0}
tap_failed=${2:-0}
