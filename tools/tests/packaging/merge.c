// SPDX-License-Identifier: GPL-2.0
/*
 * merge BASE OUT OVERLAY [PARAMETER[=VALUE]]...
 *
 * Stands in for Raspberry Pi's dtmerge, which Debian lacks, with the code by
 * which "lcd1602ctl setup" loads an overlay.
 */
#include <err.h>
#include <libfdt.h>
#include <stdio.h>

#include "dtbo.h"

static void *base;

static uint32_t phandle_of(const char *label)
{
	const char *path = fdt_getprop(base, fdt_path_offset(base, "/__symbols__"), label, NULL);

	return path ? fdt_get_phandle(base, fdt_path_offset(base, path)) : 0;
}

int main(int argc, char **argv)
{
	void *overlay;
	FILE *out;

	if (argc < 4)
		errx(2, "usage: merge BASE OUT OVERLAY [PARAMETER[=VALUE]]...");
	base = dtbo_read(argv[1]);
	overlay = dtbo_read(argv[3]);

	dtbo_resolve(overlay, phandle_of);
	for (int i = 4; i < argc; i++)
		dtbo_set(overlay, argv[i]);
	dtbo_check(fdt_overlay_apply(base, dtbo_flatten(overlay)), argv[3]);

	fdt_pack(base);
	out = fopen(argv[2], "wb");
	if (!out || !fwrite(base, fdt_totalsize(base), 1, out) || fclose(out))
		err(1, "%s", argv[2]);
	return 0;
}
