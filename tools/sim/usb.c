// SPDX-License-Identifier: GPL-2.0
/*
 * Three USB adapters, as a program or a driver meets them through Linux's hid-ft260.c,
 * hid-mcp2221.c and hid-cp2112.c. None of those declares a clock or a longest write.
 * The wire itself is in i2c.c.
 */
#include <linux/delay.h>
#include <linux/device.h>
#include <linux/property.h>
#include <linux/string.h>

#include "compat.h"
#include "i2c.h"
#include "panel.h"

/* A request goes out in one USB frame, and its result comes back in a later one. */
#define FRAME_US		1000

/* The data bytes in one HID report. */
#define REPORT_BYTES		60
#define CP2112_REPORT_BYTES	61

#define CP2112_MAX_READ		512
#define CP2112_MAX_REGISTER	16	/* bytes of the write in a write-then-read */

/* What all three can do. */
#define FUNCTIONS	(I2C_FUNC_I2C | I2C_FUNC_SMBUS_BYTE | I2C_FUNC_SMBUS_BYTE_DATA | \
			 I2C_FUNC_SMBUS_WORD_DATA | I2C_FUNC_SMBUS_BLOCK_DATA | \
			 I2C_FUNC_SMBUS_I2C_BLOCK)
#define PROCESS_CALLS	(I2C_FUNC_SMBUS_PROC_CALL | I2C_FUNC_SMBUS_BLOCK_PROC_CALL)

/**
 * struct lcdsim_usb_model - one adapter with its Linux driver
 * @key: the value of the property "usb-adapter" that selects it
 * @name: the adapter's name
 * @hz: its clock
 * @functionality: the I2C_FUNC_* flags that it declares
 * @quirks: the limits that it declares, or %NULL
 * @write_limit: it refuses a longer write before any byte is sent; or 0
 * @write_cutoff: it gives up a longer write after this many bytes; or 0
 * @address_error: what it returns when an address is not acknowledged
 * @transfer: checks a transfer as the driver does, and sends it
 */
struct lcdsim_usb_model {
	const char *key;
	const char *name;
	u32 hz;
	u32 functionality;
	const struct i2c_adapter_quirks *quirks;
	u32 write_limit;
	u32 write_cutoff;
	int address_error;
	int (*transfer)(struct lcdsim_i2c *bus, struct i2c_msg *msgs, int count);
};

static bool is_write(const struct i2c_msg *msg)
{
	return !(msg->flags & I2C_M_RD);
}

/* The only transfer of several messages that these adapters can make. */
static bool is_write_then_read(const struct i2c_msg *msgs, int count)
{
	return count == 2 && msgs[0].addr == msgs[1].addr && is_write(msgs) && !is_write(msgs + 1);
}

/* Every driver gives -EIO for a data byte that is not acknowledged. */
static int send(struct lcdsim_i2c *bus, struct i2c_msg *msgs, int count)
{
	int ret;

	fsleep(FRAME_US);
	ret = lcdsim_i2c_transfer(&bus->adapter, msgs, count);
	fsleep(FRAME_US);

	if (ret == -ENXIO)
		return bus->usb->address_error;
	return ret == -EREMOTEIO ? -EIO : ret;
}

static int ft260_transfer(struct lcdsim_i2c *bus, struct i2c_msg *msgs, int count)
{
	return is_write(msgs) && !msgs->len ? -EINVAL : send(bus, msgs, count);
}

/* Each report becomes a write of its own, so the chip takes its first byte for a register. */
static int old_ft260_transfer(struct lcdsim_i2c *bus, struct i2c_msg *msgs, int count)
{
	struct i2c_msg part = *msgs;
	int ret;

	if (count > 1 || !is_write(msgs))
		return send(bus, msgs, count);

	do {
		part.len = min_t(int, msgs->buf + msgs->len - part.buf, REPORT_BYTES);
		ret = send(bus, &part, 1);
		part.buf += part.len;
	} while (ret > 0 && part.buf < msgs->buf + msgs->len);
	return ret;
}

static int mcp2221_transfer(struct lcdsim_i2c *bus, struct i2c_msg *msgs, int count)
{
	return count == 1 || is_write_then_read(msgs, count) ? send(bus, msgs, count) : -EOPNOTSUPP;
}

static int cp2112_transfer(struct lcdsim_i2c *bus, struct i2c_msg *msgs, int count)
{
	struct i2c_msg last = msgs[count - 1];

	if (count > 1 && !is_write_then_read(msgs, count))
		return -EOPNOTSUPP;
	if (count > 1 && msgs->len > CP2112_MAX_REGISTER)
		return -EINVAL;
	if (!is_write(&last))
		return last.len && last.len <= CP2112_MAX_READ ? send(bus, msgs, count) : -EINVAL;

	/* The driver keeps the length in one byte. With a length of 0 the chip stays idle. */
	last.len &= U8_MAX;
	return last.len ? send(bus, &last, 1) : -EAGAIN;
}

