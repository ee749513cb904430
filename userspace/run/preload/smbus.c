// SPDX-License-Identifier: MIT
/* The SMBus transfers as plain I2C messages: a write, a read, or one after the other. */
#include "preload.h"

/* A block with its command, its count and its packet error code (PEC). */
#define LONGEST		(I2C_SMBUS_BLOCK_MAX + 3)

/* The PEC is a CRC-8 with x^8 + x^2 + x + 1, over each message's address and bytes. */
static __u8 add_to_pec(__u8 pec, const struct i2c_msg *message)
{
	for (int i = -1; i < message->len; i++) {
		pec ^= i < 0 ? message->addr << 1 | (message->flags & I2C_M_RD) : message->buf[i];
		for (int bit = 0; bit < 8; bit++)
			pec = pec << 1 ^ (pec & 0x80 ? 0x07 : 0);
	}
	return pec;
}

/* A caller's union need be no larger than its kind of transfer uses. */
static size_t size_of_data(unsigned int kind, bool is_read)
{
	switch (kind) {
	case I2C_SMBUS_QUICK:
		return 0;
	case I2C_SMBUS_BYTE:
		return is_read;
	case I2C_SMBUS_BYTE_DATA:
		return 1;
	case I2C_SMBUS_WORD_DATA:
	case I2C_SMBUS_PROC_CALL:
		return 2;
	default:
		return sizeof(union i2c_smbus_data);
	}
}

/* Adds to @write what follows the command, and gives @read its length. */
static int lay_out(unsigned int kind, const union i2c_smbus_data *data, bool sends,
		   struct i2c_msg *write, struct i2c_msg *read)
{
	__u8 word[] = { data->word & 0xff, data->word >> 8 };
	const __u8 *bytes = data->block;
	unsigned int length = size_of_data(kind, true);

	read->len = length;
	if (kind == I2C_SMBUS_WORD_DATA || kind == I2C_SMBUS_PROC_CALL) {
		bytes = word;
	} else if (length > sizeof(word)) {
		/* Newer kernels also refuse an empty block, which old programs send. */
		if (data->block[0] > I2C_SMBUS_BLOCK_MAX)
			return -EINVAL;
		length = data->block[0];
		if (kind == I2C_SMBUS_I2C_BLOCK_DATA) {
			read->len = length;
			bytes++;
		} else {
			/* The block's count goes over the bus too. */
			read->flags |= I2C_M_RECV_LEN;
			read->len = 1;
			length++;
		}
	}

	if (kind == I2C_SMBUS_QUICK) {
		write->len = 0;
	} else if (sends && kind != I2C_SMBUS_BYTE) {
		memcpy(write->buf + 1, bytes, length);
		write->len += length;
	}
	return 0;
}

int smbus_ioctl(const struct file *bus, int address, bool pec, const void *argument,
		transfer_fn transfer)
{
	__u8 sent[LONGEST], received[LONGEST] = {}, code = 0;
	struct i2c_msg messages[] = {
		{ .addr = address, .flags = I2C_M_DMA_SAFE, .len = 1, .buf = sent },
		{ .addr = address, .flags = I2C_M_RD, .buf = received },
	}, *write = &messages[0], *read = &messages[1];
	union i2c_smbus_data data = { .block = {} };
	struct i2c_smbus_ioctl_data call;
	bool is_call, reads, writes;
	size_t size;
	int result;

	if (copy_in(&call, argument, sizeof(call)))
		return -EFAULT;
	if (call.size > I2C_SMBUS_I2C_BLOCK_DATA || call.read_write > I2C_SMBUS_READ)
		return -EINVAL;
	is_call = call.size == I2C_SMBUS_PROC_CALL || call.size == I2C_SMBUS_BLOCK_PROC_CALL;
	reads = is_call || call.read_write == I2C_SMBUS_READ;
	writes = !reads || call.size > I2C_SMBUS_BYTE;
	size = size_of_data(call.size, reads);
	if (size && !call.data)
		return -EINVAL;
	if ((is_call || !reads || call.size == I2C_SMBUS_I2C_BLOCK_DATA) &&
	    copy_in(&data, call.data, size))
		return -EFAULT;
	if (call.size == I2C_SMBUS_I2C_BLOCK_BROKEN) {
		call.size = I2C_SMBUS_I2C_BLOCK_DATA;
		if (reads)
			data.block[0] = I2C_SMBUS_BLOCK_MAX;
	}

	sent[0] = call.command;
	result = lay_out(call.size, &data, is_call || !reads, write, read);
	if (result)
		return result;

	pec &= call.size != I2C_SMBUS_QUICK && call.size != I2C_SMBUS_I2C_BLOCK_DATA;
	if (pec && writes)
		code = add_to_pec(0, write);
	if (pec && reads)
		read->len++;
	else if (pec)
		sent[write->len++] = code;

	result = transfer(bus, writes ? write : read, writes + reads);
	if (result || !reads)
		return result;

	/* Over the bytes and their own PEC, the CRC comes to 0. */
	if (pec && add_to_pec(code, read))
		return -EBADMSG;
	if (size == sizeof(data.word))
		data.word = received[0] | received[1] << 8;
	else
		memcpy(data.block + (call.size == I2C_SMBUS_I2C_BLOCK_DATA), received,
		       read->len - pec);
	return copy_out(call.data, &data, size);
}
