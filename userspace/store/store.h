/* SPDX-License-Identifier: MIT */
/*
 * The two stored formats: setup's block in config.txt, and the files under /etc/lcd1602.
 * Documentation/setup.md gives both. Nothing here knows which machine a file is for.
 */
#ifndef STORE_H
#define STORE_H

#include "../describe/describe.h"

/* files.c */

#define BYTE_ORDER_MARK	"\xef\xbb\xbf"

/* A list from find_paths() that is freed when it goes out of scope. */
#define auto_paths	__attribute((__cleanup__(free_paths))) char **

static inline void free_paths(char ***paths)
{
	free(*paths);
}

/* Gives the paths that match a pattern, sorted, and then NULL. */
PRINTF(1, 2) char **find_paths(const char *format, ...);
/* Gives the path with no link in it, or NULL if it leads nowhere. */
PRINTF(1, 2) char *real_path(const char *format, ...);
PRINTF(1, 2) bool path_exists(const char *format, ...);
bool is_same_file(const char *one, const char *other);

/* A regular file as it was read. */
struct file {
	char *path;	/* with no link in it, so that a link stays one when the file is replaced */
	char *bytes;	/* followed by a NUL; NULL if there is no such file */
	size_t size;
};

/* A missing file is no error. Free the file in any case. */
int file_read(struct file *file, const char *path, struct error *error);
void file_free(struct file *file);
/* Waits until no other lcd1602ctl holds the folder. Closing the result lets go of it. */
int lock_folder(const char *folder);
int check_replaceable(const char *path, struct error *error);
/* Keeps the old text as a backup. Fails if the file has changed since it was read. */
int file_replace(const struct file *file, const char *text, struct error *error);
void drop_backup(const char *path);

/* records.c: comments by which a stored file tells what --undo must switch off. */

#define RECORD_I2C	0x01	/* the header's bus */
#define RECORD_BUTTONS	0x02
#define RECORD_KNOB	0x04
#define RECORD_MENU	0x08
#define RECORD_STATUS	0x10	/* each of these two services fills the screen, so only one runs */
#define RECORD_PAGES	0x20
#define RECORDS_KEYS	(RECORD_BUTTONS | RECORD_KNOB)
#define RECORDS_SERVICE	(RECORD_STATUS | RECORD_PAGES)

/* For a service, this is its unit. */
const char *record_name(unsigned int record);
/* Returns 0 for any other line. */
unsigned int record_in(const char *line);
void print_records(FILE *out, unsigned int records, const char *eol);

/* One of Raspberry Pi's own overlays, for a button or a knob. */
struct key_overlay {
	unsigned int records;	/* the kinds of keys that it is part of */
	int pins[2];
	const char *device;	/* its name on the platform bus */
	const char *arguments;
};

/* Ends with a row of zeros. */
extern const struct key_overlay key_overlays[];
/* Fails if the panel has a pin that those keys need. */
int check_keys(const struct description *panel, unsigned int records, struct error *error);

/* config.c: what the firmware makes of config.txt. */

/* Any of these ends the name in a dtoverlay line. */
#define OVERLAY_NAME_ENDS	",: \t"

struct config_line {
	const char *path;
	size_t start;		/* offset in the file */
	size_t end;		/* offset after its newline */
	unsigned int number;
	char text[1024];	/* without the blanks around it */
	bool is_cut;		/* it was longer than that */
};

/* Steps to the next line, from a @line that starts as zeros. */
bool config_next_line(const struct file *file, struct config_line *line);
/* Each gives what follows its keyword, in either spelling, or NULL for any other line. */
const char *overlay_arguments(const char *line);
const char *parameter_arguments(const char *line);
/* Gives NO_PANEL unless the line loads one of our overlays. */
enum connection overlay_wiring(const char *line);
/* Calls @visit for each line, in included files too. */
void config_visit(const struct file *file,
		  void (*visit)(const struct config_line *line, void *context), void *context);
/*
 * Whether the header's I2C bus is on once the firmware has read all lines but those from offset
 * @from to @to. @model is the board's first compatible, or "" if it may be any.
 */
bool config_enables_i2c(const struct file *file, size_t from, size_t to, const char *model);

/* block.c */

struct config {
	struct file file;
	size_t start;		/* of the block; the file's size if there is none */
	size_t end;
	bool ended_line;	/* setup has added a newline to the line above the block */
	unsigned int records;
};

/* Reads the file and finds the block. Free the file in any case. */
int config_read(struct config *config, const char *path, struct error *error);
/*
 * Gives NO_PANEL if there is no block, or no overlay in it. Wrong settings are left out. The first
 * is an error, unless @excuses, which may be NULL, is called for it and returns true.
 */
int block_describe(const struct config *config, struct description *panel,
		   bool (*excuses)(const char *text, void *context), void *context,
		   struct error *error);
/* Gives a sentence for each line of the user's that loads this driver, or "". */
char *config_own_lines(const struct config *config);
/* Warns of each pin of the panel that a line of the user's gives to a button or a knob. */
void config_warn_of_keys(const struct config *config, const struct description *panel);
int block_can_hold(const struct description *panel, struct error *error);
/* Gives the dtoverlay line and its dtparam lines. */
char *block_lines(const struct description *panel, const char *eol);
/* Whether block_put() would give those keys this overlay, as no line of the user's serves. */
bool block_needs(const struct config *config, unsigned int records, const struct key_overlay *key);
/* Both return whether the file has changed. */
int block_put(const struct config *config, const struct description *panel, unsigned int records,
	      struct error *error);
int block_remove(const struct config *config, struct error *error);

/* panel_file.c */

#define PANEL_FOLDER	"/etc/lcd1602"
#define PANEL_PATTERN	"panel*.conf"
/* The panel that setup looks after, unless it is given another file. */
#define PANEL_NAME	"panel"
#define PANEL_FILE	PANEL_FOLDER "/" PANEL_NAME ".conf"

struct panel_file {
	struct file file;
	char *name;			/* as it was given, without its folder and ".conf" */
	char *text;			/* in UTF-8, with plain newlines; or NULL */
	struct description panel;	/* NO_PANEL if the file is missing or has only comments */
	unsigned int records;
};

/* A missing file is no error. Free the file in any case. */
int panel_file_read(struct panel_file *file, const char *path, struct error *error);
void panel_file_free(struct panel_file *file);
/* Gives the paths of the files in PANEL_FOLDER, as find_paths() does, but PANEL_FILE first. */
char **find_panel_files(void);
/* Gives the command that sets the panel of that file up. NULL stands for the usual files. */
char *setup_advice(const char *path);
int panel_file_can_hold(const struct description *panel, struct error *error);
char *panel_file_lines(const struct description *panel);
/* Keeps the comments and the order of lines. Returns whether the file has changed. */
int panel_file_put(const struct panel_file *file, const struct description *panel,
		   unsigned int records, struct error *error);

#endif /* STORE_H */
