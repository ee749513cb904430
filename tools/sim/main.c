// SPDX-License-Identifier: GPL-2.0
/* Builds a simulated panel from the properties of its node, in a device tree or in ACPI. */
#include <linux/debugfs.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/property.h>

#include "panel.h"

#define NODE_PREFIX	"sim-"
#define TYPICAL_KHZ	270
#define ST7066U_FLAG_NS	80000

static struct dentry *lcdsim_root;

static int read_controllers(struct lcdsim_panel *panel, struct device *dev)
{
	panel->khz = TYPICAL_KHZ;
	device_property_read_u32(dev, "oscillator-khz", &panel->khz);
	if (!panel->khz)
		return dev_err_probe(dev, -EINVAL, "oscillator-khz is 0\n");

	panel->rom_a02 = device_property_read_bool(dev, "rom-a02");
	panel->early_data = device_property_read_bool(dev, "early-data");
	if (device_property_read_bool(dev, "st7066u"))
		panel->flag_wait_ns = ST7066U_FLAG_NS;

	for (struct lcdsim_port *port = panel->ports; port < panel->ports_end; port++) {
		port->enable = BIT(port == panel->ports ? LINE_E : LINE_E2);
		port->controller.ws0010 = device_property_read_bool(dev, "ws0010");
		port->controller.sticky_clear = device_property_read_bool(dev, "sticky-clear");
		port->controller.strict_function =
			device_property_read_bool(dev, "strict-function");
	}
	return 0;
}

static void read_wires(struct lcdsim_wires *w, struct device *dev)
{
	u32 width = 4, inverted = 0;

	device_property_read_u32(dev, "bus-width", &width);
	if (width != 8)
		w->unwired |= DATA_LINES & ~HIGH_HALF;

	/* A board with no wire to R/W has tied it low. */
	if (device_property_read_bool(dev, "rw-grounded"))
		w->unwired |= BIT(LINE_RW);
	w->grounded = w->unwired & BIT(LINE_RW);

	device_property_read_u32(dev, "inverted", &inverted);
	w->inverted = inverted & ALL_LINES;

	if (device_property_read_bool(dev, "pull-down"))
		w->pulled_down = DATA_LINES;
}

static void switch_on(struct lcdsim_panel *panel, struct device *dev)
{
	bool plugged = !device_property_read_bool(dev, "unplugged");
	bool cold = device_property_read_bool(dev, "cold");
	unsigned long flags = lcdsim_lock(panel);

	/* Unless the start is cold, power came a second ago and the controller is ready. */
	if (!cold)
		panel->now -= NSEC_PER_SEC;
	if (panel->backpack.fitted)
		lcdsim_expander_reset(panel);
	panel->plugged = plugged;
	lcdsim_power_on(panel, cold);
	lcdsim_unlock(panel, flags);
}

static void remove_files(void *dir)
{
	debugfs_remove(dir);
}

static int add_files(struct lcdsim_panel *panel, struct device *dev)
{
	const char *name = dev_name(dev);
	struct dentry *dir;

	dir = debugfs_create_dir(name + str_has_prefix(name, NODE_PREFIX), lcdsim_root);
	lcdsim_report_register(panel, dir);
	lcdsim_control_register(panel, dir);
	return devm_add_action_or_reset(dev, remove_files, dir);
}

static int lcdsim_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	bool on_i2c = device_property_match_string(dev, "compatible", "lcdsim-i2c") >= 0;
	struct lcdsim_panel *panel;
	int ret;

	panel = devm_kzalloc(dev, sizeof(*panel), GFP_KERNEL);
	if (!panel)
		return -ENOMEM;
	spin_lock_init(&panel->lock);
	dev_set_drvdata(dev, panel);

	ret = lcdsim_glass_init(panel, dev) ?: read_controllers(panel, dev);
	if (!ret && on_i2c)
		ret = lcdsim_expander_init(panel, dev);
	if (ret)
		return ret;
	read_wires(&panel->wires, dev);
	switch_on(panel, dev);

	ret = add_files(panel, dev);
	if (!ret && device_property_present(dev, "#pwm-cells"))
		ret = lcdsim_pwm_register(dev);
	if (ret)
		return ret;

	return on_i2c ? lcdsim_i2c_register(panel, dev) : lcdsim_gpio_register(panel, dev);
}

/* The kernel shuts the driver's device down before this one, so the last message shows by now. */
static void lcdsim_shutdown(struct platform_device *pdev)
{
	struct lcdsim_panel *panel = platform_get_drvdata(pdev);

	if (panel->log_at_shutdown)
		lcdsim_report_log(panel, &pdev->dev);
}

static const struct of_device_id lcdsim_of_match[] = {
	{ .compatible = "lcdsim-gpio" },
	{ .compatible = "lcdsim-i2c" },
	{ }
};
MODULE_DEVICE_TABLE(of, lcdsim_of_match);

static struct platform_driver lcdsim_driver = {
	.probe = lcdsim_probe,
	.shutdown = lcdsim_shutdown,
	.driver = {
		.name = "lcdsim",
		.of_match_table = lcdsim_of_match,
	},
};

static int __init lcdsim_init(void)
{
	int ret;

	lcdsim_root = debugfs_create_dir("lcdsim", NULL);
	ret = platform_driver_register(&lcdsim_driver);
	if (ret)
		debugfs_remove(lcdsim_root);
	return ret;
}
module_init(lcdsim_init);

static void __exit lcdsim_exit(void)
{
	platform_driver_unregister(&lcdsim_driver);
	debugfs_remove(lcdsim_root);
}
module_exit(lcdsim_exit);

MODULE_DESCRIPTION("Simulated HD44780 panel");
MODULE_LICENSE("GPL");
