// SPDX-License-Identifier: GPL-2.0
/* The files and glyphs that lcd1602ctl reads. Prints TAP. */
#include <locale.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/time.h>

#include "drawing.h"
#include "message.h"

#define BYTES(literal)	{ literal, sizeof(literal) - 1 }
#define TOP		".....\n.#.#.\n#####\n"
#define BOTTOM		"#####\n.###.\n..#..\n.....\n"

static const __u8 heart[LCD1602_MAX_GLYPH_ROWS] = { 0x00, 0x0a, 0x1f, 0x1f, 0x0e, 0x04 };

/* A case with a line is refused there, with the expected text in its reason. */
static const struct file_case {
	const char *name;
	struct {
		const char *bytes;
		size_t size;
	} input;
	const char *expected;
	unsigned int line;
} files[] = {
	{ "an empty file", BYTES(""), "", 0 },
	{ "UTF-8", BYTES("21°C\nFan\n"), "21°C\nFan", 0 },
	{ "a UTF-8 mark", BYTES("\xef\xbb\xbfx\n\xef\xbb\xbfy"), "x\ny", 0 },
	{ "CRLF", BYTES("x\r\n\r\ny\r\n"), "x\n\ny", 0 },
	{ "CR", BYTES("x\r\ry\r"), "x\n\ny", 0 },
	{ "CR CR LF", BYTES("x\r\r\ny\r\r\n"), "x\ny", 0 },
	{ "CRs, then CRLFs", BYTES("x\r\ry\r\r\nz\r\n\rw"), "x\n\ny\nz\n\nw", 0 },
	{ "blank lines and Ctrl-Z at the end", BYTES("x\x20\n\x20\n\t\n\x1a"), "x", 0 },
	{ "blanks at the ends of lines", BYTES(" x \t\r\n\t\ny "), " x\n\ny", 0 },
	{ "a blank first line", BYTES("\nx"), "\nx", 0 },
	{ "Windows-1252", BYTES("21\xb0 \x80"), "21\xb0 \x80", 0 },
	{ "UTF-16LE", BYTES("\xff\xfex\0\r\0\n\0\xac\x20"), "x\n€", 0 },
	{ "UTF-16BE", BYTES("\xfe\xff\0x\xd8\x3d\xdd\x14"), "x🔔", 0 },
	{ "UTF-32LE", BYTES("\xff\xfe\0\0\xac\x20\0\0"), "€", 0 },
	{ "UTF-32BE", BYTES("\0\0\xfe\xff\0\0\x20\xac"), "€", 0 },
	{ "UTF-16 cut short", BYTES("\xff\xfex\0\n\0y"), "not valid UTF-16LE", 2 },
	{ "a lone surrogate", BYTES("\xff\xfe\x3d\xd8x\0"), "not valid UTF-16LE", 1 },
	{ "UTF-16 with no mark", BYTES("x\0y\0"), "no byte-order mark", 1 },
	{ "a NUL", BYTES("x\ny\n\0"), "NUL", 3 },
};

/* A case with no reason gives the heart. */
static const struct glyph_case {
	const char *name;
	const char *text;
	const char *reason;
	unsigned int line;
} drawings[] = {
	{ "seven rows", TOP BOTTOM, NULL, 0 },
	{ "eight rows", TOP BOTTOM ".....", NULL, 0 },
	{ "comments", "// a heart\n\n" TOP "// the tip\n" BOTTOM "..... // cursor", NULL, 0 },
	{ "other dots", "00000\n  _ X _ X _\n█████\n*****\n"
			"·■■■·\n--@--\n□□□□□", NULL, 0 },
	{ "an empty line and no row missing", TOP "\n" BOTTOM ".....", NULL, 0 },
	{ "an empty line for a row", TOP "\n" BOTTOM, "an empty line", 4 },
	{ "a short row", TOP "####\n" BOTTOM, "not 4", 4 },
	{ "a long row", TOP "######\n" BOTTOM, "not 6", 4 },
	{ "blanks for dark dots", ".....\n # #\n", "write . for each dark one", 2 },
	{ "a strange dot", TOP "##é##\n" BOTTOM, "'é' is not a dot", 4 },
	{ "a control byte", TOP "\033[2J\n", "byte 0x1b", 4 },
	{ "too few rows", TOP "#####", "after 4 of its 8", 4 },
	{ "too many rows", TOP BOTTOM ".....\n.....", "only 8 rows", 9 },
	{ "nothing", "", "after 0 of its 8", 1 },
}, hex[] = {
	{ "a run of hex", "000a1F1f0e040000", NULL, 0 },
	{ "a C array", "{ 0x00, 0xA, 0x1f, 0X1f, 0x0e, 0x4, 0 };", NULL, 0 },
	{ "an odd digit", "000a1f1f0e04000", "two digits a row", 0 },
	{ "not hex", "00 0g", "'0g'", 0 },
	{ "a bare prefix", "0x", "'0x'", 0 },
	{ "binary", "0b01010", "'0b01010'", 0 },
	{ "a sixth dot", "00 20", "20 is over 1f", 0 },
	{ "too little hex", "000a", "after 2 of its 8", 0 },
	{ "too much hex", "000a1f1f0e04000000", "only 8 rows", 0 },
};

