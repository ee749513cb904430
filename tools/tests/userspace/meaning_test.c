// SPDX-License-Identifier: GPL-2.0
/*
 * Seeded days at the front panel: keys, alerts, other programs' covers, darkness, time-outs and
 * unpluggings, with a program that is often too slow to read its keys at once. Prints TAP.
 *
 * The judge is a camera. It notes what the glass shows at the moment of each press, and knows
 * nothing of meaning.c's rules. Every action is then compared with that picture.
 */
#include <stdio.h>
#include <stdlib.h>

#include "meaning.h"

#define DAYS		300
#define STEPS		4000
#define MAX_COVERS	8
#define MAX_WAITING	6
#define LIGHT_MS	15000
#define HALF_A_SECOND	500

enum owner { PAGE, MENU, ALERT, STRANGER };

struct screen {
	enum owner owner;
	int number;
};

/* What the camera sees. */
struct picture {
	struct screen screen;
	bool is_lit;
	long long age;		/* since the last change that no key has asked for */
	long long marked;	/* the item that has the mark; 0 for none */
};

static struct world {
	struct meaning meaning;
	long long now;

	/* The driver. The stack starts with the shared screen. */
	struct screen stack[1 + MAX_COVERS];
	int top, screens_made;
	unsigned int serial;
	long long since, surprised_at, lit_until;
	bool is_night;

	/* Each level's folder, as a number, and the item whose mark is on the menu's screen. */
	long long folders[MAX_DEPTH];
	long long marked;

	struct {
		struct key key;
		struct picture picture;
	} waiting[MAX_WAITING];
	int waiting_count;
} world;

enum { RUNS, DISMISSALS, MOVES, LIGHTS, PROMPT_KEYS, PROPERTIES };

static struct property {
	const char *name;
	int tried, broken;
} properties[PROPERTIES] = {
	[RUNS] = { "an item runs only if it was on the glass, lit and marked, at the press" },
	[DISMISSALS] = { "only the alert that was visible at the press is dismissed" },
	[MOVES] = { "no key acts on a hidden screen, or within half a second of a surprise" },
	[LIGHTS] = { "a key that finds the panel dark does nothing else" },
	[PROMPT_KEYS] = { "select is never lost if it is read at once and nothing is in its way" },
};

static unsigned long long seed;

static int pick(int count)
{
	seed = seed * 6364136223846793005ULL + 1442695040888963407ULL;
	return (int)(seed >> 33) % count;
}

static void expect(int property, bool holds)
{
	properties[property].tried++;
	properties[property].broken += !holds;
}

static bool is_lit(void)
{
	return !world.is_night || world.now < world.lit_until;
}

static void note_new_top(bool is_surprise)
{
	world.serial++;
	world.since = world.now;
	if (is_surprise)
		world.surprised_at = world.now;
}

static void add_cover(enum owner owner)
{
	world.stack[++world.top] = (struct screen){ owner, ++world.screens_made };
	note_new_top(owner != MENU);
}

static void end_cover(int index, bool is_surprise)
{
	if (index == world.top)
		note_new_top(is_surprise);
	for (world.top--; index <= world.top; index++)
		world.stack[index] = world.stack[index + 1];
}

static void close_menu(bool is_surprise)
{
	meaning_close(&world.meaning);
	world.marked = 0;
	for (int i = world.top; i; i--)
		if (world.stack[i].owner == MENU)
			end_cover(i, is_surprise);
}

static long long chosen_item(void)
{
	int level = world.meaning.depth - 1;

	return world.folders[level] * 8 + world.meaning.marks[level].chosen + 1;
}

/* The bus takes its time. */
static void draw(long long marked)
{
	world.now += 1 + pick(40);
	world.marked = marked;
	world.meaning.drawn_at = world.now;
}

static void enter(long long folder)
{
	if (meaning_enter(&world.meaning, pick(4)))
		world.folders[world.meaning.depth - 1] = folder;
	draw(chosen_item());
}

static void choose(const struct key *key, const struct picture *seen)
{
	long long item = chosen_item();

	if (item % 3 == 2) {
		enter(item);
	} else if (meaning_may_run(&world.meaning, key)) {
		expect(RUNS, key->name == SELECT && seen->screen.owner == MENU && seen->is_lit &&
		       seen->marked == item);
		world.meaning.place = pick(2) ? AT_RUNNING_ITEM : AT_TEXT;
		draw(0);
	}
}

