// SPDX-License-Identifier: MIT
/* Decodes the HD44780's parallel bus: RS, R/W, E and four or eight data lines. */
#include <string.h>

#include "models.h"

#define NO_NIBBLE	(-1)

/* Makes one controller's bytes out of the pulses on its E line. */
struct interface {
	struct controller *controller;
	bool is_4_bit;
	int high_nibble;	/* or NO_NIBBLE */
	/* The program's first pulses, until they show which mode it counts on. */
	bool is_undecided;
	unsigned int first_pulses[3];
	int first_count;
	__u8 answer;
	__u8 output;		/* on DB0 to DB7, during a read */
};

struct parallel {
	struct target *target;
	unsigned int wired;
	unsigned int active_low;
	unsigned int active;
	enum light { UNTOUCHED, DARK, LIT } light;
	struct interface interfaces[2];
	int count;
};

struct parallel *parallel_new(struct target *target, const struct pin_wiring *wiring)
{
	struct parallel *bus = NEW(struct parallel);

	bus->target = target;
	bus->wired = wiring->wired;
	bus->active_low = wiring->active_low;
	bus->count = target->info.controller_count > 1 ? 2 : 1;
	for (int i = 0; i < bus->count; i++)
		bus->interfaces[i] = (struct interface){
			.controller = controller_new(target, i),
			.high_nibble = NO_NIBBLE,
			.is_undecided = !(wiring->wired & BIT(0)),
		};
	return bus;
}

/* A pulse is the signals that were active as E fell. */
static void latch(struct interface *interface, unsigned int pulse)
{
	__u8 byte = pulse;

	if (interface->is_4_bit && interface->high_nibble == NO_NIBBLE) {
		interface->high_nibble = byte & 0xf0;
		return;
	}
	if (interface->high_nibble != NO_NIBBLE)
		byte = interface->high_nibble | byte >> 4;
	interface->high_nibble = NO_NIBBLE;

	if (pulse & BIT(SIGNAL_RS)) {
		controller_write(interface->controller, byte);
		return;
	}
	/* A function set's bit DL gives the width of the bus. */
	if ((byte & 0xe0) == 0x20)
		interface->is_4_bit = !(byte & 0x10);
	controller_instruction(interface->controller, byte);
}

/*
 * Finds the mode that a program counts on. Returns false if it is too soon to tell.
 *
 * A controller wakes in 8-bit mode, and stays in 4-bit mode once any program has put it there.
 * The datasheet's start-up works from both, but some programs work only after power-on, and others
 * only after another program.
 */
static bool decide_mode(struct interface *interface)
{
	int nibbles[] = { NO_NIBBLE, NO_NIBBLE, NO_NIBBLE };

	for (int i = 0; i < interface->first_count; i++)
		nibbles[i] = (int)(interface->first_pulses[i] >> 4 & 0x1f);

	/* A pair of zeros does nothing in either mode. */
	if (nibbles[0] == 0 && nibbles[1] == 0)
		interface->first_count = 0;
	if (nibbles[0] == 0 && nibbles[1] <= 0)
		return false;
	if (nibbles[0] != 2) {
		interface->is_4_bit = nibbles[0] != 3;
		return true;
	}

	/*
	 * A 2 is either the lone nibble that switches to 4-bit mode, or the first half of a
	 * function set such as 0x28. After the lone nibble comes a whole function set, or an
	 * instruction such as 0x0c or 0x01.
	 */
	if (nibbles[1] == NO_NIBBLE || (nibbles[1] == 0 && nibbles[2] == NO_NIBBLE))
		return false;
	interface->is_4_bit = nibbles[1] ? nibbles[1] != 2 : nibbles[2] == 0 || nibbles[2] == 2;
	return true;
}

static void take_pulse(struct interface *interface, unsigned int pulse)
{
	if (!interface->is_undecided) {
		latch(interface, pulse);
		return;
	}
	interface->first_pulses[interface->first_count++] = pulse;
	if (!decide_mode(interface))
		return;
	interface->is_undecided = false;
	for (int i = 0; i < interface->first_count; i++)
		latch(interface, interface->first_pulses[i]);
}

static void start_read(struct interface *interface, bool is_data)
{
	if (interface->high_nibble != NO_NIBBLE) {
		interface->output = interface->answer << 4;
		return;
	}
	/* The busy flag, which is the top bit of the status, is never set. */
	interface->answer = is_data ? controller_read(interface->controller) :
				      controller_counter(interface->controller);
	interface->output = interface->answer;
}

static void end_read(struct interface *interface)
{
	if (interface->is_4_bit)
		interface->high_nibble = interface->high_nibble == NO_NIBBLE ? 0 : NO_NIBBLE;
}

void parallel_drive(struct parallel *bus, unsigned int levels, unsigned int outputs)
{
	unsigned int before = bus->active, now = (levels ^ bus->active_low) & outputs & bus->wired;
	enum light light = now & BIT(SIGNAL_LIGHT) ? LIT : DARK;

	bus->active = now;
	/* The light stays as it is until the program first drives its pin. */
	if (bus->light == UNTOUCHED ? outputs & bus->wired & BIT(SIGNAL_LIGHT) :
				      bus->light != light) {
		bus->light = light;
		light_switch(bus->target, light == LIT);
	}

	for (int i = 0; i < bus->count; i++) {
		struct interface *interface = &bus->interfaces[i];
		bool rises = now & ~before & BIT(SIGNAL_E + i);
		bool falls = before & ~now & BIT(SIGNAL_E + i);

		if (rises && (now & BIT(SIGNAL_RW)))
			start_read(interface, now & BIT(SIGNAL_RS));
		else if (falls && (before & BIT(SIGNAL_RW)))
			end_read(interface);
		else if (falls)
			take_pulse(interface, before);
	}
}

unsigned int parallel_pulled_low(const struct parallel *bus)
{
	unsigned int low = 0;

	for (int i = 0; i < bus->count; i++)
		if ((bus->active & BIT(SIGNAL_E + i)) && (bus->active & BIT(SIGNAL_RW)))
			low |= (__u8)~bus->interfaces[i].output;
	return low & bus->wired;
}
