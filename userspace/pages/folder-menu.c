// SPDX-License-Identifier: MIT
#include <dirent.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>
#include <sys/stat.h>

#include "clock.h"
#include "folder-menu.h"
#include "sight.h"

#define IDLE_MS		30000

/* "20-Power" is "Power". A name that is no more than a number stays as it is. */
static char *label_of(char *path)
{
	char *slash = strrchr(path, '/'), *name = slash ? slash + 1 : path;
	size_t digits = strspn(name, "0123456789");

	return digits && name[digits] == '-' && name[digits + 1] ? name + digits + 1 : name;
}

static const struct page *marked_item(const struct folder_menu *menu)
{
	int level = menu->meaning->depth - 1;

	return &menu->levels[level].items.pages[menu->meaning->marks[level].chosen];
}

static void free_level(struct level *level)
{
	list_free(&level->items);
	free(level->labels);
	level->labels = NULL;
}

/* Frees the item's text, and the levels that have been left. */
static void tidy(struct folder_menu *menu)
{
	if (menu->item.pid)
		log_problem(menu->item.page.path, "is stopped", "it ran on when the menu was left");
	load_drop(&menu->item);
	free(menu->text);
	menu->text = NULL;
	menu->first_line = 0;
	for (int i = menu->meaning->depth; i < MAX_DEPTH; i++)
		free_level(&menu->levels[i]);
}

void menu_close(struct folder_menu *menu)
{
	meaning_close(menu->meaning);
	tidy(menu);
	lcd1602_uncover(menu->panel.lcd);
}

static void show_level(struct folder_menu *menu)
{
	struct meaning *meaning = menu->meaning;

	meaning->place = IN_MENU;
	tidy(menu);
	draw_menu(&menu->panel, &menu->levels[meaning->depth - 1].picture,
		  &meaning->marks[meaning->depth - 1]);
	meaning->drawn_at = sight_settle(&menu->panel);
}

/* Draws the item's text from @first_line on, or its last screenful if it has fewer lines. */
static void draw_lines(struct folder_menu *menu, int first_line)
{
	const char *text = menu->text;
	int lines = 1;

	for (const char *end = text; (end = strchr(end, '\n')); end++)
		lines++;
	first_line = MIN(first_line, lines - menu->panel.info.rows);
	menu->first_line = MAX(first_line, 0);

	for (int i = 0; i < menu->first_line; i++)
		text += strcspn(text, "\n") + 1;
	draw_text(&menu->panel, text);
	sight_settle(&menu->panel);
}

/* The menu takes @text over. */
static void show_text(struct folder_menu *menu, char *text)
{
	free(menu->text);
	menu->text = text;
	draw_lines(menu, menu->first_line);
}

static void show_failure(struct folder_menu *menu, const char *path, const char *label,
			 const char *problem)
{
	log_problem(path, "has failed", problem);
	menu->meaning->place = AT_TEXT;
	menu->first_line = 0;
	show_text(menu, format_string("Failed: %s\n%s", label, problem));
}

static void enter_folder(struct folder_menu *menu, char *path, const char *title)
{
	struct level level = { .picture = { .title = title, .has_arrows = true } };
	char *const operands[] = { path, NULL };
	DIR *folder = opendir(path);
	struct problem problem;

	if (folder) {
		closedir(folder);
		list_scan(&level.items, operands);
	} else {
		set_problem(&problem, 0, "%s", strerror(errno));
		/* Without its top level, the menu still needs a way back. */
		if (!menu->meaning->depth)
			log_problem(path, "cannot be read", problem.text);
		level.picture.title = "No menu";
	}
	if (!folder && menu->meaning->depth) {
		show_failure(menu, path, title, problem.text);
		return;
	}
	if (!meaning_enter(menu->meaning, level.items.count)) {
		free_level(&level);
		set_problem(&problem, 0, "a menu may have %d levels", MAX_DEPTH);
		show_failure(menu, path, title, problem.text);
		return;
	}

	level.labels = resize(NULL, (level.items.count + 1) * sizeof(*level.labels));
	for (int i = 0; i < level.items.count; i++)
		level.labels[i] = label_of(level.items.pages[i].path);
	level.labels[level.items.count] = "Back";
	level.picture.labels = level.labels;
	menu->levels[menu->meaning->depth - 1] = level;
	show_level(menu);
}

