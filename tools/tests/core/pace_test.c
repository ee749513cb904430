// SPDX-License-Identifier: GPL-2.0
/*
 * The promise of panel/pace.c, over seeded hosts and controllers: an update that
 * succeeds has lost no byte, and a controller that has lost one never loses another.
 */
#include "fixture.h"

#include "panel/pace.h"
#include "panel/plan.h"

#define SEEDS		1500
#define UPDATES		40
#define DELAY_NS	62000
#define SETTLE_NS	8000

/**
 * struct bench - a controller with a clock, and a host that is late at random
 * @pace: the code under test
 * @lcd: the controller's registers and memory
 * @shadow: what the planner believes of them
 * @frame: what they should hold
 * @seed: for rand_r()
 * @khz: the oscillator, of which an instruction takes ten cycles
 * @data_percent: how much longer a data byte takes
 * @drift_odds: before one byte in this many the oscillator jumps; 0 for never
 * @access_ns: the time that the host needs for a read or a write
 * @now: the time in ns
 * @sent: when the last byte was sent
 * @ready: when the busy flag clears
 * @old_address: what the status shows until the address counter has settled
 * @lost: bytes that came while the controller was busy
 * @unpolled: bytes that were sent with no poll before them
 * @polls: reads of the status
 */
struct bench {
	struct lcd1602_pace pace;
	struct controller lcd;
	struct lcd1602_shadow shadow;
	struct lcd1602_frame frame;
	unsigned int seed;
	int khz;
	int data_percent;
	int drift_odds;
	int access_ns;
	long long now;
	long long sent;
	long long ready;
	u8 old_address;
	int lost;
	int unpolled;
	int polls;
};

static int pick(struct bench *b, int least, int most)
{
	return least + rand_r(&b->seed) % (most - least + 1);
}

/* Now and then an interrupt comes in between. */
static void access_bus(struct bench *b)
{
	b->now += b->access_ns + (pick(b, 0, 50) ? 0 : pick(b, 0, 300000));
}

static void take_byte(struct bench *b, u16 word)
{
	int cycle_ns, work_ns;

	if (b->drift_odds && pick(b, 1, b->drift_odds) == 1)
		b->khz = pick(b, 100, 350);
	cycle_ns = 1000000 / b->khz;
	work_ns = cycle_ns * (word & HD44780_DATA ? 100 + b->data_percent : 100) / 10;

	b->sent = b->now;
	if (b->now < b->ready) {
		b->lost++;
		return;
	}

	b->old_address = b->lcd.address;
	b->ready = b->now + pick(b, 0, cycle_ns - 1) + work_ns;
	controller_run(&b->lcd, word);
}

static int bench_send(struct lcd1602_pace *pace, const u16 *words, unsigned int count, u32 gap_ns)
{
	struct bench *b = (struct bench *)pace;

	access_bus(b);
	take_byte(b, *words);
	for (unsigned int i = 1; i < count; i++) {
		b->now += gap_ns;
		b->unpolled++;
		take_byte(b, words[i]);
	}
	return 0;
}

static int bench_poll(struct lcd1602_pace *pace, u32 delay_ns, struct lcd1602_poll *poll)
{
	struct bench *b = (struct bench *)pace;

	b->now = max(b->now, b->sent + delay_ns);
	for (poll->misses = 0; ; poll->misses++) {
		access_bus(b);
		b->polls++;
		if (b->now >= b->ready)
			break;
	}
	poll->took_ns = b->now - b->sent;
	poll->address = b->now < b->ready + SETTLE_NS ? b->old_address : b->lcd.address;
	return 0;
}

static void bench_init(struct bench *b, unsigned int seed, bool slow_bus)
{
	static const struct lcd1602_pace_ops ops = { .send = bench_send, .poll = bench_poll };

	*b = (struct bench){ .pace = { .ops = &ops, .slow_bus = slow_bus }, .seed = seed };
	b->khz = pick(b, 100, 350);
	b->data_percent = pick(b, 0, 20);
	b->access_ns = pick(b, 1000, 30000);
	b->frame.function = HD44780_FUNCTION | HD44780_FUNCTION_TWO_LINES;
	b->frame.control = HD44780_CONTROL | HD44780_CONTROL_DISPLAY;
	controller_scramble(&b->lcd, seed);
	lcd1602_shadow_forget(&b->shadow);
	lcd1602_pace_restart(&b->pace, DELAY_NS);
}

