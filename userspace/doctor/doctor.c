// SPDX-License-Identifier: MIT
/* The command doctor: from the module, through the overlay and the pins, to the glass. */
#include <err.h>

#include "doctor.h"

static const char what_you_see[] =
	"\nWhat the panel shows tells the rest:\n"
	"  Nothing             Turn the contrast potentiometer (on a backpack, the small\n"
	"                      blue one) from end to end. Without one, join pin 3 to\n"
	"                      ground through 1 kΩ. A 5 V panel stays blank on 3.3 V.\n"
	"                      On an ST7032, try levels with lcd1602ctl contrast.\n"
	"  One row of blocks   The panel has power and contrast, but no instruction has\n"
	"                      reached it. Check E, RS and DB4-DB7, and that R/W (pin 5)\n"
	"                      is at ground or on its GPIO.\n"
	"  All rows of blocks  The contrast is too strong: turn the potentiometer back.\n"
	"  Wrong characters    lcd1602ctl doctor --pattern tells the ROMs apart.\n";

static bool is_chosen(const struct options *options, const struct node *node)
{
	char wanted[256], path[DEVICE_FILE_SIZE];

	if (options->count)
		return !strcmp(node->name, options->operands[0]);
	if (!options->device)
		return true;
	device_path(options->device, wanted, sizeof(wanted));
	return find_device_file(node->device, path) && is_same_file(path, wanted);
}

static void walk_node(struct doctor *doctor, const struct node *node)
{
	struct wiring wiring;

	node_wiring(node, &wiring);
	if (!wiring.count) {
		bad(doctor, "%s has no GPIO pins to walk", node->name);
	} else if (node->configfs) {
		bad(doctor, "the driver holds the pins of %s. Detach it, and use --pins",
		    node->name);
	} else if (node_is_bound(node)) {
		bad(doctor, "the driver holds the pins of %s. Unbind it first:", node->name);
		advise("echo %s | sudo tee %s/driver/unbind", node->name, node->device);
	} else if (check_wiring(doctor, &wiring)) {
		walk(doctor, &wiring);
		note("to bind the driver again:");
		advise("echo %s | sudo tee /sys/bus/platform/drivers_probe", node->name);
	}
}

static void check_node(struct doctor *doctor, const struct node *node, bool has_module)
{
	struct wiring wiring;

	printf("\n%s\n", node->name);
	if (node->for_mainline) {
		note("this panel is set up for mainline's hd44780 driver, which makes /dev/lcd");
		advise("To move over, change dtoverlay=hd44780-lcd to dtoverlay=lcd1602.");
		return;
	}

	if (doctor->report)
		report_panel(node);
	good("%s", node->of_node ? "its overlay is loaded" :
		   node->configfs ? "it is attached" : "it was added through new_device");
	node_wiring(node, &wiring);
	if (node_is_bound(node)) {
		examine_panel(doctor, node, &wiring);
		return;
	}

	check_wiring(doctor, &wiring);
	if (!node->device)
		bad(doctor, "its bus is not up. To see to that: sudo lcd1602ctl setup");
	else if (has_module)
		explain_unbound(doctor, node);
}

static void check_pins(struct doctor *doctor)
{
	struct wiring wiring;

	header_wiring(doctor, doctor->pins, &wiring);
	if (!*doctor->header && has_libgpiod)
		bad(doctor, "--pins needs the header's GPIO chip");
	else if (check_wiring(doctor, &wiring) && doctor->walk)
		walk(doctor, &wiring);
}

static void check_default_pins(struct doctor *doctor)
{
	struct wiring wiring;

	if (!*doctor->header && has_libgpiod)
		return;
	if (has_libgpiod)
		puts("\nThe pins that dtoverlay=lcd1602 takes unless it is given others");
	default_wiring(doctor, &wiring);
	check_wiring(doctor, &wiring);
}

