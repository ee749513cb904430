// SPDX-License-Identifier: MIT
/* What only eyes can tell: whether a panel shows anything, its size, and its ROM. */
#include <ctype.h>

#include "names.h"
#include "setup.h"

/* A controller's second line. On each size of glass, the last cells that show name that size. */
#define SIZE_PATTERN	"     8x2    16x220x224x2    16x4    20x4"

#define CONTRAST_STEP		7
#define FINE_CONTRAST_STEP	2
#define HIGHEST_GAIN		7
#define MAX_COLUMNS		80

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

int parse_size(const char *size, unsigned int *columns, unsigned int *rows, struct error *error)
{
	char *end;
	long width = strtol(size, &end, 10), height = 0;

	end += strspn(end, " ");
	if (tolower((unsigned char)*end) == 'x')
		height = strtol(end + 1, &end, 10);
	*columns = width;
	*rows = height;
	if (*end || height < 1 || height > LCD1602_MAX_ROWS || width < 1 ||
	    width > (height == 1 ? MAX_COLUMNS : MAX_COLUMNS / 2))
		return fail(error, ERROR_USAGE,
			    "'%s' is not a panel's columns and rows, such as 16x2", size);
	return 0;
}

int parse_rom(const char *name, struct error *error)
{
	for (int rom = 0; roms[rom].name; rom++)
		if (!strcasecmp(name, roms[rom].name))
			return rom;
	return fail(error, ERROR_USAGE,
		    "there is no ROM '%s'; lcd1602ctl doctor --pattern names them", name);
}

static unsigned int rom_of(const struct description *panel)
{
	return number_of(panel, CHARACTER_ROM, interface_of(panel)->rom);
}

/* Makes @meaning give the value, with no setting if the default does that. */
static void settle(struct description *panel, enum parameter_id id, unsigned int value,
		   unsigned int (*meaning)(const struct description *panel))
{
	struct description by_default = *panel;

	if (meaning(panel) == value)
		return;
	drop_setting(&by_default, &parameters[id]);
	if (meaning(&by_default) == value)
		*panel = by_default;
	else
		put_number(panel, id, value);
}

static void set_size(struct description *panel, unsigned int columns, unsigned int rows)
{
	settle(panel, DISPLAY_WIDTH, columns, columns_of);
	settle(panel, DISPLAY_HEIGHT, rows, rows_of);
	drop_misfits(panel, TOPIC_SHAPE, NULL, check_panel);
}

/* Starts the panel as a 16x2, and shows the patterns. Gives NULL if that has to wait for a boot. */
static int show_patterns(struct setup *setup, struct lcd1602 **lcd)
{
	bool two_controllers = setting_of(&setup->panel, PIN_EN2);
	struct description trial = setup->panel;
	struct lcd1602 *opened;
	int ret;

	drop_topics(&trial, TOPIC_SHAPE);
	set_size(&trial, two_controllers ? 40 : 16, two_controllers ? 4 : 2);
	ret = swap_start(&setup->swap, target_name(&setup->target, &trial), &trial, &setup->error);
	if (ret && ret != -ERROR_NOT_NOW)
		return fail(&setup->error, ERROR_OTHER, "%s\nNothing is changed.",
			    setup->error.text);
	if (ret || lcd1602_open(&opened, setup->swap.device_file, 0))
		return 0;

	/* A cover keeps a service, or any other program, from writing over the patterns. */
	lcd1602_cover(opened, 0, LCD1602_MAX_PRIORITY, LCD1602_COVER_UNTIL_CLOSE);
	if (show(opened, ROM_PATTERN, two_controllers ? "" : SIZE_PATTERN))
		*lcd = opened;
	else
		lcd1602_close(opened);
	return 0;
}

/* Returns whether one of them shows text. */
static int try_contrasts(struct setup *setup, struct lcd1602 *lcd)
{
	unsigned int gain = gain_of(&setup->panel);
	/* At the highest gain, as on a Midas, all the useful levels are low ones. */
	int step = gain == HIGHEST_GAIN ? FINE_CONTRAST_STEP : CONTRAST_STEP, ret = 0;

	for (int contrast = step; contrast <= LCD1602_MAX_CONTRAST && !ret; contrast += step) {
		if (!lcd1602_set_contrast(lcd, contrast))
			ret = confirm(&setup->dialogue, false,
				      "With a contrast of %d, does it show text?", contrast);
		if (ret > 0)
			put_number(&setup->panel, CONTRAST, contrast);
	}
	/* With a contrast, the overlay drops the gain at which it was chosen. */
	if (gain_of(&setup->panel) != gain)
		put_number(&setup->panel, FOLLOWER_GAIN, gain);
	return ret;
}

