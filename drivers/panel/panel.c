// SPDX-License-Identifier: GPL-2.0
/**
 * DOC: Making a panel show a frame
 *
 * A frame (render/frame.h) is what the controllers should hold. For each controller a
 * shadow (plan.h) records what it is believed to hold. Four operations bring the two
 * together, and each trusts the shadow less than the one before:
 *
 * paint
 *	sends only the differences. This is every ordinary update.
 * sweep
 *	is the periodic refresh. It sets the modes again, then reads the RAM back and
 *	corrects it or, on a write-only bus, rewrites it. A healthy panel does not flicker.
 * repaint
 *	follows an error. It gets the bus back in step, and rewrites everything.
 * init
 *	starts the controllers as if they had just got power, and tests whether they can
 *	be read. The panel is blank for a moment.
 *
 * plan.c works out the bytes of an update, pace.c how to wait between them, and
 * transfer.c sends them. startup.c has the sequences for init and for getting in step,
 * and wiretest.c and selftest.c look for faulty wires.
 */

#include <linux/device.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "controller.h"
#include "panel.h"
#include "plan.h"

/* RAM is read in blocks that never cross the end of a line or of a CGRAM slot. */
#define BLOCK_BYTES	HD44780_SLOT_SIZE

/* One burst of noise is no reason to give up the busy flag, so both allow a second chance. */
#define READ_TEST_TRIES	2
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
 * struct lcd1602_panel - a panel
 * @bus: its wires
 * @busy_flag: its properties allow it to be read
 * @ever_answered: it has passed the read test at some time, so R/W does reach it
 * @reads_fail: it reads back wrong, so it is driven as write-only until the next init
 * @misreads: blocks in the current sweep that gave different bytes when read twice
 * @last_used: the controller that was used last, and so the one to blame for an error
 * @frame: what it should show
 * @plan: room for one update, which is too large for the stack
 * @sweep_position: index into the shadows' RAM at which the sweep goes on; 0 between sweeps
 * @controllers: one for each E line of @bus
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
	unsigned int sweep_position;
	struct lcd1602_controller controllers[LCD1602_MAX_CONTROLLERS];
};

static struct lcd1602_controller *controllers_end(struct lcd1602_panel *panel)
{
	return panel->controllers + panel->bus->enables;
}

/* Returns a panel that the caller frees with kfree(), or %NULL. It does not use the bus. */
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

/* Renders the frame that the next paint will show. The screen is not needed afterwards. */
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

/* Returns the LCD1602_CAP_* flags that depend on the controller. It needs no lock. */
u32 lcd1602_panel_capabilities(const struct lcd1602_panel *panel)
{
	u32 capabilities = 0;

	if (panel->controllers->hd.model->has_drive)
		capabilities |= LCD1602_CAP_CONTRAST;
	if (panel->busy_flag && IS_ENABLED(CONFIG_LCD1602_SELFTEST))
		capabilities |= LCD1602_CAP_SELF_TEST;
	if (panel->busy_flag && !READ_ONCE(panel->reads_fail))
		capabilities |= LCD1602_CAP_READ;

	return capabilities;
}

/* It needs no lock. */
u8 lcd1602_panel_contrast(const struct lcd1602_panel *panel)
{
	return READ_ONCE(panel->controllers->hd.drive.contrast);
}

/* A panel that is not @online gets the new contrast at its next init. */
int lcd1602_panel_set_contrast(struct lcd1602_panel *panel, u8 contrast, bool online)
{
	struct lcd1602_controller *c = panel->controllers;

	WRITE_ONCE(c->hd.drive.contrast, contrast);

	return online ? st7032_set_drive(&c->hd, panel->frame.function, false) : 0;
}

/* Sends what differs between the shadows and the frame. Returns 0 or a negative errno. */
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

