// SPDX-License-Identifier: GPL-2.0
/*
 * Each check of the simulated panel passes a waveform that is on its limit, and
 * trips, alone, on one that is a nanosecond short.
 */
#include "fixture.h"
#include "pins.h"

#define SEEK		0x80
#define DONE_NS		10000000

typedef void waveform(struct pins *p, int ns);

static void e_cycle(struct pins *p, int ns)
{
	pins_set(p, PIN_E, 500);
	pins_set(p, 0, ns - 500);
	pins_set(p, PIN_E, 500);
}

static void e_high(struct pins *p, int ns)
{
	pins_set(p, PIN_E, ns);
}

static void rs_setup(struct pins *p, int ns)
{
	pins_set(p, PIN_RS, ns);
	pins_set(p, PIN_RS | PIN_E, AMPLE_NS);
}

static void rw_setup(struct pins *p, int ns)
{
	pins_release(p, PIN_DATA);
	pins_set(p, PIN_RW, ns);
	pins_set(p, PIN_RW | PIN_E, AMPLE_NS);
}

static void rs_hold(struct pins *p, int ns)
{
	pins_set(p, PIN_E, AMPLE_NS);
	pins_set(p, 0, ns);
	pins_set(p, PIN_RS, 0);
}

static void rw_hold(struct pins *p, int ns)
{
	rw_setup(p, AMPLE_NS);
	pins_set(p, PIN_RW, ns);
	pins_set(p, 0, 0);
}

static void data_setup(struct pins *p, int ns)
{
	pins_set(p, PIN_E, AMPLE_NS);
	pins_set(p, PIN_E | SEEK, ns);
}

static void data_lead(struct pins *p, int ns)
{
	pins_set(p, SEEK, ns);
	pins_set(p, SEEK | PIN_E, AMPLE_NS);
}

static void flag_wait(struct pins *p, int ns)
{
	pins_pulse(p, SEEK);
	pins_wait(p, ns - 2 * AMPLE_NS);
	pins_read(p, 0);
	pins_wait(p, AMPLE_NS);
}

static void data_hold(struct pins *p, int ns)
{
	pins_set(p, PIN_E, AMPLE_NS);
	pins_set(p, 0, ns);
	pins_set(p, SEEK, 0);
}

static void read_delay(struct pins *p, int ns)
{
	pins_release(p, PIN_DATA);
	pins_set(p, PIN_RW, AMPLE_NS);
	pins_set(p, PIN_RW | PIN_E, ns);
	pins_get(p);
	pins_wait(p, AMPLE_NS);
}

/* Leaves E high, due to fall @ns after now. */
static void write_after(struct pins *p, int ns)
{
	pins_wait(p, ns - 2 * AMPLE_NS);
	pins_set(p, SEEK, AMPLE_NS);
	pins_set(p, SEEK | PIN_E, AMPLE_NS);
}

static void follow(struct pins *p, unsigned int word, int ns)
{
	pins_pulse(p, word);
	write_after(p, ns - AMPLE_NS);
}

static void after_data(struct pins *p, int ns)
{
	follow(p, PIN_RS | 'x', ns);
}

static void after_clear(struct pins *p, int ns)
{
	follow(p, 0x01, ns);
}

static void after_home(struct pins *p, int ns)
{
	follow(p, 0x02, ns);
}

static void after_slow_data(struct pins *p, int ns)
{
	panel_control(&p->panel, "oscillator 190");
	after_data(p, ns);
}

static void after_clone_data(struct pins *p, int ns)
{
	panel_control(&p->panel, "slow_data 4000");
	after_data(p, ns);
}

static void oled_clear(struct pins *p, int ns)
{
	pins_send(p, 0x20);
	pins_pulse(p, 0x00);
	follow(p, 0x10, ns);
}

static void oled_mode(struct pins *p, int ns)
{
	pins_send(p, 0x20);
	pins_pulse(p, 0x10);
	follow(p, 0x70, ns);
}

static void after_reset(struct pins *p, int ns)
{
	panel_control(&p->panel, "brownout");
	write_after(p, ns);
}

