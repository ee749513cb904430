// SPDX-License-Identifier: MIT
/* What only eyes can tell: whether a panel shows anything, its size, and its ROM. */
#include <ctype.h>
#include <err.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "properties.h"
#include "roms.h"
#include "running.h"
#include "setup.h"

/* A controller's second line. On each size of glass, the last cells that show name that size. */
#define SIZE_PATTERN	"     8x2    16x220x224x2    16x4    20x4"

#define CONTRAST_STEP		7
#define FINE_CONTRAST_STEP	2
#define HIGHEST_GAIN		7
#define MAX_COLUMNS		80
#define MAX_CELLS		160

/* The parameters that suit some sizes only. */
static const char *const shape_parameters[] = {
	"linear_row", "font_5x10", "internal_buffer_width"
};

static bool show(struct lcd1602 *lcd, const char *top, const char *bottom)
{
	lcd1602_clear(lcd);
	lcd1602_put_text(lcd, 0, 0, 0, LCD1602_TEXT_RAW, top, strlen(top));
	/* This is refused if there is no such row. */
	lcd1602_put_text(lcd, 1, 0, 0, LCD1602_TEXT_RAW, bottom, strlen(bottom));
	return !lcd1602_sync(lcd);
}

bool greet(const char *device_file)
{
	struct lcd1602 *lcd;
	bool shown;

	if (lcd1602_open(&lcd, device_file, 0))
		return false;
	shown = show(lcd, "Hello,", "world");
	lcd1602_close(lcd);
	return shown;
}

bool parse_size(const char *size, unsigned int *columns, unsigned int *rows)
{
	char *end;
	long width = strtol(size, &end, 10), height = 0;

	end += strspn(end, " ");
	if (tolower((unsigned char)*end) == 'x')
		height = strtol(end + 1, &end, 10);
	*columns = width;
	*rows = height;
	return !*end && width >= 1 && width <= MAX_COLUMNS && height >= 1 &&
	       height <= LCD1602_MAX_ROWS && width * height <= MAX_CELLS &&
	       (height == 1 || width <= MAX_COLUMNS / 2);
}

/* Leaves the parameter out if the value is the default. */
static void set_dimension(struct plan *plan, const char *name, const char *property,
			  unsigned int value)
{
	struct plan by_default = *plan;

	if (plan_number(plan, property) == value)
		return;
	plan_unset(&by_default, name);
	if (plan_number(&by_default, property) == value)
		*plan = by_default;
	else
		plan_set(plan, "%s=%u", name, value);
}

static void set_size(struct plan *plan, unsigned int columns, unsigned int rows)
{
	struct problem problem;

	set_dimension(plan, "display_width", "display-width-chars", columns);
	set_dimension(plan, "display_height", "display-height-chars", rows);
	for (size_t i = 0; i < COUNT(shape_parameters); i++)
		if (!check_plan(plan, &problem) && strstr(problem.text, shape_parameters[i]) &&
		    plan_unset(plan, shape_parameters[i]))
			printf("The stored %s is left out: %s.\n", shape_parameters[i],
			       problem.text);
}

/* Starts the panel as a 16x2, and shows the patterns. Gives NULL if that cannot be done. */
static struct lcd1602 *show_patterns(const struct setup *setup)
{
	bool two_controllers = plan_get(&setup->plan, "pin_en2");
	char device_file[DEVICE_FILE_SIZE];
	struct plan trial = setup->plan;
	struct problem problem;
	struct lcd1602 *lcd;
	enum start result;

	for (size_t i = 0; i < COUNT(shape_parameters); i++)
		plan_unset(&trial, shape_parameters[i]);
	set_size(&trial, two_controllers ? 40 : 16, two_controllers ? 4 : 2);
	result = running_start(storage_name(&setup->storage, &trial), &trial, device_file,
			       &problem);
	if (result == REFUSED)
		errx(EXIT_FAILURE, "%s\nNothing is changed.", problem.text);
	if (result != STARTED || lcd1602_open(&lcd, device_file, 0))
		return NULL;

	/* A cover keeps the status page, or any other program, from writing over the patterns. */
	lcd1602_cover(lcd, 0, LCD1602_MAX_PRIORITY, LCD1602_COVER_UNTIL_CLOSE);
	if (show(lcd, ROM_PATTERN, two_controllers ? "" : SIZE_PATTERN))
		return lcd;
	lcd1602_close(lcd);
	return NULL;
}

