// SPDX-License-Identifier: MIT
/*
 * The facts that "doctor --report" adds to the findings. People paste the report in public, so it
 * prints only what is known to be harmless. That leaves out the panel's text, its messages and
 * label, the names of its covers, the host's name and the kernel's command line. It also leaves out
 * the names of I2C adapters, which some USB drivers make from a serial number.
 */
#include <endian.h>
#include <sys/utsname.h>
#include <time.h>
#include <unistd.h>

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

static void print_setting(const struct setting *setting)
{
	auto_string text = setting_text(setting);

	if (setting->parameter->kind == KIND_TEXT && setting->parameter->topic != TOPIC_BUS)
		printf(" %s=" WITHHELD, setting->parameter->name);
	else
		printf(" %s", text);
}

/* @context is the panel of the last dtoverlay line, whose parameters a dtparam line continues. */
static void print_config_line(const struct config_line *line, void *context)
{
	const char *overlay = overlay_arguments(line->text);
	const char *more = parameter_arguments(line->text);
	auto_string list = format_string("%s", overlay ?: more ?: "");
	struct description *panel = context;
	char *rest = list + (overlay ? strcspn(list, OVERLAY_NAME_ENDS) : 0);

	if (overlay)
		panel->wiring = overlay_wiring(line->text);
	if (!panel->wiring || (!overlay && !find_parameter(list)))
		return;

	printf("  %s:%u:", line->path, line->number);
	if (overlay)
		printf(" dtoverlay=%.*s", (int)(rest - list), list);
	for (rest += strspn(rest, OVERLAY_NAME_ENDS); rest && *rest;) {
		struct setting setting;
		struct error error;

		/* What is not understood may be a mistyped message, or the rest of one. */
		if (!parse_setting(panel, strsep(&rest, ","), &setting, &error))
			print_setting(&setting);
		else if (error.parameter)
			printf(" %s=(wrong)", error.parameter->name);
		else
			printf(" (unknown)");
	}
	putchar('\n');
}

static void print_panel_file(const char *path)
{
	struct panel_file file;
	struct error error;
	const struct description *panel = &file.panel;

	if (!panel_file_read(&file, path, &error)) {
		printf("  %s: on '%s%s' %s", path,
		       *panel->bus && bus_number(panel->bus) < 0 ? WITHHELD : panel->bus,
		       panel->chip, panel->bus_parent);
		for (int i = 0; i < panel->count; i++)
			print_setting(&panel->settings[i]);
		putchar('\n');
	}
	panel_file_free(&file);
}

static void print_stored(void)
{
	auto_paths files = find_panel_files();
	struct description panel = {};

	visit_boot_config(print_config_line, &panel);
	for (char **path = files; *path; path++)
		print_panel_file(*path);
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
	enum kind kind = !strcmp(name, "gpio-chip") ? KIND_CHOICE : property_kind(name);
	char value[256];

	read_attribute(folder, name, value, sizeof(value));
	/* In configfs, every property has a file, which is empty while the property is absent. */
	if (is_among(name, bookkeeping) || (node->configfs && !*value))
		return;
	/* These have no parameter. Any other property that has none may be the user's text. */
	if (!strcmp(name, "i2c-bus") || !strcmp(name, "secondary") || !strcmp(name, "pwms"))
		kind = KIND_NUMBER;
	if ((kind == KIND_NUMBER || kind == KIND_SWITCH) && node->of_node)
		print_cells(folder, name);
	else
		print_fact(name, kind == KIND_TEXT ? WITHHELD : value);
}

static void print_properties(const struct node *node)
{
	auto_paths files = find_paths("%s/*", node->configfs ?: node->of_node);

	for (char **file = files; *file; file++)
		print_property(node, last_component(*file));
}

static void print_adapter(const struct node *node)
{
	struct adapter adapter = node_adapter(node);
	auto_string driver = real_path(ADAPTER_FOLDER "%d/../driver", adapter.number);
	unsigned long functions;

	if (driver)
		print_fact("adapter's driver", last_component(driver));
	if (node_adapter_functions(node, &functions))
		printf("  %-24s %#lx\n", "adapter's functions", functions);
	if (adapter.hz)
		printf("  %-24s %u Hz\n", "adapter's clock", adapter.hz);
}

static void print_state(const char *device_file)
{
	auto_string folder = format_string("/sys/class/misc/%s", last_component(device_file));
	struct lcd1602_info info;
	struct lcd1602 *lcd;

	for (size_t i = 0; i < COUNT(attributes); i++)
		print_file(attributes[i], folder, attributes[i]);

	if (lcd1602_open(&lcd, device_file, LCD1602_OPEN_READ_ONLY | LCD1602_OPEN_NO_WAIT))
		return;
	lcd1602_get_info(lcd, &info);
	printf("  %-24s ABI %u, %s, ROM %s, capabilities %#x\n", "driver", info.abi_version,
	       controller_name(&info), rom_name(&info), info.capabilities);
	lcd1602_close(lcd);
}

void report_panel(const struct node *node)
{
	char device_file[DEVICE_FILE_SIZE];

	if (node->configfs || node->of_node)
		print_properties(node);
	if (node->on_i2c && node->device)
		print_adapter(node);
	if (find_device_file(node->device, device_file))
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
