# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh
#
# Shared by the scripts that change the running system.

# Debian leaves the sbin folders out of a user's PATH, and "su" keeps that PATH.
PATH=$PATH:/usr/sbin:/sbin
# shellcheck disable=SC2034 # for install and uninstall
LOG=/var/log/lcd1602-install.log

die() {
	echo "$*" >&2
	exit 1
}

# need_root GOAL: GOAL is the make target to advise.
need_root() {
	[ "$(id -u)" -eq 0 ] ||
		die "This changes the system: run \"sudo make $1\", or give DESTDIR=FOLDER."
}

has_package() {
	[ "$(dpkg-query -W -f '${db:Status-Status}' "$1" 2>/dev/null)" = installed ]
}

# apt_get ARGUMENT...: with fresh lists, no questions, and through sudo if need be.
apt_get() {
	sudo=
	if [ "$(id -u)" -ne 0 ]; then
		echo "Running apt-get through sudo."
		sudo=sudo
	fi
	# One unreachable source fails the update, yet the others may be enough.
	$sudo apt-get -q update || echo "Going on with the package lists at hand." >&2
	$sudo env DEBIAN_FRONTEND=noninteractive apt-get -q -y --no-install-recommends \
		--no-remove -o DPkg::Lock::Timeout=600 "$@"
}

# missing_packages PACKAGE...: prints those that are not installed.
missing_packages() {
	for package; do
		has_package "$package" || echo "$package"
	done
}

# The package lcd1602-dkms has the same DKMS name and source folder as an install from source.
refuse_if_packaged() {
	! has_package lcd1602-dkms ||
		die "lcd1602 is installed as a package. Remove it with: sudo apt remove lcd1602-dkms"
}

# The versions that DKMS holds, for any kernel.
dkms_versions() {
	command -v dkms >/dev/null || return 0
	dkms status -m lcd1602 | sed -n 's|^lcd1602[/,] *\([^,:]*\).*|\1|p' | sort -u
}

# dkms_forget VERSION: removes that version's modules for every kernel, and its source.
dkms_forget() {
	dkms remove -m lcd1602 -v "$1" --all
	rm -rf "/usr/src/lcd1602-$1"
}

# Make the linker, systemd and udev notice files that came or went.
refresh_system() {
	ldconfig
	[ ! -d /run/systemd/system ] || systemctl daemon-reload
	if [ -S /run/udev/control ]; then
		udevadm control --reload
		udevadm trigger --subsystem-match=misc --sysname-match='lcd*'
		udevadm trigger --subsystem-match=input
	fi
}
