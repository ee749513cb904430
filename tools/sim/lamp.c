// SPDX-License-Identifier: GPL-2.0
/* The LED driver chips ("lamps") that light the modules with no backpack. */
#include <linux/device.h>
#include <linux/property.h>
#include <linux/string.h>

#include "panel.h"

#define PCA9633_MODE1		0x00
#define PCA9633_SLEEP		0x10
#define PCA9633_ALL_CALL	0x01
#define PCA9633_GROUP		0x06
#define PCA9633_OUTPUTS		0x08
#define ALL_CALL_ADDRESS	0x70

#define SGM31323_RESET		0x07
#define SGM31323_RESET_NS	200000
#define SGM31323_MOST		0xbf

#define SN3193_CURRENT		0x03
#define SN3193_LATCH		0x07

struct lcdsim_lamp_model {
	const char *name;
	/* Returns the level of a colour: 0 is red, 1 green and 2 blue. */
	u8 (*level)(const struct lcdsim_lamp *lamp, unsigned int color);
	u8 at_reset[9];
};

static u8 pca9633_level(const struct lcdsim_lamp *lamp, unsigned int color)
{
	const u8 *r = lamp->registers;
	unsigned int output = 2 - color;
	u8 duty = r[PCA9633_MODE1] & PCA9633_SLEEP ? 0 : r[2 + output];
	const u8 by_mode[] = { 0, 255, duty, duty * r[PCA9633_GROUP] / 255 };

	return by_mode[r[PCA9633_OUTPUTS] >> 2 * output & 3];
}

/* A current register of 0 still gives a little light. Only the enable bits turn a colour off. */
static u8 sgm31323_level(const struct lcdsim_lamp *lamp, unsigned int color)
{
	const u8 *r = lamp->registers;

	if ((r[0x04] >> 2 * color & 3) != 1)
		return 0;
	return (min_t(u8, r[0x06 + color], SGM31323_MOST) + 1) * 255 / (SGM31323_MOST + 1);
}

static u8 sn3193_level(const struct lcdsim_lamp *lamp, unsigned int color)
{
	bool running = (lamp->registers[0x00] & 0x21) == 0x20 && !lamp->registers[0x02];

	return running && lamp->latched[0x1d] & 1 ? lamp->latched[0x04] : 0;
}

static u8 dfrobot_level(const struct lcdsim_lamp *lamp, unsigned int color)
{
	return lamp->registers[1 + color];
}

enum { PCA9633, SGM31323, SN3193, DFROBOT };

static const struct lcdsim_lamp_model models[] = {
	[PCA9633] = { "pca9633", pca9633_level, { 0x11, 0x01, [PCA9633_GROUP] = 0xff } },
	[SGM31323] = { "sgm31323", sgm31323_level },
	[SN3193] = { "sn3193", sn3193_level, { 0x01 } },
	[DFROBOT] = { "dfrobot", dfrobot_level },
};

static bool is(const struct lcdsim_lamp *lamp, unsigned int model)
{
	return lamp->model == &models[model];
}

int lcdsim_lamp_init(struct lcdsim_panel *panel, struct device *dev)
{
	struct lcdsim_lamp *lamp = &panel->lamp;

	if (!device_property_present(dev, "lamp"))
		return 0;

	for (size_t i = 0; i < ARRAY_SIZE(models); i++)
		if (device_property_match_string(dev, "lamp", models[i].name) >= 0)
			lamp->model = &models[i];
	if (!lamp->model || device_property_read_u32(dev, "lamp-address", &lamp->address))
		return dev_err_probe(dev, -EINVAL, "lamp needs a known chip, and lamp-address\n");
	return 0;
}

static void shine(struct lcdsim_panel *panel)
{
	const struct lcdsim_lamp *lamp = &panel->lamp;

	lcdsim_glass_set_color(panel, lamp->model->level(lamp, 0), lamp->model->level(lamp, 1),
			       lamp->model->level(lamp, 2));
}

void lcdsim_lamp_reset(struct lcdsim_panel *panel)
{
	struct lcdsim_lamp *lamp = &panel->lamp;

	if (!lamp->model)
		return;

	memset(lamp->registers, 0, sizeof(lamp->registers));
	memset(lamp->latched, 0, sizeof(lamp->latched));
	memcpy(lamp->registers, lamp->model->at_reset, sizeof(lamp->model->at_reset));
	shine(panel);
}

bool lcdsim_lamp_answers(const struct lcdsim_panel *panel, u16 address)
{
	const struct lcdsim_lamp *lamp = &panel->lamp;

	if (!lamp->model || lamp->broken || !panel->plugged)
		return false;
	return address == lamp->address ||
	       (address == ALL_CALL_ADDRESS && is(lamp, PCA9633) &&
		lamp->registers[PCA9633_MODE1] & PCA9633_ALL_CALL);
}

/* The register number does not advance after a byte: the makers' own code never relies on that. */
void lcdsim_lamp_write(struct lcdsim_panel *panel, u8 byte, bool first)
{
	struct lcdsim_lamp *lamp = &panel->lamp;

	if (panel->now < lamp->awake) {
		panel->breaches[BREACH_LOST]++;
		return;
	}
	if (first) {
		lamp->pointer = byte % sizeof(lamp->registers);
		return;
	}

	lamp->registers[lamp->pointer] = byte;
	if (is(lamp, SN3193) && lamp->pointer == SN3193_LATCH)
		memcpy(lamp->latched, lamp->registers, sizeof(lamp->latched));
	if (is(lamp, SGM31323) && !lamp->pointer && byte == SGM31323_RESET) {
		lcdsim_lamp_reset(panel);
		lamp->awake = panel->now + SGM31323_RESET_NS;
	}
	shine(panel);
}

/* An SN3193's full-scale current, by bits 4-2 of its register as in leds-is31fl319x.c. */
unsigned int lcdsim_lamp_microamps(const struct lcdsim_panel *panel)
{
	static const unsigned int steps[] = { 42000, 10000, 5000, 30000, 17500 };
	const struct lcdsim_lamp *lamp = &panel->lamp;

	if (!is(lamp, SN3193))
		return 0;
	return steps[min(lamp->registers[SN3193_CURRENT] >> 2 & 7, 4)];
}

/* Some of these chips cannot be read, so any read is a breach. It hangs an SN3193. */
void lcdsim_lamp_read(struct lcdsim_panel *panel)
{
	panel->breaches[BREACH_FORBIDDEN_READ]++;
	panel->lamp.broken |= is(&panel->lamp, SN3193);
}
