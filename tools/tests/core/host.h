/* SPDX-License-Identifier: GPL-2.0 */
/* The portable core, wired up as the driver does it, on model controllers. */
#ifndef UNIT_HOST_H
#define UNIT_HOST_H

#include <stdio.h>

#include "controller.h"
#include "input/parser.h"
#include "panel/plan.h"

/* The fuzzers have no harness, so a broken property ends the process. */
#define REQUIRE(condition)	((condition) ? (void)0 : host_fail(__FILE__, __LINE__, #condition))

enum host_model {
	HOST_16X2,
	HOST_16X2_A02,
	HOST_20X4,
	HOST_40X4,
	HOST_16X1_SPLIT,
	HOST_16X1_TALL,
	HOST_8X2,
	HOST_16X3,
	HOST_80X1,
	HOST_1X1,
	HOST_CYRILLIC,
	HOST_SIX_SLOTS,
	HOST_NO_SLOTS,
	HOST_MODELS,
};

struct host {
	struct lcd1602_screen screen;
	struct lcd1602_frame frame;
	struct lcd1602_shadow shadows[LCD1602_MAX_CONTROLLERS];
	struct controller controllers[LCD1602_MAX_CONTROLLERS];
	/* Cells that the last update blanked on the way to their new character. */
	unsigned int blanked;
};

/* host.c */
void host_fail(const char *file, int line, const char *condition);
void host_init(struct host *host, enum host_model model);
int host_file(struct host *host, enum lcd1602_dialect dialect, bool replace, const u8 *bytes,
	      size_t count);
int host_write(struct lcd1602_parser *parser, const u8 *bytes, size_t count);
int host_feed(struct lcd1602_parser *parser, const char *text);
int host_replace(struct host *host, const char *text);
int host_append(struct host *host, const char *text);
const char *host_text(const struct host *host);
struct look host_look(const struct host *host, unsigned int row, unsigned int column);
const char *host_codes(struct host *host, unsigned int row);

/* invariants.c */
unsigned int host_update(struct host *host);
void host_upset(struct host *host, u8 junk);
void host_check_file(struct host *host, enum lcd1602_dialect dialect, bool replace,
		     const u8 *bytes, size_t count, unsigned int seed);
void host_check_reset(struct host *host);

#endif
