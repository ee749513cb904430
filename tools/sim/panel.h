/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A simulated character panel. Documentation/internals/simulator.md describes it.
 *
 *   gpio.c ---------------+
 *   i2c.c -- expander.c --+-- wires.c -- port.c --+-- controller.c -- glass.c
 *     +----- native.c ----------------------------+                     |
 *     +----- lamp.c ----------------------------------------------------+
 *
 * A "breach" is a broken rule of a datasheet, and fails the test. The "host" is the
 * computer that runs the driver.
 *
 * Times are nanoseconds of CLOCK_MONOTONIC. A mask of lines has a bit for each
 * number in lines.h.
 */
#ifndef LCDSIM_PANEL_H
#define LCDSIM_PANEL_H

#include <linux/bits.h>
#include <linux/ktime.h>
#include <linux/spinlock.h>
#include <linux/types.h>

#include "controller.h"
#include "lines.h"

#define DATA_LINES	0x00ff
#define HIGH_HALF	0x00f0
#define ADDRESS_LINES	(BIT(LINE_RS) | BIT(LINE_RW))
#define ALL_LINES	(BIT(LINE_COUNT) - 1)

#define MAX_CONTROLLERS	2
#define MAX_ROWS	4
#define MAX_COLUMNS	80
#define MAX_CELLS	160
#define MAX_GLYPH_ROWS	11

struct dentry;
struct device;

/* Keys of the file "state", which the command "zero" clears. */
enum lcdsim_counter {
	COUNT_RW_RISES,		/* times that the host raised R/W */
	COUNT_POLLS,		/* status reads */
	COUNT_INSTRUCTIONS,
	COUNT_CLEARS,		/* clears among those instructions */
	COUNT_WRITES,		/* of data */
	COUNT_READS,		/* of data */
	COUNT_PULSES,		/* times that E rose */
	COUNT_SAMPLES,		/* reads of a GPIO */
	COUNT_BYTES,		/* on I2C, with addresses */
	COUNT_TRANSFERS,	/* on I2C */
	COUNT_LONGEST,		/* bytes in the longest message */
	COUNT_HELD_NS,		/* the longest transfer's time */
	COUNT_WRITTEN,		/* bytes written to the expander */
	COUNT_NAKS,		/* refused bytes */
	COUNT_NEIGHBOUR_WRITTEN,	/* bytes written to the other chips */
	COUNT_LIGHT_CHANGES,
	COUNT_CHANGES,		/* of a cell's look */
	COUNT_FLICKER,		/* changes of a ROM code or a dot that had changed already */
	COUNT_CURSOR_CHANGES,	/* times that the cursor moved, came or went */
	COUNT_CURSOR_JUMPS,	/* times that it showed other than as at "zero" */
	COUNT_STRUCK,		/* odd pulses and refused bytes that have come */
	COUNTERS
};

/* Documentation/internals/simulator.md gives the rule behind each. */
enum lcdsim_breach {
	BREACH_E_CYCLE,
	BREACH_E_HIGH,
	BREACH_ADDRESS_SETUP,
	BREACH_ADDRESS_HOLD,
	BREACH_DATA_SETUP,
	BREACH_DATA_HOLD,
	BREACH_READ_DELAY,
	BREACH_CONTENTION,
	BREACH_LOST,
	BREACH_EARLY,
	BREACH_DATA_LEAD,
	BREACH_FLAG_EARLY,
	BREACH_FORBIDDEN_READ,
	BREACH_PROTOCOL,
	BREACH_BOOSTER,
	BREACHES
};

/* Faults of clones that take writes correctly but read back wrong. */
enum lcdsim_bad_reads {
	READS_SOUND,
	READS_NEVER_BUSY,
	READS_ALWAYS_BUSY,
	READS_NO_ADDRESS,
	READS_ZEROS,
	READS_SWAPPED,
	READS_WRONG_DATA,
	READS_READY_EARLY,
	READS_NOISY,
	READS_KINDS
};

/*
 * What answers at a backpack's address. CHIP_MUTE_PCF8574 is a clone that always reads 0xff.
 * CHIP_REGISTERS to CHIP_SENSOR are not panels: see neighbours.c.
 */
