// SPDX-License-Identifier: MIT
/* The command "menu". */
#include <string.h>

#include "dialog.h"
#include "line.h"

#define MARK	">"

struct menu {
	char *const *items;
	int count;
	int chosen;
	int top;		/* the first item that is visible */
	int first_row;		/* of the items: 1 under a title */
};

static const char *title = "";
static const char *first_choice;

static void draw_items(const struct panel *panel, struct menu *menu)
{
	int rows = panel->info.rows - menu->first_row;

	if (menu->top > menu->chosen)
		menu->top = menu->chosen;
	if (menu->top <= menu->chosen - rows)
		menu->top = menu->chosen - rows + 1;

	for (int i = 0; i < rows; i++) {
		const char *item = menu->top + i < menu->count ? menu->items[menu->top + i] : "";
		bool is_chosen = menu->top + i == menu->chosen;
		int row = menu->first_row + i;

		put_line(panel, (struct field){ row, 0, 1 }, 0, is_chosen ? MARK : " ", 1);
		if (panel->info.columns > 1)
			put_line(panel, (struct field){ row, 1, panel->info.columns - 1 },
				 is_chosen ? LCD1602_TEXT_SCROLL : 0, item, strlen(item));
	}
}

/* The ends wrap round, so that one arrow is enough. A held key stops there instead. */
static void move_choice(struct menu *menu, const struct key *key)
{
	int next = menu->chosen + (key->name == DOWN ? 1 : -1);

	if (!key->repeated || (next >= 0 && next < menu->count))
		menu->chosen = (next + menu->count) % menu->count;
}

static int find_item(const struct menu *menu, const char *item)
{
	for (int i = 0; item && i < menu->count; i++)
		if (!strcmp(menu->items[i], item))
			return i;
	return 0;
}

static int run_menu(const struct options *options)
{
	struct menu menu = { .items = options->operands, .count = options->count };
	struct dialog dialog;
	const struct panel *panel = &dialog.panel;
	struct key key;

	if (!menu.count)
		usage_error("menu needs at least one item");
	menu.chosen = find_item(&menu, first_choice);

	dialog_open(&dialog, options);
	if (*title && panel->info.rows > 1) {
		menu.first_row = 1;
		put_line(panel, (struct field){ 0, 0, panel->info.columns }, LCD1602_TEXT_SCROLL,
			 title, strlen(title));
	}
	draw_items(panel, &menu);

	while (dialog_next_move(&dialog, &key)) {
		move_choice(&menu, &key);
		draw_items(panel, &menu);
	}
	return dialog_close(&dialog, menu.items[menu.chosen]);
}

const struct command menu_command = {
	.name = "menu",
	.run = run_menu,
	.synopsis = "[OPTION]... [--] ITEM...",
	.summary = "offer a menu over the page, and print the item that is chosen",
	.options = (const struct option_spec[]){
		{ "title", 0, "TEXT", "show this in the top row, if there is a second row",
		  .text = &title },
		{ "value", 0, "ITEM", "start on this item", .text = &first_choice },
		OPTION_IDLE_TIME, OPTION_KEYS, OPTION_PRIORITY, OPTION_LIGHT, {}
	},
	.max_operands = ANY_NUMBER,
	.notes = "Up and down move the mark, and select chooses.\n" DIALOG_NOTES,
};
