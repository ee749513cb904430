// SPDX-License-Identifier: GPL-2.0
/*
 * Makes the controllers match the frame, trusting their shadows more or less:
 * paint trusts them, sweep tests them, repaint forgets them, and init doubts
 * even that the panel has had power. Each leaves the whole frame on show.
 */

#include <linux/device.h>
#include <linux/string.h>

#include "panel.h"

/* Memory is read in blocks that never cross the end of a line or a slot. */
#define BLOCK	HD44780_SLOT_SIZE

void lcd1602_panel_setup(struct lcd1602_panel *panel, struct lcd1602_bus *bus,
			 const struct lcd1602_properties *props)
{
	unsigned int i;

	panel->bus = bus;
	panel->busy_flag = props->busy_flag;

	for (i = 0; i < bus->enables; i++) {
		panel->controllers[i].hd = (struct hd44780) {
			.bus = bus,
			.index = i,
			.ws0010 = props->controller == LCD1602_CONTROLLER_WS0010,
			.rated_ns = props->delay_us * NSEC_PER_USEC,
		};
	}
}

static u8 address_of(const struct lcd1602_shadow *shadow, unsigned int position)
{
	return lcd1602_shadow_seek(shadow, position) & HD44780_STATUS_ADDRESS;
}

/* A lost or stray pulse anywhere in an update leaves the address counter wrong. */
static int check(struct lcd1602_controller *c)
{
	if (!c->hd.readable)
		return 0;

	return hd44780_expect(&c->hd, address_of(&c->shadow, c->shadow.position));
}

int lcd1602_panel_paint(struct lcd1602_panel *panel)
{
	struct lcd1602_plan *plan = &panel->plan;
	struct lcd1602_controller *c;
	int err = 0;

	for (c = panel->controllers; c < lcd1602_panel_end(panel) && !err; c++) {
		lcd1602_plan_update(plan, &c->shadow, &panel->frame, c->hd.index);
		if (plan->count)
			err = hd44780_write(&c->hd, plan->words, plan->count) ?: check(c);
	}

	return err;
}

/* The instruction that hides the cursor before the address wanders, or 0 if none is due. */
static u8 hide_cursor(struct lcd1602_shadow *shadow)
{
	shadow->position = -1;
	if (!(shadow->control & HD44780_CONTROL_CURSOR))
		return 0;

	shadow->control &= ~HD44780_CONTROL_CURSOR;

	return shadow->control;
}

static int resync(struct lcd1602_panel *panel)
{
	int err = lcd1602_bus_reset(panel->bus);
	struct lcd1602_controller *c;

	for (c = panel->controllers; c < lcd1602_panel_end(panel) && !err; c++) {
		err = hd44780_resync(&c->hd, panel->frame.function, hide_cursor(&c->shadow));
		c->shadow.control = 0;
	}

	return err;
}

int lcd1602_panel_repaint(struct lcd1602_panel *panel)
{
	struct lcd1602_controller *c;
	int err = resync(panel);

	if (err)
		return err;

	for (c = panel->controllers; c < lcd1602_panel_end(panel); c++) {
		lcd1602_shadow_forget(&c->shadow);
		c->hd.wary = true;
	}

	return lcd1602_panel_paint(panel);
}

static int init_controllers(struct lcd1602_panel *panel, bool read)
{
	struct lcd1602_controller *c = panel->controllers;
	int err;

	hd44780_await_power(&c->hd);
	for (err = lcd1602_bus_reset(panel->bus); c < lcd1602_panel_end(panel) && !err; c++) {
		lcd1602_shadow_forget(&c->shadow);
		err = hd44780_init(&c->hd, panel->frame.function, read);
		panel->answered |= c->hd.readable;
	}

	return err;
}

int lcd1602_panel_init(struct lcd1602_panel *panel)
{
	int err = init_controllers(panel, panel->busy_flag);
	bool deaf = err == -EBUSY && panel->busy_flag && !panel->answered;

	if (deaf) {
		if (!panel->deaf)
			dev_warn(panel->bus->dev,
				 "the busy flag never drops (R/W tied low, or no panel): using timed mode\n");
		err = init_controllers(panel, false);
	}

	WRITE_ONCE(panel->deaf, deaf);
	panel->sweep = 0;

	return err ?: lcd1602_panel_paint(panel);
}

