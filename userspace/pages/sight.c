// SPDX-License-Identifier: MIT
#include <errno.h>
#include <fcntl.h>

#include "clock.h"
#include "sight.h"

#define LIGHT_MS	15000

/*
 * "pages" holds a read lock on the first of these bytes of the panel's file, and with a menu on
 * both. The kernel drops it however the program ends. Python's _sight.py knows them too.
 */
#define PAGES_BYTE	0x1602
#define MENU_BYTE	(PAGES_BYTE + 1)

struct lcd1602_view sight_look(const struct panel *panel)
{
	/* An older driver stays loaded until the reboot after an upgrade, and cannot tell. */
	struct lcd1602_view view = { .flags = LCD1602_VIEW_OWN, .age_ms = UINT32_MAX };

	if (panel->info.abi_version < VIEW_ABI)
		panel_check(panel, lcd1602_get_modes(panel->lcd, &view.modes));
	else
		panel_check(panel, lcd1602_get_view(panel->lcd, &view));
	return view;
}

long long sight_settle(const struct panel *panel)
{
	lcd1602_sync(panel->lcd);
	return now_ms();
}

void sight_claim(const struct panel *panel, struct meaning *state)
{
	struct lcd1602_view view = sight_look(panel);

	if (view.flags & LCD1602_VIEW_OWN)
		meaning_expect(state, view.serial);
}

enum action sight_take_key(const struct panel *panel, struct meaning *state, const struct key *key)
{
	/* Select is the one key that cannot be taken back, so it is worth the wait for the bus. */
	bool is_offline = key->name == SELECT && lcd1602_sync(panel->lcd) == -EIO;
	struct lcd1602_view view = sight_look(panel);
	struct sight sight = {
		.shows = SHOWS_OTHER,
		.is_dark = view.flags & LCD1602_VIEW_DARK,
		.serial = view.serial,
		.since = now_ms() - view.age_ms,
	};
	enum action action;

	if (!is_offline && (view.flags & LCD1602_VIEW_OWN))
		sight.shows = SHOWS_OURS;
	else if (!is_offline && (view.flags & LCD1602_VIEW_ALERT))
		sight.shows = SHOWS_ALERT;
	action = meaning_of_key(state, key, &sight);

	/* The driver refuses if another screen has come since we looked. */
	if (action == DO_DISMISS && !lcd1602_dismiss_visible(panel->lcd, view.serial))
		meaning_expect(state, view.serial + 1);
	if (state->has_menu)
		panel_check(panel, lcd1602_wake_for_key(panel->lcd, LIGHT_MS));
	if (action != DO_DISMISS && action != DO_LIGHT)
		return action;

	state->revealed_at = sight_settle(panel);
	return DO_NOTHING;
}

void sight_announce(const struct panel *panel, bool has_menu)
{
	struct flock lock = { .l_type = F_RDLCK, .l_start = PAGES_BYTE, .l_len = 1 + has_menu };

	if (panel->info.abi_version >= VIEW_ABI)
		fcntl(lcd1602_fd(panel->lcd), F_OFD_SETLK, &lock);
}

static bool is_locked(const struct panel *panel, off_t byte)
{
	struct flock lock = { .l_type = F_WRLCK, .l_start = byte, .l_len = 1 };

	return !fcntl(lcd1602_fd(panel->lcd), F_OFD_GETLK, &lock) && lock.l_type == F_RDLCK;
}

void sight_find_pages(const struct panel *panel, struct meaning *state)
{
	state->dismisses = is_locked(panel, PAGES_BYTE);
	state->has_menu = is_locked(panel, MENU_BYTE);
}
