#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# Runs after flash-kernel, which deletes the overlays that are not its own.
test ! -x '@SHARE@/place-overlays' || '@SHARE@/place-overlays' refresh || true
