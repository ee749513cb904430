// SPDX-License-Identifier: GPL-2.0
/*
 * properties gpio|i2c [PARAMETER[=VALUE]]...
 * properties gpio|i2c --names
 *
 * Prints the properties that "lcd1602ctl attach" would give the driver, even for parameters that
 * it would refuse together. Fails if it does not know one of them on that wiring.
 * With --names, prints the names that it knows there.
 */
#include <err.h>

#include "describe.h"

int main(int argc, char **argv)
{
	static struct properties properties;
	static struct description panel;
	struct setting setting;
	struct error error;

	if (argc < 2)
		errx(2, "usage: properties gpio|i2c [PARAMETER[=VALUE]]...");
	panel.wiring = strcmp(argv[1], "i2c") ? ON_GPIO : ON_I2C;
	if (argc == 3 && !strcmp(argv[2], "--names")) {
		for (unsigned int i = 0; parameter_at(i); i++)
			if ((parameter_at(i)->only_on ?: panel.wiring) == panel.wiring)
				puts(parameter_at(i)->name);
		return 0;
	}

	for (int i = 2; i < argc; i++) {
		if (parse_setting(&panel, argv[i], &setting, &error))
			errx(1, "%s", error.text);
		append_setting(&panel, &setting);
	}

	properties_of(&panel, &properties);
	for (int i = 0; i < properties.count; i++)
		printf("%s=%s\n", properties.list[i].name, properties.list[i].value);
	return 0;
}
