#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# The recipes of Documentation/recipes.md for Node, Go and Rust, for a container under Debian's
# Podman, and for another board. The commands come from the manual: see blocks.awk.
# ONLY="container board" in the environment picks some recipes.
#
# rig: kernels 6.12
# rig: slow
# rig: boards menus undescribed
# Unlike the default tmpfs, ramfs may take more than half of the memory.
# rig: append rootfstype=ramfs
# rig: modules configfs
# rig: packages podman crun nodejs
# rig: hook tools/selftests/userspace/stage tools/selftests/userspace/stage-boot
# rig: hook tools/selftests/recipes/stage-programs
# rig: files tools/selftests/pages/lib.sh tools/selftests/recipes/lib.sh

# shellcheck source=tools/selftests/lib/panel.sh
. lib/panel.sh
# shellcheck source=tools/selftests/recipes/lib.sh
. /src/tools/selftests/recipes/lib.sh

# paste_recipe NAME [SED-SCRIPT]: the script makes the changes that a reader would.
paste_recipe() {
	used "$1"
	sed "${2-}" "/recipes/$1" >/tmp/recipe
	sh -e /tmp/recipe >/tmp/pasted 2>&1 && return
	sed 's/^/# /' /tmp/pasted
	return 1
}

# try_program SOURCE COMMAND...
try_program() {
	name=$1
	shift
	printf 'a text that is\nlonger than that' >"$DEV"
	"$@" "$(printf 'Hi\033[2J\nyou')" 21°C
	sees "$name replaces the text, and obeys no sequence" 'Hi [2J you|21{df}C'
	LCD1602_DEVICE=/dev/absent "$@" Hello 2>/dev/null
	check_equal "$name fails on a missing panel, and makes no file" '1 ' \
		"$? $(ls /dev/absent 2>/dev/null)"
}

recipe_languages() {
	panel_start size16x2
	used show.js
	try_program show.js node /recipes/show.js
	try_program show.go show-go
	try_program show.rs show-rust
	panel_finish
}

# The guest has no network, no systemd and no disk, and its root cannot be pivoted.
prepare_podman() {
	mount -t cgroup2 cgroup /sys/fs/cgroup
	mkdir -p /dev/shm /var/tmp /var/lib/containers /etc/containers /tmp/image/bin
	mount -t tmpfs images /var/lib/containers
	mount -t tmpfs shm /dev/shm
	touch /etc/hosts /etc/resolv.conf
	cat >/etc/containers/containers.conf <<-END
		[containers]
		netns = "none"
		[engine]
		cgroup_manager = "cgroupfs"
		events_logger = "none"
		no_pivot_root = true
		pull_policy = "never"
	END
	cat >/etc/containers/storage.conf <<-END
		[storage]
		driver = "vfs"
		graphroot = "/var/lib/containers"
		runroot = "/run/containers"
	END
	cp /bin/busybox /tmp/image/bin/sh
	tar -C /tmp/image -cf /tmp/image.tar bin
	podman import --quiet /tmp/image.tar busybox >/dev/null
}

is_refused_without_group() {
	! paste_recipe container 's/--group-add "[^"]*"//' >/dev/null &&
		grep -q '/dev/lcd1602: Permission denied' /tmp/pasted
}

recipe_container() {
	panel_start size16x2
	chgrp 997 "$DEV" && chmod 660 "$DEV"
	prepare_podman
	check 'container: the commands succeed' paste_recipe container
	sees 'its text shows' 'Hello from|a container'
	check 'it needs --group-add' is_refused_without_group
	panel_finish
}

# set_up NAME SED-SCRIPT: runs the recipe, and answers each question with Enter.
set_up() {
	yes '' | paste_recipe "$1" "$2"
}

# comes_back: one test, that the stored panel works once udev's command has attached it.
comes_back() {
	lcd1602ctl detach
	lcd1602ctl attach --stored >/dev/null
	echo "on $BOARD" >/dev/lcd1602
	sees 'the panel comes back from its file' "on $BOARD|"
	lcd1602ctl setup --undo >/dev/null
}

recipe_board() {
	module_load i2c-dev configfs lcd1602-configfs
	panel_attach backpack
	panel_attach lines
	echo 1 >/sys/bus/i2c/drivers_autoprobe
	echo 1 >"$PLATFORM"/drivers_autoprobe
	# With no device tree in sight and no config.txt, nothing tells that this is a Pi.
	mount -t tmpfs none /sys/firmware/devicetree

	BOARD=backpack
	set -- "$PLATFORM"/devices/sim-backpack/i2c-[0-9]*
	check 'board: setup succeeds on a bus' set_up board "s/--bus 3/--bus ${1##*-}/"
	# Finding out how a backpack is wired breaks timing rules. Nothing after it may.
	panel_control forgive
	comes_back
	BOARD=lines
	check 'and on GPIOs' set_up board-gpio 's/--chip [^ ]*/--chip sim-lines/'
	comes_back
	panel_finish
	BOARD=backpack
	panel_finish
}

for recipe in ${ONLY:-languages container board}; do
	"recipe_$recipe"
done
[ "${ONLY-}" ] || check_all_used
tap_done
