// SPDX-License-Identifier: GPL-2.0
/* An I2C adapter with a backpack on its bus. A transfer takes as long as a real one. */
#include <linux/hrtimer.h>
#include <linux/module.h>
#include <linux/property.h>
#include <linux/sched.h>

#include "compat.h"
#include "i2c.h"
#include "panel.h"

/* Eight data bits and the acknowledge. */
#define BYTE_BITS	9

/* A Pi's adapter times out after this long. */
#define PATIENCE_NS	NSEC_PER_SEC

/*
 * Waking up for each byte would be slow to emulate. So the transfer sleeps for this many bytes
 * at a time, and then delivers them, each with the time at which it was on the wire.
 */
#define BATCH_BYTES	16

/* Moves the transfer's time on by some clock periods, and sleeps if that is in the future. */
static void pass_bits(struct lcdsim_i2c *bus, unsigned int bits)
{
	ktime_t until;

	bus->time += bits * bus->bit_ns;
	if (bus->time <= bus->slept)
		return;

	bus->slept = min(bus->end, bus->time + (BATCH_BYTES - 1) * BYTE_BITS * bus->bit_ns);
	until = ns_to_ktime(bus->slept);
	do {
		set_current_state(TASK_UNINTERRUPTIBLE);
	} while (schedule_hrtimeout(&until, HRTIMER_MODE_ABS));
}

/*
 * Whether the panel's chip fails to acknowledge this byte: it is absent or hung, or a test
 * asked.
 */
static bool is_refused(struct lcdsim_panel *panel)
{
	struct lcdsim_backpack *b = &panel->backpack;

	if (!b->nak_in || --b->nak_in)
		return !panel->plugged || panel->native.hung;

	lcdsim_note_strike(panel);
	b->nak_in = --b->naks ? 1 : 0;
	return true;
}

/* Passes byte @i of a message to or from the panel's own chip. Byte -1 is the address. */
static void serve_byte(struct lcdsim_panel *panel, struct i2c_msg *msg, int i)
{
	if (lcdsim_is_native(panel)) {
		panel->counts[COUNT_WRITTEN] += i >= 0;
		if (msg->flags & I2C_M_RD)
			lcdsim_native_read(panel);
		else if (i >= 0)
			lcdsim_native_write(panel, msg->buf[i], i == 0);
	} else if (i >= 0 && msg->flags & I2C_M_RD) {
		msg->buf[i] = lcdsim_expander_read(panel);
	} else if (i >= 0) {
		panel->counts[COUNT_WRITTEN]++;
		lcdsim_expander_write(panel, msg->buf[i], i == 0);
	}
}

/*
 * An adapter ends the transfer at a byte that is not acknowledged, as i2c-bcm2835.c and
 * i2c-designware-master.c do. Only one that can mangle the protocol, such as i2c-algo-bit.c,
 * heeds I2C_M_IGNORE_NAK and goes on.
 */
static int miss_acknowledge(struct lcdsim_i2c *bus, const struct i2c_msg *msg, int i)
{
	bus->panel->counts[COUNT_NAKS]++;
	if (msg->flags & I2C_M_IGNORE_NAK && bus->functionality & I2C_FUNC_PROTOCOL_MANGLING)
		return 0;
	return i < 0 ? -ENXIO : -EREMOTEIO;
}

