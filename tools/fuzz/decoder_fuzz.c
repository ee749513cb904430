// SPDX-License-Identifier: GPL-2.0
/*
 * The server of "lcd1602ctl run" gets any requests, and draws on the driver's core. The core must
 * refuse none of its calls, and afterwards the datasheet's start-up must still work.
 */

#include <errno.h>
#include <stdarg.h>

#include "decoder.h"
#include "fuzz.h"
#include "owner.h"

static struct lcd1602_client file;

int decoder_ioctl(int fd, unsigned long number, ...)
{
	va_list arguments;
	int ret;

	/* The contrast and the glass are not the core's, and no GPIO chip is there. */
	errno = EOPNOTSUPP;
	if (_IOC_TYPE(number) != LCD1602_IOC_MAGIC || number == LCD1602_IOC_GET_CONTRAST ||
	    number == LCD1602_IOC_GET_GLASS)
		return -1;

	va_start(arguments, number);
	ret = file_call(&file, number, va_arg(arguments, void *));
	va_end(arguments);
	REQUIRE(!ret);
	return 0;
}

int fuzz_one(const u8 *data, size_t size)
{
	if (!size)
		return 0;

	owner_init(data[0] % HOST_MODELS);
	owner.display.capabilities = LCD1602_CAP_BACKLIGHT | LCD1602_CAP_COLOR;
	file_open(&file, OPEN_RDWR);
	decoder_play(data[0] % HOST_MODELS, data + 1, size - 1);
	file_sync(&file);
	REQUIRE(file_text(&file)[0] == 'A');

	file_close(&file);
	host_update(&owner.host);
	owner_finish();
	return 0;
}