static void finish_item(struct folder_menu *menu)
{
	const struct load *item = &menu->item;

	menu->idle_at = now_ms() + IDLE_MS;
	if (*item->problem.text) {
		show_failure(menu, item->page.path, label_of(item->page.path), item->problem.text);
	} else if (item->text) {
		menu->meaning->place = AT_TEXT;
		show_text(menu, format_string("%s", item->text));
	} else {
		show_level(menu);
		/* A double press, or one that was meant to stop the item, must not run it again. */
		menu->meaning->drawn_at += SURPRISE_MS;
	}
}

/* Returns what is left to do: an empty file goes up a level. */
static enum action choose_item(struct folder_menu *menu, const struct key *key)
{
	const struct page *item = marked_item(menu);
	const char *label = label_of(item->path);
	struct stat status;

	if (stat(item->path, &status)) {
		show_failure(menu, item->path, label, strerror(errno));
		return DO_NOTHING;
	}
	if (S_ISDIR(status.st_mode)) {
		enter_folder(menu, item->path, label);
		return DO_NOTHING;
	}
	if (is_program(item->path) && !meaning_may_run(menu->meaning, key))
		return DO_NOTHING;

	load_start(&menu->item, item, menu->launch);
	if (menu->item.pid) {
		menu->meaning->place = AT_RUNNING_ITEM;
		show_text(menu, format_string("%s...", label));
		menu->meaning->drawn_at = now_ms();
	} else if (menu->item.text || *menu->item.problem.text) {
		finish_item(menu);
	} else {
		return meaning_leave(menu->meaning);
	}
	return DO_NOTHING;
}

void menu_act(struct folder_menu *menu, enum action action, const struct key *key)
{
	const struct panel *panel = &menu->panel;

	if (action == DO_CHOOSE)
		action = choose_item(menu, key);

	switch (action) {
	case DO_OPEN_MENU:
		/* It keeps the shared screen's light, so that an item can set that. */
		if (lcd1602_cover(panel->lcd, 0, 0, LCD1602_COVER_KEEP_LIGHT))
			break;
		sight_claim(panel, menu->meaning);
		menu->idle_at = now_ms() + IDLE_MS;
		enter_folder(menu, menu->folder, "");
		break;
	case DO_DRAW_MENU:
		show_level(menu);
		break;
	case DO_CLOSE_MENU:
		menu_close(menu);
		sight_claim(panel, menu->meaning);
		break;
	case DO_SCROLL:
		draw_lines(menu, menu->first_line + (key->name == DOWN ? 1 : -1));
		break;
	default:
		break;
	}
}

long long menu_watch(const struct folder_menu *menu, struct pollfd *files)
{
	bool is_open = menu->meaning->depth;

	load_watch(&menu->item, files);
	/* With no events asked for, poll() reports only that the panel has gone. */
	files[LOAD_FILES] = (struct pollfd){ .fd = is_open ? lcd1602_fd(menu->panel.lcd) : -1 };
	return is_open ? menu->idle_at : NEVER;
}

/* A program that takes a while can say what it is doing. */
static void show_output_so_far(struct folder_menu *menu)
{
	struct problem problem;
	char *text = decode_text(menu->item.bytes, menu->item.size, &problem);

	if (text && *text)
		show_text(menu, text);
	else
		free(text);
}

void menu_continue(struct folder_menu *menu)
{
	size_t size = menu->item.size;
	unsigned int idle_ms;

	if (!menu->meaning->depth)
		return;

	if (load_continue(&menu->item))
		finish_item(menu);
	else if (menu->item.size != size)
		show_output_so_far(menu);

	/* The driver counts the time since the last key, which an item's dialog may have had. */
	idle_ms = sight_look(&menu->panel).idle_ms;
	if (now_ms() < menu->idle_at)
		return;
	if (idle_ms < IDLE_MS)
		menu->idle_at = now_ms() + IDLE_MS - idle_ms;
	else
		menu_close(menu);
}
