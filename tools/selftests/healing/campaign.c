// SPDX-License-Identifier: GPL-2.0
/*
 * Random faults at random moments under write load, all of which must heal.
 * FAULTS, for each board, and SEED come from the environment.
 *
 * The long form has a guest to itself, for hours of virtual time.
 * rig: boards common repair unkind modules
 * rig: timeout 100000
 */
#include "fixture.h"
#include "scene.h"

#define SHORT_FORM	4
#define MAX_GAP_MS	600
#define MAX_OUTAGE_MS	8000
#define TIMEOUT_S	100000

PANEL_FIXTURE(campaign);
PANEL_WIRINGS(campaign);
PANEL_BOARD(campaign, heal_dual);
PANEL_BOARD(campaign, heal_oled);
PANEL_BOARD(campaign, pcf8574);
PANEL_BOARD(campaign, pcf8574_busy);
PANEL_BOARD(campaign, heal_fast);
PANEL_BOARD(campaign, mcp23008);
PANEL_BOARD(campaign, sitronix4);
PANEL_BOARD(campaign, pulled_strapped);
PANEL_BOARD(campaign, pi5_8_busy);
PANEL_BOARD(campaign, strict4_busy);
PANEL_BOARD(campaign, euro_busy);
PANEL_BOARD(campaign, misreading);
PANEL_BOARD(campaign, lagging);
PANEL_BOARD(campaign, waveshare_rgb);
PANEL_BOARD(campaign, grove_v5);
PANEL_BOARD(campaign, aip_400k);
PANEL_BOARD(campaign, st);
PANEL_BOARD(campaign, plate);
PANEL_BOARD(campaign, plate_busy);
PANEL_BOARD(campaign, cp2112_pcf);
PANEL_BOARD(campaign, st_weak);

enum kind {
	STRAY_NOW, STRAY_LATER, LOST_PULSE, DDRAM_BIT, CGRAM_BIT, MODE, BROWNOUT, STUCK_LINE,
	UNPLUG, DRIFT, NAK, TIMEOUT, TAKEN_PINS, DARK_LAMP
};

/**
 * struct fault - one fault
 * @kind: which
 * @command: what the simulator is told
 * @cure: for one that lasts, what ends it
 */
struct fault {
	enum kind kind;
	char command[48];
	const char *cure;
};

static int setting(const char *name, int otherwise)
{
	return getenv(name) ? atoi(getenv(name)) : otherwise;
}

/* Clear, home, or an instruction for the entry, display, shift or function modes. */
static int random_mode(struct scene *s)
{
	int bit = 1 << scene_random(s, 6);

	return bit | scene_random(s, bit);
}

/* A controller that speaks I2C has no E and no data lines. */
static enum kind random_kind(struct scene *s)
{
	static const enum kind native[] = {
		DDRAM_BIT, CGRAM_BIT, MODE, BROWNOUT, UNPLUG, NAK, TIMEOUT, DARK_LAMP
	};
	bool lampless = !state_value(s->setup, "color");
	enum kind kind;

	if (state_value(s->setup, "native"))
		return native[scene_random(s, ARRAY_SIZE(native) - lampless)];
	if (s->panel->adapter >= 0)
		return scene_random(s, TIMEOUT + 1);

	kind = scene_random(s, NAK + 1);
	return kind == NAK ? TAKEN_PINS : kind;
}

static void choose(struct scene *s, struct fault *f)
{
	struct panel *p = s->panel;
	int controller = scene_random(s, p->rows * p->columns > 80 ? 2 : 1);
	int first_line = state_value(s->setup, "bus_width") == 8 ? 0 : 4;
	int pulse = 1 + scene_random(s, 40);
	int bit = scene_random(s, 40);
	char *command = f->command;

	f->kind = random_kind(s);
	f->cure = NULL;
	switch (f->kind) {
	case STRAY_NOW:
	case STRAY_LATER:
		sprintf(command, "stray_pulse %d %d", f->kind == STRAY_NOW ? 0 : pulse, controller);
		break;
	case LOST_PULSE:
		sprintf(command, "lose_pulse %d %d", pulse, controller);
		break;
	case DDRAM_BIT:
		sprintf(command, "flip_ddram %#x %#x %d",
			pulse % 2 * 0x40 + scene_random(s, p->columns), 1 << bit % 8, controller);
		break;
	case CGRAM_BIT:
		sprintf(command, "flip_cgram %#x %#x %d", scene_random(s, 8 * SCENE_GLYPHS),
			1 << bit % 5, controller);
		break;
	case MODE:
		sprintf(command, "execute %#x %d", random_mode(s), controller);
		break;
	case BROWNOUT:
		sprintf(command, "brownout");
		break;
	case STUCK_LINE:
		sprintf(command, "stuck %d %d", first_line + bit % (8 - first_line), pulse % 2);
		f->cure = "mend";
		break;
	case UNPLUG:
		sprintf(command, "unplug");
		f->cure = "plug";
		break;
	case DRIFT:
		/* Only a working busy flag serves an oscillator below the datasheets' range. */
		sprintf(command, "oscillator %d",
			350 - scene_random(s, panel_is_readable(p) ? 250 : 160));
		break;
	case TAKEN_PINS:
		sprintf(command, "take_pins");
		break;
	case DARK_LAMP:
		sprintf(command, "reset_lamp");
		break;
	default:
		sprintf(command, "%s %d %d", f->kind == NAK ? "nak" : "time_out",
			1 + scene_random(s, 100), 1 + bit % 3);
	}
}

