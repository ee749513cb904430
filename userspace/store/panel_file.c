// SPDX-License-Identifier: MIT
/* Reads and edits a panel's file. */
#include <ctype.h>
#include <limits.h>
#include <stddef.h>

#include "input.h"
#include "store.h"

#define BLANKS		" \t"
#define NO_BREAK_SPACE	"\xc2\xa0"
#define FORMAT		"1"

static const char heading[] =
	"# A panel for the lcd1602 driver, attached at each boot. See lcd1602ctl(1).\n"
	"# After an edit, run: sudo lcd1602ctl attach --stored\n"
	"format = " FORMAT "\n";

/* Every name but these and "format" is a parameter of the overlays. */
static const struct place {
	const char *name;
	size_t offset;
} places[] = {
	{ "bus", offsetof(struct description, bus) },
	{ "bus_parent", offsetof(struct description, bus_parent) },
	{ "chip", offsetof(struct description, chip) },
};

#define MAX_ENTRIES	((int)(MAX_PARAMETERS + COUNT(places)))

/* One line of the file. */
struct entry {
	char text[SETTING_SIZE];	/* NAME or NAME=VALUE; empty for a comment or blank line */
	const char *comment;		/* what follows the value, with the blanks before it */
	unsigned int line;
};

struct entries {
	struct entry list[MAX_ENTRIES + 1];
	int count;
};

static bool is_named(const struct entry *entry, const char *name)
{
	size_t length = strcspn(entry->text, "=");

	return length == strcspn(name, "=") && !strncmp(entry->text, name, length);
}

static const char *value_of(const struct entry *entry)
{
	return text_after(strchrnul(entry->text, '='), "=") ?: "";
}

static const struct entry *find_entry(const struct entries *entries, const char *name)
{
	for (int i = 0; i < entries->count; i++)
		if (is_named(&entries->list[i], name))
			return &entries->list[i];
	return NULL;
}

static const struct place *place_in(const struct entry *entry)
{
	for (size_t i = 0; i < COUNT(places); i++)
		if (is_named(entry, places[i].name))
			return &places[i];
	return NULL;
}

/* Whether only blanks and a comment follow. In free text, as in "Room #4", a # must stand alone. */
static bool is_at_end(const char *at, bool free_text)
{
	at += strspn(at, BLANKS);
	if (!free_text)
		return strchr("#;", *at);
	return !*at || (*at == '#' && isblank((unsigned char)at[-1]) && strchr(BLANKS, at[1]));
}

/* Finds the end of a value that is not in quotes. */
static const char *end_of_value(const char *value, const struct parameter *parameter)
{
	while (!is_at_end(value, !parameter || parameter->kind == KIND_TEXT))
		value += strspn(value, BLANKS) + 1;
	return value;
}

/* Gives the quote that closes a value, or NULL if the value is not in quotes. */
static const char *closing_quote(const char *value)
{
	if (*value != '"' && *value != '\'')
		return NULL;
	for (const char *quote = value; (quote = strchr(quote + 1, *value));)
		if (is_at_end(quote + 1, false))
			return quote;
	return NULL;
}

static int parse_line(const char *line, struct entry *entry, struct error *error)
{
	const char *name = line + strspn(line, BLANKS), *value, *end, *quote;
	int length = strcspn(name, BLANKS "=#;");

	snprintf(entry->text, sizeof(entry->text), "%.*s", length, name);
	for (char *letter = entry->text; *letter; letter++)
		*letter = tolower((unsigned char)*letter);
	entry->comment = name + length;
	if (is_at_end(entry->comment, false))
		return 0;

	value = entry->comment + strspn(entry->comment, BLANKS);
	if (!length || *value != '=')
		return fail(error, ERROR_FILE, "this is not like NAME = VALUE");
	value += 1 + strspn(value + 1, BLANKS);

	quote = closing_quote(value);
	if (!quote && *value == '"')
		return fail(error, ERROR_FILE, "the value lacks its closing quote");
	end = quote ?: end_of_value(value, find_parameter(entry->text));
	entry->comment = end + !!quote;
	value += !!quote;
	if (length + 1 + end - value >= SETTING_SIZE)
		return fail(error, ERROR_FILE, "the line is over %d bytes long", SETTING_SIZE - 1);
	sprintf(entry->text + length, "=%.*s", (int)(end - value), value);
	return 0;
}

static int add_entry(struct entries *entries, const char *line, unsigned int number,
		     struct error *error)
{
	struct entry *entry = &entries->list[entries->count];
	int ret = parse_line(line, entry, error);
	const struct entry *twin;

	if (ret || !*entry->text)
		return ret;
	twin = find_entry(entries, entry->text);
	if (twin)
		return fail(error, ERROR_FILE, "line %u has this name too", twin->line);
	if (entries->count == MAX_ENTRIES)
		return fail(error, ERROR_FILE, "there are too many settings");
	entry->line = number;
	entries->count++;
	return 0;
}