static int read_block(struct lcd1602_controller *c, unsigned int position, u8 *bytes)
{
	u16 word = hide_cursor(&c->shadow);

	return hd44780_write(&c->hd, &word, word ? 1 : 0) ?:
	       hd44780_read(&c->hd, lcd1602_shadow_seek(&c->shadow, position), bytes, BLOCK);
}

static bool matters(const struct lcd1602_panel *panel, unsigned int position)
{
	return position < LCD1602_CGRAM_START ||
	       panel->frame.slots & BIT((position - LCD1602_CGRAM_START) / HD44780_SLOT_SIZE);
}

/* Marks as stale what is wrong in a block, or cannot be checked. Returns how much was wrong. */
static int audit(struct lcd1602_panel *panel, struct lcd1602_controller *c, unsigned int position)
{
	struct lcd1602_shadow *shadow = &c->shadow;
	int wrong = 0, err, i;
	u8 bytes[BLOCK];

	if (!c->hd.readable || !matters(panel, position)) {
		memset(&shadow->stale[position], true, BLOCK);
		return 0;
	}

	err = read_block(c, position, bytes);
	if (err)
		return err;

	for (i = 0; i < BLOCK; i++, position++) {
		if (!shadow->stale[position] && shadow->ram[position] != bytes[i]) {
			shadow->stale[position] = true;
			c->hd.wary = true;
			wrong++;
		}
	}

	return wrong;
}

static int begin_sweep(struct lcd1602_panel *panel)
{
	struct lcd1602_controller *c;
	int err = 0;

	for (c = panel->controllers; c < lcd1602_panel_end(panel) && !err; c++)
		err = check(c);

	return err ?: resync(panel);
}

/**
 * lcd1602_panel_sweep() - take a step in the periodic refresh
 * @panel: an initialised panel
 *
 * A sweep sets the modes again, as they cannot be read, and then reads back or
 * rewrites the memory. On a slow bus that takes a step for each block, so that
 * neither an update nor the cursor has to wait for all of it.
 *
 * Return: how many wrong bytes were mended, or a negative errno, which ends the sweep.
 */
int lcd1602_panel_sweep(struct lcd1602_panel *panel)
{
	unsigned int position = panel->sweep;
	struct lcd1602_controller *c;
	int wrong = 0, ret;

	panel->sweep = 0;
	ret = position ? 0 : begin_sweep(panel);
	if (ret)
		return ret;

	do {
		for (c = panel->controllers; c < lcd1602_panel_end(panel); c++) {
			ret = audit(panel, c, position);
			if (ret < 0)
				return ret;
			wrong += ret;
		}
		position += BLOCK;
	} while (position < LCD1602_RAM_SIZE && !(panel->bus->slow && matters(panel, position)));

	ret = lcd1602_panel_paint(panel);
	if (ret)
		return ret;

	panel->sweep = position % LCD1602_RAM_SIZE;

	return wrong;
}

/* Fills in @ram from the readable controller that it names. */
int lcd1602_panel_read(struct lcd1602_panel *panel, struct lcd1602_ram *ram)
{
	struct lcd1602_controller *c = &panel->controllers[ram->controller];
	unsigned int position;
	int ret;

	ret = check(c) ?: hd44780_status(&c->hd);
	if (ret < 0)
		return ret;

	ram->address = ret & HD44780_STATUS_ADDRESS;
	memset(ram->ddram, 0, sizeof(ram->ddram));

	for (position = 0; position < LCD1602_RAM_SIZE; position += BLOCK) {
		ret = read_block(c, position, position < LCD1602_CGRAM_START ?
				 &ram->ddram[address_of(&c->shadow, position)] :
				 &ram->cgram[position - LCD1602_CGRAM_START]);
		if (ret)
			return ret;
	}

	return lcd1602_panel_paint(panel);
}
