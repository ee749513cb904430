// SPDX-License-Identifier: MIT
/* Who holds which pin. Only the kernel's records are read here, never a pin. */
#include <errno.h>
#include <unistd.h>

#include "doctor.h"

/* Where each GPIO is on the 40-pin header. */
static const unsigned char header_pins[] = {
	27, 28, 3, 5, 7, 29, 31, 26, 24, 21, 19, 23, 32, 33,
	8, 10, 36, 11, 12, 35, 38, 40, 15, 16, 18, 22, 37, 13,
};

struct gpiod_chip *open_chip(const char *name)
{
	char path[64];

	snprintf(path, sizeof(path), "/dev/%s", name);
	return chip_open(path);
}

void find_header(struct doctor *doctor)
{
	struct error absent;
	struct chip chip;

	if (!find_chip("", &chip, &absent)) {
		memcpy(doctor->header, chip.name, sizeof(doctor->header));
		good("the header's GPIO chip is %s [%s]", chip.name, chip.label);
	} else if (access("/dev/gpiochip0", R_OK) && errno == EACCES) {
		note("the GPIO chips are closed to you: use sudo, or join the group gpio");
	} else if (is_raspberry_pi() || doctor->pins) {
		note("no GPIO chip has the label of a Raspberry Pi's header");
	}
}

static void add_header_wire(const struct doctor *doctor, struct wiring *wiring, struct wire wire)
{
	memcpy(wire.chip, doctor->header, sizeof(wire.chip));
	wiring->wires[wiring->count++] = wire;
}

void header_wiring(const struct doctor *doctor, const char *pins, struct wiring *wiring)
{
	unsigned int seen = 0;

	wiring->count = 0;
	do {
		int length = strcspn(pins, ",");
		char number[16];
		int line;

		snprintf(number, sizeof(number), "%.*s", length, pins);
		line = parse_integer("each GPIO in --pins", number, 0, COUNT(header_pins) - 1);
		if (seen & 1U << line)
			usage_error("--pins has GPIO %d twice", line);
		seen |= 1U << line;
		add_header_wire(doctor, wiring, (struct wire){ .line = line });
		pins += length;
	} while (*pins++);
}

void default_wiring(const struct doctor *doctor, struct wiring *wiring)
{
	static const struct wire signals[] = {
		{ .signal = "RS", .line = PIN_RS }, { .signal = "E", .line = PIN_EN },
		{ .signal = "DB4", .line = PIN_D4 }, { .signal = "DB5", .line = PIN_D5 },
		{ .signal = "DB6", .line = PIN_D6 }, { .signal = "DB7", .line = PIN_D7 },
	};

	wiring->count = 0;
	for (size_t i = 0; i < COUNT(signals); i++) {
		struct wire wire = signals[i];

		wire.line = pin_maps[MAP_HEADER].pins[wire.line];
		add_header_wire(doctor, wiring, wire);
	}
}

/* "DB4 (panel pin 11) on GPIO 6 (header pin 31)", or as much of it as is known. */
const char *wire_name(const struct doctor *doctor, const struct wire *wire, char *name, size_t size)
{
	char signal[48] = "";

	if (wire->panel_pin)
		snprintf(signal, sizeof(signal), "%s (panel pin %d) on ", wire->signal,
			 wire->panel_pin);
	else if (*wire->signal)
		snprintf(signal, sizeof(signal), "%s on ", wire->signal);

	if (!*wire->chip || strcmp(wire->chip, doctor->header) != 0)
		snprintf(name, size, "%sline %u of %s", signal, wire->line,
			 *wire->chip ? wire->chip : "a GPIO chip");
	else if (wire->line < COUNT(header_pins))
		snprintf(name, size, "%sGPIO %u (header pin %d)", signal, wire->line,
			 header_pins[wire->line]);
	else
		snprintf(name, size, "%sGPIO %u", signal, wire->line);
	return name;
}

/*
 * A pin that serves as a UART's, say, looks free to libgpiod on most kernels.
 * The pin controller knows its real owner, but shows that only to root, in debugfs.
 */
static bool mux_owner(const struct wire *wire, char owner[64])
{
	auto_paths found = NULL;
	char start[32], text[256];
	bool listed = false;
	struct error absent;
	struct chip header;
	const char *rest;
	FILE *file;

	if (find_chip("", &header, &absent) || strcmp(header.name, wire->chip) != 0)
		return false;
	found = find_paths("/sys/kernel/debug/pinctrl/*%s/pinmux-pins", header.label);
	file = *found ? fopen(*found, "re") : NULL;
	if (!file)
		return false;

	snprintf(start, sizeof(start), "pin %u (", wire->line);
	while (!listed && fgets(text, sizeof(text), file))
		listed = !strncmp(text, start, strlen(start));
	fclose(file);

	rest = listed && strstr(text, " function ") ? strstr(text, "): ") : NULL;
	return rest && (sscanf(rest, "): device %63s", owner) == 1 ||
			sscanf(rest, "): %63s", owner) == 1);
}

static void check_holder(struct doctor *doctor, struct gpiod_chip *chip, const struct wire *wire,
			 const char *name)
{
	char holder[64];
	int used = chip_consumer(chip, wire->line, holder, sizeof(holder));

	if (used < 0)
		bad(doctor, "%s: %s", name,
		    errno == EINVAL ? "the chip has no such line" : strerror(errno));
	else if ((used && *holder) || mux_owner(wire, holder))
		bad(doctor, "%s is held by \"%s\"", name, holder);
	else if (used)
		bad(doctor, "%s is held by a driver that gave no name", name);
	else
		good("%s is free", name);
}

static const struct wire *earlier_use(const struct wiring *wiring, const struct wire *wire)
{
	for (const struct wire *other = wiring->wires; other < wire; other++)
		if (other->line == wire->line && !strcmp(other->chip, wire->chip))
			return other;
	return NULL;
}

/* Returns whether every pin is known to be free. */
bool check_wiring(struct doctor *doctor, const struct wiring *wiring)
{
	int problems = doctor->problems;

	if (!has_libgpiod && wiring->count) {
		if (doctor->walk || doctor->pins)
			bad(doctor, "this build has no libgpiod, so it cannot check or walk pins");
		else
			note("this build has no libgpiod, so the pins are not checked");
		advise("For that, install libgpiod's headers (libgpiod-dev) and build it again.");
		return false;
	}

	for (int i = 0; i < wiring->count; i++) {
		const struct wire *wire = &wiring->wires[i];
		const struct wire *twin = earlier_use(wiring, wire);
		struct gpiod_chip *chip = *wire->chip ? open_chip(wire->chip) : NULL;
		const char *reason = *wire->chip ? strerror(errno) : "its driver is not loaded";
		char name[128];

		wire_name(doctor, wire, name, sizeof(name));
		if (!chip) {
			bad(doctor, "%s: %s", name, reason);
			return false;
		}
		if (twin)
			bad(doctor, "%s is given to %s as well", name, twin->signal);
		else
			check_holder(doctor, chip, wire, name);
		chip_close(chip);
	}

	if (doctor->problems != problems)
		advise("Free those pins, or give others to the overlay's pin_ parameters.");
	return doctor->problems == problems;
}