static const struct i2c_adapter_quirks ft260_quirks = {
	.flags = I2C_AQ_COMB_WRITE_THEN_READ,
	.max_comb_1st_msg_len = 2,
};

static const struct lcdsim_usb_model models[] = {
	{
		.key = "ft260",
		.name = "FT260 usb-i2c bridge",
		.hz = I2C_MAX_STANDARD_MODE_FREQ,
		.functionality = FUNCTIONS,
		.quirks = &ft260_quirks,
		/* After a middle report the driver waits for the bus that it holds itself. */
		.write_cutoff = 2 * REPORT_BYTES,
		.address_error = -EIO,
		.transfer = ft260_transfer,
	}, {
		/* The same chip under Linux 6.1. */
		.key = "old_ft260",
		.name = "FT260 usb-i2c bridge on hidraw0",
		.hz = I2C_MAX_STANDARD_MODE_FREQ,
		.functionality = FUNCTIONS | I2C_FUNC_SMBUS_QUICK,
		.quirks = &ft260_quirks,
		.address_error = -EIO,
		.transfer = old_ft260_transfer,
	}, {
		.key = "mcp2221",
		.name = "MCP2221 usb-i2c bridge",
		.hz = I2C_MAX_FAST_MODE_FREQ,
		.functionality = FUNCTIONS | PROCESS_CALLS | I2C_FUNC_SMBUS_QUICK,
		/* Between reports the chip is not idle, and the driver takes that for an error. */
		.write_cutoff = REPORT_BYTES,
		.address_error = -ENXIO,
		.transfer = mcp2221_transfer,
	}, {
		.key = "cp2112",
		.name = "CP2112 SMBus Bridge on hidraw0",
		.hz = I2C_MAX_STANDARD_MODE_FREQ,
		.functionality = FUNCTIONS | PROCESS_CALLS,
		.write_limit = CP2112_REPORT_BYTES,
		.address_error = -ETIMEDOUT,
		.transfer = cp2112_transfer,
	},
};

static int usb_transfer(struct i2c_adapter *adapter, struct i2c_msg *msgs, int count)
{
	struct lcdsim_i2c *bus = i2c_get_adapdata(adapter);

	return bus->usb->transfer(bus, msgs, count);
}

/*
 * A Quick write should be an address alone, but the drivers that offer it send the command
 * byte too. After -EOPNOTSUPP the I2C core makes any other call out of plain transfers.
 */
static int usb_smbus_transfer(struct i2c_adapter *adapter, u16 address, unsigned short flags,
			      char direction, u8 command, int kind, union i2c_smbus_data *data)
{
	struct i2c_msg msg = { .addr = address, .len = 1, .buf = &command };

	if (kind != I2C_SMBUS_QUICK || direction == I2C_SMBUS_READ ||
	    !i2c_check_functionality(adapter, I2C_FUNC_SMBUS_QUICK))
		return -EOPNOTSUPP;

	return min(usb_transfer(adapter, &msg, 1), 0);
}

static const struct i2c_algorithm usb_algorithm = {
	.I2C_XFER = usb_transfer,
	.smbus_xfer = usb_smbus_transfer,
	.functionality = lcdsim_i2c_functionality,
};

static ssize_t show_number(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "00\n");
}

static struct device_attribute interface_number = {
	.attr = { .name = "bInterfaceNumber", .mode = 0444 },
	.show = show_number,
};

static void unmark_interface(void *data)
{
	struct device *dev = data;

	device_remove_file(dev, &interface_number);
	dev->type = NULL;
}

/* Gives the adapter's parent the two marks by which a USB interface is known. */
static int mark_interface(struct device *dev)
{
	static const struct device_type interface = { .name = "usb_interface" };

	dev->type = &interface;
	return devm_add_action_or_reset(dev, unmark_interface, dev) ?:
	       device_create_file(dev, &interface_number);
}

/* Turns the adapter, which is not registered yet, into the one that the node names. */
int lcdsim_usb_init(struct lcdsim_i2c *bus, struct device *dev)
{
	struct lcdsim_backpack *b = &bus->panel->backpack;

	for (int i = 0; i < ARRAY_SIZE(models); i++)
		if (device_property_match_string(dev, "usb-adapter", models[i].key) >= 0)
			bus->usb = &models[i];
	if (!bus->usb)
		return dev_err_probe(dev, -EINVAL, "usb-adapter: there is no such model\n");

	b->bit_ns = NSEC_PER_SEC / bus->usb->hz;
	b->write_limit = bus->usb->write_limit;
	b->write_cutoff = bus->usb->write_cutoff;
	bus->functionality = bus->usb->functionality;
	bus->adapter.algo = &usb_algorithm;
	bus->adapter.quirks = bus->usb->quirks;
	strscpy(bus->adapter.name, bus->usb->name, sizeof(bus->adapter.name));

	/* A real one has no node. This one keeps its node only to carry the driver's. */
	if (!device_get_child_node_count(dev))
		bus->adapter.dev.of_node = NULL;

	return mark_interface(dev);
}
