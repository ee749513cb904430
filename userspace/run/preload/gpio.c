// SPDX-License-Identifier: MIT
/* /dev/gpiochipN. The server does the work: this only carries each ioctl's argument. */
#include <unistd.h>

#include "preload.h"

bool is_lines_ioctl(unsigned int number)
{
	return number == GPIOHANDLE_GET_LINE_VALUES_IOCTL ||
	       number == GPIOHANDLE_SET_LINE_VALUES_IOCTL ||
	       number == GPIOHANDLE_SET_CONFIG_IOCTL || number == GPIO_V2_LINE_GET_VALUES_IOCTL ||
	       number == GPIO_V2_LINE_SET_VALUES_IOCTL || number == GPIO_V2_LINE_SET_CONFIG_IOCTL;
}

/* The kernel only reads these, though their numbers say otherwise. */
static bool gives_nothing_back(unsigned int number)
{
	return number == GPIOHANDLE_SET_LINE_VALUES_IOCTL ||
	       number == GPIOHANDLE_SET_CONFIG_IOCTL || number == GPIO_V2_LINE_SET_VALUES_IOCTL ||
	       number == GPIO_V2_LINE_SET_CONFIG_IOCTL || number == GPIO_GET_LINEINFO_UNWATCH_IOCTL;
}

int gpio_ioctl(const struct file *file, unsigned int number, void *argument)
{
	bool is_chip = file->kind == CHARACTER_FILE;
	union gpio_argument copy;
	int lines = -1, result;
	struct call call = {
		.request = request_for(is_chip ? OP_CHIP_IOCTL : OP_LINES_IOCTL, file, number),
		.payload = &copy,
		.length = _IOC_SIZE(number) <= sizeof(copy) ? _IOC_SIZE(number) : 0,
		.give = is_chip && !file->error ? &file->fd : NULL,
		.take = &lines,
	};

	if (copy_in(&copy, argument, call.length))
		return call.give ? NOT_OURS : -EFAULT;
	result = call_server(&call);
	if (result || gives_nothing_back(number))
		return result;

	if (number == GPIO_V2_GET_LINE_IOCTL || number == GPIO_GET_LINEHANDLE_IOCTL) {
		if (lines < 0)
			return -EMFILE;
		if (number == GPIO_V2_GET_LINE_IOCTL)
			copy.request.fd = lines;
		else
			copy.request_v1.fd = lines;
	}
	result = copy_out(argument, &copy, call.length);
	if (result && lines >= 0)
		close(lines);
	return result;
}