static void after_power(struct pins *p, int ns)
{
	panel_control(&p->panel, "power_on");
	write_after(p, ns);
}

/* Ends the waveform, and gives what the panel made of it. */
static const char *verdict(struct pins *p)
{
	const char *breaches;

	pins_set(p, p->levels & ~PIN_E, DONE_NS);
	pins_set(p, 0, AMPLE_NS);
	pins_release(p, 0);
	pins_wait(p, AMPLE_NS);
	breaches = panel_file(&p->panel, "breaches");
	panel_control(&p->panel, "forgive");
	return breaches;
}

FIXTURE(limit) { struct pins pins; };

FIXTURE_VARIANT(limit) {
	const char *board;
	waveform *play;
	int ns;
	const char *breach;
};

FIXTURE_VARIANT_ADD(limit, e_cycle) { "bare", e_cycle, 1200, "e_cycle 1" };
FIXTURE_VARIANT_ADD(limit, e_high) { "bare", e_high, 480, "e_high 1" };
FIXTURE_VARIANT_ADD(limit, rs_setup) { "bare", rs_setup, 140, "address_setup 1" };
FIXTURE_VARIANT_ADD(limit, rw_setup) { "bare", rw_setup, 140, "address_setup 1" };
FIXTURE_VARIANT_ADD(limit, rs_hold) { "bare", rs_hold, 20, "address_hold 1" };
FIXTURE_VARIANT_ADD(limit, rw_hold) { "bare", rw_hold, 20, "address_hold 1" };
FIXTURE_VARIANT_ADD(limit, data_setup) { "bare", data_setup, 195, "data_setup 1" };
FIXTURE_VARIANT_ADD(limit, data_lead) { "bare_early", data_lead, 40, "data_lead 1" };
FIXTURE_VARIANT_ADD(limit, flag_wait) { "bare_sitronix", flag_wait, 80000, "flag_early 1" };
FIXTURE_VARIANT_ADD(limit, data_hold) { "bare", data_hold, 20, "data_hold 1" };
FIXTURE_VARIANT_ADD(limit, read_delay) { "bare", read_delay, 360, "read_delay 1" };
FIXTURE_VARIANT_ADD(limit, after_data) { "bare", after_data, 37037, "lost 1" };
FIXTURE_VARIANT_ADD(limit, after_slow_data) { "bare", after_slow_data, 52631, "lost 1" };
FIXTURE_VARIANT_ADD(limit, after_clone_data) { "bare", after_clone_data, 41037, "lost 1" };
FIXTURE_VARIANT_ADD(limit, after_clear) { "bare", after_clear, 1518518, "lost 1" };
FIXTURE_VARIANT_ADD(limit, after_home) { "bare", after_home, 1518518, "lost 1" };
FIXTURE_VARIANT_ADD(limit, after_reset) { "bare", after_reset, 10000000, "lost 1" };
FIXTURE_VARIANT_ADD(limit, after_power) { "bare", after_power, 40000000, "early 1" };
FIXTURE_VARIANT_ADD(limit, oled_clear) { "bare_oled", oled_clear, 6200000, "lost 1" };
FIXTURE_VARIANT_ADD(limit, oled_mode) { "bare_oled", oled_mode, 500000, "lost 1" };
FIXTURE_VARIANT_ADD(limit, oled_power) { "bare_oled", after_power, 500000000, "early 1" };

FIXTURE_SETUP(limit)
{
	pins_attach(&self->pins, variant->board);
}

FIXTURE_TEARDOWN(limit)
{
	EXPECT_TRUE(pins_finish(&self->pins));
}

TEST_F(limit, is_exact)
{
	variant->play(&self->pins, variant->ns);
	EXPECT_STREQ("", verdict(&self->pins));

	panel_control(&self->pins.panel, "brownout");
	pins_wait(&self->pins, DONE_NS);
	variant->play(&self->pins, variant->ns - 1);
	EXPECT_STREQ(variant->breach, verdict(&self->pins));
}

