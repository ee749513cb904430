// SPDX-License-Identifier: GPL-2.0
/* While text scrolls, every character on the glass keeps one form, however few the slots. */

#include <wchar.h>

#include "base/utf8.h"
#include "fixture.h"
#include "input/input.h"

#define STEP_MS		100

static const wchar_t *const lines[] = {
	L"Борис Гребенщиков и группа Аквариум",
	L"Щедрый вечер, эхо южных площадей",
	L"Съешь же ещё этих мягких французских булок",
	L"Ξεσκεπάζω την ψυχοφθόρα βδελυγμία",
	L"Příliš žluťoučký kůň úpěl ďábelské ódy",
	L"Чуєш їх, доцю? Кумедна ж ти, прощайся",
	L"⛅ 12°C 💧 80% 💨 5 ☂ 🌙 ❄ ⚠ 🔋 🔒 📶 ♪ ✓ ♥",
	L"Only one glyph in this long line: Ж, and no more",
};

/* The looks that characters have had so far. */
struct memory {
	u32 chars[256];
	struct look looks[256];
	unsigned int count;
	unsigned int changes;
	unsigned int cells;
	unsigned int lost;
};

static u32 encode(const wchar_t *text, u8 *bytes)
{
	u32 length = 0;

	while (*text)
		length += lcd1602_utf8_encode(*text++, bytes + length);

	return length;
}

static void put(struct host *host, int row, int column, int width, u32 flags, const wchar_t *text)
{
	struct lcd1602_text field = {
		.row = row, .column = column, .width = width, .flags = flags,
	};

	field.length = encode(text, field.text);
	REQUIRE(!lcd1602_literal_put(&host->screen, &field));
}

static void marquee(struct host *host, int row, int step_ms, const wchar_t *text)
{
	struct lcd1602_marquee request = { .row = row, .step_ms = step_ms };

	request.length = encode(text, request.text);
	REQUIRE(!lcd1602_literal_marquee(&host->screen, &request));
}

static void remember(struct memory *memory, u32 ch, struct look look)
{
	unsigned int i = 0;

	while (i < memory->count && memory->chars[i] != ch)
		i++;
	if (i == memory->count)
		memory->chars[memory->count++] = ch;
	else
		memory->changes += !!memcmp(&memory->looks[i], &look, sizeof(look));
	memory->looks[i] = look;
	memory->cells += ch != ' ';
	memory->lost += ch != '?' && look.code == '?';
}

/* Moves the clock on by one step, and compares the first @rows rows with the past. */
static void step(struct host *host, u64 *now, unsigned int rows, struct memory *memory)
{
	const struct lcd1602_layout *layout = &host->screen.layout;

	*now += STEP_MS;
	lcd1602_scrollers_tick(&host->screen, *now);
	host_update(host);
	for (unsigned int i = 0; i < rows * layout->columns; i++) {
		unsigned int row = i / layout->columns, column = i % layout->columns;

		remember(memory, host->screen.cells[lcd1602_layout_cell(layout, row, column)],
			 host_look(host, row, column));
	}
}

TEST(two_russian_lines_beside_a_bar)
{
	struct memory memory = { };
	struct host host;
	u64 now = 0;

	host_init(&host, HOST_20X4);
	marquee(&host, 0, STEP_MS, lines[0]);
	marquee(&host, 1, STEP_MS, lines[1]);
	put(&host, 2, 0, 20, 0, L"█████▍");
	put(&host, 3, 0, 20, 0, L"▶ 1:02/4:10 🔊60");
	for (int i = 0; i < 400; i++)
		step(&host, &now, 4, &memory);

	EXPECT_EQ(0, memory.changes);
	/* Steady forms are not bought by giving up on the letters. */
	EXPECT_LT(memory.lost * 100, memory.cells * 8);
}

TEST(shapes_of_one_line_take_turns)
{
	struct memory memory = { };
	struct host host;
	u64 now = 0;

	host_init(&host, HOST_16X2);
	marquee(&host, 0, STEP_MS,
		L"бгджилпф and a wide gap, цчшщъыэю and one more gap");
	for (int i = 0; i < 120; i++)
		step(&host, &now, 1, &memory);

	EXPECT_EQ(0, memory.changes);
	EXPECT_EQ(0, memory.lost);
}

/* The tip of a bar needs a slot at most of its steps, and none at the end of a cell. */
static void grow_bar(struct host *host, int length)
{
	wchar_t bar[21] = { };

	wmemset(bar, L'█', length / 8);
	if (length % 8)
		bar[length / 8] = L'█' + 8 - length % 8;
	put(host, 1, 0, 16, 0, bar);
}

TEST(a_growing_bar_takes_its_slot_once)
{
	for (int redraws = 0; redraws <= 1; redraws++) {
		struct memory memory = { };
		struct host host;
		u64 now = 0;

		host_init(&host, HOST_16X2);
		for (int i = 0; i < 100; i++) {
			/* Writing every row from the top makes a new page. */
			if (redraws || !i)
				put(&host, 0, 0, 16, LCD1602_TEXT_SCROLL,
				    L"áéíóúýčž take all eight");
			grow_bar(&host, i);
			step(&host, &now, 1, &memory);
			if (i % 8)
				ASSERT_EQ(0, host_look(&host, 1, i / 8).code);
		}
		EXPECT_EQ(1, memory.changes);
	}
}

TEST(the_next_title_is_judged_afresh)
{
	struct memory memory = { };
	struct host host;
	u64 now = 0;

	host_init(&host, HOST_16X2);
	marquee(&host, 0, STEP_MS, L"ббггддижжииллппффщ");
	step(&host, &now, 1, &memory);
	marquee(&host, 0, STEP_MS, L"щщщ");
	step(&host, &now, 1, &memory);
	EXPECT_EQ(0, host_look(&host, 0, 0).code);
}

TEST(any_lines_in_any_places)
{
	static const enum host_model models[] = {
		HOST_16X2, HOST_16X2_A02, HOST_20X4, HOST_40X4, HOST_8X2, HOST_SIX_SLOTS,
		HOST_16X1_TALL,
	};

	for (unsigned int round = 0; round < 56; round++) {
		struct memory memory = { };
		unsigned int seed = round;
		struct host host;
		u64 now = 0;

		host_init(&host, models[round % ARRAY_SIZE(models)]);
		if (rand_r(&seed) % 4 == 0)
			host_append(&host, "\033[LG11f1f;");

		for (unsigned int row = 0; row < host.screen.layout.rows; row++) {
			const wchar_t *line = lines[rand_r(&seed) % ARRAY_SIZE(lines)];
			int columns = host.screen.layout.columns, left = rand_r(&seed) % 5;

			if (!left) {
				marquee(&host, row, STEP_MS * (1 + rand_r(&seed) % 3), line);
				continue;
			}
			put(&host, row, 0, left, 0, lines[rand_r(&seed) % ARRAY_SIZE(lines)]);
			put(&host, row, left, columns - left, left < 4 ? LCD1602_TEXT_SCROLL : 0,
			    line);
		}

		for (int i = 0; i < 100; i++)
			step(&host, &now, host.screen.layout.rows, &memory);
		EXPECT_EQ(0, memory.changes)
			TH_LOG("in round %u", round);
	}
}

TEST_HARNESS_MAIN
