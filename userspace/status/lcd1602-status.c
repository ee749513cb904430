// SPDX-License-Identifier: MIT
/*
 * Shows the host's name, the time, its address, and a sensor as a number and a
 * bar. What does not fit on the panel takes turns on its last row.
 *
 *	cc -o lcd1602-status lcd1602-status.c $(pkg-config --cflags --libs lcd1602)
 *
 *	lcd1602-status				the first temperature
 *	lcd1602-status -s pcf8591/in0 -M 2.55	an ADC's first input, up to 2.55 V
 */
#include <arpa/inet.h>
#include <err.h>
#include <getopt.h>
#include <glob.h>
#include <ifaddrs.h>
#include <math.h>
#include <net/if.h>
#include <signal.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#include <lcd1602.h>

#define TURN_SECONDS	4
#define CLOCK_WIDTH	6
#define NUMBER_WIDTH	8
#define LINK_LOCAL	0xa9fe	/* 169.254 */

/* How hwmon scales each kind of channel, and what fills the bar by default. */
static const struct kind {
	const char *prefix;
	const char *unit;
	double divisor;
	int decimals;
	double max;
} kinds[] = {
	{ "temp", "°C", 1e3, 1, 100 },
	{ "in", "V", 1e3, 2, 5 },
	{ "curr", "A", 1e3, 2, 5 },
	{ "power", "W", 1e6, 1, 25 },
	{ "energy", "J", 1e6, 0, 1e6 },
	{ "humidity", "%", 1e3, 1, 100 },
	{ "fan", "/m", 1, 0, 10000 },
};

struct status {
	struct lcd1602 *lcd;
	struct lcd1602_info info;
	const char *chip;	/* hwmon's name for it, or NULL for any */
	const char *channel;
	const struct kind *kind;
	double min, max;
};

static bool read_line(const char *directory, const char *name, char *line, int size)
{
	char path[256];
	FILE *file;
	bool found;

	snprintf(path, sizeof(path), "%s/%s", directory, name);
	file = fopen(path, "re");
	if (!file)
		return false;
	found = fgets(line, size, file);
	fclose(file);
	if (found)
		line[strcspn(line, "\n")] = '\0';
	return found;
}

/* Looked up each time: a sensor may come late, and its number may change. */
static double read_sensor(const struct status *status)
{
	char input[64], line[64];
	double value = NAN;
	glob_t chips;

	snprintf(input, sizeof(input), "%s_input", status->channel);
	glob("/sys/class/hwmon/hwmon*", 0, NULL, &chips);
	for (size_t i = 0; i < chips.gl_pathc && isnan(value); i++) {
		const char *chip = chips.gl_pathv[i];

		if (status->chip && (!read_line(chip, "name", line, sizeof(line)) ||
				     strcmp(line, status->chip) != 0))
			continue;
		if (read_line(chip, input, line, sizeof(line)))
			value = strtod(line, NULL) / status->kind->divisor;
	}
	globfree(&chips);
	return value;
}

static int show_sensor(const struct status *status, unsigned int row)
{
	unsigned int columns = status->info.columns;
	double value = read_sensor(status);
	int ret;

	if (isnan(value))
		return lcd1602_printf(status->lcd, row, 0, columns, 0, "no %s", status->channel);

	ret = lcd1602_printf(status->lcd, row, 0, columns < NUMBER_WIDTH ? columns : NUMBER_WIDTH,
			     0, "%.*f%s", status->kind->decimals, value, status->kind->unit);
	if (ret || columns <= NUMBER_WIDTH)
		return ret;
	return lcd1602_hbar(status->lcd, row, NUMBER_WIDTH, columns - NUMBER_WIDTH,
			    (value - status->min) / (status->max - status->min));
}

/* Finds the interface of the best default route, which the kernel lists first; or "". */
static void find_uplink(char name[IF_NAMESIZE])
{
	FILE *routes = fopen("/proc/self/net/route", "re");
	char line[256];

	*name = '\0';
	while (routes && !*name && fgets(line, sizeof(line), routes)) {
		int length = strcspn(line, "\t");

		if (!strncmp(line + length, "\t00000000\t", strlen("\t00000000\t")))
			snprintf(name, IF_NAMESIZE, "%.*s", length, line);
	}
	if (routes)
		fclose(routes);
}

/* Scores an address from 0 to 3. The uplink's beats any other, such as a container bridge's. */
static int score_address(const struct ifaddrs *entry, const char *uplink)
{
	const struct sockaddr_in *address = (void *)entry->ifa_addr;

	if (!address || address->sin_family != AF_INET ||
	    (entry->ifa_flags & (IFF_RUNNING | IFF_LOOPBACK)) != IFF_RUNNING)
		return 0;
	if (ntohl(address->sin_addr.s_addr) >> 16 == LINK_LOCAL)
		return 1;
	return strcmp(entry->ifa_name, uplink) ? 2 : 3;
}

