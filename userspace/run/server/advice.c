// SPDX-License-Identifier: MIT
/* Tells the user why a program cannot be served, and what to do. */
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>

#include "server.h"

/* After this many different lines, a program that tries everything gets no more. */
#define MAX_LINES	16

static char waiting[MAX_ADVICE];

void run_advise(const char *format, ...)
{
	static char *said[MAX_LINES];
	size_t used = strlen(waiting);
	char line[MAX_ADVICE - 32];
	va_list arguments;

	va_start(arguments, format);
	vsnprintf(line, sizeof(line), format, arguments);
	va_end(arguments);

	for (int i = 0; i < MAX_LINES; i++) {
		if (said[i] && !strcmp(said[i], line))
			return;
		if (!said[i]) {
			said[i] = format_string("%s", line);
			snprintf(waiting + used, sizeof(waiting) - used, "lcd1602ctl run: %s\n",
				 line);
			return;
		}
	}
}

const char *advice_take(void)
{
	static char taken[MAX_ADVICE];

	memcpy(taken, waiting, strlen(waiting) + 1);
	*waiting = '\0';
	return taken;
}

void advise_on_pins(const char *problem)
{
	if (session.given.wired)
		run_advise("%s. Check that --pins has the program's pins, as it numbers them",
			   problem);
	else
		run_advise("%s. If its pins are not the overlay's, give them: %s",
			   problem, "--pins rs=N,en=N,d4=N,d5=N,d6=N,d7=N");
}

static void advise_on_busy_address(unsigned int bus, unsigned int address)
{
	char *link = format_string("/sys/bus/i2c/devices/%u-%04x/driver", bus, address);
	char *driver = realpath(link, NULL);

	if (driver)
		run_advise("address 0x%02x on bus %u belongs to the kernel's driver %s. %s",
			   address, bus, strrchr(driver, '/') + 1,
			   "Use that driver, or remove its overlay from config.txt");
	free(driver);
	free(link);
}

void advise_on_address(const struct request *request)
{
	unsigned int bus = request->device;
	struct stat panel;

	if (request->is_scan)
		return;
	if (request->error == EBUSY)
		advise_on_busy_address(bus, request->number);
	else if (request->error != ENOENT)
		run_advise("the program needs /dev/i2c-%u for another chip: %s. %s", bus,
			   strerror(request->error), "Use sudo, or join the group i2c");
	else if (!stat(session.chosen->path, &panel) && S_ISREG(panel.st_mode))
		run_advise("the program wants a chip that the emulator lacks. %s",
			   "It has a PCF8574 backpack at 0x27 and 0x3f, and the GPIOs of --pins");
	else
		run_advise("the program needs /dev/i2c-%u for another chip. %s",
			   bus, "Switch the bus on, and run: sudo modprobe i2c-dev");
}

/* A program that has shown something uses these for its other pins, which is fine. */
void advise_on_unserved(enum unserved way)
{
	const char *what = way == BY_REGISTERS ? "the GPIO registers" :
			   way == BY_PIGPIO ? "pigpio" : "/sys/class/gpio";

	if (!has_reached_panel)
		run_advise("the program uses %s. %s%s%s", what,
			   "What it sends to the panel that way does not show. ",
			   way == BY_REGISTERS ? "For RPi.GPIO, use python3 -m lcd1602.run. " : "",
			   STAND_ASIDE);
}

int refuse_missing_line(const struct gpio_chip *chip, unsigned int line)
{
	run_advise("GPIO %u is not one of the panel's pins, and the real chip does not open: %s",
		   line, strerror(chip->error));
	return chip->error == ENOENT ? -ENODEV : -chip->error;
}
