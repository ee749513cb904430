// SPDX-License-Identifier: GPL-2.0
/* Covers: the sequence that asks for one, and a seeded model of which is on top. */

#include "fixture.h"
#include "screen/stack.h"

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

/* The rules as the manual gives them, with no order kept. */
struct model {
	bool live, closed, outlives;
	unsigned int priority, asked;
	u64 end_ms;
};

static struct lcd1602_cover_screen covers[FILES];
static struct lcd1602_stack stack;
static struct model models[FILES];

static unsigned int live_count(void)
{
	unsigned int count = 0;

	for (int i = 0; i < FILES; i++)
		count += models[i].live;
	return count;
}

static struct lcd1602_screen *should_show(void)
{
	struct model *best = NULL;

	for (struct model *m = models; m < models + FILES; m++) {
		if (m->live && (!best || m->priority > best->priority ||
				(m->priority == best->priority && m->asked > best->asked)))
			best = m;
	}
	return best ? &covers[best - models].screen : &stack.page;
}

static void ask(int file, unsigned int step, u64 now, unsigned int *seed)
{
	struct lcd1602_cover request = {
		rand_r(seed) % 3 * (1 + rand_r(seed) % 400), rand_r(seed) % 3, rand_r(seed) % 2
	};
	struct model *m = &models[file];
	bool full = !m->live && live_count() == LCD1602_MAX_COVERS;

	if (!m->live)
		lcd1602_stack_prepare(&stack, &covers[file]);
	REQUIRE(lcd1602_stack_put(&stack, &covers[file], &request, now) == (full ? -EBUSY : 0));
	if (!full)
		*m = (struct model) {
			true, false, request.time_ms && !request.flags, request.priority, step,
			request.time_ms ? now + request.time_ms : 0
		};
}

static void pass_time(u64 now, bool dismiss)
{
	u64 next = 0;

	while (lcd1602_stack_expire(&stack, now, dismiss))
		;
	for (struct model *m = models; m < models + FILES; m++) {
		m->live &= !(m->end_ms && m->end_ms <= now) && !(dismiss && m->closed);
		if (m->live)
			next = min_not_zero(next, m->end_ms);
	}
	REQUIRE(lcd1602_stack_tick(&stack, now) == next);
}

TEST(the_right_screen_is_on_top)
{
	unsigned int seed = 1, times_full = 0;
	struct host host;
	u64 now = 1;

	host_init(&host, HOST_16X2);
	stack.page = host.screen;
	for (unsigned int step = 1; step < 20000; step++) {
		int file = rand_r(&seed) % FILES, choice = rand_r(&seed) % 8;
		struct model *m = &models[file];

		if (m->live && m->closed) {
			now += 10;
		} else if (choice < 6) {
			ask(file, step, now, &seed);
		} else if (choice == 6) {
			ASSERT_EQ(m->live, lcd1602_stack_take(&stack, &covers[file]));
			m->live = false;
		} else if (m->live) {
			m->closed = true;
			m->live = m->outlives;
			ASSERT_EQ(m->live, lcd1602_stack_abandon(&stack, &covers[file]));
		}

		now += rand_r(&seed) % 10;
		pass_time(now, rand_r(&seed) % 50 == 0);
		ASSERT_EQ(live_count(), stack.count);
		ASSERT_EQ(should_show(), lcd1602_stack_top(&stack));
		times_full += stack.count == LCD1602_MAX_COVERS;
	}
	EXPECT_GT(times_full, 100);
}

TEST_HARNESS_MAIN
