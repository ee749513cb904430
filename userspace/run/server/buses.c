// SPDX-License-Identifier: MIT
/*
 * Decides which I2C addresses are a panel's, and plays transfers on them.
 *
 * Each panel has its own addresses. Where nothing answers, the chosen panel also has its addresses
 * on the other buses, and the two at which programs expect a backpack.
 */
#include <fcntl.h>
#include <stdio.h>
#include <sys/mman.h>
#include <sys/syscall.h>
#include <unistd.h>

#include "server.h"

#define PCF8574_ADDRESS		0x27
#define PCF8574A_ADDRESS	0x3f

struct route {
	__u64 bus;
	unsigned int address;
	struct i2c_chip *chip;	/* NULL if another chip answers there */
	struct backpack *shared;	/* or NULL */
	bool is_listed;		/* by i2cdetect, which is to show each panel once */
	struct route *next;
};

static struct route *routes;
static unsigned int slots[MAX_SLOTS + 1];
static struct backpack *backpacks;
static int backpacks_file = -1;

/* Returns a new descriptor, or -1. */
int bus_backpacks(void)
{
	size_t size = MAX_BACKPACKS * sizeof(*backpacks);

	if (backpacks_file < 0) {
		void *memory = MAP_FAILED;

		backpacks_file = memfd_create("lcd1602-run", MFD_CLOEXEC | MFD_ALLOW_SEALING);
		if (!ftruncate(backpacks_file, (off_t)size) &&
		    !fcntl(backpacks_file, F_ADD_SEALS, F_SEAL_SHRINK))
			memory = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_SHARED,
				      backpacks_file, 0);
		if (memory != MAP_FAILED)
			backpacks = memory;
	}
	return backpacks ? dup(backpacks_file) : -1;
}

/* Catches up with the bytes that took no request, and has the next ones take one. */
static void take_pins(const struct route *route)
{
	unsigned int pins = route->shared ? atomic_exchange(&route->shared->pins, 0) : 0;

	if (pins)
		route->chip->write(route->chip, &(__u8){ pins }, 1);
}

static void share_pins(struct route *route)
{
	static int count;

	if (!route->shared && route->chip->share_pins && backpacks && count < MAX_BACKPACKS) {
		route->shared = &backpacks[count++];
		route->shared->key = ROUTE_KEY(route->bus, route->address);
	}
	if (route->shared)
		route->shared->pins = route->chip->share_pins(route->chip);
}

static bool has_address(const struct module *module, unsigned int address)
{
	return module->bus >= 0 &&
	       (address == module->address || (module->light && address == module->light_address));
}

static struct i2c_chip *make_chip(const struct module *module, unsigned int address)
{
	struct pin_wiring usual = wiring_usual(LCD1602_BUS_PCF8574);
	struct target *target = target_for(module);

	if (!target)
		return NULL;
	if (!has_address(module, address))
		return pcf8574_new(target, module->kind == LCD1602_BUS_PCF8574 ? &module->wiring :
										 &usual);
	if (address != module->address)
		return light_new(target, module->light);

	switch (module->kind) {
	case LCD1602_BUS_I2C:
		return native_new(target);
	case LCD1602_BUS_MCP23017:
		return plate_new(target, module->is_monochrome);
	case LCD1602_BUS_MCP23008:
		return mcp23008_new(target, &module->wiring);
	default:
		return pcf8574_new(target, &module->wiring);
	}
}

/*
 * Whether a chip or a kernel driver has the address. It sends no data, and it makes the system
 * calls itself, as this server may be one of another's programs.
 */
