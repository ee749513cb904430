// SPDX-License-Identifier: MIT
/* A panel that the driver has bound: its state, the self-test and the pattern. */
#include <endian.h>
#include <errno.h>
#include <linux/i2c.h>
#include <sys/stat.h>

#include "doctor.h"
#include "names.h"

#define DATA_LINES	8
#define FIRST_DATA_PIN	7

/* The flag I2C_M_IGNORE_NAK needs an adapter that can "mangle" the protocol. */
enum nak_support { NAK_UNKNOWN, NAK_CAN_IGNORE, NAK_STOPS };

static enum nak_support nak_support(const struct node *node)
{
	unsigned long needed = I2C_FUNC_I2C | I2C_FUNC_PROTOCOL_MANGLING, functions;

	if (node_adapter_functions(node, &functions))
		return (functions & needed) == needed ? NAK_CAN_IGNORE : NAK_STOPS;
	return has_logged(node, "ignore-nak: the adapter stops") ? NAK_STOPS : NAK_UNKNOWN;
}

static void advise_other_bus(void)
{
	advise("Put an I2C repeater such as a PCA9515 in front of the module, or use a bus of");
	advise("i2c-gpio. On a Pi that is dtoverlay=i2c-gpio,bus=3 and, for the panel,");
	advise("i2c-path=/i2c@3,ignore_nak.");
}

static void explain_weak_acknowledge(const struct node *node)
{
	enum nak_support support = nak_support(node);

	advise("An ST7032's acknowledge is often too weak for the host to see.");
	if (support == NAK_CAN_IGNORE) {
		if (!node_has_flag(node, "ignore-nak"))
			advise("This adapter can go on without it: set the parameter ignore_nak.");
		return;
	}
	advise(support == NAK_STOPS ? "This adapter stops without it, whatever ignore_nak says." :
				      "Most adapters stop without it, whatever ignore_nak says.");
	advise_other_bus();
}

static void explain_write_only_i2c(const struct node *node)
{
	if (!node_has_flag(node, "ignore-nak")) {
		note("this controller cannot be read, so only its answer on the bus is tested");
	} else if (nak_support(node) == NAK_STOPS) {
		note("ignore_nak has no effect on this adapter, but the module answers without it");
		advise("If it goes offline now and then, its acknowledge is too weak.");
		advise_other_bus();
	} else {
		note("with ignore_nak, nothing tells whether the module is there");
	}
}

static void explain_silence(const struct panel *panel, const struct node *node)
{
	auto_string setup = node_setup_advice(node);

	if (panel->info.bus == LCD1602_BUS_I2C) {
		advise("Check SDA, SCL, power and ground. The module is at 0x3e.");
		if (panel->info.controller == LCD1602_CONTROLLER_ST7032)
			explain_weak_acknowledge(node);
	} else if (node->on_i2c) {
		advise("Check SDA, SCL, power and ground, and the address: a PCF8574 is at 0x27,");
		advise("a PCF8574A at 0x3f and an MCP23008 at 0x20, unless a jumper is bridged.");
		advise("To have it looked for: %s", setup);
	} else {
		advise("Check power on pins 1 and 2, and the wires of E, RS and R/W. With");
		advise("busy_flag, R/W must lead to its GPIO and not to ground.");
	}
}

static bool is_wrong_chip(const struct panel *panel)
{
	char fault[32];

	return lcd1602_sync(panel->lcd) && panel_attribute(panel, "fault", fault, sizeof(fault)) &&
	       !strcmp(fault, "wrong-chip");
}

static void check_clock(const struct panel *panel, const struct node *node)
{
	struct adapter adapter = node_adapter(node);
	auto_string warning = pcf8574_warning(&adapter);

	if (warning && panel->info.bus == LCD1602_BUS_PCF8574)
		note("%s", warning);
}

/* On a Pi 5, GPIO 18 and 19 are PWM channels 2 and 3, and not 0 and 1. */
static void check_dimmer(struct doctor *doctor, const struct node *node)
{
	__u32 pwm[2] = {};
	unsigned int pin;

	if (!is_pi5() || !node->of_node || !read_property(node->of_node, "pwms", pwm, sizeof(pwm)))
		return;
	pin = node_dimmer_pin(node);
	if ((pin == 18 || pin == 19) && be32toh(pwm[1]) != pin - 16) {
		bad(doctor, "on a Pi 5, GPIO %u is PWM channel %u, so nothing is dimmed",
		    pin, pin - 16);
		advise("Put pwm_channel=%u after pin_pwm, or install lcd1602 again.", pin - 16);
	}
}

