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

static uint64_t base[DTBO_SIZE / 8], overlay[DTBO_SIZE / 8], flat[DTBO_SIZE / 8];

static uint32_t phandle_of(const char *label)
{
	const char *path = fdt_getprop(base, fdt_path_offset(base, "/__symbols__"), label, NULL);

	return path ? fdt_get_phandle(base, fdt_path_offset(base, path)) : 0;
}

int main(int argc, char **argv)
{
	struct error error;
	FILE *out;
	int ret;

	if (argc < 4)
		errx(2, "usage: merge BASE OUT OVERLAY [PARAMETER[=VALUE]]...");
	ret = dtbo_read(base, argv[1], &error) ?: dtbo_read(overlay, argv[3], &error) ?:
	      dtbo_resolve(overlay, phandle_of, &error);
	for (int i = 4; i < argc && !ret; i++)
		ret = dtbo_set(overlay, argv[i], &error);
	if (ret || dtbo_flatten(flat, overlay, &error))
		errx(1, "%s", error.text);
	ret = fdt_overlay_apply(base, flat);
	if (ret)
		errx(1, "%s: %s", argv[3], fdt_strerror(ret));

	fdt_pack(base);
	out = fopen(argv[2], "wb");
	if (!out || !fwrite(base, fdt_totalsize(base), 1, out) || fclose(out))
		err(1, "%s", argv[2]);
	return 0;
}
