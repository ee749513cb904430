// SPDX-License-Identifier: GPL-2.0
/*
 * usage: on-gpio DEVICE MODE [TEXT]
 *
 * Drives a panel through the GPIO character device, on the lines of the simulated one. main() has
 * the modes.
 */
#include <linux/gpio.h>
#include <poll.h>
#include <sys/wait.h>

#include "client.h"

#define FLAG(name)	GPIO_V2_LINE_FLAG_##name
#define LINES		13
#define LINE_E		10

/* A line that is not the panel's comes first and last. Between: DB4 to DB7, RS and E. */
static const uint32_t offsets[] = { 1, 4, 5, 6, 7, 8, LINE_E, 2 };

#define COUNT		8
#define PANEL_BITS	0x7e

static int chip, lines, version = 2;

static void set(uint64_t bits)
{
	struct gpiohandle_data old = {};

	for (int i = 0; i < COUNT; i++)
		old.values[i] = bits >> i & 1;
	if (version == 1)
		MUST(ioctl(lines, GPIOHANDLE_SET_LINE_VALUES_IOCTL, &old));
	else
		MUST(ioctl(lines, GPIO_V2_LINE_SET_VALUES_IOCTL,
			   &(struct gpio_v2_line_values){ bits, PANEL_BITS }));
	usleep(2);
}

/* The last line stays high, and the first low. */
static void pulse(int nibble, int rs)
{
	uint64_t bits = nibble << 1 | rs << 5 | 0x80;

	set(bits);
	set(bits | 0x40);
	set(bits);
}

static void request(uint64_t flags_of_last)
{
	struct gpiohandle_request old = {
		.lines = COUNT, .flags = GPIOHANDLE_REQUEST_OUTPUT, .default_values[7] = 1,
	};
	struct gpio_v2_line_request new = {
		.num_lines = COUNT,
		.config = { .flags = FLAG(OUTPUT), .num_attrs = 2, .attrs = {
			{ { GPIO_V2_LINE_ATTR_ID_OUTPUT_VALUES, .values = 0x80 }, 0xff },
			{ { GPIO_V2_LINE_ATTR_ID_FLAGS, .flags = flags_of_last }, 0x80 },
		} },
	};

	memcpy(old.lineoffsets, offsets, sizeof(offsets));
	memcpy(new.offsets, offsets, sizeof(offsets));
	/* A chip of switches has no outputs. */
	if (flags_of_last & FLAG(INPUT))
		new.config.attrs[1].mask |= 0x01;
	if (version == 1)
		MUST(ioctl(chip, GPIO_GET_LINEHANDLE_IOCTL, &old));
	else
		MUST(ioctl(chip, GPIO_V2_GET_LINE_IOCTL, &new));
	lines = version == 1 ? old.fd : new.fd;
}

/* The text's first letter, then one from a child, and the rest after exec(). */
static void hand_on(char **argv)
{
	char number[16];

	request(FLAG(OUTPUT));
	start();
	send_byte(argv[3][0], 1);
	if (!MUST(fork())) {
		send_byte(argv[3][1], 1);
		_exit(0);
	}
	wait(NULL);
	snprintf(number, sizeof(number), "%ld", MUST(dup(lines)));
	MUST(execl(argv[0], argv[0], number, version == 1 ? "inherited1" : "inherited2",
		   argv[3] + 2, NULL));
}

static void wait_for_button(const char *text)
{
	struct gpio_v2_line_values values = { .mask = 0x81 };
	struct gpio_v2_line_event event;
	int toggle = MUST(open("/sys/module/switches/parameters/toggle", O_WRONLY));

	request(FLAG(INPUT) | FLAG(EDGE_RISING) | FLAG(EDGE_FALLING));
	start();
	print(text);
	printf("%d ", poll(&(struct pollfd){ lines, POLLIN, 0 }, 1, 100));
	MUST(write(toggle, "2", 1));
	printf("%d ", poll(&(struct pollfd){ lines, POLLIN, 0 }, 1, 1000));
	MUST(read(lines, &event, sizeof(event)));
	MUST(ioctl(lines, GPIO_V2_LINE_GET_VALUES_IOCTL, &values));
	printf("%u %u %d\n", event.offset, event.id, (int)values.bits);
}

static uint64_t random_flags(void)
{
	uint64_t flags = PICK(FLAG(OUTPUT), FLAG(OUTPUT), FLAG(OUTPUT), FLAG(INPUT));

	return flags | PICK(0, 0, 0, 0, 0, FLAG(ACTIVE_LOW), FLAG(ACTIVE_LOW), FLAG(INPUT),
			    FLAG(USED), 1LL << 40, FLAG(OPEN_DRAIN) | FLAG(OPEN_SOURCE),
			    FLAG(BIAS_PULL_UP) | FLAG(BIAS_PULL_DOWN));
}

static uint32_t random_old_flags(void)
{
	uint32_t flags = PICK(GPIOHANDLE_REQUEST_OUTPUT, GPIOHANDLE_REQUEST_OUTPUT,
			      GPIOHANDLE_REQUEST_INPUT);

	return flags | PICK(0, 0, 0, GPIOHANDLE_REQUEST_ACTIVE_LOW, GPIOHANDLE_REQUEST_INPUT,
			    0x100);
}

