/* SPDX-License-Identifier: MIT */
/* What setup offers once the panel works: the group gpio, and a service that fills the panel. */
#ifndef SERVICES_H
#define SERVICES_H

#include <stdbool.h>

/* Starts the comment by which a stored file records what --undo must switch off. */
#define ENABLED_COMMENT	"# lcd1602ctl setup: enabled "

/* Each of these overwrites the whole page, so only one may run. */
enum service { NO_SERVICE, STATUS_SERVICE, PAGES_SERVICE };

struct offers {
	const char *user;	/* who ran sudo and is not in the group; or NULL */
	bool joins_group;
	enum service enabled;	/* before this run, by setup or by the user */
	enum service wanted;
};

const char *service_unit(enum service service);
/* Gives the service that a line records, if it is such a comment. */
enum service service_in_comment(const char *line);
void service_disable(enum service service);

/* Asks, and changes nothing. @recorded is the service that an earlier setup has enabled. */
void offers_ask(struct offers *offers, enum service recorded);
/* Gives the service to record now. One that the user has enabled stays the user's to disable. */
enum service offers_record(const struct offers *offers, enum service recorded);
void offers_apply(const struct offers *offers);

#endif /* SERVICES_H */
