// SPDX-License-Identifier: GPL-2.0
/*
 * Makes the controllers match the frame, trusting their shadows more or less:
 * paint trusts them, sweep tests them, repaint forgets them, and init doubts
 * even that the panel has had power. Each leaves the whole frame on show.
 */

#include <linux/device.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "panel.h"
#include "plan.h"
#include "startup.h"
#include "wiretest.h"

/* Memory is read in blocks that never cross the end of a line or a slot. */
#define BLOCK_BYTES		HD44780_SLOT_SIZE

/* One burst of noise is no reason to give up the busy flag. */
#define READ_TRIES	2
#define MAX_MISREADS	3

/**
 * struct lcd1602_controller - one of a panel's controllers
 * @hd: how to reach it
 * @shadow: what it is believed to hold
 */
struct lcd1602_controller {
	struct hd44780 hd;
	struct lcd1602_shadow shadow;
};

/**
 * struct lcd1602_panel - the panel itself
 * @bus: its wires
 * @busy_flag: it may be read
 * @ever_answered: it has been read at some time, so R/W does reach it
 * @reads_fail: it reads back wrong, so it is not read after all
 * @misreads: blocks in this sweep that read differently the second time
 * @last_used: the controller that was last dealt with, and so the one that failed if any did
 * @frame: what it should show
 * @plan: room for an update
 * @sweep: where in the shadows the sweep goes on, or 0 between sweeps
 * @controllers: as many as the bus has enables
 */
struct lcd1602_panel {
	struct lcd1602_bus *bus;
	bool busy_flag;
	bool ever_answered;
	bool reads_fail;
	unsigned int misreads;
	struct hd44780 *last_used;
	struct lcd1602_frame frame;
	struct lcd1602_plan plan;
	unsigned int sweep;
	struct lcd1602_controller controllers[LCD1602_MAX_CONTROLLERS];
};

static struct lcd1602_controller *controllers_end(struct lcd1602_panel *panel)
{
	return panel->controllers + panel->bus->enables;
}

/* Returns a panel for kfree(), or %NULL. */
struct lcd1602_panel *lcd1602_panel_alloc(struct lcd1602_bus *bus,
					  const struct lcd1602_panel_config *config)
{
	const struct hd44780_model *model = &hd44780_models[config->controller];
	struct lcd1602_panel *panel = kzalloc(sizeof(*panel), GFP_KERNEL);
	u32 rated_ns = config->delay_us * NSEC_PER_USEC;
	unsigned int i;

	if (!panel)
		return NULL;

	panel->bus = bus;
	panel->busy_flag = config->busy_flag;

	for (i = 0; i < bus->enables; i++) {
		panel->controllers[i].hd = (struct hd44780) {
			.bus = bus,
			.index = i,
			.model = model,
			.drive = config->drive,
			.pace = { .ops = &hd44780_pace_ops, .slow_bus = bus->slow },
			.rated_ns = rated_ns,
			.floor_ns = max(model->flag_ns, config->delay_given ? rated_ns : 0),
		};
	}

	return panel;
}

/* Takes a new frame from the screen, which is not needed afterwards. */
void lcd1602_panel_render(struct lcd1602_panel *panel, const struct lcd1602_screen *screen)
{
	lcd1602_frame_render(&panel->frame, screen);
}

/* Only lcd1602_panel_render() changes the frame, so whatever excludes that call may read it. */
const struct lcd1602_frame *lcd1602_panel_frame(const struct lcd1602_panel *panel)
{
	return &panel->frame;
}

bool lcd1602_panel_shows_cursor(const struct lcd1602_panel *panel)
{
	return panel->frame.control & HD44780_CONTROL_CURSOR;
}

/* As LCD1602_CAP_* flags. Any task may ask at any time. */
u32 lcd1602_panel_capabilities(const struct lcd1602_panel *panel)
{
	if (!panel->busy_flag)
		return panel->controllers->hd.model->has_drive ? LCD1602_CAP_CONTRAST : 0;

	return LCD1602_CAP_SELF_TEST | (READ_ONCE(panel->reads_fail) ? 0 : LCD1602_CAP_READ);
}

/* Any task may ask at any time. */
u8 lcd1602_panel_contrast(const struct lcd1602_panel *panel)
{
	return READ_ONCE(panel->controllers->hd.drive.contrast);
}