static int count, failures;

static void report(bool passed, const char *name, const struct problem *problem)
{
	if (!passed)
		printf("# line %u: %s\n", problem->line, problem->text);
	printf("%sok %d %s\n", passed ? "" : "not ", ++count, name);
	failures += !passed;
}

static void test_file(const struct file_case *test)
{
	struct problem problem = {};
	char *text = decode_text(test->input.bytes, test->input.size, &problem);

	if (test->line)
		report(!text && problem.line == test->line && strstr(problem.text, test->expected),
		       test->name, &problem);
	else
		report(text && !strcmp(text, test->expected), test->name, &problem);
	free(text);
}

static void test_glyph(const struct glyph_case *test, typeof(parse_hex) parse)
{
	struct drawing drawing = { .height = 8 };
	struct problem problem = {};
	bool valid = parse(test->text, &drawing, &problem);

	if (test->reason)
		report(!valid && problem.line == test->line && strstr(problem.text, test->reason),
		       test->name, &problem);
	else
		report(valid && !memcmp(drawing.rows, heart, sizeof(heart)), test->name, &problem);
}

/* Whatever is accepted is a glyph that the driver takes; the rest has a line. */
static bool survives(const char *bytes, size_t size, struct problem *problem)
{
	char *text = decode_text(bytes, size, problem);
	struct drawing drawing = { .height = 8 }, other = drawing;
	bool valid = text && parse_drawing(text, &drawing, problem);
	bool sound = valid ? drawing.count >= 7 && drawing.count <= 8 : problem->line > 0;

	if (text)
		parse_hex(text, &other, problem);
	for (size_t i = 0; i < sizeof(drawing.rows); i++)
		sound &= (drawing.rows[i] | other.rows[i]) <= (i < 8 ? 0x1f : 0);
	free(text);
	return sound;
}

static void test_damage(void)
{
	static const char noise[] = "\0\r\n #./0x\xff\xfe\xe2\x96\x88";
	unsigned short seed[3] = { 1, 6, 2 };
	struct problem problem = {};
	bool sound = true;

	for (int round = 0; round < 20000 && sound; round++) {
		char bytes[] = TOP BOTTOM;

		for (long edits = nrand48(seed) % 6; edits >= 0; edits--)
			bytes[nrand48(seed) % sizeof(bytes)] = noise[nrand48(seed) % sizeof(noise)];
		sound = survives(bytes, sizeof(bytes) - 1 - nrand48(seed) % 3, &problem);
	}
	report(sound, "damaged drawings", &problem);
}

/* In quadratic time this would take many minutes, and the limit on CPU time would end it. */
static void test_many_returns(void)
{
	const struct itimerval limit = { .it_value.tv_sec = 30 };
	static char bytes[4 * 1024 * 1024];
	struct problem problem = {};
	char *text;

	memset(bytes, '\r', sizeof(bytes));
	bytes[sizeof(bytes) - 1] = 'x';
	setitimer(ITIMER_VIRTUAL, &limit, NULL);
	text = decode_text(bytes, sizeof(bytes), &problem);
	report(text && strspn(text, "\n") == sizeof(bytes) - 1, "megabytes of CRs", &problem);
	free(text);
}

int main(void)
{
	setlocale(LC_CTYPE, "C.UTF-8");
	for (size_t i = 0; i < COUNT(files); i++)
		test_file(&files[i]);
	for (size_t i = 0; i < COUNT(drawings); i++)
		test_glyph(&drawings[i], parse_drawing);
	for (size_t i = 0; i < COUNT(hex); i++)
		test_glyph(&hex[i], parse_hex);
	test_damage();
	test_many_returns();
	printf("1..%d\n", count);
	return !!failures;
}