static void name_data_line(const struct doctor *doctor, const struct wiring *wiring, int bit,
			   char *name, size_t size)
{
	char signal[16];

	snprintf(signal, sizeof(signal), "DB%d", bit);
	snprintf(name, size, "%s (panel pin %d)", signal, FIRST_DATA_PIN + bit);
	for (int i = 0; i < wiring->count; i++)
		if (!strcmp(wiring->wires[i].signal, signal))
			wire_name(doctor, &wiring->wires[i], name, size);
}

static void report_lines(struct doctor *doctor, const struct wiring *wiring, unsigned int mask,
			 const char *fault, const char *advice)
{
	char name[128];

	for (int bit = 0; bit < DATA_LINES; bit++) {
		if (!(mask & 1U << bit))
			continue;
		name_data_line(doctor, wiring, bit, name, sizeof(name));
		bad(doctor, "%s is %s", name, fault);
	}
	if (mask)
		advise("%s", advice);
}

static void self_test(struct doctor *doctor, const struct panel *panel, const struct node *node,
		      const struct wiring *wiring)
{
	int problems = doctor->problems;
	struct lcd1602_self_test result;
	int ret;

	ret = lcd1602_self_test(panel->lcd, &result);
	if (ret && ret != -EIO) {
		bad(doctor, "the self-test did not run: %s", strerror(-ret));
		return;
	}
	if (!ret && !result.faults) {
		good("the self-test passed: every data line works, and so does the panel's RAM");
		return;
	}

	report_lines(doctor, wiring, result.stuck_low, "stuck low",
		     "Look for a short to ground.");
	report_lines(doctor, wiring, result.stuck_high, "stuck high",
		     "Look for a short to the supply.");
	report_lines(doctor, wiring, result.open, "open",
		     "Look for a loose wire, a wire in the wrong hole or an unsoldered pin.");
	report_lines(doctor, wiring, result.bridged, "bridged to another line",
		     "Look for solder between the pins, or two wires in one row of a breadboard.");
	if (doctor->problems != problems)
		return;

	if (ret || (result.faults & LCD1602_FAULT_NO_ANSWER)) {
		bad(doctor, "the panel does not answer the self-test");
		explain_silence(panel, node);
	} else {
		bad(doctor, "what is written to the panel reads back wrong");
		advise("Check the order of the data wires, RS, and that the supply is steady.");
	}
}

static int draw_pattern(const struct panel *panel)
{
	static const char ruler[] = "1234567890123456789012345678901234567890";
	static const char codes[] = "ROM " ROM_PATTERN;
	int ret;

	ret = lcd1602_clear(panel->lcd) ?:
	      lcd1602_set_modes(panel->lcd, LCD1602_MODE_DISPLAY, LCD1602_MODE_DISPLAY) ?:
	      lcd1602_put_text(panel->lcd, 0, 0, 0, LCD1602_TEXT_RAW, codes, strlen(codes));
	for (int row = 1; row < panel->info.rows && !ret; row++)
		ret = lcd1602_printf(panel->lcd, row, 0, panel->info.columns, 0, "Row %d %s",
				     row, ruler + strlen("Row 1 "));
	return ret ?: lcd1602_sync(panel->lcd);
}

static void show_pattern(struct doctor *doctor, const struct panel *panel)
{
	int ret = draw_pattern(panel);

	if (ret) {
		bad(doctor, "the pattern did not reach the panel: %s", strerror(-ret));
		return;
	}
	note("the panel's first row now tells its ROM. The driver takes it for %s",
	     rom_name(&panel->info));
	for (const struct rom *rom = roms; rom->name; rom++)
		advise("ROM %s   is %s: character_rom=%s", rom->looks, rom->description, rom->name);
	if (panel->info.rows > 1)
		advise("The other rows count the columns, and should reach the right edge.");
}

