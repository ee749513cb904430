# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# Every script of the rig sources this first. It has messages, locks, packages and the cache.

set -euo pipefail
shopt -s inherit_errexit nullglob

# The flags of a make that called this script must not reach the makes that it calls.
unset MAKEFLAGS MFLAGS MAKELEVEL

RIG=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd -P)
TOP=${RIG%/tools/rig}
BUILD=$TOP/build
CACHE=${LCD1602_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/lcd1602}
export RIG TOP BUILD CACHE

say() {
	echo "${0##*/}: $*" >&2
}

# Changes to the host, such as installs, are announced on the user's own standard error. This
# descriptor keeps it within reach when a script's output goes to a log or a pipe.
[[ ${LCD1602_USER_FD-} ]] || exec {LCD1602_USER_FD}>&2
export LCD1602_USER_FD

announce() {
	say "$@" 2>&"$LCD1602_USER_FD"
}

die() {
	say "$@"
	exit 1
}

# Prints the comment that follows the calling script's SPDX line, and exits.
usage() {
	sed -n '3,/^$/s/^# \?//p' "$0" >&2
	exit 2
}

as_root() {
	if ((EUID == 0)); then
		DEBIAN_FRONTEND=noninteractive "$@"
	else
		announce "using sudo for $1"
		sudo env DEBIAN_FRONTEND=noninteractive "$@"
	fi
}

# quietly COMMAND...: shows the command's output only if it fails.
quietly() {
	local output

	output=$("$@" 2>&1) && return
	echo "$output" >&2
	return 1
}

# isolated COMMAND...: runs it, stops at its first failing step, and leaves the exit status in
# STATUS. Inside "if" or "||" the shell ignores set -e, and would run past that step.
isolated() {
	set +e
	(set -e && "$@")
	# shellcheck disable=SC2034 # for the caller
	STATUS=$?
	set -e
}

# lock PATH: waits for the lock on PATH, and holds it until this shell or subshell ends.
lock() {
	local fd

	mkdir -p "${1%/*}"
	exec {fd}>"$1.lock"
	flock "$fd"
}

# need PACKAGE...: installs those that the host lacks.
need() {
	local options=(-qq -o DPkg::Lock::Timeout=600)

	installed "$@" && return
	(
		lock "$CACHE/host-apt"
		installed "$@" && exit
		announce "installing what is missing of: $*"
		# Go on if one apt source is down, as the packages may come from another.
		as_root apt-get "${options[@]}" update >&2 || say "some package lists are stale"
		quietly as_root apt-get "${options[@]}" install -y --no-install-recommends "$@"
	)
}

installed() {
	local states

	states=$(dpkg-query -Wf '${db:Status-Status}\n' "$@" 2>/dev/null) &&
		! grep -qvx installed <<<"$states"
}

# cached DIR COMMAND...: fills DIR by running COMMAND in it, unless that has
# been done. An interrupted attempt starts again.
cached() {
	local dir=$1

	shift
	[[ -e $dir.done ]] && return
	(
		lock "$dir"
		[[ -e $dir.done ]] && exit
		rm -rf "$dir"
		mkdir "$dir"
		cd "$dir"
		"$@" >&2
		touch "$dir.done"
	)
}

# Prints a short hash of standard input, for use in a name.
digest() {
	sha256sum | cut -c1-12
}
