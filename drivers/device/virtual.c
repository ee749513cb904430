// SPDX-License-Identifier: GPL-2.0
/* The panel that "modprobe lcd1602 virtual=20x4" makes, for work with no hardware at hand. */

#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/property.h>

#include "../base/layout.h"
#include "device.h"

static char *size;
module_param_named(virtual, size, charp, 0444);
MODULE_PARM_DESC(virtual, "Columns and rows of a panel with no hardware, such as 16x2");

static struct platform_device *panel;

static bool read_size(struct lcd1602_layout *layout)
{
	char more;

	if (sscanf(size, "%2ux%1u%c", &layout->columns, &layout->rows, &more) != 2)
		return false;

	layout->buffer_width = layout->columns;
	layout->controllers = layout->columns * layout->rows > HD44780_CELLS ? 2 : 1;

	return !lcd1602_layout_check(layout);
}

static struct platform_device *register_panel(const struct lcd1602_layout *layout)
{
	const struct property_entry properties[] = {
		PROPERTY_ENTRY_U32("display-width-chars", layout->columns),
		PROPERTY_ENTRY_U32("display-height-chars", layout->rows),
		PROPERTY_ENTRY_U32("refresh-interval-ms", 0),
		{ }
	};
	const struct platform_device_info info = {
		.name = LCD1602_VIRTUAL_NAME,
		.id = PLATFORM_DEVID_NONE,
		.properties = properties,
	};

	return platform_device_register_full(&info);
}

int lcd1602_virtual_add(void)
{
	struct lcd1602_layout layout = { .bus_width = 8 };

	if (!size)
		return 0;
	if (!read_size(&layout)) {
		pr_err("lcd1602: virtual=%s is not a panel's size, such as 16x2\n", size);
		return -EINVAL;
	}

	panel = register_panel(&layout);

	return PTR_ERR_OR_ZERO(panel);
}

void lcd1602_virtual_remove(void)
{
	platform_device_unregister(panel);
}
