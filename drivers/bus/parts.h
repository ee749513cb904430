/* SPDX-License-Identifier: GPL-2.0 */
/* The small parts that the buses and the backlight are built from. Private to this folder. */
#ifndef LCD1602_PARTS_H
#define LCD1602_PARTS_H

#include <linux/completion.h>
#include <linux/hrtimer.h>
#include <linux/types.h>

#include "../base/layout.h"

struct device;
struct i2c_client;
struct lcd1602_lamp_chip;

/* link.c: writes to an I2C chip, by plain I2C or SMBus calls, within its adapter's limits. */

/* From lcd1602_link_write(): nothing was sent, and &lcd1602_link.max_length is now less. */
#define LCD1602_LINK_TOO_LONG	1

/**
 * struct lcd1602_link - an I2C chip, and what its adapter can do
 * @client: the chip
 * @hz: the bus's clock frequency, or 0 if the firmware does not say
 * @byte_ns: the least time that a byte takes on the wire
 * @flags: I2C_M_* flags for each write
 * @max_length: the longest write that can be done, in bytes; 0 if none can
 * @first_length: what @max_length was before any write failed
 * @proven_length: the longest write that has worked since one last failed part-way
 */
struct lcd1602_link {
	struct i2c_client *client;
	u32 hz;
	u32 byte_ns;
	u16 flags;
	unsigned int max_length;
	unsigned int first_length;
	unsigned int proven_length;
};

void lcd1602_link_init(struct lcd1602_link *link, struct i2c_client *client);
int lcd1602_link_write(struct lcd1602_link *link, u8 *bytes, unsigned int count);
bool lcd1602_link_can(const struct lcd1602_link *link, u32 functions);

/* pinmap.c: which pin of an expander carries which of the panel's signals. */

/**
 * struct lcd1602_pinmap - how a backpack is wired, as masks of its expander's pins
 * @data: DB4-DB7
 * @enables: E of each controller; 0 if there is no second
 * @rs: RS
 * @rw: R/W, or 0
 * @light: the backlight's switch, or 0
 * @light_active_low: the backlight is on while that pin is low
 */
struct lcd1602_pinmap {
	u8 data[4];
	u8 enables[LCD1602_MAX_CONTROLLERS];
	u8 rs;
	u8 rw;
	u8 light;
	bool light_active_low;
};

int lcd1602_pinmap_read(struct device *dev, struct lcd1602_pinmap *map);

/* lamp.c: a "lamp" is an LED driver chip for the backlight, at an I2C address of its own. */

/**
 * struct lcd1602_lamp - one panel's backlight chip
 * @chip: which chip it is, or %NULL if the panel has none
 * @client: holds its address
 * @has_color: it drives a red, a green and a blue LED
 * @current_setting: the value for its current register, if it has one
 * @was_reset: its reset, which is needed only once, has been sent
 */
struct lcd1602_lamp {
	const struct lcd1602_lamp_chip *chip;
	struct i2c_client *client;
	bool has_color;
	u8 current_setting;
	bool was_reset;
};

int lcd1602_lamp_claim(struct lcd1602_lamp *lamp, struct device *dev);
int lcd1602_lamp_set(struct lcd1602_lamp *lamp, u32 rgb, bool set_up);

/* ticker.c: the timer that sends a run of bytes on GPIOs. */

/* With less than this between steps, one interrupt might run into the next. */
#define LCD1602_TICKER_MIN_GAP_NS	(20 * NSEC_PER_USEC)

/* A step begins up to this long before it is due, so that it can raise E in that time. */
#define LCD1602_TICKER_EARLY_NS		1000

/**
 * struct lcd1602_ticker - takes steps from a timer, a fixed time apart
 * @step: takes one step, without sleeping, and sets @stepped. It must itself wait out
 *	what is left until @due. Returns whether more steps follow.
 * @stepped: the moment of the last step, from which the next is timed
 * @gap_ns: least time from @stepped until the next step is due
 * @latency_ns: the estimate of how late @timer fires
 * @timer: calls @step
 * @done: is completed after the last step
 */
struct lcd1602_ticker {
	bool (*step)(struct lcd1602_ticker *ticker, ktime_t due);
	ktime_t stepped;
	u32 gap_ns;
	u32 latency_ns;
	struct hrtimer timer;
	struct completion done;
};

void lcd1602_ticker_init(struct lcd1602_ticker *ticker);
void lcd1602_ticker_run(struct lcd1602_ticker *ticker, u32 gap_ns);

#endif
