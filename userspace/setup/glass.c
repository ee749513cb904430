// SPDX-License-Identifier: MIT
/* What only eyes can tell: a panel's size, its ROM, and whether it shows anything. */
#include <err.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "roms.h"
#include "setup.h"

/* A controller's second line. On each size of glass, the last cells that show name that size. */
#define SIZE_PATTERN	"     8x2    16x220x224x2    16x4    20x4"

#define CONTRAST_STEP	7

static struct lcd1602 *show(const char *device, const char *top, const char *bottom)
{
	struct lcd1602 *lcd;

	if (lcd1602_open(&lcd, device, 0))
		return NULL;
	lcd1602_clear(lcd);
	lcd1602_put_text(lcd, 0, 0, 0, LCD1602_TEXT_RAW, top, strlen(top));
	/* This is refused if there is no such row. */
	lcd1602_put_text(lcd, 1, 0, 0, LCD1602_TEXT_RAW, bottom, strlen(bottom));
	if (!lcd1602_sync(lcd))
		return lcd;
	lcd1602_close(lcd);
	return NULL;
}

bool greet(const char *device)
{
	struct lcd1602 *lcd = show(device, "Hello,", "world");

	return lcd && !lcd1602_close(lcd);
}

static bool try_contrasts(struct lcd1602 *lcd, struct plan *plan)
{
	for (int contrast = CONTRAST_STEP; contrast <= LCD1602_MAX_CONTRAST;
	     contrast += CONTRAST_STEP) {
		if (!lcd1602_set_contrast(lcd, contrast) &&
		    confirm(false, "With a contrast of %d, does it show text?", contrast)) {
			plan_add(plan, "contrast=%d", contrast);
			return true;
		}
	}
	return false;
}

static void ask_contrast(struct lcd1602 *lcd, struct plan *plan)
{
	unsigned int contrast;

	if (confirm(true, "Does the panel show text?"))
		return;
	if (lcd1602_get_contrast(lcd, &contrast) ?
	    confirm(true, "Turn the contrast potentiometer from end to end. Does it now?") :
	    try_contrasts(lcd, plan))
		return;

	lcd1602_close(lcd);
	unload_overlay();
	errx(EXIT_FAILURE, "%s\n%s",
	     "then check the wires: blocks in one row mean that it has power, but gets no text.",
	     "A 5 V panel stays blank on 3.3 V. config.txt is unchanged.");
}

static void ask_size(struct plan *plan, bool shown)
{
	const char *question = shown ? "Which size does the bottom right corner show?" :
				       "How many columns and rows has it?";
	const char *size;

	do {
		size = ask("16x2", "%s", question);
		/* Two pairs of sizes have the same last cells. */
		if (shown && !strcmp(size, "20x4"))
			size = confirm(true, "Has it four rows?") ? "20x4" : "40x2";
		else if (shown && !strcmp(size, "8x2"))
			size = confirm(true, "Is that all on one row?") ? "16x1" : "8x2";
	} while (!plan_add_size(plan, size));
}

static size_t ask_rom(unsigned int usual)
{
	char by_default[16];
	size_t choice;

	snprintf(by_default, sizeof(by_default), "%u", usual + 1);
	for (size_t i = 0; i < rom_count; i++)
		printf("  %zu  %s\n", i + 1, roms[i].looks);
	do
		choice = strtoul(ask(by_default, "Which of these does it start with?"),
				 NULL, 10) - 1;
	while (choice >= rom_count);
	return choice;
}

/* Adds the size and the ROM to a plan that has the wiring. */
void settle_glass(const struct options *options, struct plan *plan, bool may_load)
{
	const char *rom = options->rom;
	struct lcd1602 *lcd = NULL;
	bool loaded = false;
	char device[64];

	if (may_load && may_ask())
		loaded = load_overlay(plan, device, sizeof(device));
	if (loaded && *device)
		lcd = show(device, ROM_PATTERN, SIZE_PATTERN);

	if (lcd)
		ask_contrast(lcd, plan);
	if (options->size)
		plan_add_size(plan, options->size);
	else
		ask_size(plan, lcd);
	if (lcd && !rom)
		rom = roms[ask_rom(plan->rom)].name;
	if (rom && strcmp(rom, roms[plan->rom].name) != 0)
		plan_add(plan, "character_rom=%s", rom);

	lcd1602_close(lcd);
	if (loaded)
		unload_overlay();
}
