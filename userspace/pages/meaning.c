// SPDX-License-Identifier: MIT
#include "meaning.h"

void move_mark(struct mark *mark, const struct key *key)
{
	int next = mark->chosen + (key->name == DOWN ? 1 : -1);

	if (!key->repeated || (next >= 0 && next < mark->count))
		mark->chosen = (next + mark->count) % mark->count;
}

bool meaning_enter(struct meaning *state, int count)
{
	if (state->depth == MAX_DEPTH)
		return false;
	state->marks[state->depth++] = (struct mark){ .count = count + 1 };
	state->place = IN_MENU;
	return true;
}

enum action meaning_leave(struct meaning *state)
{
	state->place = --state->depth ? IN_MENU : AT_PAGES;
	return state->depth ? DO_DRAW_MENU : DO_CLOSE_MENU;
}

void meaning_close(struct meaning *state)
{
	state->depth = 0;
	state->place = AT_PAGES;
}

void meaning_expect(struct meaning *state, unsigned int serial)
{
	state->expects_serial = true;
	state->expected_serial = serial;
}

bool meaning_may_run(const struct meaning *state, const struct key *key)
{
	return key->at >= state->drawn_at;
}

static bool is_arrow(const struct key *key)
{
	return key->name == UP || key->name == DOWN;
}

/* Adafruit's plate has no back key, so left serves too. */
static bool is_back(const struct key *key)
{
	return key->name == BACK || (key->name == LEFT && !key->repeated);
}

static enum action in_menu(struct meaning *state, const struct key *key)
{
	struct mark *mark = &state->marks[state->depth - 1];

	if (is_arrow(key)) {
		move_mark(mark, key);
		return DO_DRAW_MENU;
	}
	if (is_back(key) || (key->name == SELECT && mark->chosen == mark->count - 1))
		return meaning_leave(state);
	return key->name == SELECT ? DO_CHOOSE : DO_NOTHING;
}

static enum action at_item(struct meaning *state, const struct key *key)
{
	bool is_hasty = state->place == AT_RUNNING_ITEM &&
			key->at < state->drawn_at + DOUBLE_PRESS_MS;

	if (is_arrow(key))
		return DO_SCROLL;
	if (!is_back(key) && (key->name != SELECT || is_hasty))
		return DO_NOTHING;
	state->place = IN_MENU;
	return DO_DRAW_MENU;
}

static enum action on_our_screen(struct meaning *state, const struct key *key)
{
	switch (state->place) {
	case AT_PAGES:
		if (key->name == SELECT)
			return state->has_menu ? DO_OPEN_MENU : DO_HOLD;
		return is_arrow(key) ? DO_TURN : DO_NOTHING;
	case IN_MENU:
		return in_menu(state, key);
	case AT_RUNNING_ITEM:
	case AT_TEXT:
		return at_item(state, key);
	default:
		return DO_ANSWER;
	}
}

/* Whether whoever pressed the key had been able to see what shows now. */
static bool was_seen(const struct meaning *state, const struct key *key, const struct sight *sight)
{
	bool is_expected = state->expects_serial && sight->serial == state->expected_serial;

	return key->at >= state->revealed_at &&
	       (is_expected || key->at >= sight->since + SURPRISE_MS);
}

enum action meaning_of_key(struct meaning *state, const struct key *key, const struct sight *sight)
{
	bool is_spent = key->repeated && !state->may_repeat;

	state->may_repeat = false;
	if (state->has_menu && sight->is_dark)
		return DO_LIGHT;
	if (is_spent || !was_seen(state, key, sight) || sight->shows == SHOWS_OTHER)
		return DO_NOTHING;

	if (sight->shows == SHOWS_OURS) {
		state->may_repeat = true;
		return on_our_screen(state, key);
	}
	if (!state->dismisses || (key->name != SELECT && key->name != BACK))
		return DO_NOTHING;
	return DO_DISMISS;
}