static int ask_contrast(struct setup *setup, struct lcd1602 *lcd)
{
	struct dialogue *dialogue = &setup->dialogue;
	unsigned int contrast;
	int ret;

	explain(dialogue,
		"Look at the panel. It should have four signs at the top left, and digits below.");
	ret = confirm(dialogue, true, "Does the panel show text?");
	/* Only a controller with a contrast setting of its own has no potentiometer. */
	if (!ret && lcd1602_get_contrast(lcd, &contrast))
		ret = confirm(dialogue, true,
			      "Turn the contrast potentiometer from end to end. Does it now?");
	else if (!ret)
		ret = try_contrasts(setup, lcd);
	if (ret)
		return ret < 0 ? ret : 0;
	return fail(&setup->error, ERROR_OTHER, "the panel shows no text, so nothing is changed.\n"
		    "Check the wires: blocks in one row mean that it has power, but gets no text.\n"
		    "A 5 V panel stays blank on 3.3 V.");
}

static int ask_size(struct setup *setup, bool pattern_shown)
{
	struct dialogue *dialogue = &setup->dialogue;
	struct description *panel = &setup->panel;
	bool two_controllers = setting_of(panel, PIN_EN2);
	unsigned int columns = columns_of(panel), rows = rows_of(panel);
	const char *question = "How many columns and rows has the panel?";
	char usual[32] = "40x4";
	int ret;

	if (!two_controllers || rows == 4)
		snprintf(usual, sizeof(usual), "%ux%u", columns, rows);
	if (pattern_shown && !two_controllers) {
		/* Two pairs of sizes have the same last cells. */
		explain(dialogue,
			"The panel's last cells name its size. Two exceptions: answer 16x1 if\n"
			"one single row ends in 8x2, and 40x2 if the second of two rows ends in 20x4.");
		question = "Which size does the bottom right corner show?";
	}

	while (!(ret = ask(dialogue, usual, question))) {
		struct description sized = *panel;
		struct error mistake;

		/* With nobody to ask, a wrong size is left for the last check to refuse. */
		if (parse_size(dialogue->answer, &columns, &rows, &mistake) && !dialogue->silent) {
			printf("%s.\n", mistake.text);
			continue;
		}
		if (!two_controllers && rows == 4 && columns > 20 && !dialogue->silent)
			ret = ask_pins(dialogue, &sized,
				       "That size has a second E. Its pin (as in pin_en2=1):");
		if (ret < 0)
			return ret;
		set_size(&sized, columns, rows);
		if (dialogue->silent || !check_panel(&sized, &mistake)) {
			*panel = sized;
			return 0;
		}
		printf("That cannot be: %s.\n", mistake.text);
	}
	return ret;
}

static int ask_rom(struct setup *setup)
{
	int count, choice;

	explain(&setup->dialogue,
		"Panels differ in their character sets. Look at the four signs at the top left.");
	for (count = 0; roms[count].name; count++)
		printf("  %d  %s  %s\n", count + 1, roms[count].looks, roms[count].description);
	printf("  %d  none of these\n", count + 1);

	choice = ask_number(&setup->dialogue, rom_of(&setup->panel) + 1, count + 1,
			    "Which of these does the top row start with?");
	if (choice < 0)
		return choice;
	if (choice <= count)
		settle(&setup->panel, CHARACTER_ROM, choice - 1, rom_of);
	else
		puts("All sets have the same letters and digits, so only other signs may differ.\n"
		     "If the digits on the panel are wrong too, check the data wires.");
	return 0;
}

int settle_glass(struct setup *setup)
{
	const struct request *request = setup->request;
	struct lcd1602 *lcd = NULL;
	unsigned int columns, rows;
	int ret = setup->target.live && !setup->dialogue.silent ? show_patterns(setup, &lcd) : 0;

	if (lcd)
		ret = ask_contrast(setup, lcd);
	if (!ret && !request->size)
		ret = ask_size(setup, lcd);
	else if (!ret && !parse_size(request->size, &columns, &rows, &setup->error))
		set_size(&setup->panel, columns, rows);
	if (!ret && request->rom)
		settle(&setup->panel, CHARACTER_ROM, parse_rom(request->rom, &setup->error),
		       rom_of);
	else if (!ret && lcd)
		ret = ask_rom(setup);
	lcd1602_close(lcd);
	return ret;
}
