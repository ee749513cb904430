// SPDX-License-Identifier: MIT
/*
 * The chips that drive the light of a module with no backpack.
 *
 * Each starts awake, as the driver leaves it, but with every level at 0. The panel's light stays
 * as it is until the program sets a level or changes what the levels come to. Blinking and
 * breathing show as a steady light.
 */
#include <string.h>
#include <sys/param.h>

#include "models.h"

struct light {
	struct i2c_chip chip;
	const struct light_kind *kind;
	struct target *target;
	__u8 registers[256];
	__u8 pointer;
	__u8 latched_duty;	/* of an SN3193 */
	unsigned int shown;
};

struct light_kind {
	const char *name;
	unsigned int address;
	bool is_white;
	/* Writing one of these registers always sets the panel's light. */
	__u8 first_level, last_level;
	__u8 at_start[0x20];
	/* The level of red, green or blue, which are 0, 1 and 2. */
	unsigned int (*level)(const struct light *light, int part);
	/* These two may be NULL. The first returns the register at the pointer, and moves on. */
	__u8 (*next_register)(struct light *light);
	void (*stored)(struct light *light, __u8 which);
};

/* The unnamed chip on DFRobot's RGB module from version 2.0 on. */
static unsigned int dfrobot_level(const struct light *light, int part)
{
	return light->registers[0x01 + part];
}

/* The PCA9633, on Waveshare's RGB module, and Grove's and DFRobot's first ones. */
enum { PCA_MODE1, PCA_MODE2, PCA_PWM0, PCA_GRPPWM = 0x06, PCA_LEDOUT = 0x08 };

#define PCA_SLEEP	0x10
#define PCA_DMBLNK	0x20

static __u8 pca9633_next_register(struct light *light)
{
	/* The first and last register that the pointer goes round, by its top three bits. */
	static const __u8 rounds[][2] = { { 0, 0xc }, { 2, 5 }, { 6, 7 }, { 2, 7 } };
	const __u8 *round = rounds[light->pointer >> 5 & 3];
	__u8 which = light->pointer & 0x0f;

	if (light->pointer & 0x80)
		light->pointer = (light->pointer & 0xe0) |
				 (which == round[1] ? round[0] : (which + 1) % 16);
	return which;
}

static unsigned int pca9633_level(const struct light *light, int part)
{
	const __u8 *registers = light->registers;
	int output = 2 - part;
	unsigned int group = registers[PCA_MODE2] & PCA_DMBLNK ? 255 : registers[PCA_GRPPWM];
	unsigned int duty = registers[PCA_MODE1] & PCA_SLEEP ? 0 : registers[PCA_PWM0 + output];
	/* Two bits an output: off, on, its own PWM, or the group's too. */
	unsigned int levels[] = { 0, 255, duty, duty * group / 255 };

	return levels[registers[PCA_LEDOUT] >> 2 * output & 3];
}

/* The SGM31323, on Grove's RGB module from version 5 on. */
enum { SGM_CONTROL, SGM_CHANNELS = 0x04, SGM_CURRENT = 0x06 };

#define SGM_RESET	0x07
#define SGM_HIGHEST	0xbf

static void sgm31323_stored(struct light *light, __u8 which)
{
	if (which == SGM_CONTROL && light->registers[which] == SGM_RESET)
		memset(light->registers, 0, sizeof(light->registers));
}

static unsigned int sgm31323_level(const struct light *light, int part)
{
	/* Rounded up, so that the driver works out the same current again. */
	unsigned int level = howmany(light->registers[SGM_CURRENT + part] * 255, SGM_HIGHEST);

	if (!(light->registers[SGM_CHANNELS] >> 2 * part & 3))
		return 0;
	/* A channel that is on glows even at its least current. */
	return level ? MIN(level, 255) : 1;
}

/* The SN3193, on the one-colour modules of Waveshare, and DFRobot's version 1.1. */
enum { SN_SHUTDOWN, SN_DUTY = 0x04, SN_UPDATE = 0x07, SN_OUTPUTS = 0x1d, SN_RESET = 0x2f };