/* A panel that is not @online gets it when it is initialised. */
int lcd1602_panel_set_contrast(struct lcd1602_panel *panel, u8 contrast, bool online)
{
	struct lcd1602_controller *c = panel->controllers;

	WRITE_ONCE(c->hd.drive.contrast, contrast);

	return online ? st7032_set_drive(&c->hd, panel->frame.function, false) : 0;
}

static u8 address_of(const struct lcd1602_shadow *shadow, unsigned int position)
{
	return lcd1602_address_instruction(shadow, position) & HD44780_STATUS_ADDRESS;
}

/* A lost or stray pulse anywhere in an update leaves the address counter wrong. */
static int check_controller(struct lcd1602_controller *c)
{
	if (!c->hd.readable)
		return 0;

	return hd44780_expect(&c->hd, lcd1602_shadow_address(&c->shadow));
}

int lcd1602_panel_paint(struct lcd1602_panel *panel)
{
	struct lcd1602_plan *plan = &panel->plan;
	struct lcd1602_controller *c;
	int err = 0;

	for (c = panel->controllers; c < controllers_end(panel) && !err; c++) {
		panel->last_used = &c->hd;
		lcd1602_plan_update(plan, &c->shadow, &panel->frame, c->hd.index);
		if (plan->count)
			err = hd44780_update(&c->hd, plan);
	}

	return err;
}

static int resync_all(struct lcd1602_panel *panel, bool after_fault)
{
	int err = lcd1602_bus_reset(panel->bus);
	struct lcd1602_controller *c;

	/* While the pins were out of the driver's hands, anything may have reached the panel. */
	if (err > 0)
		err = after_fault ? 0 : -EBADMSG;

	for (c = panel->controllers; c < controllers_end(panel) && !err; c++) {
		err = hd44780_resync(&c->hd, panel->frame.function, c->shadow.control, after_fault);
		c->shadow.position = -1;
		c->shadow.control = 0;
	}

	return err;
}

int lcd1602_panel_repaint(struct lcd1602_panel *panel)
{
	struct lcd1602_controller *c;
	int err;

	dev_dbg(panel->bus->dev, "repainting\n");
	err = resync_all(panel, true);
	if (err)
		return err;

	for (c = panel->controllers; c < controllers_end(panel); c++)
		lcd1602_shadow_forget(&c->shadow);

	return lcd1602_panel_paint(panel);
}

static void stop_reading(struct lcd1602_panel *panel)
{
	struct lcd1602_controller *c;

	if (!panel->reads_fail)
		dev_warn(panel->bus->dev,
			 "the busy flag cannot be relied on (a clone, R/W tied low, or no panel): using timed mode\n");
	WRITE_ONCE(panel->reads_fail, true);

	for (c = panel->controllers; c < controllers_end(panel); c++)
		c->hd.readable = false;
}

static int bring_up(struct lcd1602_panel *panel, bool read)
{
	struct lcd1602_controller *c = panel->controllers;
	int err;

	hd44780_await_power(&c->hd);
	err = lcd1602_bus_reset(panel->bus);
	for (err = min(err, 0); c < controllers_end(panel) && !err; c++) {
		panel->last_used = &c->hd;
		lcd1602_shadow_forget(&c->shadow);
		err = hd44780_init(&c->hd, panel->frame.function, read) ?:
		      read ? hd44780_test_reads(&c->hd) : 0;
		panel->ever_answered |= read && !err;
	}

	return err ?: lcd1602_panel_paint(panel);
}

/**
 * lcd1602_panel_init() - initialise a panel, and find out whether it can be read
 * @panel: the panel
 *
 * Return: 0, or an error of hd44780_diagnose() or the bus.
 */
int lcd1602_panel_init(struct lcd1602_panel *panel)
{
	int tries = READ_TRIES, err;

	panel->sweep = 0;
	do {
		err = bring_up(panel, panel->busy_flag);
		if (err != -EBADMSG || !panel->busy_flag) {
			WRITE_ONCE(panel->reads_fail, err && panel->reads_fail);
			return err;
		}

		err = hd44780_diagnose(panel->last_used, panel->ever_answered);
	} while (!err && --tries);

	/* A panel behind a one-way buffer seems to be missing too, so it gets its text. */
	if (err)
		return err == -ENXIO ? bring_up(panel, false) ?: err : err;

	stop_reading(panel);

	return bring_up(panel, false);
}

