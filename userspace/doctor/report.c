// SPDX-License-Identifier: MIT
/*
 * The facts that "doctor --report" adds to the findings. People paste the report in public, so it
 * prints only what is known to be harmless. That leaves out the panel's text, its messages and
 * label, the names of its covers, the host's name, serial numbers and the kernel's command line.
 */
#include <endian.h>
#include <glob.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/utsname.h>
#include <time.h>
#include <unistd.h>

#include "../setup/adapters.h"
#include "../setup/config.h"
#include "../setup/files.h"
#include "../setup/kernel_log.h"
#include "../setup/panel_file.h"
#include "../setup/parameters.h"
#include "boot.h"
#include "doctor.h"

#define WITHHELD	"(withheld)"
#define LOG_LINES	100

static const char more_detail[] =
	"\nFor more detail, switch these on as root, repeat the fault, and report again.\n"
	"The driver's decisions (pace, fall-back, repair) then appear in the log above:\n"
	"  echo 'module lcd1602 +p' > /sys/kernel/debug/dynamic_debug/control\n"
	"A trace has each byte on the bus. THAT INCLUDES YOUR TEXT, so it is not in here:\n"
	"  echo 1 > /sys/kernel/tracing/events/lcd1602/enable\n"
	"  cat /sys/kernel/tracing/trace > lcd1602.trace\n";

/* The properties whose strings come from a fixed list. Any other string may be the user's text. */
static const char *const word_properties[] = {
	"compatible", "controller", "character-rom", "overflow", "backlight-chip", "gpio-chip", NULL
};

static const char *const number_properties[] = {
	"reg", "i2c-bus", "display-width-chars", "display-height-chars", "internal-buffer-width",
	"instruction-delay-us", "refresh-interval-ms", "data-pins", "enable-pins", "rs-pin",
	"rw-pin", "backlight-pin", "backlight-address", "backlight-max-microamp", "contrast",
	"follower-gain", "glyph-count", "data-gpios", "enable-gpios", "rs-gpios", "rw-gpios",
	"backlight-gpios", "pwms", "linear-row", "font-5x10", "busy-flag", "charlcd-node",
	"backlight-active-low", "backlight-monochrome", "no-booster", "ignore-nak", NULL
};

/* Files in a panel's folder that say nothing about it. */
static const char *const bookkeeping[] = { "name", "phandle", "live", "dev_name", NULL };

static const char *const attributes[] = {
	"state", "fault", "recoveries", "columns", "rows", "refresh_interval_ms", "overflow",
	"contrast", "light_limit", "covers",
};

static bool is_among(const char *name, const char *const *names)
{
	while (*names && strcmp(name, *names) != 0)
		names++;
	return *names;
}

static void print_fact(const char *name, const char *value)
{
	printf("  %-24s %s\n", name, value);
}

static void print_file(const char *name, const char *folder, const char *file)
{
	char value[256];

	if (read_attribute(folder, file, value, sizeof(value)))
		print_fact(name, value);
}

static void print_distribution(void)
{
	FILE *file = fopen("/etc/os-release", "re");
	char line[256], name[128];

	while (file && fgets(line, sizeof(line), file))
		if (sscanf(line, "PRETTY_NAME=\"%127[^\"\n]", name) == 1)
			print_fact("distribution", name);
	if (file)
		fclose(file);
}

static void print_kernel(void)
{
	struct timespec resolution = {}, tick = {};
	struct utsname system;

	/* The kernel's version string is left out, as it may name the host that built it. */
	uname(&system);
	printf("  %-24s %s %s%s\n", "kernel", system.release, system.machine,
	       strstr(system.version, "PREEMPT_RT") ? " PREEMPT_RT" : "");
	clock_getres(CLOCK_MONOTONIC, &resolution);
	clock_getres(CLOCK_MONOTONIC_COARSE, &tick);
	printf("  %-24s %ld ns, with a tick of %ld us\n", "timer resolution", resolution.tv_nsec,
	       tick.tv_nsec / 1000);
	printf("  %-24s %ld\n", "CPUs", sysconf(_SC_NPROCESSORS_ONLN));
	print_file("CPU clock (kHz)", "/sys/devices/system/cpu/cpu0/cpufreq", "cpuinfo_max_freq");
	print_file("kernel taint", "/proc/sys/kernel", "tainted");
	print_file("module's version", "/sys/module/" DRIVER, "version");
	print_file("module's source", "/sys/module/" DRIVER, "srcversion");
	print_file("module's size", "/sys/module/" DRIVER, "coresize");
}

/* A setting that is not understood may be a mistyped message, or the rest of one. */
static void print_setting(const char *setting, enum connection wiring)
{
	struct plan plan = { .wiring = wiring, .chip = "any" };
	const struct parameter *parameter = find_parameter(setting);
	struct problem problem;

	if (!parameter)
		printf(" (unknown)");
	else if (!check_setting(&plan, setting, &problem))
		printf(" %s=(wrong)", parameter->name);
	else if (parameter->kind == KIND_TEXT && parameter->topic != TOPIC_BUS)
		printf(" %s=" WITHHELD, parameter->name);
	else
		printf(" %s", setting);
}

static void print_config_line(const struct config *config, const struct config_line *line,
			      void *context)
{
	const char *overlay = overlay_arguments(line->text);
	enum connection *wiring = context;
	char *list;

	printf("  %s:%u:", config->path, line->number);
	if (overlay) {
		*wiring = overlay_wiring(overlay);
		printf(" dtoverlay=%.*s", (int)strcspn(overlay, OVERLAY_NAME_ENDS), overlay);
		overlay += strcspn(overlay, OVERLAY_NAME_ENDS);
	}
	list = format_string("%s", overlay ?: parameter_arguments(line->text));
	for (char *rest = list + strspn(list, OVERLAY_NAME_ENDS); rest && *rest;)
		print_setting(strsep(&rest, ","), *wiring);
	putchar('\n');
	free(list);
}

