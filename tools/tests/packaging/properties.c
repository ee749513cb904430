// SPDX-License-Identifier: GPL-2.0
/*
 * properties gpio|i2c [PARAMETER[=VALUE]]...
 *
 * Prints the properties that "lcd1602ctl attach" would give the driver, even for parameters that
 * it would refuse together. Fails if it does not know one of them on that wiring.
 */
#include <err.h>
#include <stdio.h>
#include <string.h>

#include "parameters.h"
#include "properties.h"

int main(int argc, char **argv)
{
	static struct properties properties;
	static struct plan plan;
	struct problem problem;

	if (argc < 2)
		errx(2, "usage: properties gpio|i2c [PARAMETER[=VALUE]]...");
	plan.wiring = strcmp(argv[1], "i2c") ? ON_GPIO : ON_I2C;
	for (int i = 2; i < argc; i++) {
		if (!check_setting(&plan, argv[i], &problem))
			errx(1, "%s", problem.text);
		plan_add(&plan, "%s", argv[i]);
	}

	plan_properties(&plan, &properties);
	for (int i = 0; i < properties.count; i++)
		printf("%s=%s\n", properties.list[i].name, properties.list[i].value);
	return 0;
}
