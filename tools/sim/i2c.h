/* SPDX-License-Identifier: GPL-2.0 */
/* The simulated I2C adapter. usb.c can make it behave as one of three USB adapters. */
#ifndef LCDSIM_I2C_H
#define LCDSIM_I2C_H

#include <linux/i2c.h>

/**
 * struct lcdsim_i2c - the adapter
 * @adapter: for the I2C core
 * @quirks: the limits that it declares
 * @functionality: the I2C_FUNC_* flags of what it can do
 * @usb: the USB adapter that it imitates, or %NULL
 * @panel: what is on its bus
 * @start: when the current transfer started
 * @time: the time of the bit that is being sent
 * @slept: the time until which the transfer has slept already
 * @end: when the transfer will be over, unless a byte is refused
 * @bit_ns: the clock's period for this transfer
 * @unheard: the chip has refused a byte of this message, and ignores the rest
 */
struct lcdsim_i2c {
	struct i2c_adapter adapter;
	struct i2c_adapter_quirks quirks;
	u32 functionality;
	const struct lcdsim_usb_model *usb;
	struct lcdsim_panel *panel;
	s64 start;
	s64 time;
	s64 slept;
	s64 end;
	s64 bit_ns;
	bool unheard;
};

int lcdsim_i2c_transfer(struct i2c_adapter *adapter, struct i2c_msg *msgs, int count);
u32 lcdsim_i2c_functionality(struct i2c_adapter *adapter);

int lcdsim_usb_init(struct lcdsim_i2c *bus, struct device *dev);

#endif /* LCDSIM_I2C_H */