TEST(lines_that_change_with_e_or_under_it)
{
	struct pins p;

	pins_attach(&p, "bare");
	pins_set(&p, PIN_RS | PIN_E, AMPLE_NS);
	EXPECT_STREQ("address_setup 1", verdict(&p));

	pins_set(&p, PIN_E, AMPLE_NS);
	pins_set(&p, PIN_RS | PIN_E, AMPLE_NS);
	EXPECT_STREQ("address_hold 1", verdict(&p));

	pins_set(&p, PIN_E, AMPLE_NS);
	pins_set(&p, PIN_RS | SEEK, AMPLE_NS);
	EXPECT_STREQ("address_hold 1\ndata_hold 1", verdict(&p));
	EXPECT_TRUE(pins_finish(&p));
}

TEST(two_sides_driving_at_once)
{
	struct pins p;

	pins_attach(&p, "bare40x4");
	pins_set(&p, PIN_RW, AMPLE_NS);
	EXPECT_STREQ("contention 1", verdict(&p));

	rw_setup(&p, AMPLE_NS);
	pins_release(&p, PIN_DATA & ~0x10);
	EXPECT_STREQ("contention 1", verdict(&p));

	pins_release(&p, PIN_DATA);
	p.enable = PIN_E | PIN_E2;
	pins_pulse(&p, PIN_RW);
	EXPECT_STREQ("contention 1", verdict(&p));
	EXPECT_TRUE(pins_finish(&p));
}

TEST(what_is_written_while_busy_is_lost)
{
	struct pins p;

	pins_attach(&p, "bare");
	pins_send(&p, 0x0c);
	pins_pulse(&p, PIN_RS | 'a');
	pins_print(&p, "bc");
	EXPECT_SHOWS(&p.panel, "ac");
	EXPECT_STREQ("lost 1", verdict(&p));
	EXPECT_TRUE(pins_finish(&p));
}

static unsigned int status_after(struct pins *p, int ns)
{
	pins_send(p, SEEK | 5);
	pins_pulse(p, PIN_RS | 'x');
	pins_wait(p, ns - 2 * AMPLE_NS);
	return pins_read(p, 0);
}

TEST(the_address_settles_after_the_flag_drops)
{
	struct pins p;

	pins_attach(&p, "bare");
	EXPECT_EQ(0x85, status_after(&p, 37036));
	EXPECT_EQ(0x05, status_after(&p, 37037));
	EXPECT_EQ(0x05, status_after(&p, 45036));
	EXPECT_EQ(0x06, status_after(&p, 45037));

	/* Jitter adds up to one cycle. */
	panel_control(&p.panel, "jitter 1");
	EXPECT_EQ(0x85, status_after(&p, 37037));
	EXPECT_EQ(0x05, status_after(&p, 37037 + 3703));
	EXPECT_TRUE(pins_finish(&p));
}

TEST(posted_writes_bunch_unless_a_read_comes_between)
{
	struct pins p;

	pins_attach(&p, "bare_pi5");
	pins_set(&p, PIN_E, 1000);
	pins_set(&p, 0, AMPLE_NS);
	EXPECT_STREQ("e_high 1", verdict(&p));

	pins_set(&p, PIN_E, 0);
	pins_get(&p);
	pins_wait(&p, 1000);
	pins_set(&p, 0, AMPLE_NS);
	EXPECT_STATE(&p.panel, "pulses", 2);
	EXPECT_TRUE(pins_finish(&p));
}

TEST(a_slow_starter_is_slow_only_at_first)
{
	struct pins p;

	pins_attach(&p, "bare");
	panel_control(&p.panel, "slow_start 175000");
	pins_pulse(&p, 0x38);
	pins_wait(&p, 100000);
	EXPECT_STATE(&p.panel, "busy", 1);

	pins_wait(&p, 100000);
	pins_send(&p, 0x0c);
	pins_pulse(&p, 0x38);
	pins_wait(&p, 100000);
	EXPECT_STATE(&p.panel, "busy", 0);
	EXPECT_TRUE(pins_finish(&p));
}

TEST_HARNESS_MAIN