static int read_block(struct lcd1602_controller *c, unsigned int position, u8 *bytes)
{
	struct lcd1602_shadow *shadow = &c->shadow;
	u16 hidden = shadow->control & ~HD44780_CONTROL_CURSOR;
	bool hide = shadow->control != hidden;

	/* The address is about to wander, and the cursor must not be seen to. */
	shadow->position = -1;
	shadow->control = hidden;

	return hd44780_write(&c->hd, &hidden, hide) ?:
	       hd44780_read(&c->hd, lcd1602_address_instruction(shadow, position), bytes, BLOCK_BYTES);
}

static bool is_in_use(const struct lcd1602_panel *panel, unsigned int position)
{
	return position < LCD1602_CGRAM_START ||
	       panel->frame.slots & BIT((position - LCD1602_CGRAM_START) / HD44780_SLOT_SIZE);
}

/* Marks as stale what is wrong in a block, or cannot be checked. Returns how much was wrong. */
static int audit_block(struct lcd1602_panel *panel, struct lcd1602_controller *c, unsigned int position)
{
	struct lcd1602_shadow *shadow = &c->shadow;
	int wrong = 0, err, i;
	u8 first[BLOCK_BYTES], bytes[BLOCK_BYTES];

	if (!c->hd.readable || !is_in_use(panel, position)) {
		memset(&shadow->stale[position], true, BLOCK_BYTES);
		return 0;
	}

	err = read_block(c, position, first);
	if (err || !memcmp(first, &shadow->ram[position], BLOCK_BYTES))
		return err;

	/* It may be the reading that is wrong. */
	err = read_block(c, position, bytes);
	if (err)
		return err;
	if (memcmp(first, bytes, BLOCK_BYTES) && ++panel->misreads == MAX_MISREADS)
		stop_reading(panel);

	for (i = 0; i < BLOCK_BYTES; i++, position++) {
		if (!shadow->stale[position] && shadow->ram[position] != bytes[i]) {
			shadow->stale[position] = true;
			wrong++;
		}
	}

	return wrong;
}

static int begin_sweep(struct lcd1602_panel *panel)
{
	struct lcd1602_controller *c;
	int err = 0;

	panel->misreads = 0;
	for (c = panel->controllers; c < controllers_end(panel) && !err; c++)
		err = check_controller(c);

	return err ?: resync_all(panel, false);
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
		for (c = panel->controllers; c < controllers_end(panel); c++) {
			ret = audit_block(panel, c, position);
			if (ret < 0)
				return ret;
			wrong += ret;
		}
		position += BLOCK_BYTES;
	} while (position < LCD1602_RAM_SIZE && !(panel->bus->slow && is_in_use(panel, position)));

	ret = lcd1602_panel_paint(panel);
	if (ret)
		return ret;

	panel->sweep = position % LCD1602_RAM_SIZE;

	return wrong;
}

void lcd1602_panel_end_sweep(struct lcd1602_panel *panel)
{
	panel->sweep = 0;
}

bool lcd1602_panel_is_sweeping(const struct lcd1602_panel *panel)
{
	return panel->sweep;
}

/* The most times that a sweep stops half way. */
unsigned int lcd1602_panel_sweep_rests(const struct lcd1602_panel *panel)
{
	return panel->bus->slow ? LCD1602_RAM_SIZE / BLOCK_BYTES : 0;
}

/* Fills in @ram from the readable controller that it names. */
int lcd1602_panel_read(struct lcd1602_panel *panel, struct lcd1602_ram *ram)
{
	struct lcd1602_controller *c = &panel->controllers[ram->controller];
	unsigned int position;
	int ret;

	ret = check_controller(c) ?: hd44780_status(&c->hd);
	if (ret < 0)
		return ret;

	ram->address = ret & HD44780_STATUS_ADDRESS;
	memset(ram->ddram, 0, sizeof(ram->ddram));

	for (position = 0; position < LCD1602_RAM_SIZE; position += BLOCK_BYTES) {
		ret = read_block(c, position, position < LCD1602_CGRAM_START ?
				 &ram->ddram[address_of(&c->shadow, position)] :
				 &ram->cgram[position - LCD1602_CGRAM_START]);
		if (ret)
			return ret;
	}

	return lcd1602_panel_paint(panel);
}

/* Fills in @result, which starts as zeroes. The panel needs initialising afterwards. */
void lcd1602_panel_test(struct lcd1602_panel *panel, struct lcd1602_self_test *result)
{
	struct lcd1602_controller *c;

	hd44780_test_bus(panel->bus, result);
	for (c = panel->controllers; c < controllers_end(panel) && !result->faults; c++)
		hd44780_test(&c->hd, panel->frame.function, result);
}
