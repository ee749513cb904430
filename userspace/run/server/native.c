// SPDX-License-Identifier: MIT
/* The AiP31068 and the ST7032, which speak I2C themselves. */
#include <string.h>

#include "models.h"

/*
 * The bits Co and RS of a control byte. With Co set, only one byte follows before the next
 * control byte. Otherwise the rest of the message does.
 */
#define ONE_BYTE	0x80
#define DATA		0x40

struct native {
	struct i2c_chip chip;
	struct target *target;
	struct controller *controller;
	bool is_st7032;
	bool in_second_table;
	bool in_icon_ram;
};

static void set_contrast_bits(struct target *target, unsigned int mask, unsigned int bits)
{
	struct lcd1602_contrast value = {};

	if (!target_call(target, LCD1602_IOC_GET_CONTRAST, &value) ||
	    (value.contrast & mask) == bits)
		return;
	value.contrast = (value.contrast & ~mask) | bits;
	target_call(target, LCD1602_IOC_SET_CONTRAST, &value);
}

/* Bias, booster and follower stay as the overlay has set them. */
static void second_table_instruction(struct native *native, __u8 code)
{
	if ((code & 0xf0) == 0x40)
		native->in_icon_ram = true;
	else if ((code & 0xf0) == 0x50)
		set_contrast_bits(native->target, 0x30, code << 4 & 0x30);
	else if ((code & 0xf0) == 0x70)
		set_contrast_bits(native->target, 0x0f, code & 0x0f);
}

static void instruction(struct native *native, __u8 code)
{
	if ((code & 0xe0) == 0x20) {
		/* A function set, whose bit IS picks an ST7032's table. */
		native->in_second_table = native->is_st7032 && (code & 0x01);
	} else if (native->in_second_table && code >= 0x10 && code < 0x80) {
		second_table_instruction(native, code);
		return;
	} else if ((code && code < 0x04) || code >= 0x40) {
		/* Clear, home, or an address of CGRAM or DDRAM. */
		native->in_icon_ram = false;
	}
	controller_instruction(native->controller, code);
}

static void native_write(struct i2c_chip *chip, const __u8 *bytes, size_t length)
{
	struct native *native = (struct native *)chip;
	__u8 control = bytes[0];

	for (size_t i = 1; i < length; i++) {
		if (!(control & DATA))
			instruction(native, bytes[i]);
		else if (!native->in_icon_ram)
			controller_write(native->controller, bytes[i]);
		if ((control & ONE_BYTE) && ++i < length)
			control = bytes[i];
	}
}

/* These chips never drive the bus, so it stays high. */
static __u8 native_read(struct i2c_chip *chip __attribute((unused)))
{
	return 0xff;
}

struct i2c_chip *native_new(struct target *target)
{
	struct native *native = NEW(struct native);

	native->chip = (struct i2c_chip){ native_write, native_read, NULL };
	native->target = target;
	native->controller = controller_new(target, 0);
	native->is_st7032 = target->info.controller == LCD1602_CONTROLLER_ST7032;
	return &native->chip;
}