enum lcdsim_chip {
	CHIP_PCF8574,
	CHIP_MCP23008,
	CHIP_MUTE_PCF8574,
	CHIP_REGISTERS,
	CHIP_ZEROS,
	CHIP_STATUS,
	CHIP_SENSOR,
	CHIP_MCP23017,
	CHIP_AIP31068,
	CHIP_ST7032,
	CHIPS
};

/**
 * struct lcdsim_port - a controller with its bus interface
 * @controller: its registers and memory
 * @enable: the mask of its E line
 * @rose: when E last rose
 * @fell: when E last fell
 * @began: when it began its last instruction or data byte
 * @ready: when the busy flag drops
 * @awake: when the wait that must follow power-on is over
 * @old_address: what a status read gives until the address has settled
 * @driven: the data lines that it drives
 * @output: their levels
 * @high_half: the first nibble of a byte on a 4-bit bus
 * @zeros: nibbles of 0 in a row, which a WS0010 counts
 * @half: the first nibble has come, and the second has not
 * @spoiled: part of this byte came while the controller was busy
 * @wrote: the last pulse was a write
 * @starting: it has had nothing but function sets since it got power
 * @deaf: the current pulse is being lost, as a test asked
 * @stray_in: an extra pulse comes just before the pulse that is this many away; or 0
 * @lose_in: the pulse that is this many away is lost; or 0
 */
struct lcdsim_port {
	struct lcdsim_controller controller;
	u16 enable;
	s64 rose;
	s64 fell;
	s64 began;
	s64 ready;
	s64 awake;
	u8 old_address;
	u8 driven;
	u8 output;
	u8 high_half;
	unsigned int zeros;
	bool half;
	bool spoiled;
	bool wrote;
	bool starting;
	bool deaf;
	unsigned int stray_in;
	unsigned int lose_in;
};

/**
 * struct lcdsim_wires - what lies between the host's pins and the panel's
 * @driven: lines that the host drives
 * @output: their levels
 * @pulled: lines that the host pulls up
 * @pulled_down: lines that the host pulls down, harder than the panel pulls up
 * @bias: the levels of lines that nothing drives or pulls
 * @inverted: lines with an inverter in them
 * @unwired: lines that this board does not connect
 * @grounded: those of them that are tied low at the panel
 * @open: broken lines
 * @stuck_low: lines shorted to ground
 * @stuck_high: lines shorted to the supply
 * @bridged: lines shorted to each other
 * @at_host: the levels at the host's end
 * @at_panel: the levels at the panel's end
 * @address_changed: when RS or R/W last changed at the panel
 * @data_changed: when a data line last changed at the panel
 * @contended: two sides are driving a data line now
 */
struct lcdsim_wires {
	u16 driven;
	u16 output;
	u16 pulled;
	u16 pulled_down;
	u16 bias;
	u16 inverted;
	u16 unwired;
	u16 grounded;
	u16 open;
	u16 stuck_low;
	u16 stuck_high;
	u16 bridged;
	u16 at_host;
	u16 at_panel;
	s64 address_changed;
	s64 data_changed;
	bool contended;
};

/**
 * struct lcdsim_strip - neighbouring cells that show part of one line
 * @controller: the controller whose DDRAM it shows
 * @line: the line of that DDRAM, 0 or 1
 * @offset: where in the line it starts, while the display is not shifted
 * @first: its first cell on the glass, counted row by row
 */
struct lcdsim_strip {
	u8 controller;
	u8 line;
	u8 offset;
	u8 first;
};

/**
 * struct lcdsim_glass - what can be seen
 * @columns: its width
 * @rows: its height
 * @strips: how the controllers are connected to it
 * @strip_count: how many there are
 * @strip_length: cells in each
 * @codes: the character code in each cell
 * @looks: each cell's dots, or its code if that is in the ROM
 * @moved: the bits of @looks that have changed since the counters were zeroed
 * @changed: when any cell's look last changed
 * @cursor: the place and form of the visible cursors, or 0
 * @cursor_home: @cursor when the counters were zeroed
 * @cursor_since: when @cursor last changed
 * @cursor_away: for how long it had differed from @cursor_home before that
 * @pwm_broken: the PWM refuses to be set
 * @dimmed: the PWM has been set
 * @duty: the PWM's level, 0-255
 * @light: the backlight's level, 0-255; that of its brightest colour
 * @colored: a lamp or the plate drives the light, instead of the backlight's line
 * @color: the light's colour, as 0xrrggbb
 */