/* Moves byte @i of a message to or from whichever chip has its address. Byte -1 is the address. */
static int move_byte(struct lcdsim_i2c *bus, struct i2c_msg *msg, int i)
{
	struct lcdsim_panel *panel = bus->panel;
	struct lcdsim_backpack *neighbour = lcdsim_neighbour_at(panel, msg->addr);
	unsigned long flags;
	int ret = 0;

	/* The address comes after a start condition. */
	pass_bits(bus, BYTE_BITS + (i < 0));
	if (i < 0)
		bus->unheard = false;

	flags = lcdsim_lock(panel);
	panel->now = bus->time;
	panel->counts[COUNT_BYTES]++;
	panel->counts[COUNT_LONGEST] = max_t(u64, panel->counts[COUNT_LONGEST], i + 1);

	if (bus->time - bus->start > PATIENCE_NS) {
		ret = -ETIMEDOUT;
	} else if (neighbour) {
		if (i >= 0 && msg->flags & I2C_M_RD) {
			msg->buf[i] = lcdsim_foreign_read(neighbour);
		} else if (i >= 0) {
			panel->counts[COUNT_NEIGHBOUR_WRITTEN]++;
			lcdsim_foreign_write(neighbour, msg->buf[i], i == 0);
		}
	} else if (lcdsim_lamp_answers(panel, msg->addr)) {
		if (msg->flags & I2C_M_RD)
			lcdsim_lamp_read(panel);
		else if (i >= 0)
			lcdsim_lamp_write(panel, msg->buf[i], i == 0);
	} else if (msg->addr != panel->backpack.address || bus->unheard || is_refused(panel)) {
		bool struck = panel->struck == panel->now;

		bus->unheard = true;
		if (struck && panel->backpack.times_out)
			ret = -ETIMEDOUT;
		else
			ret = miss_acknowledge(bus, msg, i);
	} else {
		serve_byte(panel, msg, i);
		if (panel->native.weak_ack)
			ret = miss_acknowledge(bus, msg, i);
	}
	lcdsim_unlock(panel, flags);
	return ret;
}

/* Whether the message is a write that is longer than @limit. A limit of 0 is none. */
static bool exceeds(const struct i2c_msg *msg, u32 limit)
{
	return limit && !(msg->flags & I2C_M_RD) && msg->len > limit;
}

static int move_message(struct lcdsim_i2c *bus, struct i2c_msg *msg)
{
	u32 cutoff = READ_ONCE(bus->panel->backpack.write_cutoff);
	int length = exceeds(msg, cutoff) ? cutoff : msg->len, ret = 0;

	for (int i = -1; i < length && !ret; i++)
		ret = move_byte(bus, msg, i);
	return !ret && length < msg->len ? -EIO : ret;
}

int lcdsim_i2c_transfer(struct i2c_adapter *adapter, struct i2c_msg *msgs, int count)
{
	struct lcdsim_i2c *bus = i2c_get_adapdata(adapter);
	struct lcdsim_panel *panel = bus->panel;
	unsigned int bits = 1;
	unsigned long flags;
	int m, ret = 0;

	for (m = 0; m < count; m++) {
		if (exceeds(&msgs[m], READ_ONCE(panel->backpack.write_limit)))
			return -EINVAL;
		bits += 1 + BYTE_BITS * (1 + msgs[m].len);
	}

	flags = lcdsim_lock(panel);
	panel->counts[COUNT_TRANSFERS]++;
	panel->clock_held = true;
	bus->bit_ns = panel->backpack.bit_ns;
	bus->start = panel->now;
	bus->time = panel->now;
	bus->slept = bus->time;
	bus->end = bus->time + bits * bus->bit_ns;
	lcdsim_unlock(panel, flags);

	for (m = 0; m < count && !ret; m++)
		ret = move_message(bus, &msgs[m]);

	/* The stop condition. */
	bus->end = bus->time + bus->bit_ns;
	pass_bits(bus, 1);

	flags = lcdsim_lock(panel);
	panel->clock_held = false;
	panel->counts[COUNT_HELD_NS] = max_t(u64, panel->counts[COUNT_HELD_NS],
					     bus->time - bus->start);
	lcdsim_unlock(panel, flags);
	return ret ?: count;
}