static void sn3193_stored(struct light *light, __u8 which)
{
	__u8 *registers = light->registers;

	if (which == SN_RESET) {
		memset(registers, 0, sizeof(light->registers));
		registers[SN_SHUTDOWN] = 0x01;
		registers[SN_OUTPUTS] = 0x01;
	}
	if (which == SN_RESET || which == SN_UPDATE)
		light->latched_duty = registers[SN_OUTPUTS] & 1 ? registers[SN_DUTY] : 0;
}

static unsigned int sn3193_level(const struct light *light, int part __attribute((unused)))
{
	/* Bit 5 enables the channels, and bit 0 shuts the chip down. */
	return (light->registers[SN_SHUTDOWN] & 0x21) == 0x20 ? light->latched_duty : 0;
}

static const struct light_kind kinds[] = {
	{ .name = "dfrobot", .address = 0x2d, .first_level = 0x01, .last_level = 0x03,
	  .level = dfrobot_level },
	{ .name = "pca9633", .address = 0x60, .first_level = PCA_PWM0, .last_level = PCA_PWM0 + 2,
	  .at_start = { [PCA_GRPPWM] = 0xff, [PCA_LEDOUT] = 0xaa },
	  .level = pca9633_level, .next_register = pca9633_next_register },
	{ .name = "sgm31323", .address = 0x30, .first_level = SGM_CURRENT,
	  .last_level = SGM_CURRENT + 2, .at_start = { [SGM_CHANNELS] = 0x15 },
	  .level = sgm31323_level, .stored = sgm31323_stored },
	{ .name = "sn3193", .address = 0x6b, .is_white = true, .first_level = SN_UPDATE,
	  .last_level = SN_UPDATE, .at_start = { [SN_SHUTDOWN] = 0x20, [SN_OUTPUTS] = 0x01 },
	  .level = sn3193_level, .stored = sn3193_stored },
};

static unsigned int color_of(const struct light *light)
{
	unsigned int rgb = 0;

	for (int part = 0; part < 3; part++)
		rgb = rgb << 8 | light->kind->level(light, part);
	return rgb;
}

static __u8 next_register(struct light *light)
{
	return light->kind->next_register ? light->kind->next_register(light) : light->pointer++;
}

/* A write's first byte picks a register. */
static void light_write(struct i2c_chip *chip, const __u8 *bytes, size_t length)
{
	struct light *light = (struct light *)chip;
	const struct light_kind *kind = light->kind;
	bool sets_level = false;

	light->pointer = bytes[0];
	for (size_t i = 1; i < length; i++) {
		__u8 which = next_register(light);

		has_reached_panel = true;
		sets_level |= which >= kind->first_level && which <= kind->last_level;
		light->registers[which] = bytes[i];
		if (kind->stored)
			kind->stored(light, which);
	}

	if (!sets_level && color_of(light) == light->shown)
		return;
	light->shown = color_of(light);
	if (kind->is_white)
		light_dim(light->target, light->shown & 0xff);
	else
		light_tint(light->target, light->shown);
}

static __u8 light_read(struct i2c_chip *chip)
{
	struct light *light = (struct light *)chip;

	return light->registers[next_register(light)];
}

const struct light_kind *light_kind_named(const char *name, unsigned int *usual_address)
{
	for (size_t i = 0; i < COUNT(kinds); i++) {
		if (!strcmp(name, kinds[i].name)) {
			*usual_address = kinds[i].address;
			return &kinds[i];
		}
	}
	return NULL;
}

struct i2c_chip *light_new(struct target *target, const struct light_kind *kind)
{
	struct light *light = NEW(struct light);

	light->chip = (struct i2c_chip){ light_write, light_read, NULL };
	light->kind = kind;
	light->target = target;
	memcpy(light->registers, kind->at_start, sizeof(kind->at_start));
	light->shown = color_of(light);
	return &light->chip;
}