static int take_place(struct description *panel, const struct entry *entry, struct error *error)
{
	const struct place *place = place_in(entry);
	const char *value = value_of(entry);

	if (is_named(entry, "format") && strcmp(value, FORMAT) != 0)
		return fail(error, ERROR_FILE, "this lcd1602ctl knows only format = " FORMAT);
	if (!place)
		return 0;
	if (!*value || strlen(value) >= PLACE_SIZE)
		return fail(error, ERROR_FILE, "%s needs a value of 1 to %d bytes", place->name,
			    PLACE_SIZE - 1);
	snprintf((char *)panel + place->offset, PLACE_SIZE, "%s", value);
	if (*panel->chip && (*panel->bus || *panel->bus_parent))
		return fail(error, ERROR_FILE, "a panel has a bus or a chip, not both");
	panel->wiring = *panel->chip ? ON_GPIO : *panel->bus ? ON_I2C : NO_PANEL;
	return 0;
}

static int take_setting(struct description *panel, const struct entry *entry, struct error *error)
{
	struct setting setting;
	int ret;

	if (is_named(entry, "format") || place_in(entry))
		return 0;
	if (!panel->wiring && find_parameter(entry->text))
		return fail(error, ERROR_FILE,
			    "no line says where the panel is: add bus = ADAPTER or chip = LABEL");
	ret = parse_setting(panel, entry->text, &setting, error);
	setting.line = entry->line;
	if (!ret)
		put_setting(panel, &setting);
	return ret;
}

/* Text that was copied from a web page has these. A panel would show them as spaces too. */
static void replace_no_break_spaces(char *text)
{
	char *end = text;

	for (const char *at = text; *at; end++) {
		const char *after = text_after(at, NO_BREAK_SPACE);

		*end = after ? ' ' : *at;
		at = after ?: at + 1;
	}
	*end = '\0';
}

/* Returns the line of the first mistake, or 0 if there is none. */
static unsigned int parse_text(struct panel_file *file, struct error *error)
{
	auto_string copy = format_string("%s", file->text);
	struct description *panel = &file->panel;
	struct entries entries = {};
	const struct setting *fault;
	char *rest = copy;

	for (unsigned int number = 1; rest; number++) {
		const char *line = strsep(&rest, "\n");

		file->records |= record_in(line);
		if (add_entry(&entries, line, number, error))
			return number;
	}

	/* The order of lines is free, so the settings are judged once the wiring is known. */
	for (int i = 0; i < entries.count; i++)
		if (take_place(panel, &entries.list[i], error))
			return entries.list[i].line;
	for (int i = 0; i < entries.count; i++)
		if (take_setting(panel, &entries.list[i], error))
			return entries.list[i].line;

	if (!panel->count || !check_panel(panel, error))
		return 0;
	fault = setting_for(panel, error->parameter) ?: &panel->settings[panel->count - 1];
	return fault->line;
}

int panel_file_read(struct panel_file *file, const char *path, struct error *error)
{
	const char *name = last_component(path), *dot = strrchr(name, '.');
	int length = dot && dot > name ? dot - name : NAME_MAX, ret;
	struct problem problem;
	unsigned int line;

	*file = (struct panel_file){ .name = format_string("%.*s", length, name) };
	ret = file_read(&file->file, path, error);
	if (ret || !file->file.bytes)
		return ret;

	file->text = decode_text(file->file.bytes, file->file.size, &problem);
	if (!file->text) {
		fail(error, ERROR_FILE, "%s", problem.text);
		return locate(error, file->file.path, problem.line);
	}
	replace_no_break_spaces(file->text);
	line = parse_text(file, error);
	return line ? locate(error, file->file.path, line) : 0;
}

void panel_file_free(struct panel_file *file)
{
	file_free(&file->file);
	free(file->name);
	free(file->text);
}

char **find_panel_files(void)
{
	char **paths = find_paths(PANEL_FOLDER "/" PANEL_PATTERN);

	for (size_t i = 0; paths[i]; i++) {
		char *path = paths[i];

		if (!strcmp(path, PANEL_FILE)) {
			memmove(paths + 1, paths, i * sizeof(*paths));
			*paths = path;
		}
	}
	return paths;
}

char *setup_advice(const char *path)
{
	auto_string word = shell_word(path ?: "");

	return format_string("sudo lcd1602ctl setup%s%s", path ? " --config " : "", word);
}

/* Escapes what the reader would change, or take for the closing quote. */
static void print_quoted(FILE *out, const char *value)
{
	fputc('"', out);
	for (; *value; value++) {
		bool escape = *value == '\\' && value[1];

		value += escape;
		if ((*value == '"' && value[1 + strspn(value + 1, BLANKS)] &&
		     is_at_end(value + 1, false)) ||
		    text_after(value, NO_BREAK_SPACE) || text_after(value, BYTE_ORDER_MARK))
			fprintf(out, "\\x%02x", (unsigned char)*value);
		else
			fprintf(out, "%s%c", escape ? "\\" : "", *value);
	}
	fputc('"', out);
}

