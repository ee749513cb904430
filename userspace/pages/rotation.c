// SPDX-License-Identifier: MIT
#include <stdlib.h>
#include <sys/param.h>

#include "clock.h"
#include "paint.h"
#include "rotation.h"

#define REFRESH_MS	1000
#define SECOND_TRY_MS	250	/* for a visible page that may be half written */
#define SEARCH_MS	250	/* most searches end within this, and make a refresh needless */
#define MAX_QUEUED	8	/* turns, while a slow page loads */

/* How the driver scrolls a field. A page with a long line gets up to MAX_STRETCH turns. */
#define SCROLL_REST_MS	1500
#define SCROLL_STEP_MS	300
#define MAX_STRETCH	3

/* A blinking cursor in the last cell says that the page is held, and hides none of its text. */
static void set_held(struct rotation *rotation, bool is_held)
{
	const struct panel *panel = rotation->panel;

	rotation->is_held = is_held;
	if (is_held)
		panel_check(panel, lcd1602_set_cursor(panel->lcd, panel->info.rows - 1,
						      panel->info.columns - 1));
	panel_check(panel, lcd1602_set_modes(panel->lcd, LCD1602_MODE_BLINK,
					     is_held ? LCD1602_MODE_BLINK : 0));
}

static void start_load(const struct rotation *rotation, struct load *load, const struct page *page)
{
	load_start(load, page, (struct launch){ .input = -1, .variables = rotation->variables });
}

/* Gives the list what a load has found out. A failure is logged once, until the page works. */
static void keep_findings(struct rotation *rotation, const struct load *load, bool may_log)
{
	struct page *page = list_find(&rotation->list, &load->page);
	bool has_failed = *load->problem.text;

	if (!page)
		return;
	page->draws |= load->page.draws;
	page->rests_until = load->page.rests_until;
	page->hung_version = load->page.hung_version;
	if (!may_log)
		return;

	if (has_failed && !page->has_failed)
		log_problem(page->path, "is passed over", load->problem.text);
	page->has_failed = has_failed;
}

/* Draws the page. It stays for its turn, or longer if a line needs that to scroll to its end. */
static void draw_page(struct rotation *rotation, const char *text)
{
	int hidden = draw_text(rotation->panel, text) - rotation->panel->info.columns;
	int needed = hidden > 0 ? SCROLL_REST_MS + (hidden + 2) * SCROLL_STEP_MS : 0;

	needed = MIN(needed, MAX_STRETCH * rotation->turn_ms);
	rotation->stay_ms = MAX(needed, rotation->turn_ms);
}

static void forget_shown(struct rotation *rotation)
{
	load_drop(&rotation->refresh);
	free(rotation->shown.path);
	rotation->shown.path = NULL;
	rotation->is_second_try = false;
}

static void show_page(struct rotation *rotation, const struct load *load)
{
	draw_page(rotation, load->text);
	forget_shown(rotation);
	rotation->shown.path = format_string("%s", load->page.path);
	rotation->shown.operand = load->page.operand;
	rotation->turn_at = now_ms() + rotation->stay_ms;
	rotation->refresh_at = now_ms() + REFRESH_MS;
}

/* Figures that are no longer refreshed would mislead, so the last page is taken away. */
static void show_nothing(struct rotation *rotation)
{
	if (rotation->shown.path) {
		set_held(rotation, false);
		draw_text(rotation->panel, "");
	}
	forget_shown(rotation);
	rotation->turn_at = now_ms() + REFRESH_MS;
	rotation->refresh_at = NEVER;
}

static void end_search(struct rotation *rotation)
{
	load_drop(&rotation->search.load);
	rotation->search.left = 0;
}

/* Deals with the page that has just been loaded. */
static void judge_candidate(struct rotation *rotation)
{
	keep_findings(rotation, &rotation->search.load, true);
	if (rotation->search.load.text) {
		show_page(rotation, &rotation->search.load);
		end_search(rotation);
		return;
	}
	rotation->search.index += rotation->search.direction;
	if (!--rotation->search.left)
		show_nothing(rotation);
}

/* Tries pages until one has text, or is a program that must be waited for. */
static void continue_search(struct rotation *rotation)
{
	const struct page_list *list = &rotation->list;
	struct load *load = &rotation->search.load;

	if (load_continue(load))
		judge_candidate(rotation);

	while (rotation->search.left && !load->pid) {
		int index = (rotation->search.index + list->count) % list->count;
		const struct page *page = &list->pages[index];

		/* No other page has text. This one's refresh will tell whether it still has. */
		if (rotation->refresh_at != NEVER && page == list_find(list, &rotation->shown)) {
			rotation->turn_at = now_ms() + rotation->stay_ms;
			end_search(rotation);
			return;
		}
		start_load(rotation, load, page);
		if (!load->pid)
			judge_candidate(rotation);
	}
}