struct lcdsim_glass {
	unsigned int columns;
	unsigned int rows;
	struct lcdsim_strip strips[MAX_ROWS];
	unsigned int strip_count;
	unsigned int strip_length;
	u8 codes[MAX_CELLS];
	u64 looks[MAX_CELLS];
	u64 moved[MAX_CELLS];
	s64 changed;
	u32 cursor;
	u32 cursor_home;
	s64 cursor_since;
	s64 cursor_away;
	bool pwm_broken;
	bool dimmed;
	u8 duty;
	u8 light;
	bool colored;
	u32 color;
};

/* An MCP23008's registers. An MCP23017 has a set for each port. */
#define IODIR			0x00
#define IPOL			0x01
#define IOCON			0x05
#define IOCON_SEQOP		BIT(5)
#define IOCON_BANK		BIT(7)
#define GPPU			0x06
#define GPIO			0x09
#define OLAT			0x0a
#define MCP23008_REGISTERS	11

/**
 * struct lcdsim_backpack - an I2C expander and its bus
 * @fitted: the panel has a backpack, or this entry of the neighbours is in use
 * @chip: which kind of chip it is
 * @address: its address
 * @pins: the line on each of its pins
 * @registers: an MCP23008's, or those of an MCP23017's port B
 * @port_a: the registers of an MCP23017's port A
 * @keys: the plate's keys that are held down
 * @pointer: the register that the next byte is for
 * @bit_ns: the bus clock's period
 * @nak_in: the byte that is this many away is not acknowledged; or 0
 * @naks: how many bytes are not acknowledged from that one on
 * @times_out: the adapter times out at those bytes, instead of seeing no acknowledge
 * @write_limit: the adapter refuses a longer write, though it declares no quirk; or 0
 * @write_cutoff: the adapter sends this many bytes of a longer write, and then fails; or 0
 */
struct lcdsim_backpack {
	bool fitted;
	enum lcdsim_chip chip;
	u32 address;
	u32 pins[8];
	u8 registers[MCP23008_REGISTERS];
	u8 port_a[MCP23008_REGISTERS];
	u8 keys;
	u8 pointer;
	u32 bit_ns;
	unsigned int nak_in;
	unsigned int naks;
	bool times_out;
	u32 write_limit;
	u32 write_cutoff;
};

/**
 * struct lcdsim_native - the I2C interface of an AiP31068 or an ST7032
 * @control: the last control byte
 * @wants_control: the next byte is a control byte
 * @hung: it has been read, and is deaf until it loses power
 * @weak_ack: it takes its bytes, but the host sees no acknowledge
 * @five_volts: its supply is 5 V, at which its booster must stay off
 */
struct lcdsim_native {
	u8 control;
	bool wants_control;
	bool hung;
	bool weak_ack;
	bool five_volts;
};

/**
 * struct lcdsim_lamp - a chip that drives the light
 * @model: which chip it is, or %NULL if the panel has none
 * @address: its address
 * @registers: its registers, as they were written
 * @latched: the values in effect, on a chip that needs a further write to apply them
 * @pointer: the register that the next byte is for
 * @awake: when its reset is over
 * @broken: it does not acknowledge
 */
struct lcdsim_lamp {
	const struct lcdsim_lamp_model *model;
	u32 address;
	u8 registers[32];
	u8 latched[32];
	u8 pointer;
	s64 awake;
	bool broken;
};

/**
 * struct lcdsim_gpio_write - one write to a GPIO chip's registers
 * @outputs: lines that become outputs
 * @inputs: lines that become inputs
 * @lines: lines whose level is set
 * @levels: their new levels
 */
struct lcdsim_gpio_write {
	u16 outputs;
	u16 inputs;
	u16 lines;
	u16 levels;
};

