// SPDX-License-Identifier: MIT
/* What setup offers once the panel works: the group gpio, a service, and keys and a menu for it. */
#include <err.h>
#include <grp.h>
#include <sys/stat.h>
#include <unistd.h>

#include "setup.h"

#define GROUP		"gpio"
#define UNITS		"/etc/systemd/system/"
#define DROP_IN_FOLDER	UNITS "lcd1602-pages.service.d"
#define DROP_IN		"menu.conf"
#define FRONT_PANEL	(RECORDS_KEYS | RECORD_MENU)

static bool is_enabled(unsigned int service)
{
	auto_string link = format_string(UNITS "multi-user.target.wants/%s", record_name(service));
	struct stat status;

	return !lstat(link, &status);
}

static int ask_group(struct dialogue *dialogue, struct offers *offers)
{
	const struct group *group = getgrnam(GROUP);
	const char *user = getenv("SUDO_USER");
	int ret;

	if (!group || !user || !strcmp(user, "root"))
		return 0;
	for (char **member = group->gr_mem; member && *member; member++)
		if (!strcmp(*member, user))
			return 0;
	ret = confirm(dialogue, true, "Add %s to the group " GROUP ", to write without sudo?",
		      user);
	offers->user = user;
	offers->joins_group = ret > 0;
	return ret < 0 ? ret : 0;
}

/* The following return the records of what the user wants. */

static int ask_service(struct dialogue *dialogue, unsigned int enabled)
{
	int ret;

	explain(dialogue,
		"A service can keep the panel filled. It overwrites any other text there.");
	ret = confirm(dialogue, enabled == RECORD_STATUS,
		      "Show the host's name, address and clock from each boot on?");
	if (ret)
		return ret < 0 ? ret : RECORD_STATUS;
	ret = confirm(dialogue, enabled == RECORD_PAGES,
		      "Or show the address, disks, temperature, load and failed units in turn?");
	return ret > 0 ? RECORD_PAGES : ret;
}

static int ask_keys(struct setup *setup, unsigned int recorded)
{
	static const unsigned int choices[] = { 0, RECORD_BUTTONS, RECORD_KNOB };
	int usual = recorded & RECORD_KNOB ? 3 : recorded & RECORD_BUTTONS ? 2 : 1, choice;
	struct error clash;

	explain(&setup->dialogue,
		"Keys can turn the pages. Each is a switch between a header pin and ground.\n"
		"  1  no keys\n"
		"  2  three buttons: up on pin 11, down on pin 13 and select on pin 15\n"
		"  3  a knob: A on pin 16, B on pin 18 and its switch on pin 15");
	while ((choice = ask_number(&setup->dialogue, usual, COUNT(choices),
				    "Which keys has the panel?")) > 0) {
		if (!check_keys(&setup->panel, choices[choice - 1], &clash))
			return choices[choice - 1];
		printf("That cannot be: %s.\n", clash.text);
		usual = 1;
	}
	return choice;
}

static int ask_front_panel(struct setup *setup, unsigned int recorded)
{
	bool is_plate = interface_of(&setup->panel) == &interfaces[VIA_MCP23017];
	int keys = 0, menu;

	/* Whoever has written that file by hand has made these choices already. */
	if (!recorded && path_exists(DROP_IN_FOLDER "/" DROP_IN))
		return 0;
	/* Scripts that were written before these questions have no answers for them. */
	setup->dialogue.may_end = true;
	if (!is_plate && is_for_overlay(&setup->panel))
		keys = ask_keys(setup, recorded);
	if (keys < 0 || (!keys && !is_plate))
		return keys;

	explain(&setup->dialogue,
		"With the menu, whoever can reach the keys can reboot or halt this machine.");
	menu = confirm(&setup->dialogue, recorded & RECORD_MENU,
		       "Open a menu with select, for the light, addresses, reboot and halt?");
	return menu < 0 ? menu : keys | (menu ? RECORD_MENU : 0);
}

int offers_ask(struct setup *setup, struct offers *offers)
{
	unsigned int recorded = setup->target.records;
	int ret;

	*offers = (struct offers){ .enabled = recorded & RECORDS_SERVICE, .records = recorded };
	offers->wanted = offers->enabled;
	/* Another machine's card has its own users and services. */
	if (!setup->target.is_own)
		return 0;

	if (is_enabled(RECORD_PAGES) || is_enabled(RECORD_STATUS))
		offers->enabled = is_enabled(RECORD_PAGES) ? RECORD_PAGES : RECORD_STATUS;
	offers->wanted = offers->enabled;
	ret = ask_group(&setup->dialogue, offers);
	if (ret || !is_installed("systemctl"))
		return ret;

	ret = ask_service(&setup->dialogue, offers->enabled);
	if (ret < 0)
		return ret;
	offers->wanted = ret;
	/* A service that the user has enabled stays the user's to disable. */
	offers->records = offers->wanted != offers->enabled ? offers->wanted :
							      offers->wanted & recorded;

	ret = offers->wanted == RECORD_PAGES ? ask_front_panel(setup, recorded & FRONT_PANEL) : 0;
	if (ret > 0)
		offers->records |= ret;
	return ret < 0 ? ret : 0;
}

