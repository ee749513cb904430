# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh
# What the guest tests in this folder share. Each class of a unittest file is one result.

# shellcheck source=tools/selftests/lib/panel.sh
. lib/panel.sh

# run_classes CLASS...: one Python runs them all, as starting it is slow under emulation.
run_classes() {
	rm -f /tmp/*.passed /tmp/*.log
	python3 classes.py "$@"
	for class; do
		check "$class on $BOARD" passed "$class"
	done
}

# on BOARD CLASS...
on() {
	panel_start "$1"
	shift
	BUS=$(echo "${NODE##*/}" | sed 's/-.*//; s/lcd/1/')
	export BOARD BUS NODE
	run_classes "$@"
	panel_finish
}

passed() {
	[ -e "/tmp/$1.passed" ] && return
	sed 's/^/# /' "/tmp/$1.log"
	return 1
}

export LANG=C.UTF-8
cd /src/tools/selftests/python || exit
module_load i2c-dev