/* A few runs of cells, often beside the last ones, and at times a glyph or the cursor. */
static void edit(struct bench *b)
{
	struct lcd1602_frame *frame = &b->frame;

	for (int runs = pick(b, 1, 3); runs; runs--) {
		int cell = pick(b, 0, 1) ? pick(b, 0, 3) : pick(b, 0, HD44780_CELLS - 1);
		int length = pick(b, 0, 3) ? pick(b, 1, 3) : pick(b, 1, 40);

		for (; length && cell < HD44780_CELLS; length--)
			frame->ddram[cell++] = pick(b, ' ', '~');
	}
	if (!pick(b, 0, 4)) {
		frame->slots = pick(b, 0, 0xff);
		for (int i = 0; i < HD44780_CGRAM_SIZE; i++)
			frame->cgram[i] = pick(b, 0, HD44780_GLYPH_DOTS);
	}
	if (!pick(b, 0, 4))
		frame->control ^= HD44780_CONTROL_UNDERLINE;
	frame->cursor = pick(b, 0, HD44780_CELLS - 1);
}

static int update(struct bench *b)
{
	struct lcd1602_plan plan;

	b->lost = 0;
	b->unpolled = 0;
	b->polls = 0;
	b->now = max(b->now, b->ready) + 1000000;
	lcd1602_plan_update(&plan, &b->shadow, &b->frame, 0);
	return lcd1602_pace_update(&b->pace, &plan);
}

static bool is_right(const struct bench *b)
{
	for (int cell = 0; cell < HD44780_CELLS; cell++)
		if (b->lcd.ddram[controller_address(&b->lcd, cell)] != b->frame.ddram[cell])
			return false;
	for (int i = 0; i < HD44780_CGRAM_SIZE; i++)
		if (b->frame.slots & BIT(i / 8) && b->lcd.cgram[i] != b->frame.cgram[i])
			return false;
	return b->lcd.control == b->frame.control;
}

TEST(no_lost_byte_goes_unnoticed_and_none_follows)
{
	int losers = 0;

	for (unsigned int seed = 0; seed < SEEDS; seed++) {
		bool has_lost = false;
		struct bench b;

		bench_init(&b, seed, seed % 4 == 0);
		for (int n = 0; n < UPDATES; n++) {
			int err;

			/* From a few updates on, the oscillator jumps in the middle of them too. */
			if (n == seed % 8)
				b.drift_odds = pick(&b, 2, 200);
			edit(&b);
			err = update(&b);
			ASSERT_EQ(b.lost ? -EBADMSG : 0, err) TH_LOG("seed %u, update %d", seed, n);
			ASSERT_FALSE(has_lost && b.unpolled) TH_LOG("seed %u, update %d", seed, n);

			if (err) {
				has_lost = true;
				lcd1602_pace_restart(&b.pace, DELAY_NS);
				lcd1602_shadow_forget(&b.shadow);
				ASSERT_EQ(0, update(&b)) TH_LOG("seed %u, the repaint", seed);
			}
			ASSERT_TRUE(is_right(&b)) TH_LOG("seed %u, update %d", seed, n);
		}
		losers += has_lost;
	}
	EXPECT_LT(SEEDS / 2, losers);
}

/* The address before the run is the one after it, and shows until the counter settles. */
TEST(an_unsettled_address_does_not_hide_a_loss)
{
	for (int khz = 100; khz < 150; khz++) {
		for (int access_ns = 1000; access_ns < 10000; access_ns += 1000) {
			struct bench b;

			bench_init(&b, khz, true);
			b.khz = 350;
			b.access_ns = access_ns;
			ASSERT_EQ(0, update(&b));
			b.frame.ddram[5] = 'a';
			ASSERT_EQ(0, update(&b));

			b.khz = khz;
			b.frame.ddram[5] = 'b';
			ASSERT_EQ(-EBADMSG, update(&b)) TH_LOG("at %d kHz", khz);
		}
	}
}

TEST(drift_between_updates_loses_nothing)
{
	for (unsigned int seed = 0; seed < SEEDS / 4; seed++) {
		struct bench b;

		bench_init(&b, seed, false);
		for (int n = 0; n < UPDATES; n++) {
			b.khz = pick(&b, 100, 350);
			edit(&b);
			ASSERT_EQ(0, update(&b)) TH_LOG("seed %u, update %d", seed, n);
			ASSERT_TRUE(is_right(&b));
		}
	}
}

TEST(most_bytes_of_a_steady_controller_need_no_poll)
{
	int unpolled = 0, polls = 0;
	struct bench b;

	bench_init(&b, 1, false);
	b.access_ns = 2000;
	for (int n = 0; n < 200; n++) {
		memset(b.frame.ddram, 'a' + n % 26, 32);
		ASSERT_EQ(0, update(&b));
		unpolled += b.unpolled;
		polls += b.polls;
	}
	EXPECT_LT(200 * 28, unpolled);
	EXPECT_GT(200 * 8, polls);
}

TEST(the_fixed_gap_covers_a_slow_ks0066_and_its_jitter)
{
	struct bench b;

	bench_init(&b, 0, false);
	EXPECT_LE(12.6 * 1000000 / 190, lcd1602_pace_fixed_gap(&b.pace));
}

TEST_HARNESS_MAIN