static int smbus_transfer(struct i2c_adapter *adapter, u16 address, unsigned short flags,
			  char direction, u8 command, int kind, union i2c_smbus_data *data)
{
	struct lcdsim_i2c *bus = i2c_get_adapdata(adapter);
	bool read = direction == I2C_SMBUS_READ;
	u8 out[1 + I2C_SMBUS_BLOCK_MAX] = { command };
	struct i2c_msg msgs[] = {
		{ .addr = address, .len = 1, .buf = out },
		{ .addr = address, .len = 1, .buf = (u8 *)data, .flags = I2C_M_RD },
	};

	if (read && !(bus->functionality & I2C_FUNC_SMBUS_READ_BYTE))
		return -EOPNOTSUPP;

	switch (kind) {
	case I2C_SMBUS_BYTE:
		return min(lcdsim_i2c_transfer(adapter, &msgs[read], 1), 0);
	case I2C_SMBUS_BYTE_DATA:
		if (!read)
			out[msgs[0].len++] = data->byte;
		return min(lcdsim_i2c_transfer(adapter, msgs, 1 + read), 0);
	case I2C_SMBUS_I2C_BLOCK_DATA:
		if (read || !(bus->functionality & I2C_FUNC_SMBUS_WRITE_I2C_BLOCK) ||
		    data->block[0] > I2C_SMBUS_BLOCK_MAX)
			break;
		memcpy(out + 1, data->block + 1, data->block[0]);
		msgs[0].len += data->block[0];
		return min(lcdsim_i2c_transfer(adapter, msgs, 1), 0);
	}
	return -EOPNOTSUPP;
}

u32 lcdsim_i2c_functionality(struct i2c_adapter *adapter)
{
	struct lcdsim_i2c *bus = i2c_get_adapdata(adapter);

	return bus->functionality;
}

static const struct i2c_algorithm plain_algorithm = {
	.I2C_XFER = lcdsim_i2c_transfer,
	.functionality = lcdsim_i2c_functionality,
};

static const struct i2c_algorithm smbus_algorithm = {
	.smbus_xfer = smbus_transfer,
	.functionality = lcdsim_i2c_functionality,
};

static u32 read_or(struct device *dev, const char *property, u32 value)
{
	device_property_read_u32(dev, property, &value);
	return value;
}

int lcdsim_i2c_register(struct lcdsim_panel *panel, struct device *dev)
{
	struct lcdsim_i2c *bus = devm_kzalloc(dev, sizeof(*bus), GFP_KERNEL);
	bool block = device_property_read_bool(dev, "smbus-block");
	u32 hz = read_or(dev, "clock-frequency", I2C_MAX_STANDARD_MODE_FREQ);
	int ret;

	if (!bus)
		return -ENOMEM;
	if (!hz)
		return dev_err_probe(dev, -EINVAL, "clock-frequency is 0\n");

	bus->panel = panel;
	panel->backpack.bit_ns = NSEC_PER_SEC / hz;

	if (block || device_property_read_bool(dev, "smbus-only")) {
		bus->adapter.algo = &smbus_algorithm;
		bus->functionality = I2C_FUNC_SMBUS_BYTE | I2C_FUNC_SMBUS_BYTE_DATA |
				     (block ? I2C_FUNC_SMBUS_WRITE_I2C_BLOCK : 0);
		if (device_property_read_bool(dev, "write-only"))
			bus->functionality &= ~(I2C_FUNC_SMBUS_READ_BYTE |
						I2C_FUNC_SMBUS_READ_BYTE_DATA);
	} else {
		bus->adapter.algo = &plain_algorithm;
		bus->functionality = I2C_FUNC_I2C | I2C_FUNC_SMBUS_EMUL;
		if (device_property_read_bool(dev, "protocol-mangling"))
			bus->functionality |= I2C_FUNC_PROTOCOL_MANGLING;
	}

	/* The I2C core refuses a transfer that exceeds these. */
	bus->quirks.max_write_len = read_or(dev, "max-write-length", 0);
	bus->quirks.max_read_len = read_or(dev, "max-read-length", 0);
	bus->quirks.max_num_msgs = read_or(dev, "max-messages", 0);
	if (memchr_inv(&bus->quirks, 0, sizeof(bus->quirks)))
		bus->adapter.quirks = &bus->quirks;

	bus->adapter.owner = THIS_MODULE;
	bus->adapter.dev.parent = dev;
	bus->adapter.dev.of_node = dev->of_node;
	strscpy(bus->adapter.name, dev_name(dev), sizeof(bus->adapter.name));
	i2c_set_adapdata(&bus->adapter, bus);

	ret = device_property_present(dev, "usb-adapter") ? lcdsim_usb_init(bus, dev) : 0;
	return ret ?: devm_i2c_add_adapter(dev, &bus->adapter);
}
