// SPDX-License-Identifier: GPL-2.0
/* A display's owner for tests: one timer, an allocator that counts, and model controllers. */

#include <errno.h>

#include "owner.h"

struct owner owner;

static u64 now_ms(void)
{
	return owner.now_ms;
}

static void schedule(struct lcd1602_display *display, unsigned int delay_ms)
{
	REQUIRE(delay_ms <= LCD1602_MAX_TIME_MS);
	owner.due_ms = owner.now_ms + delay_ms;
}

static struct lcd1602_cover_screen *alloc_cover(struct lcd1602_display *display)
{
	void (*other_task)(void) = owner.during_allocation;

	owner.during_allocation = NULL;
	if (other_task)
		other_task();
	if (owner.out_of_memory)
		return NULL;

	owner.covers++;
	return malloc(sizeof(struct lcd1602_cover_screen));
}

static void free_cover(struct lcd1602_cover_screen *cover)
{
	REQUIRE(cover && owner.covers--);
	free(cover);
}

/* A panel with every capability, whose blank page has been shown. */
void owner_init(enum host_model model)
{
	static const struct lcd1602_display_ops ops = { now_ms, schedule, alloc_cover, free_cover };

	memset(&owner, 0, sizeof(owner));
	host_init(&owner.host, model);
	lcd1602_display_init(&owner.display, &owner.host.screen.layout, &ops);
	owner.display.capabilities = ~0U;
	owner.now_ms = 1000;
	owner.due_ms = owner.now_ms;
	owner_wait(0);
	owner.updates = 0;
}

/* Lets time pass, and runs each update when it is due. */
void owner_wait(unsigned int ms)
{
	u64 end_ms = owner.now_ms + ms;
	struct lcd1602_update update;

	while (owner.due_ms && owner.due_ms <= end_ms) {
		owner.now_ms = max(owner.now_ms, owner.due_ms);
		owner.due_ms = 0;
		if (lcd1602_display_update(&owner.display, &update)) {
			owner.host.screen = *update.screen;
			owner.light = update.light;
			owner.updates++;
			REQUIRE(update.changes == owner.display.changes);
		}
		/* An update that asked for the next one at once would never let the CPU rest. */
		REQUIRE(!owner.due_ms || owner.due_ms > owner.now_ms);
	}
	owner.now_ms = end_ms;
}

/* Comes after the last file has been closed. */
void owner_finish(void)
{
	lcd1602_display_destroy(&owner.display);
	REQUIRE(!owner.covers);
}

void file_open(struct lcd1602_client *file, unsigned int flags)
{
	lcd1602_client_open(file, &owner.display, flags);
}

int file_print(struct lcd1602_client *file, const char *text)
{
	return lcd1602_client_write(file, (const u8 *)text, strlen(text));
}

/* Reads from the start. The text lasts until the next call. */
const char *file_text(struct lcd1602_client *file)
{
	const struct lcd1602_snapshot *snapshot = lcd1602_client_read(file, true);
	static char text[LCD1602_DUMP_SIZE + 1];

	memcpy(text, snapshot->text, snapshot->length);
	text[snapshot->length] = '\0';

	return text;
}

/* The calls that need hardware are left to the guest tests. Here they only check their input. */
static int get_glass(struct lcd1602_display *display, struct lcd1602_glass *glass)
{
	return -EIO;
}

static int reinit(struct lcd1602_display *display)
{
	return -EIO;
}

static int take_over(struct lcd1602_display *display, int fd)
{
	return -EINVAL;
}

static u8 get_contrast(struct lcd1602_display *display)
{
	return 0;
}

static int set_contrast(struct lcd1602_display *display, u8 contrast)
{
	REQUIRE(contrast <= LCD1602_MAX_CONTRAST);
	return -EIO;
}

static int read_ram(struct lcd1602_display *display, struct lcd1602_ram *ram)
{
	REQUIRE(ram->controller < display->stack.page.layout.controllers);
	return -EIO;
}

static int self_test(struct lcd1602_display *display, struct lcd1602_self_test *result)
{
	return -EIO;
}

static const struct lcd1602_owner_calls no_hardware = {
	get_glass, reinit, take_over, get_contrast, set_contrast, read_ram, self_test
};

/* The core gets a block of exactly the call's size, so that ASan sees any step past it. */
int file_call(struct lcd1602_client *file, unsigned int cmd, void *arg)
{
	int ret = lcd1602_call_check(file, cmd);
	void *copy;

	if (ret)
		return ret;

	copy = calloc(1, _IOC_SIZE(cmd));
	if (_IOC_DIR(cmd) & _IOC_WRITE)
		memcpy(copy, arg, _IOC_SIZE(cmd));
	ret = lcd1602_call_run(file, cmd, copy, &no_hardware);
	if (!ret && (_IOC_DIR(cmd) & _IOC_READ))
		memcpy(arg, copy, _IOC_SIZE(cmd));
	free(copy);

	return ret;
}

void file_sync(struct lcd1602_client *file)
{
	if (lcd1602_client_sync(file)) {
		owner_wait(0);
		/* Another file's screen is being held back. */
		if (owner.display.hold.active)
			owner_wait(owner.due_ms - owner.now_ms);
		REQUIRE(!owner.display.hold.active);
	}
	lcd1602_client_synced(file, file->changes);
}

void file_close(struct lcd1602_client *file)
{
	if (lcd1602_client_flush(file, true, true) == LCD1602_CLOSE_SYNC)
		file_sync(file);
	lcd1602_client_release(file);
}
