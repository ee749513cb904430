// SPDX-License-Identifier: MIT
/*
 * /dev/i2c-N, with the checks and the errors of the kernel's i2c-dev.c.
 *
 * The address that a program has selected belongs to the open file, which dup(), fork() and
 * exec() share. So it is kept in the open file too, in the number of F_SETSIG: that goes from
 * 0 to 64, and means nothing on a bus. It has room for two flags and for a slot, which the server
 * gives to each address of a panel. With slot 0, calls go straight to the kernel.
 */
#include <fcntl.h>
#include <limits.h>
#include <sys/mman.h>
#include <unistd.h>

#include "preload.h"

#define STATE_PEC	0x1
#define STATE_TEN_BIT	0x2
#define SLOT_SHIFT	2

#define MAX_ADDRESS	0x7f
#define MAX_TEN_BIT	0x3ff
/* The I2C specification reserves this address, so no chip answers there. */
#define NOBODY		0x03

static struct backpack *backpacks;

static int state_of(const struct file *bus)
{
	int state = fcntl(bus->fd, F_GETSIG);

	return state < 0 ? 0 : state;
}

static void change_state(const struct file *bus, int mask, int bits)
{
	fcntl(bus->fd, F_SETSIG, (state_of(bus) & ~mask) | bits);
}

/* The server's answers never change, so other chips' transfers need not wait for it. */
static int slot_of(const struct file *bus, unsigned int address)
{
	static atomic_uint known[256];
	__u32 key = ROUTE_KEY(bus->device, address), entry = known[key % 256];
	int slot;

	if (address > MAX_ADDRESS)
		return 0;
	if (entry >> 4 == key)
		return (int)(entry & MAX_SLOTS);
	slot = ask_server(OP_SLOT, bus, address);
	if (slot < 0)
		return 0;
	known[key % 256] = key << 4 | slot;
	return slot;
}

/* Negative unless a panel is selected. */
static int selected_address(int state)
{
	static atomic_int addresses[MAX_SLOTS + 1];
	int slot = state >> SLOT_SHIFT;

	if (!slot || slot > MAX_SLOTS || (state & STATE_TEN_BIT))
		return -1;
	if (addresses[slot] <= 0)
		addresses[slot] = ask_server(OP_ADDRESS, NULL, slot);
	return addresses[slot];
}

/* For a transfer to a chip that is not a panel's. */
static int leave_to_kernel(const struct file *bus)
{
	if (!bus->error)
		return NOT_OURS;
	ask_server(OP_REFUSED, bus, 0);
	return -ENXIO;
}

static int select_address(const struct file *bus, unsigned int number, uintptr_t address)
{
	int state = state_of(bus), slot, result = 0;
	struct file busy = { .device = bus->device, .error = EBUSY };

	if (address > (state & STATE_TEN_BIT ? MAX_TEN_BIT : MAX_ADDRESS))
		return -EINVAL;
	slot = state & STATE_TEN_BIT ? 0 : slot_of(bus, address);

	/* A write that gets past us must not reach the chip that was selected before. */
	if (!bus->error)
		result = kernel_ioctl(bus->fd, number, slot ? NOBODY : address);
	if (result == -EBUSY)
		ask_server(OP_REFUSED, &busy, address);
	if (!result && slot != state >> SLOT_SHIFT)
		change_state(bus, ~(STATE_PEC | STATE_TEN_BIT), slot << SLOT_SHIFT);
	return result;
}

static unsigned int room_for(const struct i2c_msg *message)
{
	return message->len + (message->flags & I2C_M_RECV_LEN ? I2C_SMBUS_BLOCK_MAX : 0);
}

/* Fetches bytes that are to be written. I2C_M_DMA_SAFE marks our own, which need no check. */
static int fetch(void *to, const struct i2c_msg *message)
{
	if (!(message->flags & I2C_M_DMA_SAFE))
		return copy_in(to, message->buf, message->len);
	memcpy(to, message->buf, message->len);
	return 0;
}