static void check_all(struct doctor *doctor, const struct node *nodes)
{
	bool has_module, has_panel;

	has_module = check_module(doctor);
	check_boot(doctor);
	has_panel = check_panel_files(doctor);
	for (const struct node *node = nodes; node; node = node->next)
		has_panel |= !node->for_mainline;
	if (!has_panel)
		explain_no_overlay(doctor);

	for (const struct node *node = nodes; node; node = node->next)
		if (is_chosen(doctor->options, node))
			check_node(doctor, node, has_module);
	if (!nodes && !has_panel)
		check_default_pins(doctor);
	if (doctor->report)
		report_log();
	else
		fputs(what_you_see, stdout);
}

/* Ends the program unless the command line picks as many panels as it needs. */
static const struct node *choose(const struct doctor *doctor, const struct node *nodes)
{
	const struct options *options = doctor->options;
	const struct node *chosen = NULL;
	int count = 0;

	for (const struct node *node = nodes; node; node = node->next) {
		if (is_chosen(options, node)) {
			chosen = node;
			count++;
		}
	}

	if (!count && (options->count || options->device))
		errx(EXIT_FAILURE, "there is no panel '%s'; lcd1602ctl doctor lists them all",
		     options->count ? options->operands[0] : options->device);
	if (doctor->walk && !count)
		usage_error("no overlay says which pins to walk; name them with --pins");
	if (doctor->walk && count > 1)
		usage_error("there are %d panels; name the one to walk, such as %s",
			    count, chosen->name);
	return chosen;
}

static struct doctor checkup;

static int run_doctor(const struct options *options)
{
	const struct node *chosen;
	struct node *nodes;

	checkup.options = options;
	if (checkup.pins && (options->count || options->device || checkup.pattern))
		usage_error("--pins goes with no panel, and so with no --pattern");
	if (checkup.walk && checkup.pattern)
		usage_error("--pattern needs the driver bound, and --walk needs it unbound");
	if (checkup.report && (checkup.pins || checkup.walk || checkup.pattern))
		usage_error("--report only looks, so it takes no --pins, --walk or --pattern");

	if (checkup.report)
		report_system();
	if (!checkup.pins && !checkup.walk && !options->count && check_emulator(&checkup))
		return checkup.problems ? EXIT_FAILURE : EXIT_SUCCESS;
	find_header(&checkup);
	if (checkup.pins) {
		check_pins(&checkup);
	} else {
		nodes = find_nodes();
		chosen = choose(&checkup, nodes);
		if (checkup.walk)
			walk_node(&checkup, chosen);
		else
			check_all(&checkup, nodes);
		free_nodes(nodes);
	}
	return checkup.problems ? EXIT_FAILURE : EXIT_SUCCESS;
}

static const struct option_spec doctor_options[] = {
	{ "pattern", 0, NULL, "replace the shared screen with a pattern that tells\n"
	  "the ROMs apart", .flag = &checkup.pattern },
	{ "walk", 0, NULL, "raise the pins one at a time, for a multimeter. The\n"
	  "driver must be unbound. Enter moves on, and Ctrl-C\n"
	  "stops. If any pin is in use, none is driven", .flag = &checkup.walk },
	{ "pins", 0, "GPIO,...", "check or walk these pins of the header, and no panel",
	  .text = &checkup.pins },
	{ "report", 0, NULL, "print all that a bug report needs, and none of your text",
	  .flag = &checkup.report },
	{}
};

const struct command doctor_command = {
	.name = "doctor",
	.run = run_doctor,
	.synopsis = "[OPTION]... [NAME]",
	.summary = "find out why a panel shows nothing",
	.options = doctor_options,
	.max_operands = 1,
	.notes = "It checks the module, what is stored for the next boot, who holds the pins and\n"
		 "why a probe has failed. With busy_flag it also runs the self-test. It checks\n"
		 "every panel, unless --device picks one, or NAME does, as the doctor names it.\n"
		 "$LCD1602_DEVICE counts only under the emulator. Run it as root, or it may not\n"
		 "see the kernel's log or pins that other buses use. It reads no pin, and drives\n"
		 "pins only with --walk.\n",
};
