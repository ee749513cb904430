// SPDX-License-Identifier: GPL-2.0
/* What plans are run on. tools/sim has the controller with its pins and timing. */

#include "controller.h"

static bool two_lines(const struct controller *lcd)
{
	return lcd->function & 0x08;
}

void controller_scramble(struct controller *lcd, u8 junk)
{
	memset(lcd->ddram, junk, sizeof(lcd->ddram));
	memset(lcd->cgram, junk & 0x1f, sizeof(lcd->cgram));
	lcd->function = 0x20 | (junk & 0x0c);
	lcd->control = 0x08 | (junk & 0x07);
	lcd->address_known = false;
}

static bool has_cell(const struct controller *lcd, u8 address)
{
	return two_lines(lcd) ? address % 0x40 < 40 : address < 80;
}

/* Clones differ in what follows the end of a line, so nothing may count on it. */
static bool write_data(struct controller *lcd, u8 byte)
{
	if (!lcd->address_known)
		return false;

	if (lcd->in_cgram) {
		lcd->cgram[lcd->address++] = byte;
		lcd->address_known = lcd->address < sizeof(lcd->cgram);
	} else {
		lcd->ddram[lcd->address++] = byte;
		lcd->address_known = has_cell(lcd, lcd->address);
	}

	return true;
}

/* False for a word that an update has no business sending, such as a clear. */
bool controller_run(struct controller *lcd, u16 word)
{
	switch (word) {
	case 0x100 ... 0x1ff:
		return write_data(lcd, word & 0xff);
	case 0x40 ... 0xff:
		lcd->in_cgram = word < 0x80;
		lcd->address = word - (lcd->in_cgram ? 0x40 : 0x80);
		lcd->address_known = true;
		return lcd->in_cgram || has_cell(lcd, lcd->address);
	case 0x20 ... 0x3f:
		lcd->function = word;
		return true;
	case 0x08 ... 0x0f:
		lcd->control = word;
		return true;
	default:
		return false;
	}
}

u8 controller_address(const struct controller *lcd, unsigned int cell)
{
	return two_lines(lcd) ? cell / 40 * 0x40 + cell % 40 : cell;
}

struct look controller_look(const struct controller *lcd, unsigned int cell)
{
	u8 code = lcd->ddram[controller_address(lcd, cell)];
	struct look look = { };

	if (code >= 16)
		look.code = code;
	else if (!two_lines(lcd) && (lcd->function & 0x04))
		memcpy(look.dots, &lcd->cgram[(code & 6) * 8], TALL_ROWS);
	else
		memcpy(look.dots, &lcd->cgram[(code & 7) * 8], 8);

	return look;
}
