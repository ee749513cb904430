#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# Runs in the guest: frames while every CPU is busy. There is only one, because
# in virtual time QEMU's CPUs take turns, and would be in each other's way.
#
# rig: append maxcpus=1
# rig: programs tools/bench/frames.c

for wiring; do
	frames "$wiring" loaded || exit
done
