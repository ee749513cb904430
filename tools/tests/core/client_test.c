// SPDX-License-Identifier: GPL-2.0
/* What an open file does, and when the display shows it. */

#include "fixture.h"
#include "owner.h"

#define GLASS	host_text(&owner.host)

FIXTURE(client) {
	struct lcd1602_client file, other;
};

#define FILE_A	(&self->file)
#define FILE_B	(&self->other)

FIXTURE_SETUP(client)
{
	owner_init(HOST_16X2);
	file_open(FILE_A, OPEN_RDWR);
	file_print(FILE_A, "page");
	file_sync(FILE_A);
	file_open(FILE_B, OPEN_RDWR);
	owner.updates = 0;
}

FIXTURE_TEARDOWN(client)
{
	file_close(FILE_A);
	file_close(FILE_B);
	owner_finish();
}

TEST_F(client, an_edit_is_shown_at_once)
{
	file_print(FILE_A, "r");
	owner_wait(0);
	EXPECT_STREQ("pager", GLASS);
	EXPECT_EQ(0, owner.due_ms);
}

TEST_F(client, a_page_in_several_writes_is_one_update)
{
	file_open(FILE_B, LCD1602_OPEN_WRITE | LCD1602_OPEN_TRUNCATE);
	file_print(FILE_B, "one\n");
	owner_wait(19);
	file_print(FILE_B, "two");
	owner_wait(19);
	EXPECT_EQ(0, owner.updates);
	owner_wait(1);
	EXPECT_EQ(1, owner.updates);
	EXPECT_STREQ("one\ntwo", GLASS);
}

TEST_F(client, a_hold_has_a_limit)
{
	for (int ms = 0; ms < 99; ms += 11) {
		file_print(FILE_A, "\f");
		owner_wait(11);
	}
	EXPECT_EQ(0, owner.updates);
	owner_wait(1);
	EXPECT_EQ(1, owner.updates);
}

TEST_F(client, an_early_timer_is_set_again)
{
	file_print(FILE_A, "\f");
	owner.due_ms -= 5;
	owner_wait(19);
	EXPECT_EQ(0, owner.updates);
	owner_wait(1);
	EXPECT_EQ(1, owner.updates);
}

TEST_F(client, only_the_last_close_ends_a_hold)
{
	EXPECT_EQ(LCD1602_CLOSE_DONE, lcd1602_client_flush(FILE_A, false, true));
	file_print(FILE_A, "\f");
	EXPECT_EQ(LCD1602_CLOSE_CHECK, lcd1602_client_flush(FILE_A, false, true));
	EXPECT_EQ(LCD1602_CLOSE_DONE, lcd1602_client_flush(FILE_A, true, false));
	owner_wait(0);
	EXPECT_EQ(0, owner.updates);
	EXPECT_EQ(LCD1602_CLOSE_SYNC, lcd1602_client_flush(FILE_A, true, true));
	owner_wait(0);
	EXPECT_EQ(1, owner.updates);
}

TEST_F(client, a_change_during_a_sync_is_still_owed)
{
	u32 before = FILE_A->changes;

	file_print(FILE_A, "x");
	lcd1602_client_synced(FILE_A, before);
	EXPECT_EQ(LCD1602_CLOSE_SYNC, lcd1602_client_flush(FILE_A, false, true));
}

TEST_F(client, a_new_cover_waits_for_its_text)
{
	ASSERT_EQ(0, CALL(FILE_B, COVER, cover));
	ASSERT_EQ(0, CALL(FILE_B, SET_BACKLIGHT, backlight, 9));
	ASSERT_EQ(0, CALL(FILE_B, SET_COLOR, color, 0xff0000));
	file_print(FILE_A, "hidden");
	EXPECT_FALSE(lcd1602_client_sync(FILE_A));
	owner_wait(249);
	EXPECT_EQ(0, owner.updates);
	owner_wait(1);
	EXPECT_STREQ("", GLASS);
	EXPECT_EQ(9, owner.light.brightness);
	EXPECT_EQ(0xff0000, owner.light.rgb);
}

