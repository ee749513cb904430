// SPDX-License-Identifier: GPL-2.0
/*
 * Several files make ioctls, write, read and close while time passes. A refused call and a
 * getter must change nothing, every frame must reach the controllers whole, and no cover may leak.
 */

#include <errno.h>

#include "fuzz.h"
#include "owner.h"

#define FILES	3

enum { WRITE, READ, SYNC, REOPEN, WAIT, FILL, FIRST_CALL };

struct input {
	const u8 *data;
	size_t size;
};

static u8 take(struct input *in)
{
	if (!in->size)
		return 0;
	in->size--;
	return *in->data++;
}

static unsigned int commands[64], command_count;

/* Asks the core for its calls, so that a new one is fuzzed without a change here. */
static void find_commands(const struct lcd1602_client *file)
{
	for (unsigned int number = 0x60; number < 0xa0; number++) {
		for (unsigned int size = 0; size <= sizeof(struct lcd1602_text); size += 4) {
			for (unsigned int direction = 0; direction < 4; direction++) {
				unsigned int cmd = _IOC(direction, LCD1602_IOC_MAGIC, number, size);

				if (lcd1602_call_check(file, cmd) != -ENOTTY)
					commands[command_count++] = cmd;
			}
		}
	}
	REQUIRE(command_count >= 37);
}

/* Most arguments are a few small numbers among zeroes, with text from byte 32 on. */
static void make_argument(struct input *in, u8 *arg, size_t size)
{
	size_t length;

	for (int fields = take(in) % 8; size && fields; fields--) {
		u8 where = take(in);

		arg[(where < 0xc0 ? where % 6 * 4 : where - 0xc0) % size] = take(in);
	}
	if (size <= 32)
		return;

	length = min(take(in) % 64U, size - 32);
	for (size_t i = 0; i < length; i++)
		arg[32 + i] = take(in);
}

static void make_call(struct input *in, struct lcd1602_client *file, unsigned int cmd)
{
	static struct lcd1602_display display;
	static struct lcd1602_screen screen;
	u8 arg[sizeof(struct lcd1602_text)] = { };
	int ret;

	if (_IOC_DIR(cmd) & _IOC_WRITE)
		make_argument(in, arg, _IOC_SIZE(cmd));
	memcpy(&display, &owner.display, sizeof(display));
	memcpy(&screen, lcd1602_client_screen(file), sizeof(screen));

	ret = file_call(file, cmd, arg);
	if (ret || (_IOC_DIR(cmd) & _IOC_READ)) {
		/* This only counts allocations, and nothing shows it. */
		display.stack.covers_made = owner.display.stack.covers_made;
		REQUIRE(!memcmp(&display, &owner.display, sizeof(display)));
		REQUIRE(!memcmp(&screen, lcd1602_client_screen(file), sizeof(screen)));
	}
}

/* Leaves covers behind, as reaching the eighth by chance would take the fuzzer long. */
static void fill_stack(u8 choice)
{
	struct lcd1602_client file;

	for (int i = 0; i < choice % 8; i++) {
		file_open(&file, OPEN_RDWR);
		CALL(&file, COVER, cover, 100 + i, choice / 64);
		lcd1602_client_release(&file);
	}
}

static void take_step(struct input *in, struct lcd1602_client *file)
{
	unsigned int step = take(in) % (FIRST_CALL + command_count);
	u8 choice = step < FIRST_CALL ? take(in) : 0;
	size_t length = min_t(size_t, choice, in->size);

	switch (step) {
	case WRITE:
		if (file->flags & LCD1602_OPEN_WRITE)
			lcd1602_client_write(file, in->data, length);
		in->data += length;
		in->size -= length;
		break;
	case READ:
		lcd1602_client_poll(file);
		lcd1602_client_read(file, true);
		REQUIRE(!lcd1602_client_poll(file));
		lcd1602_client_seek(file, choice & 1);
		break;
	case SYNC:
		file_sync(file);
		host_update(&owner.host);
		break;
	case REOPEN:
		file_close(file);
		file_open(file, (choice ^ OPEN_RDWR) % 16);
		break;
	case WAIT:
		owner_wait(choice * 4);
		host_update(&owner.host);
		break;
	case FILL:
		fill_stack(choice);
		break;
	default:
		make_call(in, file, commands[step - FIRST_CALL]);
	}
}

static void check_stack(const struct lcd1602_stack *stack)
{
	REQUIRE(stack->count <= LCD1602_STACK_SIZE && owner.covers <= stack->count + FILES);
	for (unsigned int i = 0; i < stack->count; i++) {
		const struct lcd1602_cover_screen *cover = stack->covers[i];

		/* A cover that ends has an update on its way. */
		REQUIRE(!cover->end_ms || owner.due_ms);
		for (unsigned int j = 0; j < i; j++) {
			REQUIRE(stack->covers[j]->priority <= cover->priority);
			REQUIRE(!cover->name[0] || strcmp(stack->covers[j]->name, cover->name));
		}
	}
}

int fuzz_one(const u8 *data, size_t size)
{
	struct input in = { data, size };
	struct lcd1602_client files[FILES];
	u8 panel = take(&in);

	owner_init(panel % HOST_MODELS);
	owner.display.overflow = panel / HOST_MODELS % (LCD1602_OVERFLOW_SCROLL + 1);
	owner.display.capabilities = ~take(&in);
	for (int i = 0; i < FILES; i++)
		file_open(&files[i], OPEN_RDWR);
	if (!command_count)
		find_commands(files);

	while (in.size) {
		take_step(&in, &files[take(&in) % FILES]);
		check_stack(&owner.display.stack);
	}

	for (int i = 0; i < FILES; i++)
		file_close(&files[i]);
	owner_wait(400);
	REQUIRE(owner.light.brightness <= owner.display.light_limit ||
		(!owner.display.light_limit && owner.display.key_light_end_ms));
	host_update(&owner.host);
	owner_finish();

	return 0;
}