/* Gets the bus in step and sets the modes, which leaves the cursor for a paint to restore. */
static int resync_all(struct lcd1602_panel *panel, bool after_fault)
{
	int err = lcd1602_bus_reset(panel->bus);
	struct lcd1602_controller *c;

	/* While another program had the pins, anything may have reached the panel. */
	if (err > 0) {
		dev_dbg(panel->bus->dev, "took back pins that had been made inputs\n");
		err = after_fault ? 0 : -EBADMSG;
	}

	for (c = panel->controllers; c < controllers_end(panel) && !err; c++) {
		err = hd44780_resync(&c->hd, panel->frame.function, c->shadow.control, after_fault);
		c->shadow.position = -1;
		c->shadow.control = 0;
	}

	return err;
}

/* Rewrites the whole frame after an error, without blanking the panel. */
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

/* One attempt to start the controllers and paint. With @read they must pass the read test. */
static int bring_up(struct lcd1602_panel *panel, bool read)
{
	struct lcd1602_controller *c;
	int err;

	hd44780_await_power(&panel->controllers->hd);
	err = lcd1602_bus_reset(panel->bus);
	if (err < 0)
		return err;

	for (c = panel->controllers; c < controllers_end(panel); c++) {
		panel->last_used = &c->hd;
		lcd1602_shadow_forget(&c->shadow);
		err = hd44780_init(&c->hd, panel->frame.function, read);
		if (!err && read)
			err = hd44780_test_reads(&c->hd);
		if (err)
			return err;

		panel->ever_answered |= read;
	}

	return lcd1602_panel_paint(panel);
}

/**
 * lcd1602_panel_init() - initialise a panel, and find out whether it can be read
 * @panel: the panel
 *
 * A panel that reads back wrong although its wires are sound is driven as write-only.
 *
 * Return: 0, or an error of hd44780_diagnose() or the bus.
 */
int lcd1602_panel_init(struct lcd1602_panel *panel)
{
	int tries = READ_TEST_TRIES, err;

	panel->sweep_position = 0;
	do {
		err = bring_up(panel, panel->busy_flag);
		if (!err)
			WRITE_ONCE(panel->reads_fail, false);
		if (err != -EBADMSG || !panel->busy_flag)
			return err;

		err = hd44780_diagnose(panel->last_used, panel->ever_answered);
	} while (!err && --tries);

	/* A panel behind a one-way buffer also seems to be missing, so it still gets its text. */
	if (err == -ENXIO)
		return bring_up(panel, false) ?: -ENXIO;
	if (err)
		return err;

	stop_reading(panel);

	return bring_up(panel, false);
}

/* A lost or stray pulse on E since the last update has left the address counter wrong. */
static int check_controller(struct lcd1602_controller *c)
{
	if (!c->hd.readable)
		return 0;

	return hd44780_expect(&c->hd, lcd1602_shadow_address(&c->shadow));
}

/* Reads BLOCK_BYTES of RAM, from an index into the shadow's RAM. */
static int read_block(struct lcd1602_controller *c, unsigned int position, u8 *bytes)
{
	struct lcd1602_shadow *shadow = &c->shadow;
	u16 cursor_off = shadow->control & ~HD44780_CONTROL_CURSOR;
	bool shows_cursor = shadow->control != cursor_off;
	int err = 0;

	/* The cursor sits at the address counter, which reading moves. */
	shadow->position = -1;
	shadow->control = cursor_off;
	if (shows_cursor)
		err = hd44780_write(&c->hd, &cursor_off, 1);

	return err ?: hd44780_read(&c->hd, lcd1602_address_instruction(shadow, position), bytes,
				   BLOCK_BYTES);
}

/* Whether a block is DDRAM, or a CGRAM slot whose glyph the frame needs. */
static bool is_in_use(const struct lcd1602_panel *panel, unsigned int position)
{
	return position < LCD1602_CGRAM_START ||
	       panel->frame.slots & BIT((position - LCD1602_CGRAM_START) / HD44780_SLOT_SIZE);
}

/*
 * Marks as stale the bytes of a block that read back wrong, or all of them if the block
 * is not read. Returns how many read back wrong, or a negative errno.
 */