static bool is_taken(__u64 bus, unsigned int address)
{
	/* Reading can hang the controller or the light of a module with no backpack. */
	bool may_read = address != 0x3e && address != 0x6b;
	union i2c_smbus_data data;
	struct i2c_smbus_ioctl_data quick = { I2C_SMBUS_WRITE, 0, I2C_SMBUS_QUICK, NULL };
	struct i2c_smbus_ioctl_data read = { I2C_SMBUS_READ, 0, I2C_SMBUS_BYTE, &data };
	unsigned long functions = 0;
	char path[32];
	bool taken;
	int fd;

	snprintf(path, sizeof(path), "/dev/i2c-%u", (unsigned int)bus);
	fd = open(path, O_RDWR | O_CLOEXEC);
	if (fd < 0)
		return false;
	syscall(SYS_ioctl, fd, I2C_FUNCS, &functions);
	if (syscall(SYS_ioctl, fd, I2C_SLAVE, (unsigned long)address))
		taken = errno == EBUSY;
	else if (may_read && (functions & I2C_FUNC_SMBUS_READ_BYTE))
		/* Not a quick write, which some adapters send with a byte of data. */
		taken = !syscall(SYS_ioctl, fd, I2C_SMBUS, &read);
	else
		taken = !(functions & I2C_FUNC_SMBUS_QUICK) ||
			!syscall(SYS_ioctl, fd, I2C_SMBUS, &quick);
	close(fd);
	return taken;
}

static const struct module *owner_of(__u64 bus, unsigned int address)
{
	for (const struct module *module = session.modules; module; module = module->next)
		if (has_address(module, address) && (__u64)module->bus == bus)
			return module;
	return NULL;
}

static struct route *find_route(__u64 bus, unsigned int address)
{
	const struct module *owner, *chosen = session.chosen;
	struct route *route;

	for (route = routes; route; route = route->next)
		if (route->bus == bus && route->address == address)
			return route->chip ? route : NULL;

	owner = owner_of(bus, address);
	if (!owner && !has_address(chosen, address) && address != PCF8574_ADDRESS &&
	    address != PCF8574A_ADDRESS)
		return NULL;

	route = NEW(struct route);
	route->bus = bus;
	route->address = address;
	route->is_listed = owner || (chosen->bus < 0 && address == PCF8574_ADDRESS);
	if (owner || !is_taken(bus, address))
		route->chip = make_chip(owner ?: chosen, address);
	route->next = routes;
	routes = route;
	return route->chip ? route : NULL;
}

bool bus_wants_stand_in(const struct request *request)
{
	for (const struct module *module = session.modules; module; module = module->next)
		if (module->bus >= 0 && (__u64)module->bus == request->device)
			return true;
	return !request->is_scan || session.chosen->bus < 0;
}

int bus_slot(const struct request *request)
{
	const struct route *route = find_route(request->device, request->number);

	if (!route || (request->is_scan && !route->is_listed))
		return 0;
	for (int slot = 1; slot <= MAX_SLOTS; slot++) {
		if (!slots[slot])
			slots[slot] = route->address;
		if (slots[slot] == route->address)
			return slot;
	}
	run_advise("the program uses more than %d addresses of panels", MAX_SLOTS);
	return 0;
}

int bus_address_in(unsigned int slot)
{
	return slot <= MAX_SLOTS && slots[slot] ? (int)slots[slot] : NOT_OURS;
}

static int read_message(struct i2c_chip *chip, struct message *message, __u8 *bytes)
{
	for (unsigned int i = 0; i < message->length; i++) {
		bytes[i] = chip->read(chip);
		if (i || !(message->flags & I2C_M_RECV_LEN))
			continue;
		/* The first byte says how many more there are. */
		if (!*bytes || *bytes > I2C_SMBUS_BLOCK_MAX ||
		    *bytes > message->room - message->length)
			return -EPROTO;
		message->length += *bytes;
	}
	return 0;
}

int bus_transfer(struct exchange *exchange)
{
	__u8 *at = exchange->payload.bytes, *end = at + exchange->length;

	for (unsigned int i = 0; i < exchange->request.number; i++) {
		struct route *route;
		struct message message;
		__u8 *bytes;

		if ((size_t)(end - at) < sizeof(message))
			return -EINVAL;
		memcpy(&message, at, sizeof(message));
		bytes = at + sizeof(message);
		if (message.length > message.room || message.room > end - bytes)
			return -EINVAL;
		route = find_route(exchange->request.device, message.address);
		if (!route)
			return -ENXIO;

		take_pins(route);
		if (message.flags & I2C_M_RD) {
			if (read_message(route->chip, &message, bytes))
				return -EPROTO;
			memcpy(at, &message, sizeof(message));
		} else if (message.length) {
			route->chip->write(route->chip, bytes, message.length);
		}
		share_pins(route);
		at = bytes + message.room;
	}
	/* As a module that has been unplugged would. */
	return outcome.is_panel_gone ? -ENXIO : 0;
}