/* Called in turn. */
static void map_backpacks(void)
{
	static bool has_tried;
	int file = -1;
	void *memory;

	if (has_tried)
		return;
	has_tried = true;
	call_in_turn(&(struct call){
		.request = request_for(OP_BACKPACKS, NULL, 0), .take = &file,
	});
	if (file < 0)
		return;
	memory = mmap(NULL, MAX_BACKPACKS * sizeof(*backpacks), PROT_READ | PROT_WRITE, MAP_SHARED,
		      file, 0);
	if (memory != MAP_FAILED)
		backpacks = memory;
	close(file);
}

/* Returns false if the message needs a request. */
static bool set_pins(const struct file *bus, const struct i2c_msg *message)
{
	if (!backpacks || message->len != 1 || (message->flags & I2C_M_RD))
		return false;

	for (struct backpack *each = backpacks; each < backpacks + MAX_BACKPACKS; each++) {
		unsigned int pins = each->pins;
		__u8 levels = pins, steady = pins >> 8, enables = pins >> 16, byte;

		if (each->key != ROUTE_KEY(bus->device, message->addr))
			continue;
		if (!pins || fetch(&byte, message) || ((levels ^ byte) & steady) ||
		    (levels & ~byte & enables))
			return false;
		return atomic_compare_exchange_strong(&each->pins, &pins, (pins & ~0xff) | byte);
	}
	return false;
}

/* Plays as many of the messages as fit one packet, and returns how many. */
static int play_some(const struct file *bus, struct i2c_msg *messages, unsigned int count)
{
	static __u8 payload[MAX_PAYLOAD];
	struct call call = { .request = request_for(OP_TRANSFER, bus, 0), .payload = payload };
	struct message header;
	unsigned int taken;
	size_t at = 0;
	int result;

	for (taken = 0; taken < count; taken++) {
		const struct i2c_msg *message = &messages[taken];

		header = (struct message){ message->addr, message->flags, message->len,
					   room_for(message) };
		if (call.length + sizeof(header) + header.room > sizeof(payload))
			break;
		memcpy(payload + call.length, &header, sizeof(header));
		call.length += sizeof(header);
		if (!(header.flags & I2C_M_RD) && fetch(payload + call.length, message))
			return -EFAULT;
		call.length += header.room;
	}

	call.request.number = taken;
	result = call_in_turn(&call);
	if (result < 0)
		return result == NOT_OURS ? -EIO : result;

	for (unsigned int i = 0; i < taken; i++) {
		memcpy(&header, payload + at, sizeof(header));
		at += sizeof(header);
		if ((header.flags & I2C_M_RD) &&
		    copy_out(messages[i].buf, payload + at, header.length))
			return -EFAULT;
		messages[i].len = header.length;
		at += header.room;
	}
	return (int)taken;
}

/* All of the messages are for a panel. */
static int play(const struct file *bus, struct i2c_msg *messages, unsigned int count)
{
	struct turn turn;
	int result = 0;

	if (count == 1 && set_pins(bus, messages))
		return 0;
	begin_turn(&turn);
	map_backpacks();
	for (unsigned int done = 0; done < count && result >= 0; done += result)
		result = play_some(bus, messages + done, count - done);
	end_turn(&turn);
	return result < 0 ? result : 0;
}

/* The kernel checks every message before it sends the first. */
static int check_message(const struct i2c_msg *message, __u8 *first)
{
	__u8 last;

	if (message->len > MAX_MESSAGE)
		return -EINVAL;
	if (message->len && (copy_in(first, message->buf, 1) ||
			     copy_in(&last, message->buf + message->len - 1, 1)))
		return -EFAULT;
	if ((message->flags & I2C_M_RECV_LEN) &&
	    (!(message->flags & I2C_M_RD) || !message->len || !*first ||
	     message->len < *first + I2C_SMBUS_BLOCK_MAX))
		return -EINVAL;
	return 0;
}

