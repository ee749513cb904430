// SPDX-License-Identifier: MIT
#include "lcd1602.h"
#include "message.h"
#include "roms.h"

const struct rom roms[] = {
	[LCD1602_ROM_A00] = { "a00", "¥→°Ω", "A00, the Japanese one" },
	[LCD1602_ROM_A02] = { "a02", "\\~ßô", "A02, the European one" },
	[LCD1602_ROM_EUROPEAN] = { "european", "\\~αω", "that of many clones and OLEDs" },
	[LCD1602_ROM_CYRILLIC] = { "cyrillic", "¢↵·?", "the Russian one, with any last sign" },
	[LCD1602_ROM_SITRONIX] = { "sitronix", "¥→°´", "that of the ST7032" },
};

const size_t rom_count = COUNT(roms);
