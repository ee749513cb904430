# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# What the host's tests of setup start with: TAP, the tool in the folder $1, and a scratch folder.

# shellcheck source=/dev/null
. "$(dirname "$0")/../../selftests/lib/panel.sh"
# shellcheck source=/dev/null
. "$(dirname "$0")/../../selftests/userspace/ctl.sh"

PATH=$1:$PATH
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