static int combined_transfer(const struct file *bus, const void *argument)
{
	struct i2c_msg messages[I2C_RDWR_IOCTL_MAX_MSGS];
	bool ours[I2C_RDWR_IOCTL_MAX_MSGS], any = false;
	struct i2c_rdwr_ioctl_data all;
	int result = 0;

	if (copy_in(&all, argument, sizeof(all)))
		return -EFAULT;
	if (!all.msgs || !all.nmsgs || all.nmsgs > I2C_RDWR_IOCTL_MAX_MSGS)
		return -EINVAL;
	if (copy_in(messages, all.msgs, all.nmsgs * sizeof(*messages)))
		return -EFAULT;

	for (unsigned int i = 0; i < all.nmsgs; i++) {
		ours[i] = !(messages[i].flags & I2C_M_TEN) && slot_of(bus, messages[i].addr);
		any |= ours[i];
	}
	if (!any && !bus->error)
		return NOT_OURS;

	for (unsigned int i = 0; i < all.nmsgs; i++) {
		__u8 first = 0;

		result = check_message(&messages[i], &first);
		if (result)
			return result;
		messages[i].flags &= ~I2C_M_DMA_SAFE;
		if (ours[i] && (messages[i].flags & I2C_M_RECV_LEN))
			messages[i].len = first;
	}

	/* In their order, so that a failure stops the rest. */
	for (unsigned int i = 0, end; i < all.nmsgs && result >= 0; i = end) {
		struct i2c_rdwr_ioctl_data part = { .msgs = &messages[i] };

		for (end = i; end < all.nmsgs && ours[end] == ours[i]; end++)
			part.nmsgs++;
		if (ours[i])
			result = play(bus, part.msgs, part.nmsgs);
		else if (bus->error)
			result = leave_to_kernel(bus);
		else
			result = kernel_ioctl(bus->fd, I2C_RDWR, (uintptr_t)&part);
	}
	return result < 0 ? result : (int)all.nmsgs;
}

static int refuse(const struct file *bus, struct i2c_msg *messages __attribute((unused)),
		  unsigned int count __attribute((unused)))
{
	return leave_to_kernel(bus);
}

static int smbus_transfer(const struct file *bus, const void *argument)
{
	int state = state_of(bus), address = selected_address(state);

	if (address >= 0)
		return smbus_ioctl(bus, address, state & STATE_PEC, argument, play);
	return bus->error ? smbus_ioctl(bus, NOBODY, false, argument, refuse) : NOT_OURS;
}

int i2c_ioctl(const struct file *bus, unsigned int number, void *argument)
{
	/* What a Raspberry Pi's buses have. */
	unsigned long functions = I2C_FUNC_I2C | I2C_FUNC_SMBUS_EMUL;
	int flag = number == I2C_PEC ? STATE_PEC : STATE_TEN_BIT;
	uintptr_t value = (uintptr_t)argument;

	switch (number) {
	case I2C_SLAVE:
	case I2C_SLAVE_FORCE:
		return select_address(bus, number, value);
	case I2C_RDWR:
		return combined_transfer(bus, argument);
	case I2C_SMBUS:
		return smbus_transfer(bus, argument);
	case I2C_PEC:
	case I2C_TENBIT:
		change_state(bus, flag, value ? flag : 0);
		return bus->error ? 0 : NOT_OURS;
	}

	if (!bus->error)
		return NOT_OURS;
	if (number == I2C_FUNCS)
		return copy_out(argument, &functions, sizeof(functions));
	if (number == I2C_RETRIES)
		return value > INT_MAX ? -EINVAL : 0;
	/* Its unit is 10 ms. */
	if (number == I2C_TIMEOUT)
		return value > INT_MAX / 10 ? -EINVAL : 0;
	return -ENOTTY;
}

ssize_t i2c_read_write(int fd, void *buffer, size_t length, bool is_read)
{
	struct file bus = identify(fd);
	struct i2c_msg message = {
		.flags = is_read ? I2C_M_RD : 0,
		.len = length < MAX_MESSAGE ? length : MAX_MESSAGE,
		.buf = buffer,
	};
	int address;

	if (bus.kind != BUS_FILE)
		return NOT_OURS;
	address = selected_address(state_of(&bus));
	if (address < 0)
		return leave_to_kernel(&bus);
	if ((fcntl(fd, F_GETFL) & O_ACCMODE) == (is_read ? O_WRONLY : O_RDONLY))
		return -EBADF;
	message.addr = address;
	return play(&bus, &message, 1) ?: message.len;
}