static void check_settings(const struct panel *panel)
{
	unsigned int modes, brightness, contrast;
	char limit[8];

	if (!lcd1602_get_modes(panel->lcd, &modes) && !(modes & LCD1602_MODE_DISPLAY))
		note("a program has switched the display off. To undo that: lcd1602ctl reset");
	if ((panel->info.capabilities & LCD1602_CAP_BACKLIGHT) &&
	    !lcd1602_get_backlight(panel->lcd, &brightness) && !brightness)
		note("the backlight is off. To switch it on: lcd1602ctl backlight on");
	if (panel_attribute(panel, "light_limit", limit, sizeof(limit)) &&
	    strcmp(limit, "255") != 0)
		note("the light is limited to %s. To lift that: lcd1602ctl backlight --limit 255",
		     limit);
	if (!lcd1602_get_contrast(panel->lcd, &contrast))
		note("the contrast is %u of %d. To change it: lcd1602ctl contrast LEVEL", contrast,
		     LCD1602_MAX_CONTRAST);
}

bool check_emulator(struct doctor *doctor)
{
	struct panel panel;
	struct stat status;

	/* The emulator's panel is a regular file, and the driver's a character device. */
	device_path(doctor->options->device, panel.path, sizeof(panel.path));
	if (stat(panel.path, &status) || !S_ISREG(status.st_mode) ||
	    lcd1602_open(&panel.lcd, panel.path, LCD1602_OPEN_NO_WAIT))
		return false;

	lcd1602_get_info(panel.lcd, &panel.info);
	good("this is the emulator, with a %dx%d panel. It needs no module, overlay or wires",
	     panel.info.columns, panel.info.rows);
	advise("To examine a real panel, run the doctor outside lcd1602-emulator.");
	check_settings(&panel);
	if (doctor->pattern)
		show_pattern(doctor, &panel);
	lcd1602_close(panel.lcd);
	return true;
}

void examine_panel(struct doctor *doctor, const struct node *node, const struct wiring *wiring)
{
	auto_string setup = node_setup_advice(node);
	struct panel panel;
	char advice[1024], name[128];
	int ret;

	for (int i = 0; i < wiring->count; i++)
		good("%s", wire_name(doctor, &wiring->wires[i], name, sizeof(name)));

	if (!find_device_file(node->device, panel.path)) {
		bad(doctor, "another driver than " DRIVER " has taken the device");
		return;
	}
	ret = lcd1602_open(&panel.lcd, panel.path, LCD1602_OPEN_NO_WAIT);
	if (ret) {
		explain_open_error(panel.path, -ret, advice, sizeof(advice));
		bad(doctor, "%s: %s\n%s", panel.path, strerror(-ret), advice);
		return;
	}

	lcd1602_get_info(panel.lcd, &panel.info);
	good("the driver is bound: %s, %dx%d, %d-bit bus on %s", panel.path, panel.info.columns,
	     panel.info.rows, panel.info.bus_width, bus_name(&panel.info));
	advise("It holds the panel's %s, so a program that drives the panel itself",
	       node->on_i2c ? "address" : "pins");
	advise("gets \"Device or resource busy\". Start it with: lcd1602ctl run -- COMMAND");
	check_clock(&panel, node);
	check_dimmer(doctor, node);

	if (is_wrong_chip(&panel)) {
		bad(doctor, "the chip at this address is not a %s", bus_name(&panel.info));
		advise("Sensors and OLEDs share a backpack's addresses.");
		advise("To have the right one looked for: %s", setup);
	} else if (panel.info.capabilities & LCD1602_CAP_SELF_TEST) {
		self_test(doctor, &panel, node, wiring);
	} else if (lcd1602_sync(panel.lcd)) {
		bad(doctor, "the panel does not answer");
		explain_silence(&panel, node);
	} else if (panel.info.bus == LCD1602_BUS_I2C) {
		explain_write_only_i2c(node);
	} else {
		note("without busy_flag the panel cannot be read, so its wires are not tested");
		if (!node->on_i2c)
			advise("To test them with a multimeter: sudo lcd1602ctl doctor --walk");
	}

	check_settings(&panel);
	if (doctor->pattern)
		show_pattern(doctor, &panel);
	lcd1602_close(panel.lcd);
}