/* Looked up each time: the network may come late, and change. */
static int show_address(const struct status *status, unsigned int row)
{
	char text[INET_ADDRSTRLEN] = "no network", uplink[IF_NAMESIZE];
	struct ifaddrs *list;
	int best = 0;

	find_uplink(uplink);
	if (!getifaddrs(&list)) {
		for (const struct ifaddrs *next = list; next; next = next->ifa_next) {
			const struct sockaddr_in *address = (void *)next->ifa_addr;
			int score = score_address(next, uplink);

			if (score > best) {
				best = score;
				inet_ntop(AF_INET, &address->sin_addr, text, sizeof(text));
			}
		}
		freeifaddrs(list);
	}
	return lcd1602_printf(status->lcd, row, 0, status->info.columns, 0, "%s", text);
}

static int show_name(const struct status *status, unsigned int row)
{
	unsigned int columns = status->info.columns;
	unsigned int room = columns > CLOCK_WIDTH ? columns - CLOCK_WIDTH : 0;
	char name[256] = "", clock[16];
	time_t now = time(NULL);
	int ret = 0;

	gethostname(name, sizeof(name) - 1);
	strftime(clock, sizeof(clock), "%H:%M", localtime(&now));
	if (room)
		ret = lcd1602_printf(status->lcd, row, 0, room, 0, "%s", name);
	return ret ?: lcd1602_printf(status->lcd, row, room, columns - room, LCD1602_TEXT_RIGHT,
				     "%s", clock);
}

static int show_page(const struct status *status, unsigned int turn)
{
	static int (*const lines[])(const struct status *, unsigned int) = {
		show_name, show_address, show_sensor,
	};
	unsigned int count = sizeof(lines) / sizeof(*lines), rows = status->info.rows;
	int ret = 0;

	/* Each row shows its own line, and the last row shows the remaining lines in turn. */
	for (unsigned int row = 0; row < rows && row < count && !ret; row++)
		ret = lines[row + 1 < rows ? row : row + turn % (count - row)](status, row);
	return ret;
}

static double parse_number(const char *text)
{
	char *end;
	double value = strtod(text, &end);

	if (end == text || *end || !isfinite(value))
		errx(2, "'%s' is not a number", text);
	return value;
}

static void choose_sensor(struct status *status, char *sensor)
{
	char *slash = strchr(sensor, '/');

	status->channel = sensor;
	if (slash) {
		*slash = '\0';
		status->chip = sensor;
		status->channel = slash + 1;
	}

	for (size_t i = 0; i < sizeof(kinds) / sizeof(*kinds); i++)
		if (!strncmp(status->channel, kinds[i].prefix, strlen(kinds[i].prefix)))
			status->kind = &kinds[i];
	if (!status->kind)
		errx(2, "'%s' is not a hwmon channel such as temp1 or in0", status->channel);

	if (isnan(status->max))
		status->max = status->kind->max;
	if (status->min == status->max)
		errx(2, "the two ends of the bar must differ");
}

static const char usage[] =
	"Usage: lcd1602-status [OPTION]...\n"
	"Show the host's name, the time, its address and a sensor until stopped.\n\n"
	"  -d, --device PATH            the panel (default: " LCD1602_DEFAULT_DEVICE ")\n"
	"  -s, --sensor [CHIP/]CHANNEL  a hwmon reading (default: temp1)\n"
	"  -m, --min VALUE              the value of an empty bar (default: 0)\n"
	"  -M, --max VALUE              the value of a full bar (default: by the channel)\n"
	"  -h, --help                   print this text\n";

static const struct option options[] = {
	{ "device", required_argument, NULL, 'd' },
	{ "sensor", required_argument, NULL, 's' },
	{ "min", required_argument, NULL, 'm' },
	{ "max", required_argument, NULL, 'M' },
	{ "help", no_argument, NULL, 'h' },
	{}
};

int main(int argc, char **argv)
{
	const struct timespec second = { .tv_sec = 1 };
	struct status status = { .max = NAN };
	const char *device = NULL;
	char *sensor = "temp1";
	int option, ret;
	sigset_t stop;

	while ((option = getopt_long(argc, argv, "d:s:m:M:h", options, NULL)) != -1) {
		if (option == 'h')
			return fputs(usage, stdout) < 0 || fflush(stdout);
		if (option == 'd')
			device = optarg;
		else if (option == 's')
			sensor = optarg;
		else if (option == 'm')
			status.min = parse_number(optarg);
		else if (option == 'M')
			status.max = parse_number(optarg);
		else
			break;
	}
	if (option == '?' || optind < argc)
		errx(2, "options: [-d DEVICE] [-s [CHIP/]CHANNEL] [-m MIN] [-M MAX] [--help]");
	choose_sensor(&status, sensor);

	sigemptyset(&stop);
	sigaddset(&stop, SIGINT);
	sigaddset(&stop, SIGTERM);
	sigprocmask(SIG_BLOCK, &stop, NULL);

	/* The driver sends only what changes, and copes with a panel that goes away. */
	ret = lcd1602_open(&status.lcd, device, 0) ?:
	      lcd1602_get_info(status.lcd, &status.info) ?: lcd1602_clear(status.lcd);
	for (unsigned int seconds = 0; !ret; seconds++) {
		ret = show_page(&status, seconds / TURN_SECONDS);
		if (!ret && sigtimedwait(&stop, NULL, &second) > 0)
			break;
	}
	if (ret)
		errx(1, "%s: %s", device ?: LCD1602_DEFAULT_DEVICE, strerror(-ret));

	/* A clock that stands still would mislead. */
	lcd1602_clear(status.lcd);
	lcd1602_close(status.lcd);
	return 0;
}