TEST_F(client, a_stream_of_new_covers_is_shown_in_the_end)
{
	for (int ms = 0; ms < 350; ms += 10) {
		EXPECT_EQ(0, owner.updates);
		file_call(FILE_B, LCD1602_IOC_UNCOVER, NULL);
		file_print(FILE_B, "\033[?1602zvolume");
		owner_wait(10);
	}
	EXPECT_STREQ("volume", GLASS);
}

TEST_F(client, a_hidden_file_waits_for_the_limit_but_ends_no_hold)
{
	ASSERT_EQ(0, CALL(FILE_B, COVER, cover));
	ASSERT_EQ(0, CALL(FILE_A, SET_LIGHT_LIMIT, backlight, 3));
	EXPECT_TRUE(lcd1602_client_sync(FILE_A));
	owner_wait(100);
	EXPECT_EQ(0, owner.updates);
	file_sync(FILE_A);
	EXPECT_EQ(3, owner.light.brightness);
	EXPECT_FALSE(lcd1602_client_sync(FILE_A));
}

TEST_F(client, a_watcher_gets_the_frames_that_the_glass_got)
{
	EXPECT_FALSE(lcd1602_client_poll(FILE_B));
	file_print(FILE_A, "\f");
	file_print(FILE_A, "first");
	EXPECT_FALSE(lcd1602_client_poll(FILE_B));
	owner_wait(20);

	/* The watcher wakes only when the next page has been begun. */
	file_print(FILE_A, "\f");
	EXPECT_TRUE(lcd1602_client_poll(FILE_B));
	EXPECT_STREQ("first\n\n", file_text(FILE_B));
	EXPECT_FALSE(lcd1602_client_poll(FILE_B));

	/* A reader that was told of nothing gets the screen as it is, and is not sent back. */
	file_print(FILE_A, "second");
	EXPECT_STREQ("second\n\n", file_text(FILE_B));
	EXPECT_FALSE(lcd1602_client_poll(FILE_B));
}

TEST_F(client, a_watcher_reads_its_own_writes)
{
	lcd1602_client_poll(FILE_B);
	file_print(FILE_A, "s");
	owner_wait(0);
	EXPECT_TRUE(lcd1602_client_poll(FILE_B));
	file_print(FILE_B, "\f");
	file_print(FILE_B, "mine");
	EXPECT_STREQ("mine\n\n", file_text(FILE_B));
}

TEST_F(client, short_reads_agree_and_a_seek_overwrites)
{
	EXPECT_EQ(6, lcd1602_client_read(FILE_B, true)->length);
	file_print(FILE_A, " two");
	EXPECT_EQ(6, lcd1602_client_read(FILE_B, false)->length);

	lcd1602_client_seek(FILE_A, true);
	file_print(FILE_A, "P");
	EXPECT_STREQ("Page two\n\n", file_text(FILE_B));
}

TEST_F(client, dev_lcd_clears_only_a_boot_message)
{
	lcd1602_show_message(&owner.display, "Up\033[?1602z!");
	owner.display.has_boot_message = true;
	file_open(FILE_B, LCD1602_OPEN_READ | LCD1602_OPEN_CHARLCD);
	EXPECT_STREQ("Up!\n\n", file_text(FILE_B));

	file_open(FILE_B, OPEN_RDWR | LCD1602_OPEN_CHARLCD);
	file_print(FILE_B, "x");
	file_open(FILE_B, OPEN_RDWR | LCD1602_OPEN_CHARLCD);
	EXPECT_STREQ("x\n\n", file_text(FILE_B));
}

static struct lcd1602_client *racing_file;

static void open_a_cover(void)
{
	REQUIRE(!file_print(racing_file, "\033[?1602zfirst"));
}

static void unbind(void)
{
	owner.display.gone = true;
}

