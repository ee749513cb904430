/* SPDX-License-Identifier: GPL-2.0 */
#ifndef UNIT_CONTROLLER_H
#define UNIT_CONTROLLER_H

#define TALL_ROWS	11

/* An HD44780 that takes whole words. It shares no definition with the driver. */
struct controller {
	u8 ddram[128];
	u8 cgram[64];
	u8 address;
	bool in_cgram;
	bool address_known;
	u8 function;
	u8 control;
};

/* What a cell looks like: a code of the ROM, or else 0 and a glyph's dots. */
struct look {
	u8 code;
	u8 dots[TALL_ROWS];
};

void controller_scramble(struct controller *lcd, u8 junk);
bool controller_run(struct controller *lcd, u16 word);
u8 controller_address(const struct controller *lcd, unsigned int cell);
struct look controller_look(const struct controller *lcd, unsigned int cell);

#endif
