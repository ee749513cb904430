# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# Commands in a throwaway Debian system, the folder $system. Its user is "pi".

# shellcheck source=tools/tests/tap.sh
. "$(dirname "${BASH_SOURCE[0]}")/../tap.sh"
trap 'as_root rm -rf --one-file-system "$work"' EXIT

need git
system=$work/pi

# enter USER COMMAND...: in $system, at the user's clone once there is one.
# It sees the host's $kernel_dir, if that is set.
enter() {
	# The mounts and any process left behind go away with the namespaces.
	# shellcheck disable=SC2016 # the inner shell expands it
	as_root unshare --mount --pid --fork sh -ec '
		system=$1 kernel=$2 user=$3 dir=/home/pi/lcd1602
		shift 3
		mount --rbind /dev "$system/dev"
		mount -t proc proc "$system/proc"
		[ ! "$kernel" ] || mount --bind -o ro "$kernel" "$system$kernel"
		[ -d "$system$dir" ] || dir=/
		exec chroot --userspec="$user" "$system" env -i -C "$dir" HOME=/home/pi \
			PATH=/usr/local/bin:/usr/bin:/usr/sbin LANG=C.UTF-8 "$@"
	' - "$system" "${kernel_dir-}" "$@"
}

pi() {
	enter pi "$@"
}

apt_get() {
	pi sudo DEBIAN_FRONTEND=noninteractive apt-get -q -y --no-install-recommends "$@"
}

# Makes the user, who has sudo and a clone of the project, and spares apt some work.
add_user() {
	# shellcheck disable=SC2016 # the inner shell expands it
	enter root sh -ec '
		useradd -m pi
		# It was there already if the cache is in a home of that name.
		chown pi: /home/pi
		echo "pi ALL=(ALL) NOPASSWD: ALL" >/etc/sudoers.d/pi
		echo "127.0.0.1 localhost pc $(uname -n)" >/etc/hosts
		echo "Acquire::Languages none;" >/etc/apt/apt.conf.d/quick
		echo force-unsafe-io >/etc/dpkg/dpkg.cfg.d/quick
		echo "man-db man-db/auto-update boolean false" | debconf-set-selections
	'
	clone
}

# The work tree as it is now, committed or not, through a repository of its own.
clone() {
	pi mkdir /home/pi/origin
	(cd "$TOP" && git ls-files -z --cached --others --exclude-standard |
		tar -c --null --ignore-failed-read -T -) | pi tar -x -C /home/pi/origin
	pi sh -ec '
		cd /home/pi/origin
		git init -q
		git add .
		git -c user.name=test -c user.email=test@localhost commit -qm Snapshot
		git clone -q file:///home/pi/origin /home/pi/lcd1602
	'
}

clone_is_clean() {
	pi git status --porcelain | diff /dev/null -
	pi find . ! -user pi | diff /dev/null -
}
