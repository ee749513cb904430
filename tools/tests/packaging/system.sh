# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# Throwaway Debian systems for the install tests, and what both routes must give.
#
# A system has the host's architecture, and no compiler of its own yet. It
# stands in for a Pi by holding an arm64 kernel's headers and a cross compiler,
# so DKMS builds a module that the guest can load.

# shellcheck source=tools/tests/packaging/chroot.sh
. "$(dirname "${BASH_SOURCE[0]}")/chroot.sh"

suite=${1:-bookworm}
case $suite in
bookworm) kernel=6.12 ;;
trixie) kernel=backports ;;
*) usage ;;
esac

kernel_dir=$("$RIG/kernel" "$kernel")
release=$(basename "$(readlink "$kernel_dir/headers")")
release=${release#linux-headers-}
overlays=/boot/firmware/overlays
# Beside the basics, what the headers' package would have brought.
clean_root=$("$RIG/root" "$suite" git make mount passwd sudo \
	gcc-aarch64-linux-gnu binutils-multiarch pahole)

# new_system NAME: makes $system, with a clone of the project.
new_system() {
	system=$work/$1
	as_root cp -a "$clean_root" "$system"
	as_root chown -hR 0:0 "$system"
	as_root mkdir -p "$system"{"$kernel_dir",$overlays,"/lib/modules/$release"}
	as_root ln -s "$kernel_dir/headers" "$system/lib/modules/$release/build"
	# DKMS takes a kernel with no module of its own for one that was removed.
	as_root find "$kernel_dir/usr/lib/modules" -name 'i2c-dev.ko*' \
		-exec install -D -t "$system/lib/modules/$release/kernel" {} +
	# shellcheck disable=SC2016 # the inner shell expands it
	enter root sh -ec '
		chmod 4755 /usr/bin/sudo
		chmod 1777 /tmp /var/tmp
		touch "/boot/config-$1" "/lib/modules/$1"/modules.dep
		printf "[pi4]\r\narm_boost=1" >/boot/firmware/config.txt
	' - "$release"
	add_user
}

module_is_installed() {
	local compatible

	pi sudo dkms status -k "$release" | grep '^lcd1602.*: installed'
	for compatible in hit,hd44780-{lcd1602,pcf8574,mcp23008} icore,aip31068; do
		pi modprobe -S "$release" -R "of:Nlcd1602T(null)C$compatible" | grep -x lcd1602
	done
	pi modinfo -k "$release" -n lcd1602-configfs | grep /updates/dkms/
}

module_shows_text() {
	local module

	module=$(pi modinfo -k "$release" -n lcd1602)
	[[ $module == */updates/dkms/* ]]
	pi cat "$module" | xz -dcf >"$work/lcd1602.ko"
	"$RIG/guest" -k "$kernel" -m "$work/lcd1602.ko" "$TESTS/hello.sh"
}

boot_is_prepared() {
	pi grep -c hit,hd44780-lcd1602 $overlays/lcd1602.dtbo
	pi grep -c hit,hd44780-pcf8574 $overlays/lcd1602-i2c.dtbo
	pi sh -c 'cat /usr/lib/udev/rules.d/* /usr/local/lib/udev/rules.d/* || :' | grep lcd-by-label
	pi getent group gpio
}

tools_work() {
	pi lcd1602ctl --help | grep doctor
	pi lcd1602-emulator --version
	pi tput -T lcd1602 cup 1 2 | cmp - <(printf '\033[2;3H')
	pi find /usr/share/man /usr/local/share/man -name 'lcd1602.4*' | grep .
}

library_links() {
	pi tee /tmp/user.c <<-END
		#include <errno.h>
		#include <lcd1602.h>

		int main(void)
		{
			struct lcd1602 *lcd;

			return lcd1602_open(&lcd, "/no/panel", 0) != -ENOENT;
		}
	END
	# shellcheck disable=SC2016 # the inner shell expands it
	pi sh -ec 'cc -Werror -o /tmp/user /tmp/user.c $(pkg-config --cflags --libs lcd1602); /tmp/user'
}

python_imports() {
	pi sudo DEBIAN_FRONTEND=noninteractive apt-get -q -y --no-install-recommends install python3
	fails_with 'lcd1602ctl setup' pi python3 -m lcd1602.run /dev/null
}

setup_writes_its_block() {
	pi sudo lcd1602ctl setup --yes --no-load --gpio pin_bl=12
	pi grep '^dtoverlay=lcd1602,pin_bl=12' /boot/firmware/config.txt
}

services_are_off() {
	local unit

	pi sh -c 'command -v lcd1602-status'
	for unit in status pages attach@; do
		pi find /lib/ /usr/local/lib -name "lcd1602-$unit.service" | grep systemd/system
	done
	pi test -x /etc/lcd1602/pages/10-address
	enter root find /etc -path '*/system/*' -name 'lcd1602*' | diff /dev/null -
}

# survives_read_only_boot COMMAND...
survives_read_only_boot() {
	fails_with 'is read-only' enter root sh -ec \
		'mount --bind -o ro /boot/firmware /boot/firmware; exec "$@"' - "$@"
	module_is_installed
}

check_installed() {
	check "DKMS installed the module, and the kernel would load it by itself" module_is_installed
	check "that module shows text in the guest" module_shows_text
	check "the overlays, the udev rule and its group are in place" boot_is_prepared
	check "the tool, the terminfo entry and the manual are found" tools_work
	check "a program builds on the library and runs" library_links
	check "Python finds the package" python_imports
	check "the services are installed, and off" services_are_off
	check "setup writes its block" setup_writes_its_block
}

nothing_is_left() {
	enter root find /boot /etc /usr /var/{lib/dkms,log} -xdev -name '*lcd1602*' | diff /dev/null -
	pi cat /boot/firmware/config.txt | cmp - <(printf '[pi4]\r\narm_boost=1')
}
