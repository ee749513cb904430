// SPDX-License-Identifier: MIT
/* Finds I2C adapters through sysfs, and GPIO chips through their device files. */
#include <errno.h>
#include <fcntl.h>
#include <fnmatch.h>
#include <glob.h>
#include <linux/gpio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "adapters.h"
#include "files.h"

/* USB adapters end their names with numbers that change each time they are plugged in. */
static const char *const changing_endings[] = {
	" at bus [0-9]* device [0-9]*", " on hidraw[0-9]*"
};

/* The chip's number differs between models and kernels. Its label does not. */
static const char *const header_labels[] = { "pinctrl-bcm2835", "pinctrl-bcm2711", "pinctrl-rp1" };

int bus_number(const char *text)
{
	size_t digits = strspn(text, "0123456789");

	return digits && digits < 6 && !text[digits] ? (int)strtol(text, NULL, 10) : -1;
}

static size_t lasting_length(const char *name)
{
	for (const char *at = name; *at; at++)
		for (size_t i = 0; i < COUNT(changing_endings); i++)
			if (!fnmatch(changing_endings[i], at, 0))
				return at - name;
	return strlen(name);
}

static bool is_one_name(const char *one, const char *other)
{
	size_t length = lasting_length(one);

	return length == lasting_length(other) && !strncmp(one, other, length);
}

/*
 * A USB adapter is known by its interface, such as 1-1.2:1.0, which names the socket. The HID
 * device between the two has a serial number that rises each time.
 */
static void find_parent(const char *folder, struct adapter *adapter)
{
	char *path = realpath(folder, NULL), *slash, number[8];

	while (path && !adapter->on_usb && (slash = strrchr(path, '/'))) {
		*slash = '\0';
		adapter->on_usb = read_attribute(path, "bInterfaceNumber", number, sizeof(number));
		if (adapter->on_usb || !*adapter->parent)
			snprintf(adapter->parent, PLACE_SIZE, "%s", last_component(path));
	}
	free(path);
}

static int compare_numbers(const void *one, const void *other)
{
	return ((const struct adapter *)one)->number - ((const struct adapter *)other)->number;
}

struct adapter *list_adapters(int *count)
{
	struct adapter *adapters;
	glob_t found = {};

	/* Clients that ACPI describes have names such as i2c-ELAN0001:00. */
	glob(ADAPTER_FOLDER "[0-9]*", 0, NULL, &found);
	adapters = resize(NULL, (found.gl_pathc + 1) * sizeof(*adapters));
	*count = 0;
	for (size_t i = 0; i < found.gl_pathc; i++) {
		struct adapter *adapter = &adapters[*count];
		const char *folder = found.gl_pathv[i];

		*adapter = (struct adapter){};
		adapter->number = bus_number(folder + strlen(ADAPTER_FOLDER));
		read_attribute(folder, "name", adapter->name, sizeof(adapter->name));
		find_parent(folder, adapter);
		*count += adapter->number >= 0;
	}
	globfree(&found);
	qsort(adapters, *count, sizeof(*adapters), compare_numbers);
	return adapters;
}

int find_adapter(const char *bus, const char *parent, struct problem *problem)
{
	int count, number = -ENODEV;
	struct adapter *adapters = list_adapters(&count);

	for (const struct adapter *adapter = adapters; adapter < adapters + count; adapter++) {
		if (*parent && strcmp(parent, adapter->parent) != 0)
			continue;
		/* A whole name, with its changing numbers, tells two of one make apart. */
		if (adapter->number == bus_number(bus) ||
		    (bus[lasting_length(bus)] && !strcmp(bus, adapter->name))) {
			number = adapter->number;
			break;
		}
		if (is_one_name(bus, adapter->name))
			number = number == -ENODEV ? adapter->number : -ENOTUNIQ;
	}
	free(adapters);

	if (number == -ENODEV)
		set_problem(problem, 0, "there is no I2C bus '%s'%s%s", bus,
			    *parent ? " that belongs to " : "", parent);
	else if (number < 0)
		set_problem(problem, 0, "several I2C buses are named '%s'; give the number", bus);
	return number;
}

void name_adapter(int number, struct plan *plan)
{
	struct problem several;
	int count;
	struct adapter *adapters = list_adapters(&count);

	for (const struct adapter *adapter = adapters; adapter < adapters + count; adapter++) {
		if (adapter->number != number)
			continue;
		snprintf(plan->bus, sizeof(plan->bus), "%.*s", (int)lasting_length(adapter->name),
			 adapter->name);
		/*
		 * The only USB adapter of its make may move to any socket. A board's controllers
		 * often share one name, and more of them may be switched on later.
		 */
		*plan->bus_parent = '\0';
		if (!adapter->on_usb || find_adapter(plan->bus, "", &several) != number)
			memcpy(plan->bus_parent, adapter->parent, sizeof(plan->bus_parent));
		if (!*plan->bus || find_adapter(plan->bus, plan->bus_parent, &several) != number)
			snprintf(plan->bus, sizeof(plan->bus), "%d", number);
	}
	free(adapters);
}

char *adapter_node(int number)
{
	char *link = format_string(ADAPTER_FOLDER "%d/of_node", number);
	char *node = realpath(link, NULL);

	free(link);
	return node;
}

int adapter_of_node(const char *node)
{
	int count, number = -1;
	struct adapter *adapters = list_adapters(&count);

	for (int i = 0; node && i < count; i++) {
		char *own = adapter_node(adapters[i].number);

		if (own && !strcmp(own, node))
			number = adapters[i].number;
		free(own);
	}
	free(adapters);
	return number;
}

int open_adapter(int number)
{
	char path[32];

	snprintf(path, sizeof(path), "/dev/i2c-%d", number);
	return open(path, O_RDWR | O_CLOEXEC);
}

static bool read_chip(const char *name, struct chip *chip)
{
	char *path = format_string("/dev/%s", name);
	int fd = open(path, O_RDONLY | O_CLOEXEC);
	struct gpiochip_info info = {};
	bool known = fd >= 0 && !ioctl(fd, GPIO_GET_CHIPINFO_IOCTL, &info);

	snprintf(chip->name, sizeof(chip->name), "%s", name);
	snprintf(chip->label, sizeof(chip->label), "%s", info.label);
	chip->lines = info.lines;
	if (fd >= 0)
		close(fd);
	free(path);
	return known;
}

struct chip *list_chips(int *count)
{
	struct chip *chips;
	glob_t found = {};

	/* Not /dev, where Raspberry Pi OS has links under old numbers. */
	glob("/sys/bus/gpio/devices/gpiochip*", 0, NULL, &found);
	chips = resize(NULL, (found.gl_pathc + 1) * sizeof(*chips));
	*count = 0;
	for (size_t i = 0; i < found.gl_pathc; i++)
		*count += read_chip(last_component(found.gl_pathv[i]), &chips[*count]);
	globfree(&found);
	return chips;
}

bool is_header_label(const char *label)
{
	for (size_t i = 0; i < COUNT(header_labels); i++)
		if (!strcmp(label, header_labels[i]))
			return true;
	return false;
}

bool find_chip(const char *label, struct chip *chip)
{
	bool found = false;
	int count;
	struct chip *chips = list_chips(&count);

	for (int i = 0; i < count && !found; i++) {
		found = *label ? !strcmp(label, chips[i].label) : is_header_label(chips[i].label);
		*chip = chips[i];
	}
	free(chips);
	return found;
}