static void print_panel_file(const char *path)
{
	struct panel_file file;
	struct problem problem;

	if (panel_file_read(&file, path, &problem)) {
		printf("  %s: on '%s%s' %s", path, file.plan.bus, file.plan.chip,
		       file.plan.bus_parent);
		for (int i = 0; i < file.plan.count; i++)
			print_setting(file.plan.parameters[i], file.plan.wiring);
		putchar('\n');
	}
	panel_file_free(&file);
}

static void print_stored(void)
{
	char *path = format_string("%s/config.txt", boot_folder());
	enum connection wiring = NO_PANEL;
	struct config config;
	glob_t found = {};

	if (config_load(&config, path))
		config_visit(&config, print_config_line, &wiring);
	config_free(&config);
	free(path);

	glob(PANEL_FOLDER "/" PANEL_PATTERN, 0, NULL, &found);
	for (size_t i = 0; i < found.gl_pathc; i++)
		print_panel_file(found.gl_pathv[i]);
	globfree(&found);
}

void report_system(void)
{
	puts("System");
	print_fact("lcd1602ctl", VERSION);
	print_file("board", DEVICE_TREE, "model");
	print_file("board", "/sys/class/dmi/id", "board_name");
	print_distribution();
	print_kernel();
	if (geteuid())
		puts("  Not run as root, so some facts are missing.");

	puts("\nStored for the next boot");
	print_stored();
	puts("\nFindings");
}

static void print_cells(const char *of_node, const char *name)
{
	__u32 cells[32];
	size_t count = read_property(of_node, name, cells, sizeof(cells)) / sizeof(*cells);

	printf("  %-24s%s", name, count ? "" : " 1");
	for (size_t i = 0; i < count; i++)
		printf(" %u", be32toh(cells[i]));
	putchar('\n');
}

static void print_property(const struct node *node, const char *name)
{
	const char *folder = node->configfs ?: node->of_node;
	bool is_number = is_among(name, number_properties);
	char value[256];

	read_attribute(folder, name, value, sizeof(value));
	/* In configfs, every property has a file, which is empty while the property is absent. */
	if (is_among(name, bookkeeping) || (node->configfs && !*value))
		return;
	if (is_number && node->of_node)
		print_cells(folder, name);
	else
		print_fact(name, is_number || is_among(name, word_properties) ? value : WITHHELD);
}

static void print_properties(const struct node *node)
{
	char *pattern = format_string("%s/*", node->configfs ?: node->of_node);
	glob_t found = {};

	glob(pattern, 0, NULL, &found);
	for (size_t i = 0; i < found.gl_pathc; i++)
		print_property(node, last_component(found.gl_pathv[i]));
	globfree(&found);
	free(pattern);
}

static void print_adapter(const struct node *node)
{
	char *folder = format_string(ADAPTER_FOLDER "%ld", strtol(node->name, NULL, 10));
	char *link = format_string("%s/../driver", folder), *driver = realpath(link, NULL);
	unsigned long functions;

	/* Not the adapter's name, which some USB drivers make from a serial number. */
	if (driver)
		print_fact("adapter's driver", last_component(driver));
	if (node_adapter_functions(node, &functions))
		printf("  %-24s %#lx\n", "adapter's functions", functions);
	if (node_clock_hz(node))
		printf("  %-24s %u Hz\n", "adapter's clock", node_clock_hz(node));
	free(driver);
	free(link);
	free(folder);
}

static void print_state(const char *device_file)
{
	char *folder = format_string("/sys/class/misc/%s", last_component(device_file));
	struct lcd1602_info info;
	struct lcd1602 *lcd;

	for (size_t i = 0; i < COUNT(attributes); i++)
		print_file(attributes[i], folder, attributes[i]);
	free(folder);

	if (lcd1602_open(&lcd, device_file, LCD1602_OPEN_READ_ONLY | LCD1602_OPEN_NO_WAIT))
		return;
	lcd1602_get_info(lcd, &info);
	printf("  %-24s ABI %u, %s, ROM %s, capabilities %#x\n", "driver", info.abi_version,
	       controller_name(&info), rom_name(&info), info.capabilities);
	lcd1602_close(lcd);
}

void report_panel(const struct node *node)
{
	char device_file[64];

	if (node->configfs || node->of_node)
		print_properties(node);
	if (node->on_i2c && node->device)
		print_adapter(node);
	if (node_device_file(node, device_file, sizeof(device_file)))
		print_state(device_file);
}

void report_log(void)
{
	struct log_record *last = resize(NULL, LOG_LINES * sizeof(*last));
	int log = log_open(false), count = 0;

	puts("\nThe driver's messages in the kernel's log");
	if (log < 0)
		puts("  The log is closed to you. Use sudo.");
	while (log_next(log, &last[count % LOG_LINES]))
		count++;

	if (count > LOG_LINES)
		printf("  (%d earlier ones are left out)\n", count - LOG_LINES);
	for (int i = count > LOG_LINES ? count - LOG_LINES : 0; i < count; i++) {
		const struct log_record *record = &last[i % LOG_LINES];

		printf("  [%12.6f] %s\n", record->time_us / 1e6, record->text);
	}
	free(last);
	fputs(more_detail, stdout);
}
