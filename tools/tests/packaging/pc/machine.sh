# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# A Debian 13 PC. What compiles runs in a chroot, at the host's speed. That folder then
# becomes a disk, which QEMU boots, and pc/inside takes commands on its second serial port.

# shellcheck source=tools/tests/packaging/chroot.sh
. "$(dirname "${BASH_SOURCE[0]}")/../chroot.sh"
trap 'pull_the_plug; as_root rm -rf --one-file-system "$work"' EXIT

# For a boot or a command, in seconds. It only ends a hang.
PATIENCE=900
PATH=$PATH:/usr/sbin
disk=$work/disk

# new_pc TARBALL
new_pc() {
	mkdir "$system"
	as_root tar -x --numeric-owner --exclude='./dev/?*' -f "$1" -C "$system"
	add_user
	as_root install -m 755 "$TESTS/pc/inside" "$system/opt"
	as_root install -m 644 "$TESTS"/pc/*.service "$system/etc/systemd/system"
	enter root sh -ec '
		echo pc >/etc/hostname
		echo "/dev/vda / ext4 defaults 0 0" >/etc/fstab
		systemctl mask getty.target
		systemctl enable test-commands test-camera
	'
	# As on a busy board, udev is late, so that whatever does not wait for it fails every time.
	echo 'SUBSYSTEM=="misc", KERNEL=="lcd1602", ACTION=="add", PROGRAM="/bin/sleep 2"' |
		enter root tee /etc/udev/rules.d/10-late.rules
	cpp -P "$TESTS/pc/panel.asl" >"$work/panel.asl"
	iasl "$work/panel.asl"
}

# add_simulator RELEASE: it stands for hardware, so it is no part of the install.
add_simulator() {
	pi cp -rT tools/sim /tmp/sim
	pi make -s -C "/lib/modules/$1/build" M=/tmp/sim KCFLAGS=-g0 CONFIG_DEBUG_INFO_BTF_MODULES=
	enter root install -D -m 644 -t "/lib/modules/$1/extra" /tmp/sim/lcdsim.ko
	enter root depmod "$1"
	pi rm -r /tmp/sim
}

make_disk() {
	rm -f "$disk"
	touch "$disk"
	as_root mke2fs -q -t ext4 -d "$system" "$disk" 3G
}

# Brings what the user has set up on the disk back to the chroot.
read_disk() {
	as_root rm -r "$system/etc"
	as_root debugfs -R "rdump /etc $system" "$disk"
}

# boot RELEASE: returns once it takes commands. At a reboot QEMU ends, as at a power-off.
boot() {
	pull_the_plug
	as_root install -m 644 "$system/boot/vmlinuz-$1" "$system/boot/initrd.img-$1" "$work"
	# An instruction takes 1 ns, so that no time limit inside depends on the host's load.
	qemu-system-x86_64 -accel tcg -icount shift=0 -m 1G -nodefaults -display none -no-reboot \
		-kernel "$work/vmlinuz-$1" -initrd "$work/initrd.img-$1" -acpitable "file=$work/panel.aml" \
		-append 'root=/dev/vda console=ttyS0 quiet panic=-1 mitigations=off' \
		-drive "file=$disk,format=raw,if=virtio,cache=unsafe" \
		-serial "file:$work/console" -serial "pipe:$work/port" \
		-daemonize -pidfile "$work/qemu"
	answer
}

running() {
	[[ -s $work/qemu ]] && kill -0 "$(<"$work/qemu")" 2>/dev/null
}

pull_the_plug() {
	! running || kill "$(<"$work/qemu")"
}

# Prints a command's output, and returns its status.
answer() {
	local line part deadline=$((SECONDS + PATIENCE))

	while ((SECONDS < deadline)); do
		if IFS= read -r -t 1 -u "$from_pc" part; then
			line+=$part
			[[ $line != '#status '* ]] || return "${line#* }"
			echo "$line"
			line=
		else
			line+=$part
			running || break
		fi
	done
	tail -n 20 "$work/console"
	pull_the_plug
	die "the PC does not answer"
}

# pc COMMAND...: a program, or a function of pc/inside, as root.
pc() {
	running || die "the PC is off"
	echo "${*@Q}" >&"$to_pc"
	answer
}

# goes_down LAST-WORDS COMMAND...: the command may get no answer.
goes_down() {
	local deadline=$((SECONDS + PATIENCE))

	running
	echo "quietly ${*:2}" >&"$to_pc"
	while running && ((SECONDS < deadline)); do
		sleep 0.5
	done
	tail -n 20 "$work/console"
	grep -a "reboot: $1" "$work/console"
}

[[ $(dpkg --print-architecture) == amd64 ]] || die "the PC's chroot needs an x86-64 host"
need qemu-system-x86 acpica-tools cpp e2fsprogs
# Held open, so that nothing is lost between two commands.
mkfifo "$work"/port.{in,out}
exec {to_pc}<>"$work/port.in" {from_pc}<>"$work/port.out"
