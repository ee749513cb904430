/* SPDX-License-Identifier: GPL-2.0 */
/* The kselftest harness, with fixtures and expectations for a simulated panel. */
#ifndef SELFTESTS_FIXTURE_H
#define SELFTESTS_FIXTURE_H

#include <errno.h>
#include <fcntl.h>
#include <sys/ioctl.h>

#include "kselftest_harness.h"

#include "../../../drivers/uapi/lcd1602.h"
#include "panel.h"

/* The panel of the running test. */
#define PANEL (&self->panel)

/* Whether the driver reads the panel now. It stops if the panel reads back wrong. */
static inline bool panel_is_readable(struct panel *p)
{
	struct lcd1602_info info;

	return !ioctl(p->fd, LCD1602_IOC_GET_INFO, &info) && info.capabilities & LCD1602_CAP_READ;
}

#define PANEL_FIXTURE_WITH(name, start)					\
	FIXTURE(name) { struct panel panel; };				\
	FIXTURE_VARIANT(name) { const char *board; };			\
	FIXTURE_TEARDOWN(name) { EXPECT_TRUE(panel_finish(PANEL)); }	\
	FIXTURE_SETUP(name)						\
	{								\
		panel_attach(PANEL, variant->board);			\
		if (start)						\
			ASSERT_EQ(0, panel_start(PANEL));		\
	}

/* Tests begin with the driver bound, PANEL->fd open and the panel blank. */
#define PANEL_FIXTURE(name)		PANEL_FIXTURE_WITH(name, true)
/* Tests begin with the simulated panel alone. */
#define PANEL_FIXTURE_UNBOUND(name)	PANEL_FIXTURE_WITH(name, false)

/* Runs a fixture's tests on a board. Each fixture needs at least one. */
#define PANEL_BOARD(name, which)	FIXTURE_VARIANT_ADD(name, which) { .board = #which }

#define PANEL_WIRINGS(name)		\
	PANEL_BOARD(name, gpio4);	\
	PANEL_BOARD(name, gpio4_busy);	\
	PANEL_BOARD(name, gpio8);	\
	PANEL_BOARD(name, gpio8_busy)

#define EXPECT_SHOWS(p, text)		EXPECT_TRUE(panel_shows(p, text, 0))
#define ASSERT_SHOWS(p, text)		ASSERT_TRUE(panel_shows(p, text, 0))
#define EXPECT_SHOWS_WITHIN(p, text, ms) EXPECT_TRUE(panel_shows(p, text, ms))
#define EXPECT_STATE(p, key, value)	EXPECT_TRUE(panel_reaches(p, key, value, 0))

#endif /* SELFTESTS_FIXTURE_H */
