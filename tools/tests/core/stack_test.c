// SPDX-License-Identifier: GPL-2.0
/* Covers: the sequence that asks for one, and a seeded model of what should be visible. */

#include "fixture.h"
#include "owner.h"

#define FILES	12

/* Gives "time priority rest", or "none". */
static const char *request_in(enum lcd1602_dialect dialect, const char *text)
{
	const struct lcd1602_cover *request;
	struct lcd1602_parser parser;
	static char found[64];
	struct host host;
	int left;

	host_init(&host, HOST_16X2);
	lcd1602_parser_init(&parser, &host.screen, dialect, true);
	left = lcd1602_parser_feed(&parser, (const u8 *)text, strlen(text));
	request = lcd1602_parser_request(&parser);
	if (!request)
		return "none";

	sprintf(found, "%u %u %s", request->time_ms, request->priority, strchr(text, 0) - left);
	return found;
}

TEST(the_sequence)
{
	static const struct example examples[] = {
		{ "\033[?1602;5000;7zDoor", "5000 7 Door" },
		{ "x\033[?1602z", "0 0 " },
		{ "\033[?1602;;9zy", "0 9 y" },
		{ "\033[?1602;3600000z", "3600000 0 " },
		{ "\033[?1602;99999999999z", "9999999 0 " },
		{ "\033[?1602;1;2;3z", "none" },
		{ "\033[?16020z\033[1602z\033[?1602h", "none" },
		{ "\376\1\033[?1602z", "none" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(examples); i++)
		EXPECT_STREQ(examples[i].text,
			     request_in(LCD1602_DIALECT_UNKNOWN, examples[i].input));
	EXPECT_STREQ("none", request_in(LCD1602_DIALECT_CHARLCD, "\033[?1602z"));
}

/*
 * The rules as the manual gives them, with no order kept. Each cover gets the next number,
 * shows that number as its text, and has a level of light that follows from it.
 */
struct model {
	bool live, closed;
	unsigned int asked;
	struct lcd1602_named_cover request;
	u64 end_ms;
};

#define STEPS	20000

static struct model models[STEPS];
static struct lcd1602_client files[FILES], page;
/* The number of each file's cover, or 0. */
static unsigned int cover_of[FILES];
/* Covers below this number have ended, and their files are closed. */
static unsigned int oldest = 1, newest;
static unsigned int page_level = LCD1602_MAX_BRIGHTNESS, limit = LCD1602_MAX_BRIGHTNESS;
static unsigned int times_refused, times_stale, times_named;

/* Gives the cover after @m that has not ended, or %NULL. From %NULL it gives the first. */
static struct model *next_live(struct model *m)
{
	for (m = m ? m + 1 : models + oldest; m <= models + newest; m++) {
		if (m->live)
			return m;
	}
	return NULL;
}

static unsigned int level_of(const struct model *m)
{
	return (m - models) * 37 % 256;
}

static unsigned int live_count(void)
{
	unsigned int count = 0;

	for (struct model *m = next_live(NULL); m; m = next_live(m))
		count++;
	return count;
}

/* Whether a new cover needs another's place. */
static bool is_full(const struct lcd1602_named_cover *request)
{
	unsigned int standing = 0, equals = 0;

	for (struct model *m = next_live(NULL); m; m = next_live(m)) {
		bool stands = m->request.flags & LCD1602_COVER_UNTIL_DISMISSED;

		standing += stands;
		equals += stands && m->request.priority == request->priority;
	}
	if (request->flags & LCD1602_COVER_UNTIL_DISMISSED)
		return standing >= 24 || equals >= 16 || live_count() == 32;
	return live_count() - standing >= 8 || live_count() == 32;
}

static bool is_above(const struct model *a, const struct model *b)
{
	return a->request.priority != b->request.priority ?
	       a->request.priority > b->request.priority : a->asked > b->asked;
}

static struct model *named(const char *name)
{
	for (struct model *m = next_live(NULL); m; m = next_live(m)) {
		if (*name && !strcmp(m->request.name, name))
			return m;
	}
	return NULL;
}

static struct model *stale(unsigned int priority)
{
	struct model *best = NULL;
	u64 best_rank = ~0ULL;

	for (struct model *m = next_live(NULL); m; m = next_live(m)) {
		u64 rank = (u64)m->request.priority << 56 | m->end_ms << 24 | m->asked;

		if (m->end_ms && m->closed && m->request.priority <= priority && rank < best_rank) {
			best = m;
			best_rank = rank;
		}
	}
	return best;
}

static struct lcd1602_named_cover random_request(unsigned int *seed)
{
	struct lcd1602_named_cover request = {
		.time_ms = rand_r(seed) % 4 * (1 + rand_r(seed) % 400),
		.priority = rand_r(seed) % 3,
		.flags = rand_r(seed) % 3 ? 0 : LCD1602_COVER_UNTIL_CLOSE,
		.name = { rand_r(seed) % 3 ? 0 : 'a' + rand_r(seed) % 4 },
	};

	if (request.name[0] && !request.time_ms && !request.flags)
		request.flags = LCD1602_COVER_UNTIL_DISMISSED;
	if (rand_r(seed) % 4 == 0)
		request.flags |= LCD1602_COVER_KEEP_LIGHT;
	return request;
}

static void ask(int file, unsigned int step, unsigned int *seed)
{
	struct lcd1602_named_cover request = random_request(seed);
	struct model *m = &models[cover_of[file]], *gives_way = named(request.name);
	bool full = !m->live && !gives_way && is_full(&request);
	int ret = file_call(&files[file], LCD1602_IOC_COVER_NAMED, &request);
	char text[16];

	times_named += gives_way && gives_way != m;
	if (full) {
		gives_way = stale(request.priority);
		times_stale += !!gives_way;
		times_refused += !gives_way;
	}
	REQUIRE(ret == (full && !gives_way ? -EBUSY : 0));
	if (ret)
		return;

	if (gives_way)
		gives_way->live = false;
	if (!cover_of[file]) {
		cover_of[file] = ++newest;
		m = &models[newest];
		sprintf(text, "%u", newest);
		REQUIRE(!CALL(&files[file], SET_BACKLIGHT, backlight, level_of(m)));
		REQUIRE(!file_print(&files[file], text));
	}
	*m = (struct model) {
		true, false, step, request, request.time_ms ? owner.now_ms + request.time_ms : 0
	};
}

static void leave(int file, bool closing)
{
	struct model *m = &models[cover_of[file]];

	m->closed = true;
	m->live &= closing && ((m->request.flags & LCD1602_COVER_UNTIL_DISMISSED) ||
			       (m->end_ms && !(m->request.flags & LCD1602_COVER_UNTIL_CLOSE)));
	cover_of[file] = 0;
	if (closing) {
		lcd1602_client_release(&files[file]);
		file_open(&files[file], OPEN_RDWR);
	} else {
		REQUIRE(!file_call(&files[file], LCD1602_IOC_UNCOVER, NULL));
	}
}

static void use_the_page(unsigned int *seed)
{
	struct lcd1602_name name = { { 'a' + rand_r(seed) % 4 } };
	int choice = rand_r(seed) % 10;

	if (choice == 0) {
		REQUIRE(!file_call(&page, LCD1602_IOC_DISMISS, NULL));
		for (struct model *m = next_live(NULL); m; m = next_live(m))
			m->live = !m->closed;
	} else if (choice < 4) {
		REQUIRE(!file_call(&page, LCD1602_IOC_DISMISS_NAMED, &name));
		if (named(name.name))
			named(name.name)->live = false;
	} else if (choice < 7) {
		limit = rand_r(seed) % 2 ? rand_r(seed) % 256 : LCD1602_MAX_BRIGHTNESS;
		REQUIRE(!CALL(&page, SET_LIGHT_LIMIT, backlight, limit));
	} else {
		page_level = rand_r(seed) % 256;
		REQUIRE(!CALL(&page, SET_BACKLIGHT, backlight, page_level));
	}
}

static void check_what_shows(void)
{
	const struct model *top = NULL;
	unsigned int level = page_level;
	static const struct model *last_top;
	struct lcd1602_covers list;
	struct lcd1602_view view;
	static u32 last_serial;
	char text[32] = "page";

	REQUIRE(!file_call(&page, LCD1602_IOC_GET_COVERS, &list));
	REQUIRE(!file_call(&page, LCD1602_IOC_GET_VIEW, &view));
	REQUIRE(view.covers == live_count() && list.count == min(view.covers, LCD1602_MAX_COVERS));
	for (struct model *m = next_live(NULL); m; m = next_live(m)) {
		struct lcd1602_named_cover entry = m->request;
		unsigned int above = 0;

		for (struct model *other = next_live(NULL); other; other = next_live(other))
			above += is_above(other, m);
		entry.time_ms = m->end_ms ? m->end_ms - owner.now_ms : 0;
		entry.flags |= m->closed ? LCD1602_COVER_CLOSED : 0;
		REQUIRE(above >= list.count || !memcmp(&entry, &list.covers[above], sizeof(entry)));
		if (!above)
			top = m;
	}

	REQUIRE(top == last_top || view.serial != last_serial);
	REQUIRE(!top == !!(view.flags & LCD1602_VIEW_OWN));
	last_top = top;
	last_serial = view.serial;

	if (top)
		sprintf(text, "%td", top - models);
	if (top && !(top->request.flags & LCD1602_COVER_KEEP_LIGHT))
		level = level_of(top);
	REQUIRE(!strcmp(text, host_text(&owner.host)));
	REQUIRE(owner.light.brightness == min(level, limit));
}

TEST(the_right_screen_and_light_show)
{
	unsigned int seed = 1, times_full = 0;

	owner_init(HOST_16X2);
	file_open(&page, OPEN_RDWR);
	file_print(&page, "page");
	for (int i = 0; i < FILES; i++)
		file_open(&files[i], OPEN_RDWR);

	for (unsigned int step = 1; step < STEPS; step++) {
		int file = rand_r(&seed) % FILES, choice = rand_r(&seed) % 10;

		if (choice < 5)
			ask(file, step, &seed);
		else if (choice < 9)
			leave(file, choice > 5);
		else
			use_the_page(&seed);

		lcd1602_display_end_hold(&owner.display);
		owner_wait(rand_r(&seed) % 20);
		for (struct model *m = next_live(NULL); m; m = next_live(m))
			m->live = !m->end_ms || m->end_ms > owner.now_ms;
		while (oldest < newest && !models[oldest].live && models[oldest].closed)
			oldest++;

		check_what_shows();
		times_full += live_count() > LCD1602_MAX_COVERS;
	}

	EXPECT_GT(times_full, 100);
	EXPECT_GT(times_refused, 100);
	EXPECT_GT(times_stale, 100);
	EXPECT_GT(times_named, 100);
	for (int i = 0; i < FILES; i++)
		file_close(&files[i]);
	owner_finish();
}

TEST_HARNESS_MAIN