/**
 * struct lcdsim_posted - GPIO writes that have left the CPU and not reached the chip
 * @writes: those writes, oldest first
 * @count: how many there are
 * @due: when they all arrive, unless a read pushes them through sooner
 */
struct lcdsim_posted {
	struct lcdsim_gpio_write writes[16];
	unsigned int count;
	s64 due;
};

#define MAX_NEIGHBOURS	4

/**
 * struct lcdsim_panel - one simulated panel
 * @lock: guards all the rest; see lcdsim_lock()
 * @now: the time of the event being handled
 * @clock_held: an I2C transfer or a test moves @now, not the system's clock
 * @plugged: it is connected and has power
 * @rom_a02: its character ROM is A02
 * @log_at_shutdown: its rows go to the kernel log as the machine stops
 * @khz: the frequency of its oscillator
 * @data_ns: how much longer data takes than an instruction
 * @start_ns: the least time that a function set takes, until another instruction has come
 * @jitter: work starts only at the oscillator's next cycle
 * @early_data: it takes the data as E rises
 * @flag_wait_ns: the time after any work begins for which the flag must not be read
 * @bad_reads: how it reads back wrong, if it does
 * @slow_gpio: its GPIO chip is behind PCIe, as a Pi 5's is
 * @posted: the writes that are on their way to such a chip
 * @requested: GPIO lines that a consumer holds; atomic, outside the lock
 * @ports: its controllers
 * @ports_end: points just past the last controller that it has
 * @wires: its connection
 * @backpack: its expander
 * @native: its controller's own I2C interface, if it has no expander
 * @lamp: its light's chip
 * @neighbours: other chips on the same I2C bus, which drive none of the panel's lines
 * @glass: what it shows
 * @struck: when an injected fault last took effect: an extra or lost pulse, or a refused byte
 * @counts: the counters
 * @breaches: how often each rule has been broken
 */
struct lcdsim_panel {
	spinlock_t lock; /* GPIOs may be set from any context. */
	s64 now;
	bool clock_held;
	bool plugged;
	bool rom_a02;
	bool log_at_shutdown;
	u32 khz;
	u32 data_ns;
	u32 start_ns;
	bool jitter;
	bool early_data;
	u32 flag_wait_ns;
	enum lcdsim_bad_reads bad_reads;
	bool slow_gpio;
	struct lcdsim_posted posted;
	unsigned long requested;
	struct lcdsim_port ports[MAX_CONTROLLERS];
	struct lcdsim_port *ports_end;
	struct lcdsim_wires wires;
	struct lcdsim_backpack backpack;
	struct lcdsim_native native;
	struct lcdsim_lamp lamp;
	struct lcdsim_backpack neighbours[MAX_NEIGHBOURS];
	struct lcdsim_glass glass;
	s64 struck;
	u64 counts[COUNTERS];
	u64 breaches[BREACHES];
};

static inline unsigned int lcdsim_port_count(const struct lcdsim_panel *panel)
{
	return panel->ports_end - panel->ports;
}

static inline bool lcdsim_is_native(const struct lcdsim_panel *panel)
{
	return panel->backpack.chip == CHIP_AIP31068 || panel->backpack.chip == CHIP_ST7032;
}

void lcdsim_gpio_catch_up(struct lcdsim_panel *panel);

/* Takes the lock and brings the panel's clock up to date. */
static inline unsigned long lcdsim_lock(struct lcdsim_panel *panel)
	__acquires(&panel->lock)
{
	unsigned long flags;

	spin_lock_irqsave(&panel->lock, flags);
	if (!panel->clock_held)
		panel->now = ktime_get_ns();
	if (panel->posted.count)
		lcdsim_gpio_catch_up(panel);
	return flags;
}

static inline void lcdsim_unlock(struct lcdsim_panel *panel, unsigned long flags)
	__releases(&panel->lock)
{
	spin_unlock_irqrestore(&panel->lock, flags);
}

static inline void lcdsim_note_strike(struct lcdsim_panel *panel)
{
	panel->counts[COUNT_STRUCK]++;
	panel->struck = panel->now;
}

/* Functions that take a &struct device are called at probe. All others need the panel's lock. */