TEST_F(client, others_may_run_while_a_cover_is_allocated)
{
	racing_file = FILE_B;
	owner.during_allocation = open_a_cover;
	ASSERT_EQ(0, CALL(FILE_B, COVER, cover));
	EXPECT_EQ(1, owner.covers);
	EXPECT_STREQ("first\n\n", file_text(FILE_A));

	owner.out_of_memory = true;
	EXPECT_EQ(-ENOMEM, CALL(FILE_A, COVER, cover));
	owner.out_of_memory = false;
	owner.during_allocation = unbind;
	EXPECT_EQ(-ENODEV, CALL(FILE_A, COVER, cover));
	EXPECT_EQ(1, owner.covers);
}

#define STAYS	LCD1602_COVER_UNTIL_DISMISSED

TEST_F(client, bad_requests_for_a_name_end_no_cover)
{
	struct lcd1602_named_cover bad[] = {
		{ .flags = STAYS },
		{ .flags = STAYS, .time_ms = 1, .name = "a" },
		{ .flags = STAYS | LCD1602_COVER_UNTIL_CLOSE, .name = "a" },
		{ .flags = LCD1602_COVER_CLOSED, .name = "a" },
		{ .flags = 0x100, .name = "a" },
		{ .priority = LCD1602_MAX_PRIORITY + 1, .name = "a" },
		{ .time_ms = LCD1602_MAX_TIME_MS + 1, .name = "a" },
		{ .padding[4] = 1, .name = "a" },
		{ .name = "a\nb" },
		{ .name = "a\177" },
		{ .name = "a\0b" },
	}, longest = { };

	ASSERT_EQ(0, CALL(FILE_B, COVER_NAMED, named_cover, .name = "a"));
	for (size_t i = 0; i < ARRAY_SIZE(bad); i++)
		EXPECT_EQ(-EINVAL, file_call(FILE_A, LCD1602_IOC_COVER_NAMED, &bad[i]));
	EXPECT_EQ(-EINVAL, CALL(FILE_A, COVER, cover, .flags = STAYS));
	EXPECT_EQ(-EINVAL, CALL(FILE_A, DISMISS_NAMED, name, ""));
	EXPECT_EQ(-EINVAL, CALL(FILE_A, DISMISS_NAMED, name, "a\0b"));
	EXPECT_EQ(1, owner.display.stack.count);

	memset(longest.name, 0xe9, LCD1602_NAME_SIZE);
	EXPECT_EQ(-EINVAL, file_call(FILE_A, LCD1602_IOC_COVER_NAMED, &longest));
	longest.name[LCD1602_NAME_SIZE - 1] = '\0';
	EXPECT_EQ(0, file_call(FILE_A, LCD1602_IOC_COVER_NAMED, &longest));
}

