// SPDX-License-Identifier: MIT
/* The command "menu". */
#include <string.h>

#include "dialog.h"
#include "paint.h"

static const char *title = "";
static const char *first_choice;

static int find_item(const struct options *options, const char *item)
{
	for (int i = 0; item && i < options->count; i++)
		if (!strcmp(options->operands[i], item))
			return i;
	return 0;
}

static int run_menu(const struct options *options)
{
	struct mark mark = { find_item(options, first_choice), options->count };
	struct menu_picture picture = { .title = title, .labels = options->operands };
	struct dialog dialog;
	struct key key;

	if (!mark.count)
		usage_error("menu needs at least one item");

	dialog_open(&dialog, options);
	for (;;) {
		draw_menu(&dialog.panel, &picture, &mark);
		if (!dialog_next_move(&dialog, &key))
			return dialog_close(&dialog, options->operands[mark.chosen]);
		move_mark(&mark, &key);
	}
}

const struct command menu_command = {
	.name = "menu",
	.run = run_menu,
	.synopsis = "[OPTION]... [--] ITEM...",
	.summary = "offer a menu on a cover, and print the item that is chosen",
	.options = (const struct option_spec[]){
		{ "title", 0, "TEXT", "show this in the top row, if there is a second row",
		  .text = &title },
		{ "value", 0, "ITEM", "start on this item", .text = &first_choice },
		OPTION_IDLE_TIME, OPTION_KEYS, OPTION_PRIORITY, OPTION_LIGHT, {}
	},
	.max_operands = ANY_NUMBER,
	.notes = "Up and down move the mark, and select chooses.\n" DIALOG_NOTES,
};