/* wires.c */
void lcdsim_wires_settle(struct lcdsim_panel *panel);
void lcdsim_wires_drive(struct lcdsim_panel *panel, u16 driven, u16 output, u16 pulled);
u16 lcdsim_wires_sample(struct lcdsim_panel *panel, u16 lines);
void lcdsim_power_on(struct lcdsim_panel *panel, bool cold);

/* port.c */
void lcdsim_port_reset(struct lcdsim_panel *panel, struct lcdsim_port *port, bool cold);
void lcdsim_port_sense(struct lcdsim_panel *panel, struct lcdsim_port *port, u16 old, u16 new);
void lcdsim_port_stray(struct lcdsim_panel *panel, struct lcdsim_port *port, u16 lines);
bool lcdsim_port_is_valid(const struct lcdsim_panel *panel, const struct lcdsim_port *port);

/* glass.c */
int lcdsim_glass_init(struct lcdsim_panel *panel, struct device *dev);
void lcdsim_glass_update(struct lcdsim_panel *panel, const struct lcdsim_port *port, int touched);
void lcdsim_glass_update_light(struct lcdsim_panel *panel);
void lcdsim_glass_set_color(struct lcdsim_panel *panel, u8 red, u8 green, u8 blue);
void lcdsim_glass_zero(struct lcdsim_panel *panel);
unsigned int lcdsim_glass_dots(const struct lcdsim_panel *panel, unsigned int cell, u8 *dots);
int lcdsim_glass_cursor(const struct lcdsim_panel *panel, const struct lcdsim_port *port);
s64 lcdsim_glass_cursor_away(const struct lcdsim_panel *panel);

/* expander.c */
int lcdsim_expander_init(struct lcdsim_panel *panel, struct device *dev);
void lcdsim_expander_reset(struct lcdsim_panel *panel);
void lcdsim_expander_write(struct lcdsim_panel *panel, u8 byte, bool first);
u8 lcdsim_expander_read(struct lcdsim_panel *panel);

/* native.c */
void lcdsim_native_init(struct lcdsim_panel *panel, struct device *dev);
void lcdsim_native_reset(struct lcdsim_panel *panel, bool cold);
void lcdsim_native_write(struct lcdsim_panel *panel, u8 byte, bool first);
void lcdsim_native_read(struct lcdsim_panel *panel);

/* lamp.c */
int lcdsim_lamp_init(struct lcdsim_panel *panel, struct device *dev);
void lcdsim_lamp_reset(struct lcdsim_panel *panel);
bool lcdsim_lamp_answers(const struct lcdsim_panel *panel, u16 address);
void lcdsim_lamp_write(struct lcdsim_panel *panel, u8 byte, bool first);
void lcdsim_lamp_read(struct lcdsim_panel *panel);
unsigned int lcdsim_lamp_microamps(const struct lcdsim_panel *panel);

/* plate.c */
void lcdsim_plate_reset(struct lcdsim_panel *panel);
u8 *lcdsim_plate_next(struct lcdsim_backpack *b, u8 *reg);
void lcdsim_plate_shine(struct lcdsim_panel *panel);
u8 lcdsim_plate_keys(const struct lcdsim_backpack *b);

/* neighbours.c */
void lcdsim_neighbours_init(struct lcdsim_panel *panel, struct device *dev);
struct lcdsim_backpack *lcdsim_neighbour_at(struct lcdsim_panel *panel, u16 address);
void lcdsim_foreign_write(struct lcdsim_backpack *b, u8 byte, bool first);
u8 lcdsim_foreign_read(struct lcdsim_backpack *b);

/* These register what the driver and the tests see: the chips, and the files in debugfs. */
int lcdsim_gpio_register(struct lcdsim_panel *panel, struct device *dev);
int lcdsim_i2c_register(struct lcdsim_panel *panel, struct device *dev);
int lcdsim_pwm_register(struct device *dev);
void lcdsim_report_register(struct lcdsim_panel *panel, struct dentry *dir);
void lcdsim_report_log(struct lcdsim_panel *panel, struct device *dev);
void lcdsim_control_register(struct lcdsim_panel *panel, struct dentry *dir);

#endif /* LCDSIM_PANEL_H */
