// SPDX-License-Identifier: GPL-2.0
/* Chips that are no panel but can have a backpack's address, such as sensors and OLEDs. */
#include <linux/property.h>

#include "panel.h"

/* The status byte of an idle SSD1306. */
#define FOREIGN_STATUS	0x43

/* The property "neighbours" has two cells for each chip: its address and its &enum lcdsim_chip. */
void lcdsim_neighbours_init(struct lcdsim_panel *panel, struct device *dev)
{
	int count = min(device_property_count_u32(dev, "neighbours"), 2 * MAX_NEIGHBOURS);
	u32 cells[2 * MAX_NEIGHBOURS];

	if (count < 0 || device_property_read_u32_array(dev, "neighbours", cells, count))
		return;

	for (int i = 0; i < count / 2; i++)
		panel->neighbours[i] = (struct lcdsim_backpack) {
			.fitted = true,
			.address = cells[2 * i],
			.chip = cells[2 * i + 1],
			.registers = { 0x1c, 0x65, 0x80 },
		};
}

struct lcdsim_backpack *lcdsim_neighbour_at(struct lcdsim_panel *panel, u16 address)
{
	for (int i = 0; i < MAX_NEIGHBOURS; i++)
		if (panel->neighbours[i].fitted && panel->neighbours[i].address == address)
			return &panel->neighbours[i];
	return NULL;
}

void lcdsim_foreign_write(struct lcdsim_backpack *b, u8 byte, bool first)
{
	if (first)
		b->pointer = byte;
	else
		b->registers[b->pointer++ % MCP23008_REGISTERS] = byte;
}

u8 lcdsim_foreign_read(struct lcdsim_backpack *b)
{
	switch (b->chip) {
	case CHIP_REGISTERS:
		return b->registers[b->pointer++ % MCP23008_REGISTERS];
	case CHIP_STATUS:
		return FOREIGN_STATUS;
	case CHIP_SENSOR:
		/* Readings that never repeat. */
		return 37 * ++b->pointer;
	default:
		return 0;
	}
}
