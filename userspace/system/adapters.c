// SPDX-License-Identifier: MIT
/* Finds I2C adapters through sysfs, and GPIO chips through their device files. */
#include <fcntl.h>
#include <fnmatch.h>
#include <linux/gpio.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "system.h"

#define PCF8574_HZ	100000

/* USB adapters end their names with numbers that change each time they are plugged in. */
static const char *const changing_endings[] = {
	" at bus [0-9]* device [0-9]*", " bus [0-9]* device [0-9]*", " on hidraw[0-9]*"
};

/*
 * Linux's drivers for these send an SMBus Quick as a data byte of 0, which switches on the relays
 * of a PCF8574. That of the FT260 offers no Quick after Linux 6.1.
 */
static const struct quirk {
	const char *name;
	enum knock knock;
	unsigned int hz;
} quirks[] = {
	{ "MCP2221 usb-i2c bridge", KNOCK_EMPTY_WRITE, 400000 },
	{ "FT260 usb-i2c bridge", KNOCK_NONE, 0 },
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
void read_adapter(int number, struct adapter *adapter)
{
	auto_string path = real_path(ADAPTER_FOLDER "%d", number);
	char *slash, interface[8];

	*adapter = (struct adapter){ .number = number };
	if (!path)
		return;
	read_attribute(path, "name", adapter->name, sizeof(adapter->name));

	/* A multiplexer's channel has the clock of the adapter above it. */
	while (!adapter->on_usb && (slash = strrchr(path, '/'))) {
		adapter->hz = adapter->hz ?: read_cell(path, "of_node/clock-frequency");
		*slash = '\0';
		adapter->on_usb = read_attribute(path, "bInterfaceNumber", interface,
						 sizeof(interface));
		if (adapter->on_usb || !*adapter->parent)
			snprintf(adapter->parent, PLACE_SIZE, "%s", last_component(path));
	}

	for (const struct quirk *quirk = quirks; quirk < quirks + COUNT(quirks); quirk++) {
		if (is_one_name(adapter->name, quirk->name)) {
			adapter->knock = quirk->knock;
			adapter->has_fixed_clock = quirk->hz;
			adapter->hz = quirk->hz;
		}
	}
}

bool next_adapter(struct adapter *adapter)
{
	/* Clients that ACPI describes have names such as i2c-ELAN0001:00. */
	auto_paths folders = find_paths(ADAPTER_FOLDER "[0-9]*");
	int next = -1;

	for (char **folder = folders; *folder; folder++) {
		int number = bus_number(*folder + strlen(ADAPTER_FOLDER));

		if (number > adapter->number && (next < 0 || number < next))
			next = number;
	}
	read_adapter(next, adapter);
	return next >= 0;
}

int find_adapter(const char *bus, const char *parent, struct error *error)
{
	struct adapter adapter = { .number = -1 };
	int count = 0, number = -1;

	while (next_adapter(&adapter)) {
		if (*parent && strcmp(parent, adapter.parent) != 0)
			continue;
		/* A whole name, with its changing numbers, tells two of one make apart. */
		if (adapter.number == bus_number(bus) ||
		    (bus[lasting_length(bus)] && !strcmp(bus, adapter.name)))
			return adapter.number;
		if (is_one_name(bus, adapter.name)) {
			number = adapter.number;
			count++;
		}
	}

	if (!count)
		return fail(error, ERROR_ABSENT, "there is no I2C bus '%s'%s%s", bus,
			    *parent ? " that belongs to " : "", parent);
	if (count > 1)
		return fail(error, ERROR_OTHER, "several I2C buses are named '%s'; give the number",
			    bus);
	return number;
}

void name_adapter(int number, struct description *panel)
{
	struct adapter adapter;
	struct error several;

	read_adapter(number, &adapter);
	snprintf(panel->bus, PLACE_SIZE, "%.*s", (int)lasting_length(adapter.name), adapter.name);
	/*
	 * The only USB adapter of its make may move to any socket. A board's controllers often
	 * share one name, and more of them may be switched on later.
	 */
	*panel->bus_parent = '\0';
	if (!adapter.on_usb || find_adapter(panel->bus, "", &several) != number)
		memcpy(panel->bus_parent, adapter.parent, PLACE_SIZE);
	if (!*panel->bus || find_adapter(panel->bus, panel->bus_parent, &several) != number)
		snprintf(panel->bus, PLACE_SIZE, "%d", number);
}

int adapter_of_node(const char *node)
{
	struct adapter adapter = { .number = -1 };

	while (node && next_adapter(&adapter)) {
		auto_string own = real_path(ADAPTER_FOLDER "%d/of_node", adapter.number);

		if (own && !strcmp(own, node))
			return adapter.number;
	}
	return -1;
}

int open_adapter(int number)
{
	char path[32];

	snprintf(path, sizeof(path), "/dev/i2c-%d", number);
	return open(path, O_RDWR | O_CLOEXEC);
}

char *pcf8574_warning(const struct adapter *adapter)
{
	if (adapter->hz <= PCF8574_HZ)
		return NULL;
	return format_string("a PCF8574 is rated for 100 kHz, and its bus runs at %u kHz\n"
			     "Most work even so. If text is garbled, %s.", adapter->hz / 1000,
			     adapter->has_fixed_clock ? "use another adapter: this one's is fixed" :
							"take i2c_arm_baudrate out of config.txt");
}

/* The name is not taken from /dev, where Raspberry Pi OS has links under old numbers. */
bool read_chip(const char *folder, struct chip *chip)
{
	auto_string path = format_string("/dev/%s", last_component(folder));
	int fd = open(path, O_RDONLY | O_CLOEXEC);
	struct gpiochip_info info = {};
	bool known = fd >= 0 && !ioctl(fd, GPIO_GET_CHIPINFO_IOCTL, &info);

	snprintf(chip->name, sizeof(chip->name), "%s", last_component(folder));
	snprintf(chip->label, sizeof(chip->label), "%s", info.label);
	chip->lines = info.lines;
	if (fd >= 0)
		close(fd);
	return known;
}

bool is_header_label(const char *label)
{
	for (size_t i = 0; i < COUNT(header_labels); i++)
		if (!strcmp(label, header_labels[i]))
			return true;
	return false;
}

int find_chip(const char *label, struct chip *chip, struct error *error)
{
	auto_paths folders = find_paths(CHIP_FOLDERS);

	for (char **folder = folders; *folder; folder++)
		if (read_chip(*folder, chip) &&
		    (*label ? !strcmp(label, chip->label) : is_header_label(chip->label)))
			return 0;
	*chip = (struct chip){};
	return fail(error, ERROR_ABSENT, "no GPIO chip has the label %s",
		    *label ? label : "of a Raspberry Pi's header");
}