static bool try_contrasts(struct lcd1602 *lcd, struct plan *plan)
{
	unsigned int gain = plan_number(plan, "follower-gain");
	/* At the highest gain, as on a Midas, all the useful levels are low ones. */
	int step = gain == HIGHEST_GAIN ? FINE_CONTRAST_STEP : CONTRAST_STEP;

	for (int contrast = step; contrast <= LCD1602_MAX_CONTRAST; contrast += step) {
		if (lcd1602_set_contrast(lcd, contrast) ||
		    !confirm(false, "With a contrast of %d, does it show text?", contrast))
			continue;
		plan_set(plan, "contrast=%d", contrast);
		/* With a contrast, the overlay drops the gain at which it was chosen. */
		if (plan_number(plan, "follower-gain") != gain)
			plan_set(plan, "follower_gain=%u", gain);
		return true;
	}
	return false;
}

static void ask_contrast(struct lcd1602 *lcd, struct plan *plan)
{
	unsigned int contrast;

	explain("Look at the panel. It should have four signs at the top left, and digits below.");
	if (confirm(true, "Does the panel show text?"))
		return;
	/* Only a controller with a contrast setting of its own has no potentiometer. */
	if (lcd1602_get_contrast(lcd, &contrast) ?
	    confirm(true, "Turn the contrast potentiometer from end to end. Does it now?") :
	    try_contrasts(lcd, plan))
		return;

	lcd1602_close(lcd);
	errx(EXIT_FAILURE, "the panel shows no text, so nothing is changed.\n%s\n%s",
	     "Check the wires: blocks in one row mean that it has power, but gets no text.",
	     "A 5 V panel stays blank on 3.3 V.");
}

static void ask_size(struct plan *plan, bool pattern_shown)
{
	bool two_controllers = plan_get(plan, "pin_en2");
	unsigned int columns = plan_number(plan, "display-width-chars");
	unsigned int rows = plan_number(plan, "display-height-chars");
	const char *question = "How many columns and rows has the panel?";
	char usual[32] = "40x4";
	struct problem problem;

	if (!two_controllers || rows == 4)
		snprintf(usual, sizeof(usual), "%ux%u", columns, rows);
	if (pattern_shown && !two_controllers) {
		/* Two pairs of sizes have the same last cells. */
		explain("The panel's last cells name its size. Two exceptions: answer 16x1 if\n"
			"one single row ends in 8x2, and 40x2 if the second of two rows ends in 20x4.");
		question = "Which size does the bottom right corner show?";
	}

	for (;;) {
		const char *answer = ask(usual, "%s", question);
		struct plan sized = *plan;

		if (!parse_size(answer, &columns, &rows)) {
			printf("'%s' is not a panel's columns and rows, such as 16x2.\n", answer);
			continue;
		}
		if (may_ask() && !two_controllers && rows == 4 && columns > 20)
			ask_pins(&sized, "That size has a second E. Its pin (as in pin_en2=1):");
		set_size(&sized, columns, rows);
		if (!may_ask() || check_plan(&sized, &problem)) {
			*plan = sized;
			return;
		}
		printf("That cannot be: %s.\n", problem.text);
	}
}

/* The ROM that the driver assumes if no parameter names one. */
static const char *default_rom(const struct plan *plan)
{
	struct properties properties;

	plan_properties(plan, &properties);
	return strstr(property_get(&properties, "compatible"), "st7032") ? "sitronix" : "a00";
}

static void set_rom(struct plan *plan, const char *rom)
{
	if (strcmp(rom, default_rom(plan)) != 0)
		plan_set(plan, "character_rom=%s", rom);
	else if (strcmp(rom, plan_get(plan, "character_rom") ?: rom) != 0)
		plan_unset(plan, "character_rom");
}

static void ask_rom(struct plan *plan)
{
	const char *present = plan_get(plan, "character_rom") ?: default_rom(plan);
	size_t usual = 0, choice;

	explain("Panels differ in their character sets. Look at the four signs at the top left.");
	for (size_t i = 0; i < rom_count; i++) {
		printf("  %zu  %s  %s\n", i + 1, roms[i].looks, roms[i].description);
		if (!strcmp(roms[i].name, present))
			usual = i;
	}
	printf("  %zu  none of these\n", rom_count + 1);

	choice = ask_number(usual + 1, rom_count + 1,
			    "Which of these does the top row start with?") - 1;
	if (choice < rom_count)
		set_rom(plan, roms[choice].name);
	else
		puts("All sets have the same letters and digits, so only other signs may differ.\n"
		     "If the digits on the panel are wrong too, check the data wires.");
}

void settle_glass(struct setup *setup)
{
	const struct request *request = setup->request;
	struct lcd1602 *lcd = setup->live && may_ask() ? show_patterns(setup) : NULL;
	struct plan *plan = &setup->plan;
	unsigned int columns, rows;

	if (lcd)
		ask_contrast(lcd, plan);
	if (request->size && parse_size(request->size, &columns, &rows))
		set_size(plan, columns, rows);
	else
		ask_size(plan, lcd);
	if (request->rom)
		set_rom(plan, request->rom);
	else if (lcd)
		ask_rom(plan);
	lcd1602_close(lcd);
}