static int audit_block(struct lcd1602_panel *panel, struct lcd1602_controller *c,
		       unsigned int position)
{
	u8 first[BLOCK_BYTES], second[BLOCK_BYTES];
	struct lcd1602_shadow *shadow = &c->shadow;
	int wrong = 0, err, i;

	if (!c->hd.readable || !is_in_use(panel, position)) {
		memset(&shadow->stale[position], true, BLOCK_BYTES);
		return 0;
	}

	err = read_block(c, position, first);
	if (err || !memcmp(first, &shadow->ram[position], BLOCK_BYTES))
		return err;

	/* The fault may be in the reading and not in the RAM, so read it again. */
	err = read_block(c, position, second);
	if (err)
		return err;
	if (memcmp(first, second, BLOCK_BYTES) && ++panel->misreads == MAX_MISREADS)
		stop_reading(panel);

	for (i = 0; i < BLOCK_BYTES; i++, position++) {
		if (!shadow->stale[position] && shadow->ram[position] != second[i]) {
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
 * lcd1602_panel_sweep() - take one step of the periodic refresh
 * @panel: an initialised panel
 *
 * A sweep sets the modes again, as they cannot be read, and then reads back or rewrites
 * the RAM. On a fast bus that is one step. On a slow bus each block is a step, so that
 * an update need not wait for the whole sweep and the cursor is not hidden for long.
 *
 * Return: how many wrong bytes were mended, or a negative errno, which ends the sweep.
 */
int lcd1602_panel_sweep(struct lcd1602_panel *panel)
{
	unsigned int position = panel->sweep_position;
	struct lcd1602_controller *c;
	int wrong = 0, ret;

	panel->sweep_position = 0;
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

	panel->sweep_position = position % LCD1602_RAM_SIZE;

	return wrong;
}

void lcd1602_panel_end_sweep(struct lcd1602_panel *panel)
{
	panel->sweep_position = 0;
}

bool lcd1602_panel_is_sweeping(const struct lcd1602_panel *panel)
{
	return panel->sweep_position;
}

/* The most pauses between steps that one sweep can have. */
unsigned int lcd1602_panel_sweep_rests(const struct lcd1602_panel *panel)
{
	return panel->bus->slow ? LCD1602_RAM_SIZE / BLOCK_BYTES : 0;
}

/* Fills in @ram from the controller that it names, which must be readable. */
int lcd1602_panel_read(struct lcd1602_panel *panel, struct lcd1602_ram *ram)
{
	struct lcd1602_controller *c = &panel->controllers[ram->controller];
	bool two_lines = c->shadow.function & HD44780_FUNCTION_TWO_LINES;
	unsigned int position;
	int ret;

	ret = check_controller(c) ?: hd44780_status(&c->hd);
	if (ret < 0)
		return ret;

	ram->address = ret & HD44780_STATUS_ADDRESS;
	memset(ram->ddram, 0, sizeof(ram->ddram));

	for (position = 0; position < LCD1602_RAM_SIZE; position += BLOCK_BYTES) {
		u8 *bytes;

		if (position < LCD1602_CGRAM_START)
			bytes = &ram->ddram[hd44780_cell_address(position, two_lines)];
		else
			bytes = &ram->cgram[position - LCD1602_CGRAM_START];

		ret = read_block(c, position, bytes);
		if (ret)
			return ret;
	}

	/* This puts the cursor back. */
	return lcd1602_panel_paint(panel);
}

/* Runs the self-test and fills in @result, which starts as zeroes. An init must follow. */
void lcd1602_panel_test(struct lcd1602_panel *panel, struct lcd1602_self_test *result)
{
	struct lcd1602_controller *c;

	if (!IS_ENABLED(CONFIG_LCD1602_SELFTEST))
		return;

	hd44780_test_bus(panel->bus, result);
	for (c = panel->controllers; c < controllers_end(panel) && !result->faults; c++)
		hd44780_test_controller(&c->hd, panel->frame.function, result);
}
