#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# The debug kernel's checks are really on: Kconfig drops an option silently.
#
# rig: kernels debug
# rig: boards none

# shellcheck source=tools/selftests/lib/panel.sh
. lib/panel.sh

zcat /proc/config.gz >/tmp/config
for option in KASAN UBSAN PROVE_LOCKING DEBUG_ATOMIC_SLEEP DEBUG_KMEMLEAK DEBUG_OBJECTS_WORK \
	OF_OVERLAY FAILSLAB PM_SLEEP_DEBUG COMPAT HIGH_RES_TIMERS NO_HZ_IDLE; do
	check "$option is built in" grep -qx "CONFIG_$option=y" /tmp/config
done

dmesg >/tmp/log
check "KASAN has started" grep -q "KernelAddressSanitizer initialized" /tmp/log
check "kmemleak has started" grep -q "memory leak detector initialized" /tmp/log
check "lockdep is running" grep -q "debug_locks: *1" /proc/lockdep_stats
check "faults can be injected" test -w /proc/self/fail-nth
check "suspend can be tested" grep -q devices /sys/power/pm_test

for hook in __asan_report_store __ubsan_handle_ __might_sleep; do
	check "the driver calls $hook" grep -q $hook /lib/modules/lcd1602.ko
done
tap_done