static void print_entry(FILE *out, const struct entry *entry)
{
	const char *value = value_of(entry);

	fprintf(out, "%.*s", (int)strcspn(entry->text, "="), entry->text);
	if (!strchr(entry->text, '='))
		return;
	fputs(" = ", out);
	if (!*value || strpbrk(value, "#\"") || strchr(BLANKS "'", *value) ||
	    strchr(BLANKS, value[strlen(value) - 1]) || strstr(value, NO_BREAK_SPACE) ||
	    strstr(value, BYTE_ORDER_MARK))
		print_quoted(out, value);
	else
		fputs(value, out);
}

/* Gives all the lines that belong in the file. */
static void list_entries(const struct description *panel, struct entries *entries)
{
	*entries = (struct entries){};
	for (size_t i = 0; i < COUNT(places); i++) {
		const char *value = (const char *)panel + places[i].offset;

		if (*value)
			snprintf(entries->list[entries->count++].text, SETTING_SIZE, "%s=%.*s",
				 places[i].name, PLACE_SIZE, value);
	}
	for (int i = 0; i < panel->count; i++) {
		auto_string text = setting_text(&panel->settings[i]);

		snprintf(entries->list[entries->count++].text, SETTING_SIZE, "%s", text);
	}
}

/* Prints those that have no line yet, and returns whether there were any. */
static bool print_missing(FILE *out, const struct entries *entries, const char *eol)
{
	bool any = false;

	for (int i = 0; i < entries->count; i++) {
		if (!entries->list[i].line) {
			print_entry(out, &entries->list[i]);
			fputs(eol, out);
			any = true;
		}
	}
	return any;
}

char *panel_file_lines(const struct description *panel)
{
	struct entries entries;
	struct buffer buffer;

	list_entries(panel, &entries);
	print_missing(buffer_open(&buffer), &entries, "\n");
	return buffer_close(&buffer);
}

/* Escapes may make a line too long, and an adapter's name can have none. */
int panel_file_can_hold(const struct description *panel, struct error *error)
{
	auto_string lines = panel_file_lines(panel);
	struct panel_file again = { .text = lines };

	if (parse_text(&again, error) || !panels_are_equal(panel, &again.panel))
		return fail(error, ERROR_FILE,
			    "a name or text is too long, or too odd, for a panel's file");
	return 0;
}

static bool means_the_same(const struct description *panel, const struct entry *one,
			   const struct entry *other)
{
	struct setting a, b;
	struct error ignored;

	if (parse_setting(panel, one->text, &a, &ignored) ||
	    parse_setting(panel, other->text, &b, &ignored))
		return !strcmp(one->text, other->text);
	/* A new notation may be the answer to setting_doubt(). */
	return settings_are_equal(&a, &b) &&
	       (a.parameter->kind != KIND_NUMBER || a.notation == b.notation);
}

/* Copies, corrects or drops a line. Returns whether that is a change. */
static bool update_line(FILE *out, const char *line, const struct description *panel,
			struct entries *wanted, const char *eol)
{
	struct entry old, *new;
	struct error none;

	parse_line(line, &old, &none);
	new = (struct entry *)find_entry(wanted, old.text);
	if (new)
		new->line = 1;
	if (!*old.text || is_named(&old, "format") || (new && means_the_same(panel, &old, new))) {
		fprintf(out, "%s%s", line, eol);
		return false;
	}

	if (new) {
		print_entry(out, new);
		/* After free text, only this form of a comment is sure to stay one. */
		if (*old.comment)
			fprintf(out, "  # %s", old.comment + strspn(old.comment, BLANKS "#;"));
		fputs(eol, out);
	}
	return true;
}

int panel_file_put(const struct panel_file *file, const struct description *panel,
		   unsigned int records, struct error *error)
{
	const struct file *old = &file->file;
	const char *eol = old->bytes && memchr(old->bytes, '\r', old->size) ? "\r\n" : "\n";
	auto_string copy = format_string("%s", file->text ?: "");
	auto_string text = NULL;
	bool changed = records != file->records;
	struct entries wanted;
	struct buffer buffer;
	FILE *out = buffer_open(&buffer);

	list_entries(panel, &wanted);
	if (!*copy)
		fputs(heading, out);
	for (char *rest = *copy ? copy : NULL; rest;) {
		const char *line = strsep(&rest, "\n");

		if (!record_in(line))
			changed |= update_line(out, line, panel, &wanted, eol);
	}
	changed |= print_missing(out, &wanted, eol);
	print_records(out, records, eol);
	text = buffer_close(&buffer);

	return changed ? file_replace(old, text, error) ?: 1 : 0;
}
