// SPDX-License-Identifier: MIT
/* The ioctls of /dev/gpiochipN, in versions 1 and 2, on the real chip or on a stand-in. */
#include <glob.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <sys/param.h>
#include <sys/sysmacros.h>

#include "server.h"

/* A stand-in has as many lines as a Raspberry Pi's chip, or as the pins need. */
#define STAND_IN_LINES	54
/* The header's chip is the first, but the fifth on a Pi 5 with an early kernel. */
#define PI5_CHIP	4

bool chip_wants_stand_in(const struct request *request)
{
	glob_t chips = {};

	if (pins_highest() < 0)
		return false;
	if (request->error != ENOENT)
		return true;
	/* A program that tries one number after another is to end up at the real chip. */
	if (!glob("/dev/gpiochip*", 0, NULL, &chips)) {
		globfree(&chips);
		return false;
	}
	return !request->device || request->device == PI5_CHIP;
}

static int line_info(const struct gpio_chip *chip, unsigned int number,
		     union gpio_argument *argument)
{
	bool is_v1 = number == GPIO_GET_LINEINFO_IOCTL || number == GPIO_GET_LINEINFO_WATCH_IOCTL;
	__u32 offset = is_v1 ? argument->info_v1.line_offset : argument->info.offset;
	struct gpio_v2_line_info info = { .offset = offset, .flags = GPIO_V2_LINE_FLAG_INPUT };
	struct pin pin = {};

	if (offset < chip->lines)
		pin_find(chip, (int)offset, (int)offset, &pin);
	if (chip->file < 0) {
		if (offset >= chip->lines ||
		    (!is_v1 && !is_all_zero(argument->info.padding, sizeof(info.padding))))
			return -EINVAL;
		snprintf(info.name, sizeof(info.name), "GPIO%u", offset);
	} else {
		if (!pin.port)
			return NOT_OURS;
		if (ioctl(chip->file, number, argument))
			return -errno;
		memcpy(info.name, is_v1 ? argument->info_v1.name : argument->info.name,
		       sizeof(info.name));
	}

	if (pin.port)
		lines_describe(pin, &info);
	if (is_v1) {
		argument->info_v1.flags = flags_to_v1(info.flags);
		memcpy(argument->info_v1.name, info.name, sizeof(info.name));
		memcpy(argument->info_v1.consumer, info.consumer, sizeof(info.consumer));
	} else {
		argument->info = info;
	}
	return 0;
}

static int request_v1(const struct gpio_chip *chip, const struct gpiohandle_request *old, int *file)
{
	struct gpio_v2_line_request request = { .num_lines = old->lines };

	if (config_from_v1(&request.config, old->flags, old->default_values))
		return -EINVAL;
	memcpy(request.offsets, old->lineoffsets, sizeof(request.offsets));
	memcpy(request.consumer, old->consumer_label, sizeof(request.consumer));
	return lines_request(chip, &request, true, file);
}

static int request_event_v1(const struct gpio_chip *chip, const struct gpioevent_request *request)
{
	int line = (int)request->lineoffset;
	struct pin pin;

	if (request->lineoffset >= chip->lines)
		return -EINVAL;
	if (pin_find(chip, line, line, &pin))
		return -EBUSY;
	if (pin.port) {
		advise_on_pins("the program waits for edges on one of the panel's pins");
		return -ENODEV;
	}
	return chip->file < 0 ? refuse_missing_line(chip, line) : NOT_OURS;
}

static int serve_chip(const struct gpio_chip *chip, struct exchange *exchange)
{
	union gpio_argument *argument = &exchange->payload.gpio;
	unsigned int number = exchange->request.number;

	switch (number) {
	case GPIO_GET_LINEINFO_IOCTL:
	case GPIO_GET_LINEINFO_WATCH_IOCTL:
	case GPIO_V2_GET_LINEINFO_IOCTL:
	case GPIO_V2_GET_LINEINFO_WATCH_IOCTL:
		return line_info(chip, number, argument);
	case GPIO_V2_GET_LINE_IOCTL:
		return lines_request(chip, &argument->request, false, &exchange->file_out);
	case GPIO_GET_LINEHANDLE_IOCTL:
		return request_v1(chip, &argument->request_v1, &exchange->file_out);
	case GPIO_GET_LINEEVENT_IOCTL:
		return request_event_v1(chip, &argument->event_v1);
	}

	if (chip->file >= 0)
		return NOT_OURS;
	if (number != GPIO_GET_CHIPINFO_IOCTL)
		return number == GPIO_GET_LINEINFO_UNWATCH_IOCTL ? 0 : -EINVAL;
	argument->chip = (struct gpiochip_info){ .label = "lcd1602-run", .lines = chip->lines };
	snprintf(argument->chip.name, sizeof(argument->chip.name), "gpiochip%u",
		 (unsigned int)exchange->request.device);
	return 0;
}

int chip_ioctl(struct exchange *exchange)
{
	struct gpio_chip chip = {
		.is_header = true,
		.file = exchange->file_in,
		.error = exchange->request.error,
		.lines = MAX(STAND_IN_LINES, pins_highest() + 1),
	};
	struct gpiochip_info info = {};
	char folder[64], *parent = NULL;
	int result;

	if (!chip.error) {
		if (ioctl(chip.file, GPIO_GET_CHIPINFO_IOCTL, &info))
			return NOT_OURS;
		snprintf(folder, sizeof(folder), "/sys/dev/char/%u:%u",
			 major(exchange->request.device), minor(exchange->request.device));
		parent = parent_of_chip(folder);
		chip.parent = parent;
		chip.label = info.label;
		chip.lines = info.lines;
		chip.is_header = !parent || is_platform_device(parent);
	}

	/* The program may have just closed the lines that it now asks for. */
	lines_tend();
	result = serve_chip(&chip, exchange);
	free(parent);
	return result;
}
