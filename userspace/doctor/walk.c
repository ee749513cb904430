// SPDX-License-Identifier: MIT
/*
 * Raises the pins one at a time: the only place where the doctor drives any.
 * The others are held low, so a bridge shows on the meter, and E is never high
 * together with R/W, which would let a 5 V panel drive the data lines.
 */
#include <errno.h>
#include <signal.h>
#include <stdatomic.h>

#include "doctor.h"

struct claim {
	struct gpiod_chip *chip;
	struct output *output;
};

static atomic_int interrupted;

static void interrupt(int number)
{
	interrupted = number;
}

/* Some chips keep a pin's level when its holder dies, so the walk must end in an orderly way. */
static void catch_signals(void)
{
	static const int signals[] = { SIGHUP, SIGINT, SIGPIPE, SIGQUIT, SIGTERM };
	struct sigaction action = { .sa_handler = interrupt };

	for (size_t i = 0; i < COUNT(signals); i++)
		sigaction(signals[i], &action, NULL);
}

static bool wait_for_enter(void)
{
	int key = EOF;

	fflush(stdout);
	while (!interrupted && (key = getchar()) != EOF && key != '\n')
		;
	return key == '\n' && !interrupted;
}

/* Reports errno, and returns false. */
static bool cannot_drive(struct doctor *doctor, const struct wire *wire)
{
	const char *reason = strerror(errno);
	char name[128];

	bad(doctor, "cannot drive %s: %s", wire_name(doctor, wire, name, sizeof(name)), reason);
	return false;
}

static bool claim_wire(struct doctor *doctor, const struct wire *wire, struct claim *claim)
{
	claim->chip = open_chip(wire->chip);
	if (claim->chip)
		claim->output = output_claim(claim->chip, wire->line, wire->active_low);
	return claim->output || cannot_drive(doctor, wire);
}

static bool raise_and_wait(struct doctor *doctor, const struct wire *wire, struct output *output)
{
	char name[128];
	bool goes_on;

	if (output_set(output, true))
		return cannot_drive(doctor, wire);
	printf("%s is %s\n", wire_name(doctor, wire, name, sizeof(name)),
	       wire->active_low ? "low, which is its active level" : "high");
	goes_on = wait_for_enter();
	return output_set(output, false) ? cannot_drive(doctor, wire) : goes_on;
}

void walk(struct doctor *doctor, const struct wiring *wiring)
{
	struct claim claims[MAX_WIRES] = {};
	bool goes_on = true;

	catch_signals();
	for (int i = 0; i < wiring->count && goes_on; i++)
		goes_on = claim_wire(doctor, &wiring->wires[i], &claims[i]);

	if (goes_on) {
		puts("\nMeasure at the panel, against its pin 1. The pin that is named should");
		puts("read 3.3 V, and the others 0 V. Enter moves on, and Ctrl-C stops.\n");
	}
	for (int i = 0; i < wiring->count && goes_on; i++)
		goes_on = raise_and_wait(doctor, &wiring->wires[i], claims[i].output);

	for (int i = 0; i < wiring->count; i++) {
		if (claims[i].output)
			output_release(claims[i].output);
		if (claims[i].chip)
			chip_close(claims[i].chip);
	}
}
