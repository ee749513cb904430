// SPDX-License-Identifier: MIT
/* Asks about the group and the services, and later runs usermod and systemctl. */
#include <err.h>
#include <grp.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "ask.h"
#include "files.h"
#include "services.h"
#include "system.h"

#define GROUP		"gpio"
#define ENABLED_UNITS	"/etc/systemd/system/multi-user.target.wants/"

const char *service_unit(enum service service)
{
	return service == PAGES_SERVICE ? "lcd1602-pages.service" : "lcd1602-status.service";
}

enum service service_in_comment(const char *line)
{
	const char *unit = text_after(line, ENABLED_COMMENT);

	for (enum service service = STATUS_SERVICE; unit && service <= PAGES_SERVICE; service++)
		if (!strcmp(unit, service_unit(service)))
			return service;
	return NO_SERVICE;
}

static bool is_enabled(enum service service)
{
	char *link = format_string(ENABLED_UNITS "%s", service_unit(service));
	struct stat status;
	bool enabled = !lstat(link, &status);

	free(link);
	return enabled;
}

static void switch_service(const char *verb, enum service service)
{
	if (!run("systemctl", verb, "--now", service_unit(service), NULL))
		warnx("could not %s %s", verb, service_unit(service));
}

void service_disable(enum service service)
{
	if (service)
		run_quietly("systemctl", "disable", "--now", service_unit(service), NULL);
}

static bool could_join_group(const char *user)
{
	const struct group *group = getgrnam(GROUP);

	for (char **member = group ? group->gr_mem : NULL; member && *member; member++)
		if (!strcmp(*member, user))
			return false;
	return group && strcmp(user, "root") != 0;
}

static enum service ask_service(enum service enabled)
{
	explain("A service can keep the panel filled. It overwrites any other text there.");
	if (confirm(enabled == STATUS_SERVICE,
		    "Show the host's name, address and clock from each boot on?"))
		return STATUS_SERVICE;
	if (confirm(enabled == PAGES_SERVICE,
		    "Or show the address, disks, temperature, load and failed units in turn?"))
		return PAGES_SERVICE;
	return NO_SERVICE;
}

void offers_ask(struct offers *offers, enum service recorded)
{
	const char *user = getenv("SUDO_USER");

	*offers = (struct offers){ .enabled = recorded };
	if (user && could_join_group(user)) {
		offers->user = user;
		offers->joins_group =
			confirm(true, "Add %s to the group " GROUP ", to write without sudo?",
				user);
	}

	for (enum service service = STATUS_SERVICE; service <= PAGES_SERVICE; service++)
		if (is_enabled(service))
			offers->enabled = service;
	offers->wanted = is_installed("systemctl") ? ask_service(offers->enabled) : offers->enabled;
}

enum service offers_record(const struct offers *offers, enum service recorded)
{
	return offers->wanted != offers->enabled || offers->wanted == recorded ? offers->wanted :
										 NO_SERVICE;
}

void offers_apply(const struct offers *offers)
{
	if (offers->joins_group && run("usermod", "-aG", GROUP, "--", offers->user, NULL))
		printf("%s is in the group " GROUP " from the next login on.\n", offers->user);

	/* The one that goes is stopped first, so that the two never run together. */
	for (enum service service = STATUS_SERVICE; service <= PAGES_SERVICE; service++)
		if (service != offers->wanted &&
		    (service == offers->enabled || is_enabled(service)))
			switch_service("disable", service);
	if (offers->wanted && offers->wanted != offers->enabled)
		switch_service("enable", offers->wanted);
}
