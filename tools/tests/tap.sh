# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# What the host's tests start with: the rig's library, a scratch folder, TAP.

# shellcheck source=tools/rig/lib.sh
. "$(dirname "${BASH_SOURCE[0]}")/../rig/lib.sh"

export TESTS=$TOP/tools/tests/packaging
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
count=0
failures=0

# check DESCRIPTION COMMAND...: one test. Any step of COMMAND that fails ends it,
# so call this as a plain command: in a condition, bash would ignore "set -e".
check() {
	isolated "${@:2}" >"$work/log" 2>&1 </dev/null
	count=$((count + 1))
	if ((STATUS)); then
		failures=$((failures + 1))
		tail -n 40 "$work/log" | sed 's/^/# /'
		printf 'not '
	fi
	echo "ok $count $1"
}

# require DESCRIPTION COMMAND...: a test without which the rest mean nothing.
require() {
	check "$@"
	((STATUS == 0)) || finish
}

# fails_with TEXT COMMAND...
fails_with() {
	local output

	if output=$("${@:2}" 2>&1); then
		die "succeeded: ${*:2}"
	fi
	echo "$output"
	grep -qF -- "$1" <<<"$output"
}

finish() {
	echo "1..$count"
	((failures == 0))
}

echo "TAP version 13"