TEST_F(client, the_new_calls_are_refused_like_the_old)
{
	static const unsigned int setters[] = {
		LCD1602_IOC_COVER_NAMED, LCD1602_IOC_DISMISS_NAMED, LCD1602_IOC_SET_LIGHT_LIMIT,
		LCD1602_IOC_WAKE_BACKLIGHT,
	}, getters[] = {
		LCD1602_IOC_GET_COVERS, LCD1602_IOC_GET_LIGHT_LIMIT, LCD1602_IOC_GET_GLASS,
	};
	/* Programs have these built in, and they hold the structs' sizes. */
	static const unsigned int numbers[] = {
		0x40604c7c, 0x40404c7d, 0x40084c80, 0x40104c81, 0x83084c7e, 0x80084c7f, 0x83c84c82,
	};

	EXPECT_EQ(0, memcmp(numbers, setters, sizeof(setters)));
	EXPECT_EQ(0, memcmp(numbers + ARRAY_SIZE(setters), getters, sizeof(getters)));
	file_open(FILE_B, LCD1602_OPEN_READ);
	for (size_t i = 0; i < ARRAY_SIZE(setters); i++)
		EXPECT_EQ(-EBADF, lcd1602_call_check(FILE_B, setters[i]));
	for (size_t i = 0; i < ARRAY_SIZE(getters); i++)
		EXPECT_EQ(0, lcd1602_call_check(FILE_B, getters[i]));

	EXPECT_EQ(-EINVAL, CALL(FILE_A, SET_LIGHT_LIMIT, backlight, 256));
	EXPECT_EQ(-EINVAL, CALL(FILE_A, SET_LIGHT_LIMIT, backlight, 0, 1));
	EXPECT_EQ(-EINVAL, CALL(FILE_A, WAKE_BACKLIGHT, timed_light, 256, 1));
	EXPECT_EQ(-EINVAL, CALL(FILE_A, WAKE_BACKLIGHT, timed_light, 1, 0));
	EXPECT_EQ(-EINVAL, CALL(FILE_A, WAKE_BACKLIGHT, timed_light, 1, 1, .padding = { 1 }));
	EXPECT_EQ(-EINVAL, CALL(FILE_A, WAKE_BACKLIGHT, timed_light, 0, 1, 0x2));
	EXPECT_EQ(-EINVAL, CALL(FILE_A, WAKE_BACKLIGHT, timed_light, 1, 1, LCD1602_WAKE_FOR_KEY));
	EXPECT_EQ(-EINVAL, CALL(FILE_A, WAKE_BACKLIGHT, timed_light, 0, 0, LCD1602_WAKE_FOR_KEY));
	EXPECT_EQ(-EINVAL, CALL(FILE_A, TIME_BACKLIGHT, timed_light, 0, 1, LCD1602_WAKE_FOR_KEY));
	EXPECT_EQ(-EINVAL, CALL(FILE_A, PUT_TEXT, text, .width = 1, .step_ms = 100));
	EXPECT_EQ(-EINVAL, CALL(FILE_A, PUT_TEXT, text, .width = 1, .flags = LCD1602_TEXT_SCROLL,
				.step_ms = LCD1602_MIN_MARQUEE_MS - 1));
	EXPECT_EQ(-EINVAL, CALL(FILE_A, PUT_TEXT, text, .width = 1, .flags = LCD1602_TEXT_SCROLL,
				.step_ms = LCD1602_MAX_MARQUEE_MS + 1));
	EXPECT_EQ(0, owner.due_ms);
}

TEST_F(client, wakes_add_up_to_the_longest)
{
	ASSERT_EQ(0, CALL(FILE_A, SET_BACKLIGHT, backlight, 0));
	ASSERT_EQ(0, CALL(FILE_A, WAKE_BACKLIGHT, timed_light, 0, 60000));
	ASSERT_EQ(0, CALL(FILE_B, WAKE_BACKLIGHT, timed_light, 0, 5000));
	owner_wait(59999);
	EXPECT_EQ(LCD1602_MAX_BRIGHTNESS, owner.light.brightness);
	owner_wait(1);
	EXPECT_EQ(0, owner.light.brightness);

	ASSERT_EQ(0, CALL(FILE_A, WAKE_BACKLIGHT, timed_light, 200, 5000));
	ASSERT_EQ(0, CALL(FILE_A, SET_BACKLIGHT, backlight, 7));
	owner_wait(6000);
	EXPECT_EQ(7, owner.light.brightness);
}

static int leave_alert(const char *name, unsigned int priority, unsigned int time_ms)
{
	struct lcd1602_named_cover request = { time_ms, priority, time_ms ? 0 : STAYS };
	struct lcd1602_client file;
	int err;

	snprintf(request.name, sizeof(request.name), "%s", name);
	file_open(&file, OPEN_RDWR);
	err = file_call(&file, LCD1602_IOC_COVER_NAMED, &request) ?: file_print(&file, name);
	file_close(&file);

	return err;
}

static struct lcd1602_view view_of(struct lcd1602_client *file)
{
	struct lcd1602_view view;

	REQUIRE(!file_call(file, LCD1602_IOC_GET_VIEW, &view));

	return view;
}