/* An edit and a pause. EIO is a fair answer while the panel is out. */
static void load(struct scene *s)
{
	scene_edit(s);
	fsync(s->panel->fd);
	sleep_ms(scene_random(s, MAX_GAP_MS));
}

/* Gives the time at which the fault was over, and the driver could mend it. */
static long long inflict(struct scene *s, const struct fault *f)
{
	struct panel *p = s->panel;
	long long end_us;

	/* Often in the middle of the update that this edit starts. */
	sleep_ms(scene_random(s, INTERVAL_MS));
	scene_edit(s);
	usleep(scene_random(s, p->adapter < 0 ? 500 : 5000));
	panel_control(p, "%s", f->command);
	end_us = now_us();
	fsync(p->fd);

	if (f->kind == STRAY_LATER || f->kind == LOST_PULSE || f->kind == NAK ||
	    f->kind == TIMEOUT) {
		while (panel_get(p, "armed"))
			load(s);
		end_us = panel_get(p, "struck_ns") / 1000;
	} else if (f->cure) {
		end_us += 1000LL * scene_random(s, MAX_OUTAGE_MS);
		while (now_us() < end_us)
			load(s);
		panel_control(p, "%s", f->cure);
		end_us = now_us();
	}
	return end_us;
}

/*
 * A panel is whole after two flawless looks with an edit between them, and has
 * been since the last instruction before the first, if not earlier. Gives the
 * ms until then, 0 if no flaw was seen, or -1 if it does not heal at all.
 */
static int time_repair(struct scene *s, long long since_us)
{
	bool damaged = false;
	int whole_ms = -1;

	for (;; load(s)) {
		if (scene_flaw(s)) {
			if (now_us() - since_us > 3000LL * INTERVAL_MS)
				return -1;
			damaged = true;
			whole_ms = -1;
		} else if (whole_ms >= 0) {
			return whole_ms;
		} else if (damaged) {
			whole_ms = (panel_get(s->panel, "ready_ns") / 1000 - since_us + 999) / 1000;
		} else {
			whole_ms = 0;
		}
	}
}

TEST_F_TIMEOUT(campaign, every_fault_heals, TIMEOUT_S)
{
	int faults = setting("FAULTS", SHORT_FORM), seed = setting("SEED", 1602);
	int seen = 0, worst_ms = 0, total_ms = 0;
	struct fault fault, worst = { .command = "none" };
	struct scene s;

	for (const char *letter = PANEL->board; *letter; letter++)
		seed = (seed * 31 + *letter) % 1000003;
	if (!strcmp(PANEL->board, "misreading"))
		panel_control(PANEL, "bad_reads 3");
	if (!strcmp(PANEL->board, "lagging"))
		panel_control(PANEL, "bus_speed 40000");
	ASSERT_EQ(0, scene_start(&s, PANEL, seed));

	for (int number = 1; number <= faults; number++) {
		int ms;

		choose(&s, &fault);
		ms = time_repair(&s, inflict(&s, &fault));
		ASSERT_LE(0, ms) {
			TH_LOG("fault %d has not healed: %s", number, fault.command);
			scene_is_whole(&s, 0);
		}
		EXPECT_GE(INTERVAL_MS, ms) TH_LOG("fault %d was slow: %s", number, fault.command);
		seen += ms > 0;
		total_ms += ms;
		if (ms > worst_ms) {
			worst_ms = ms;
			worst = fault;
		}
	}
	/* For the campaign script. */
	printf("# campaign: %s %d %d %d %d : %s\n", PANEL->board, faults, seen, total_ms, worst_ms,
	       worst.command);

	/* With the faults over, so are the breaches. */
	sleep_ms(INTERVAL_MS);
	panel_control(PANEL, "forgive");
	load(&s);
	EXPECT_TRUE(scene_is_whole(&s, INTERVAL_MS));
	EXPECT_STREQ("online", panel_attr(PANEL, "state"));
}

TEST_HARNESS_MAIN