static void switch_service(const char *verb, unsigned int service, bool now)
{
	const char *unit = record_name(service);
	bool done = now ? run("systemctl", verb, "--now", unit, NULL) :
			  run("systemctl", verb, unit, NULL);

	if (!done)
		warnx("could not %s %s", verb, unit);
}

/* Tells lcd1602-pages.service of its keys and its menu, as Documentation/pages.md describes. */
static void write_drop_in(unsigned int records)
{
	auto_string text = format_string("# From lcd1602ctl setup.\n[Service]\n%s%s%s",
		records & RECORD_MENU ? "Environment=LCD1602_MENU=" PANEL_FOLDER "/menu\n" : "",
		records & RECORD_KNOB ? "Environment=LCD1602_KEYS=button@*,rotary@*\n" :
		records & RECORD_BUTTONS ? "Environment=LCD1602_KEYS=button@*\n" : "",
		"CapabilityBoundingSet=CAP_SETUID\nAmbientCapabilities=CAP_SETUID\n");
	int number;

	if (!(records & FRONT_PANEL)) {
		unlink(DROP_IN_FOLDER "/" DROP_IN);
		rmdir(DROP_IN_FOLDER);
		return;
	}
	mkdir(DROP_IN_FOLDER, 0755);
	number = write_attribute(DROP_IN_FOLDER, DROP_IN, text);
	if (number)
		warnx(DROP_IN_FOLDER "/" DROP_IN ": %s", strerror(number));
}

static void unload_keys(unsigned int but)
{
	for (const struct key_overlay *key = key_overlays; key->records; key++)
		if (!(key->records & but))
			dtoverlay_unload(key->device);
}

/* Returns whether all those keys are there now, and need no boot. */
static bool load_keys(const struct config *config, unsigned int records)
{
	bool all = true;

	unload_keys(records);
	for (const struct key_overlay *key = key_overlays; key->records; key++)
		if (block_needs(config, records, key) &&
		    !path_exists("/sys/bus/platform/devices/%s", key->device))
			all &= dtoverlay_load(key->device, key->arguments);
	return all;
}

void offers_apply(const struct setup *setup, const struct offers *offers)
{
	/* Without its panel, starting a service would wait for systemd's time-out. */
	bool has_panel = path_exists(LCD1602_DEFAULT_DEVICE);
	bool changed = (offers->records ^ setup->target.records) & FRONT_PANEL;
	bool ready = changed && load_keys(&setup->target.config, offers->records);

	if (!setup->target.is_own)
		return;
	if (offers->joins_group && run("usermod", "-aG", GROUP, "--", offers->user, NULL))
		printf("%s is in the group " GROUP " from the next login on.\n", offers->user);

	/* A service opens the panel and its keys at once, and not as root. */
	wait_for_udev();
	if (ready) {
		write_drop_in(offers->records);
		run("systemctl", "daemon-reload", NULL);
	}
	/* The one that goes is stopped first, so that the two never run together. */
	for (unsigned int service = RECORD_STATUS; service <= RECORD_PAGES; service *= 2)
		if (service != offers->wanted &&
		    (service == offers->enabled || is_enabled(service)))
			switch_service("disable", service, true);
	if (offers->wanted && offers->wanted != offers->enabled)
		switch_service("enable", offers->wanted, has_panel);
	else if (has_panel && ready && offers->wanted == RECORD_PAGES)
		run("systemctl", "restart", record_name(RECORD_PAGES), NULL);

	/* Until then the service runs without them, so systemd is not told. */
	if (changed && !ready) {
		write_drop_in(offers->records);
		puts("The keys work from the next boot on. Reboot to finish.");
	}
}

void offers_withdraw(unsigned int records)
{
	for (unsigned int service = RECORD_STATUS; service <= RECORD_PAGES; service *= 2)
		if (records & service)
			run_quietly("systemctl", "disable", "--now", record_name(service), NULL);
	if (records & FRONT_PANEL) {
		write_drop_in(0);
		run_quietly("systemctl", "daemon-reload", NULL);
		unload_keys(0);
	}
}