TEST_F(client, standing_alerts_keep_out_nothing_else)
{
	char name[32];

	for (int i = 0; i < 24; i++) {
		sprintf(name, "unit %d", i);
		if (i == 16)
			EXPECT_EQ(-EBUSY, leave_alert(name, 0, 0));
		ASSERT_EQ(0, leave_alert(name, i / 16, 0));
	}
	EXPECT_EQ(-EBUSY, leave_alert("one more", 9, 0));
	EXPECT_EQ(0, leave_alert("unit 3", 0, 0));

	for (int i = 0; i < 20; i++) {
		sprintf(name, "mail %d", i);
		ASSERT_EQ(0, leave_alert(name, 1, 1000));
	}
	EXPECT_STREQ("mail 19\n\n", file_text(FILE_A));
	EXPECT_EQ(32, view_of(FILE_A).covers);
	owner_wait(1000);
	EXPECT_EQ(24, view_of(FILE_A).covers);
}

TEST_F(client, only_the_alert_that_was_seen_is_dismissed)
{
	struct lcd1602_view seen = view_of(FILE_A);

	EXPECT_EQ(LCD1602_VIEW_OWN, seen.flags);
	EXPECT_EQ(U32_MAX, seen.age_ms);
	EXPECT_EQ(-ESTALE, file_call(FILE_A, LCD1602_IOC_DISMISS_VISIBLE, &seen.serial));

	ASSERT_EQ(0, leave_alert("disk", 1, 0));
	owner_wait(300);
	ASSERT_EQ(0, leave_alert("below", 0, 0));
	seen = view_of(FILE_A);
	EXPECT_EQ(LCD1602_VIEW_ALERT, seen.flags);
	EXPECT_EQ(300, seen.age_ms);

	/* The same name, but no longer the text that was read. */
	ASSERT_EQ(0, leave_alert("disk", 1, 0));
	EXPECT_EQ(-ESTALE, file_call(FILE_A, LCD1602_IOC_DISMISS_VISIBLE, &seen.serial));
	seen = view_of(FILE_A);
	EXPECT_EQ(0, file_call(FILE_A, LCD1602_IOC_DISMISS_VISIBLE, &seen.serial));
	EXPECT_EQ(-ESTALE, file_call(FILE_A, LCD1602_IOC_DISMISS_VISIBLE, &seen.serial));
	EXPECT_STREQ("below\n\n", file_text(FILE_A));

	/* A running program's cover is no alert. */
	ASSERT_EQ(0, CALL(FILE_B, COVER, cover));
	seen = view_of(FILE_B);
	EXPECT_EQ(LCD1602_VIEW_OWN, seen.flags);
	EXPECT_EQ(-ESTALE, file_call(FILE_A, LCD1602_IOC_DISMISS_VISIBLE, &seen.serial));
}

#define PRESS(file)	CALL(file, WAKE_BACKLIGHT, timed_light, 0, 15000, LCD1602_WAKE_FOR_KEY)

TEST_F(client, a_key_lights_a_dark_panel)
{
	ASSERT_EQ(0, CALL(FILE_A, SET_BACKLIGHT, backlight, 90));
	ASSERT_EQ(0, CALL(FILE_A, SET_LIGHT_LIMIT, backlight, 0));
	EXPECT_TRUE(view_of(FILE_A).flags & LCD1602_VIEW_DARK);
	ASSERT_EQ(0, PRESS(FILE_B));
	owner_wait(10000);
	EXPECT_EQ(10000, view_of(FILE_A).idle_ms);
	ASSERT_EQ(0, PRESS(FILE_B));
	owner_wait(14999);
	EXPECT_EQ(90, owner.light.brightness);
	owner_wait(1);
	EXPECT_EQ(0, owner.light.brightness);

	/* A limit above 0 still holds. */
	ASSERT_EQ(0, CALL(FILE_A, SET_LIGHT_LIMIT, backlight, 20));
	ASSERT_EQ(0, CALL(FILE_A, SET_BACKLIGHT, backlight, 0));
	ASSERT_EQ(0, PRESS(FILE_B));
	owner_wait(0);
	EXPECT_EQ(20, owner.light.brightness);

	/* On a lit panel the key leaves no light behind. */
	ASSERT_EQ(0, CALL(FILE_A, SET_BACKLIGHT, backlight, 90));
	ASSERT_EQ(0, PRESS(FILE_B));
	ASSERT_EQ(0, CALL(FILE_A, SET_BACKLIGHT, backlight, 0));
	owner_wait(0);
	EXPECT_EQ(0, owner.light.brightness);
}