static void random_config(struct gpio_v2_line_config *config)
{
	config->flags = random_flags();
	config->num_attrs = PICK(0, 1, 1, 2, 2, 2, 2, 11);
	for (unsigned int i = 0; i < config->num_attrs && i < 2; i++) {
		config->attrs[i].mask = dice(16);
		config->attrs[i].attr.id = i ? GPIO_V2_LINE_ATTR_ID_FLAGS :
					       GPIO_V2_LINE_ATTR_ID_OUTPUT_VALUES;
		config->attrs[i].attr.values = i ? random_flags() : dice(16);
	}
	config->padding[0] = !dice(30);
}

/* E and R/W stay out of it, so that the controller drives no line. */
static int random_request(void)
{
	struct gpio_v2_line_request new = { .consumer = "two" };
	struct gpiohandle_request old = { .consumer_label = "one" };

	new.num_lines = PICK(0, 1, 1, 2, 2, 3, 3, 4, 65);
	old.lines = new.num_lines;
	for (int i = 0; i < 4; i++) {
		new.offsets[i] = PICK(0, 1, 2, 3, 4, 5, 6, 7, 8, 12, 4, 5, 6, 7, 8, 99);
		old.lineoffsets[i] = new.offsets[i];
		old.default_values[i] = dice(3);
	}
	old.flags = random_old_flags();
	random_config(&new.config);
	if (!dice(30))
		return report("request", ioctl(chip, GPIO_V2_GET_LINE_IOCTL, BAD_ADDRESS));
	if (dice(2))
		return report("request", ioctl(chip, GPIO_V2_GET_LINE_IOCTL, &new)) ? -1 : new.fd;
	return report("handle", ioctl(chip, GPIO_GET_LINEHANDLE_IOCTL, &old)) ? -1 : old.fd;
}

static void random_call_on(int fd)
{
	struct gpio_v2_line_values values = {};
	struct gpio_v2_line_config config = {};
	struct gpiohandle_config old_config = {};
	struct gpiohandle_data old = {};

	values.bits = dice(16);
	values.mask = dice(16);
	for (int i = 0; i < 4; i++)
		old.values[i] = dice(3);
	memcpy(old_config.default_values, old.values, 4);
	old_config.flags = random_old_flags();
	random_config(&config);

	if (dice(2)) {
		report("set", ioctl(fd, GPIO_V2_LINE_SET_VALUES_IOCTL, &values));
		report("set 1", ioctl(fd, GPIOHANDLE_SET_LINE_VALUES_IOCTL, &old));
	} else {
		report("config", ioctl(fd, GPIO_V2_LINE_SET_CONFIG_IOCTL, &config));
		report("config 1", ioctl(fd, GPIOHANDLE_SET_CONFIG_IOCTL, &old_config));
	}
	/* What an input reads is the board's affair, so only lines that could be set count. */
	if (!report("get", ioctl(fd, GPIO_V2_LINE_GET_VALUES_IOCTL, &values)) &&
	    !ioctl(fd, GPIO_V2_LINE_SET_VALUES_IOCTL, &values))
		printf("%d\n", (int)values.bits);
	if (!report("get 1", ioctl(fd, GPIOHANDLE_GET_LINE_VALUES_IOCTL, &old)) &&
	    !ioctl(fd, GPIOHANDLE_SET_LINE_VALUES_IOCTL, &old))
		printf("%d %d %d %d\n", old.values[0], old.values[1], old.values[2], old.values[3]);
}

static void describe(uint32_t offset)
{
	struct gpio_v2_line_info new = { .offset = offset };
	struct gpioline_info old = { .line_offset = offset };

	report("info", ioctl(chip, GPIO_V2_GET_LINEINFO_IOCTL, &new));
	report("info 1", ioctl(chip, GPIO_GET_LINEINFO_IOCTL, &old));
	if (new.flags & FLAG(USED))
		printf("%s %s %x %x\n", new.name, new.consumer, (int)new.flags, old.flags);
}

static void try_calls(void)
{
	struct gpio_v2_line_request edges = {
		.offsets = { 4 }, .num_lines = 1, .config.flags = FLAG(INPUT) | FLAG(EDGE_RISING),
	};
	int held[2] = { -1, -1 };

	for (int i = 0; i < 400; i++) {
		int *fd = &held[dice(2)];

		close(*fd);
		*fd = random_request();
		for (int j = 0; j < 3 && *fd >= 0; j++)
			random_call_on(*fd);
		describe(dice(LINES + 1));
	}
	close(held[0]);
	close(held[1]);
	report("edges", ioctl(chip, GPIO_V2_GET_LINE_IOCTL, &edges));
}

int main(int argc, char **argv)
{
	const char *mode = argc > 2 ? argv[2] : "";

	version = strchr(mode, '1') ? 1 : 2;
	if (!strncmp(mode, "inherited", strlen("inherited"))) {
		struct gpiohandle_data old = {};
		struct gpio_v2_line_values new = { .mask = 0x81 };

		lines = atoi(argv[1]);
		print(argv[3]);
		MUST(version == 1 ? ioctl(lines, GPIOHANDLE_GET_LINE_VALUES_IOCTL, &old) :
				    ioctl(lines, GPIO_V2_LINE_GET_VALUES_IOCTL, &new));
		printf("%d\n", (int)new.bits | old.values[7] << 7 | old.values[0]);
		return 0;
	}

	chip = MUST(open(argv[1], O_RDWR));
	if (!strcmp(mode, "calls"))
		try_calls();
	else if (!strcmp(mode, "hand-on1") || !strcmp(mode, "hand-on2"))
		hand_on(argv);
	else if (!strcmp(mode, "button"))
		wait_for_button(argv[3]);
	else
		errx(2, "no such mode");
	return 0;
}