/* Looks for the nearest page in @direction that has text. That may be the same one. */
static void start_search(struct rotation *rotation, int direction, bool yields)
{
	struct page_list *list = &rotation->list;
	int index = direction > 0 ? 0 : -1;

	list_scan(list, rotation->operands);
	if (rotation->shown.path) {
		index += list_place(list, &rotation->shown);
		if (direction > 0 && list_find(list, &rotation->shown))
			index++;
	}

	rotation->search.index = index;
	rotation->search.direction = direction;
	rotation->search.left = list->count;
	rotation->search.yields = yields;
	if (!list->count)
		show_nothing(rotation);
	continue_search(rotation);
}

static void finish_refresh(struct rotation *rotation)
{
	const char *text = rotation->refresh.text;
	long long now = now_ms();

	keep_findings(rotation, &rotation->refresh, text || rotation->is_second_try);
	rotation->is_second_try = !text && !rotation->is_second_try;
	if (text) {
		/* A clock ticks evenly, but a slow program still gets a pause. */
		draw_page(rotation, text);
		rotation->refresh_at = MAX(rotation->refresh_at + REFRESH_MS, now + REFRESH_MS / 2);
	} else if (rotation->is_second_try) {
		rotation->refresh_at = now + SECOND_TRY_MS;
	} else {
		set_held(rotation, false);
		rotation->refresh_at = NEVER;
		rotation->turn_at = 0;
	}
	load_drop(&rotation->refresh);
}

static long long next_refresh(const struct rotation *rotation)
{
	if (rotation->refresh.pid || rotation->refresh_at == NEVER)
		return NEVER;
	return rotation->refresh_at + (rotation->search.left ? SEARCH_MS : 0);
}

static long long next_turn(const struct rotation *rotation)
{
	if (rotation->search.left)
		return NEVER;
	if (rotation->queued)
		return 0;
	return rotation->is_held ? NEVER : rotation->turn_at;
}

long long rotation_watch(const struct rotation *rotation, struct pollfd *files)
{
	const long long times[] = {
		load_watch(&rotation->refresh, files),
		load_watch(&rotation->search.load, files + LOAD_FILES),
		next_refresh(rotation),
		next_turn(rotation),
	};
	long long soonest = NEVER;

	for (size_t i = 0; i < COUNT(times); i++)
		soonest = MIN(soonest, times[i]);
	return soonest;
}

void rotation_continue(struct rotation *rotation)
{
	if (load_continue(&rotation->refresh))
		finish_refresh(rotation);
	continue_search(rotation);

	if (now_ms() >= next_turn(rotation)) {
		int asked = (rotation->queued > 0) - (rotation->queued < 0);

		rotation->queued -= asked;
		start_search(rotation, asked ?: 1, !asked);
	}
	if (now_ms() >= next_refresh(rotation)) {
		start_load(rotation, &rotation->refresh,
			   list_find(&rotation->list, &rotation->shown) ?: &rotation->shown);
		if (!rotation->refresh.pid)
			finish_refresh(rotation);
	}
}

void rotation_turn(struct rotation *rotation, const struct key *key)
{
	int queued = rotation->queued + (key->name == DOWN ? 1 : -1);

	if (rotation->search.yields)
		end_search(rotation);
	/* Repeats must not pile up, or the pages would go on turning after the release. */
	if (abs(queued) <= (key->repeated ? 1 : MAX_QUEUED))
		rotation->queued = queued;
}

void rotation_toggle_hold(struct rotation *rotation)
{
	/* A page that is no longer refreshed has gone, and cannot be held. */
	if (rotation->refresh_at == NEVER)
		return;
	if (rotation->search.yields)
		end_search(rotation);
	set_held(rotation, !rotation->is_held);
	rotation->turn_at = now_ms() + rotation->turn_ms;
}

void rotation_start(struct rotation *rotation)
{
	const struct panel *panel = rotation->panel;

	panel_check(panel, lcd1602_set_shift(panel->lcd, 0, LCD1602_SHIFT_ABSOLUTE));
	set_held(rotation, false);
	rotation->refresh_at = NEVER;
	/* Keys are relative to the first page, so they wait for it. */
	start_search(rotation, 1, false);
}

void rotation_stop(struct rotation *rotation)
{
	end_search(rotation);
	show_nothing(rotation);
	list_free(&rotation->list);
}