static void act(enum action action, const struct key *key, const struct picture *seen)
{
	if (action == DO_DISMISS) {
		end_cover(world.top, false);
	} else if (action == DO_OPEN_MENU) {
		add_cover(MENU);
		enter(0);
	} else if (action == DO_CLOSE_MENU) {
		close_menu(false);
	} else if (action == DO_DRAW_MENU) {
		draw(chosen_item());
	} else if (action == DO_CHOOSE) {
		choose(key, seen);
	}

	if (action == DO_DISMISS || action == DO_OPEN_MENU || action == DO_CLOSE_MENU)
		meaning_expect(&world.meaning, world.serial);
	if (action == DO_DISMISS || action == DO_LIGHT)
		world.meaning.revealed_at = ++world.now;
}

static void take_key(const struct key *key, const struct picture *seen)
{
	struct screen top = world.stack[world.top];
	enum owner ours = world.meaning.depth ? MENU : PAGE;
	struct sight sight = {
		.shows = top.owner == ours ? SHOWS_OURS :
			 top.owner == ALERT ? SHOWS_ALERT : SHOWS_OTHER,
		.is_dark = !is_lit(),
		.serial = world.serial,
		.since = world.since,
	};
	bool is_prompt = key->at == world.now && key->name == SELECT && seen->is_lit &&
			 world.now - world.since >= HALF_A_SECOND && top.owner != STRANGER &&
			 world.meaning.place != AT_RUNNING_ITEM;
	enum action action = meaning_of_key(&world.meaning, key, &sight);

	if (is_prompt)
		expect(PROMPT_KEYS, action != DO_NOTHING && action != DO_LIGHT);
	if (!seen->is_lit)
		expect(LIGHTS, action == DO_LIGHT || action == DO_NOTHING);
	if (action == DO_DISMISS)
		expect(DISMISSALS, top.owner == ALERT && top.number == seen->screen.number &&
		       seen->age >= HALF_A_SECOND);
	else if (action != DO_NOTHING && action != DO_LIGHT)
		expect(MOVES, seen->screen.owner <= MENU && seen->age >= HALF_A_SECOND);

	world.lit_until = world.now + LIGHT_MS;
	act(action, key, seen);
}

static void press(void)
{
	static const enum key_name names[] = { SELECT, SELECT, SELECT, SELECT, DOWN, DOWN, UP, UP,
					       LEFT, RIGHT, BACK };
	struct key key = { .name = names[pick(sizeof(names) / sizeof(*names))], .at = world.now };

	if (world.waiting_count == MAX_WAITING)
		return;
	key.repeated = key.name <= RIGHT && !pick(4);
	world.waiting[world.waiting_count].key = key;
	world.waiting[world.waiting_count++].picture = (struct picture){
		.screen = world.stack[world.top],
		.is_lit = is_lit(),
		.age = world.now - world.surprised_at,
		.marked = world.marked,
	};
}

static void read_keys(void)
{
	for (int i = 0; i < world.waiting_count; i++)
		take_key(&world.waiting[i].key, &world.waiting[i].picture);
	world.waiting_count = 0;
}

/* The program ends with its panel, and systemd starts it again. */
static void plug_in(void)
{
	world = (struct world){
		.meaning = { .dismisses = true, .has_menu = true },
		.now = world.now + 5000,
		.is_night = world.is_night,
	};
}

static void step(void)
{
	static const int pauses_ms[] = { 2, 30, 300, 300, 1000, 1000, 1000, 20000 };
	int event = pick(100), cover = world.top ? 1 + pick(world.top) : 0;

	world.now += 1 + pick(pauses_ms[pick(8)]);
	if (event < 70)
		press();
	else if (event < 78 && world.top < MAX_COVERS - 1)
		add_cover(pick(4) ? ALERT : STRANGER);
	else if (event < 93 && cover && world.stack[cover].owner != MENU)
		end_cover(cover, true);
	else if (event == 93 || event == 94)
		close_menu(true);
	else if (event == 95 && !pick(4))
		plug_in();
	/* The driver does not say since when the light has been on. */
	else if (event > 95 && !world.waiting_count)
		world.is_night = !world.is_night;

	if (pick(3))
		read_keys();
}

int main(void)
{
	int failures = 0;

	for (int day = 1; day <= DAYS; day++) {
		seed = day;
		plug_in();
		for (int i = 0; i < STEPS; i++)
			step();
	}

	for (int i = 0; i < PROPERTIES; i++) {
		const struct property *property = &properties[i];
		bool holds = !property->broken && property->tried >= DAYS;

		printf("# tried %d times, broken %d times\n", property->tried, property->broken);
		printf("%sok %d %s\n", holds ? "" : "not ", i + 1, property->name);
		failures += !holds;
	}
	printf("1..%d\n", PROPERTIES);
	return failures ? EXIT_FAILURE : EXIT_SUCCESS;
}