/* Each frame is checked against the screen's invariants, and ASan watches the copying. */
TEST(every_shape_takes_over_from_every_other)
{
	static const char song[] =
		"A song with a title which is longer than any row of any panel, even of 80 columns";
	struct lcd1602_text field = { .flags = LCD1602_TEXT_SCROLL, .length = sizeof(song) - 1 };
	static struct lcd1602_display old;
	struct lcd1602_cover_screen *memory[1];
	struct lcd1602_client file;
	unsigned int seen;

	memcpy(field.text, song, field.length);
	for (int pair = 0; pair < HOST_MODELS * HOST_MODELS; pair++) {
		owner_init(pair / HOST_MODELS);
		file_open(&file, OPEN_RDWR);
		field.width = owner.display.stack.page.layout.columns;
		ASSERT_EQ(0, file_call(&file, LCD1602_IOC_PUT_TEXT, &field));
		ASSERT_EQ(0, CALL(&file, SET_LIGHT_LIMIT, backlight, 7));
		ASSERT_EQ(0, leave_alert("!", 0, 500));
		old = owner.display;

		owner_init(pair % HOST_MODELS);
		file_open(&file, OPEN_RDWR);
		seen = min(min(field.width, owner.display.stack.page.layout.columns), 4);
		memory[0] = owner.display.ops->alloc_cover(&owner.display);
		lcd1602_display_take_over(&owner.display, &old, memory);
		lcd1602_display_changed(&owner.display);
		free(old.stack.covers[0]);

		owner_wait(499);
		host_update(&owner.host);
		EXPECT_EQ('!', *file_text(&file));
		owner_wait(1);
		EXPECT_EQ(0, strncmp("A song", file_text(&file), seen));
		owner_wait(1600 + 300);
		host_update(&owner.host);
		EXPECT_EQ(0, strncmp("song", file_text(&file), seen));
		EXPECT_EQ(7, owner.light.brightness);
		owner_finish();
	}
}

/* Big digits are drawn like this. */
TEST_F(client, released_glyphs_stay_until_no_cell_shows_them)
{
	struct lcd1602_glyphs glyphs = { .mask = 0xff };
	struct lcd1602_view view;

	for (int i = 0; i < LCD1602_MAX_GLYPHS; i++)
		glyphs.rows[i][0] = 1 + i;
	ASSERT_EQ(0, file_call(FILE_A, LCD1602_IOC_SET_GLYPHS, &glyphs));
	ASSERT_EQ(0, CALL(FILE_A, PUT_TEXT, text, .length = 10, .text = "\0\1\2\3\4\5\6\7Ж"));
	ASSERT_EQ(0, file_call(FILE_A, LCD1602_IOC_RELEASE_GLYPHS, &glyphs.mask));
	file_sync(FILE_A);
	EXPECT_STREQ("********?", host_codes(&owner.host, 0));
	ASSERT_EQ(0, file_call(FILE_A, LCD1602_IOC_GET_VIEW, &view));
	EXPECT_EQ(0, memcmp(&glyphs, &view.glyphs, sizeof(glyphs)));

	file_print(FILE_A, "\fЖЩЮ");
	file_sync(FILE_A);
	EXPECT_STREQ("***", host_codes(&owner.host, 0));
	ASSERT_EQ(0, file_call(FILE_A, LCD1602_IOC_GET_VIEW, &view));
	EXPECT_EQ(0, view.glyphs.mask);
}

TEST_HARNESS_MAIN
