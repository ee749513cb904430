// SPDX-License-Identifier: GPL-2.0
/*
 * usage: verdicts gpio|backpack|product BUS_OR_CHIP
 *
 * setup must foresee the driver's verdict on a panel, since config.txt is only read at the next
 * boot. This gives seeded random panels to both, and prints each on which they differ.
 */
#include "system.h"

#define PANELS		400
#define MOST_SETTINGS	4

#define SIM_PINS	"pin_rs=8,pin_en=10,pin_d4=4,pin_d5=5,pin_d6=6,pin_d7=7"

static const char *const anywhere[] = {
	"display_width=8", "display_width=20", "display_width=21", "display_width=40",
	"display_width=41", "display_width=80", "display_height=1", "display_height=1",
	"display_height=3", "display_height=4", "display_height=4", "internal_buffer_width=15",
	"internal_buffer_width=20", "internal_buffer_width=24", "internal_buffer_width=25",
	"internal_buffer_width=80", "linear_row", "font_5x10", "busy_flag", "character_rom=a02",
	"character_rom=sitronix", "controller=hd44780", "controller=ws0010", "controller=st7066u",
	"controller=aip31068", "controller=st7032", "instruction_delay_us=10000",
	"refresh_interval_ms=3600000", "overflow=scroll", "label=", "bl_active_low", NULL
};

static const char *const on_gpio[] = {
	"pin_rw=9", "pin_rw=8", "pin_en2=11", "pin_bl=12", "pin_bl=4", "pin_d0=0",
	"pin_d0=0,pin_d1=1,pin_d2=2,pin_d3=3", NULL
};

static const char *const on_backpack[] = {
	"mjkdz", "mcp23008", "lcm1602", "pin_en2=0", "pin_en2=1", "pin_en2=3", "pin_rs=1",
	"pin_rs=3", "pin_rw=0", "pin_rw=3", "pin_bl=1", "pin_d4=3", "pin_en=3", NULL
};

static const char *const on_product[] = {
	"grove", "grove_rgb", "waveshare_mono", "aqm0802,glyph_count=0", "midas,contrast=63",
	"newhaven,follower_gain=7", "adafruit_plate", "adafruit_plate_mono", NULL
};

static const char *pick(const char *const *list)
{
	size_t count = 0;

	while (list[count])
		count++;
	return list[random() % count];
}

static void add(struct description *panel, const char *list)
{
	struct error error;

	if (parse_list(panel, list, &error)) {
		puts(error.text);
		exit(EXIT_FAILURE);
	}
}

static void make_panel(struct description *panel, const char *kind, const char *place)
{
	bool gpio = !strcmp(kind, "gpio"), product = !strcmp(kind, "product");

	*panel = (struct description){ .wiring = gpio ? ON_GPIO : ON_I2C };
	snprintf(gpio ? panel->chip : panel->bus, PLACE_SIZE, "%s", place);
	add(panel, gpio ? SIM_PINS : product ? pick(on_product) : "");
	for (int left = 1 + random() % MOST_SETTINGS; left; left--)
		add(panel, product || random() % 3 ? pick(anywhere) :
			   gpio ? pick(on_gpio) : pick(on_backpack));
	/* Only setup minds two boards at once. */
	if (setting_for(panel, find_parameter("mcp23008")))
		drop_setting(panel, find_parameter("mjkdz"));
}

int main(int argc, char **argv)
{
	int taken = 0, differences = 0;

	for (int i = 0; argc == 3 && i < PANELS; i++) {
		struct error ours = {}, drivers = {};
		struct description panel;
		char *device = NULL;
		bool foreseen;

		make_panel(&panel, argv[1], argv[2]);
		foreseen = !check_panel(&panel, &ours);
		configfs_attach("verdict", &panel, &device, &drivers);
		configfs_detach("verdict");
		taken += !!device;
		if (foreseen != !!device) {
			printf("# %s: %s%s\n", list_text(&panel, TOPICS_ALL), ours.text,
			       drivers.text);
			differences++;
		}
		free(device);
	}

	printf("# the driver took %d of %d panels\n", taken, PANELS);
	return differences || taken < PANELS / 5 || taken > PANELS * 4 / 5;
}
