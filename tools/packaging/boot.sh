# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh
#
# What an install must know about a Pi's boot partition. Paths are below $root.

tree=${root:=}/sys/firmware/devicetree/base

is_pi() {
	grep -qas raspberrypi "$tree/compatible"
}

# The partition was mounted on /boot until Raspberry Pi OS 12.
boot_dir() {
	if [ -d "$root/boot/overlays" ] && [ ! -d "$root/boot/firmware/overlays" ]; then
		echo /boot
	else
		echo /boot/firmware
	fi
}

# A staging folder or a chroot may be meant for a Pi, whatever machine it is on.
wants_overlays() {
	is_pi || [ "$root" ] || [ -e "$(boot_dir)/config.txt" ] || [ -d "$(boot_dir)/overlays" ]
}

# Prints nothing on a system that has no use for overlays.
# Ubuntu keeps each kernel's overlays below os_prefix, and renames "new" after a trial boot.
overlay_dir() {
	wants_overlays || return 0
	booted=
	[ ! -e "$tree/chosen/os_prefix" ] || booted=$(tr -d '\0' <"$tree/chosen/os_prefix")
	for prefix in $booted current/ ''; do
		[ ! -d "$root$(boot_dir)/${prefix}overlays" ] || break
	done
	echo "$(boot_dir)/${prefix}overlays"
}

refuse() {
	printf '%s\n' "$@" "Nothing was changed." >&2
	exit 1
}

# preflight OVERLAYDIR [KIB]: ends an install that could not finish, or would not last.
preflight() {
	[ "$1" ] || return 0
	# A container's root is an overlay too, but keeps its changes. So this is only for a Pi.
	if is_pi && grep -qs '^[^ ]* / overlay ' "$root/proc/mounts"; then
		refuse "The root file system is an overlay, so an install would be gone at the next boot." \
			"Switch that off (sudo raspi-config, Performance Options), reboot and try again."
	fi
	if is_pi && [ "$1" = "$(overlay_dir)" ] && [ ! -e "$root$(boot_dir)/config.txt" ]; then
		refuse "There is no $(boot_dir)/config.txt. Mount the boot partition and try again."
	fi

	folder=$root$1
	while [ ! -d "$folder" ]; do
		folder=$(dirname "$folder")
	done
	# Write a trial file with room for the overlays, overlay_map, and a temporary copy of each.
	problem=$(LC_ALL=C dd if=/dev/zero of="$folder/lcd1602.room" bs=1k count="${2-128}" \
		conv=fsync 2>&1) && problem=
	rm -f "$folder/lcd1602.room" 2>/dev/null
	case $problem in
	'') ;;
	*Read-only*) refuse "$1 is read-only. First run: sudo mount -o remount,rw $(boot_dir)" ;;
	*'No space'*) refuse "$1 is full. Make 128 KiB of room there and try again." ;;
	*) refuse "$1 cannot be written: $problem" ;;
	esac
}
