// SPDX-License-Identifier: GPL-2.0
/* The light's chip. Whatever is wrong with it is logged, and costs nothing else. */

#include <linux/i2c.h>
#include <linux/property.h>

#include "lamp.h"

static const struct lcd1602_lamp_kind * const kinds[] = {
	&lcd1602_dfrobot_lamp,
	&lcd1602_pca9633_lamp,
	&lcd1602_sgm31323_lamp,
	&lcd1602_sn3193_lamp,
};

/* With @afresh it may have lost power. */
void lcd1602_lamp_set(struct lcd1602_lamp *lamp, u32 rgb, bool afresh)
{
	const struct lcd1602_lamp_kind *kind = lamp->kind;
	int err = 0;

	if (kind->reset && !lamp->was_reset)
		kind->reset(lamp->client);
	if (kind->prepare && (afresh || lamp->failing || !lamp->was_reset))
		err = kind->prepare(lamp->client);
	lamp->was_reset = true;

	err = err ?: kind->set(lamp->client, rgb >> 16, rgb >> 8, rgb);
	if (err && !lamp->failing)
		dev_warn_ratelimited(&lamp->client->dev, "the panel's light does not answer (%pe)\n",
				     ERR_PTR(err));
	lamp->failing = err;
}

/* Claims the chip that the node names, if any, for as long as the driver is bound. */
int lcd1602_lamp_claim(struct lcd1602_lamp *lamp, struct device *dev)
{
	struct i2c_client *panel = i2c_verify_client(dev);
	unsigned int i = 0;
	u32 address;

	if (!panel || !device_property_present(dev, "backlight-chip"))
		return 0;

	while (device_property_match_string(dev, "backlight-chip", kinds[i]->name) < 0) {
		if (++i == ARRAY_SIZE(kinds))
			return dev_err_probe(dev, -EINVAL, "backlight-chip: no such chip\n");
	}

	address = kinds[i]->address;
	device_property_read_u32(dev, "backlight-address", &address);
	if (address < 0x08 || address > 0x77)
		return dev_err_probe(dev, -EINVAL, "backlight-address must be 0x08 to 0x77\n");

	lamp->client = devm_i2c_new_dummy_device(dev, panel->adapter, address);
	if (IS_ERR(lamp->client))
		dev_warn(dev, "cannot have the light at %#x (%pe)\n", address, lamp->client);
	else
		lamp->kind = kinds[i];

	return 0;
}
