/* SPDX-License-Identifier: MIT */
/* This machine: its buses and chips, its device tree, its running panels, and its user. */
#ifndef SYSTEM_H
#define SYSTEM_H

#include "../store/store.h"
#include "input.h"
#include "lcd1602.h"

/* programs.c: other programs, and signals. */

/* Each takes arguments up to a NULL, and returns whether the program ran and succeeded. */
bool run(const char *program, ...);
bool run_quietly(const char *program, ...);
/* Gives the program's standard output, or NULL if it fails. */
char *run_for_output(const char *const *arguments);
bool is_installed(const char *program);

/*
 * While a panel is out of service, the signals that would end the program are held back. One that
 * has come is an error at the next question or check_signals(), so that the command can put things
 * back. allow_signals() then lets it end the program as usual.
 */
void defer_signals(void);
void allow_signals(void);
int check_signals(struct error *error);
/* Waits until standard input can be read, or a signal has come. */
int wait_for_input(struct error *error);

/* ask.c: questions to the user. The answer q, the end of the input or a signal is an error. */

struct dialogue {
	struct error *error;
	bool silent;		/* each question takes its default, and prints nothing */
	bool may_end;		/* the end of the input makes it silent, and is no error */
	bool introduced;
	char answer[1024];
};

/* Prints a line that prepares a question. */
PRINTF(2, 3) void explain(struct dialogue *dialogue, const char *format, ...);
/* Leaves the answer in the dialogue. */
int ask(struct dialogue *dialogue, const char *by_default, const char *question);
/* Returns 1 for yes and 0 for no. */
PRINTF(3, 4) int confirm(struct dialogue *dialogue, bool by_default, const char *format, ...);
/* Returns a number from 1 to @count, for a list that the caller has printed. */
int ask_number(struct dialogue *dialogue, int by_default, int count, const char *question);

/* tree.c: where a Raspberry Pi boots from, and what it has booted. A node is its folder. */

#define DEVICE_TREE	"/sys/firmware/devicetree/base"

/* Returns how many bytes were read. */
size_t read_property(const char *of_node, const char *name, void *value, size_t size);
/* Returns a property's first 32-bit cell, or 0 if the property is absent. */
unsigned int read_cell(const char *of_node, const char *name);
bool has_compatible(const char *of_node, const char *wanted);
bool is_raspberry_pi(void);
bool is_pi5(void);
/* Gives NULL if no node has the label. */
char *labelled_node(const char *label);
/* Where the boot partition is mounted, or would be on a Raspberry Pi. */
const char *boot_folder(void);
/* Gives the file that the firmware loads for an overlay's name. */
char *overlay_path(const char *name);

/* adapters.c: I2C adapters and GPIO chips, by names that outlast their numbers. */

#define ADAPTER_FOLDER	"/sys/bus/i2c/devices/i2c-"

/* How to ask whether a device is at an address, without giving it a byte. */
enum knock { KNOCK_QUICK, KNOCK_EMPTY_WRITE, KNOCK_NONE };

struct adapter {
	int number;
	char name[PLACE_SIZE];
	char parent[PLACE_SIZE];	/* the device that it belongs to, or its USB interface */
	bool on_usb;
	enum knock knock;
	unsigned int hz;		/* 0 if that is not known */
	bool has_fixed_clock;
};

struct chip {
	char name[32];			/* "gpiochip0" */
	char label[32];
	unsigned int lines;
};

/* Returns the number that @text is in decimal, or -1. */
int bus_number(const char *text);
void read_adapter(int number, struct adapter *adapter);
/* Steps to the adapter with the next higher number, from an @adapter whose number is -1. */
bool next_adapter(struct adapter *adapter);
/* Returns the number of the adapter with @bus as its number or name, and @parent if not empty. */
int find_adapter(const char *bus, const char *parent, struct error *error);
/* Puts into the description what find_adapter() needs to find this adapter after a boot. */
void name_adapter(int number, struct description *panel);
/* Returns the number of the adapter with that node, or -1. @node may be NULL. */
int adapter_of_node(const char *node);
/* Opens /dev/i2c-N. Returns -1 and sets errno on failure. */
int open_adapter(int number);
/* Gives a warning if the adapter is too fast for a PCF8574; or NULL. */
char *pcf8574_warning(const struct adapter *adapter);

/* Fails if this user may not open the chip. @folder is one of find_paths(CHIP_FOLDERS). */
#define CHIP_FOLDERS	"/sys/bus/gpio/devices/gpiochip*"
bool read_chip(const char *folder, struct chip *chip);
bool is_header_label(const char *label);
/* An empty label stands for a Raspberry Pi's header. */
int find_chip(const char *label, struct chip *chip, struct error *error);

/* buses.c: how the overlays' bus parameters relate to the device tree that has booted. */

/* Whether the panel is on the header's I2C bus, which is the overlay's default. */
bool is_on_header_bus(const struct description *panel);
/* Whether the tree has every label and node that the panel's overlay refers to. */
bool overlay_fits(const struct description *panel);
/* Gives the panel the setting that selects an adapter. Returns false if there is none. */
bool select_by_overlay(struct description *panel, int number);
/* Returns the number of the panel's adapter, be it named or the overlay's. */
int panel_adapter(const struct description *panel, struct error *error);

/* kernel_log.c: the driver's messages in the kernel's log. */

struct log_record {
	int priority;			/* as in syslog.h */
	unsigned long long time_us;	/* since the boot */
	char text[1024];		/* starts with the name of the driver and the device */
};

/* Returns a descriptor, or -1 with errno set. With @from_now, earlier messages are left out. */
int log_open(bool from_now);
/* Steps to the driver's next message. At the end of the log, closes @fd and returns false. */
bool log_next(int fd, struct log_record *record);
/* Whether it is the driver core's line with a bare error number, which follows a probe's reason. */
bool log_is_bare_failure(const struct log_record *record);
/* Gives the first error since log_open(), without the names in front; or NULL. Closes @fd. */
char *log_first_error(int fd);

/* device.c: a running panel. Its "device" is its folder in sysfs. */

#define DEVICE_FILE_SIZE	64

/* Writes a file in sysfs, configfs or /run with one write(). Returns 0 or an errno. */
int write_attribute(const char *folder, const char *name, const char *text);
/* Finds its file in /dev. @device may be NULL. */
bool find_device_file(const char *device, char device_file[DEVICE_FILE_SIZE]);
/* Waits until a new panel has started up. Returns whether it answers. */
bool wait_for_panel(const char *device_file);
/* Waits until the new files in /dev have their group and their links. */
void wait_for_udev(void);
/* Gives the panel those of the changes that sysfs takes. Returns whether that was all of them. */
bool tune(const char *device_file, const struct description *old, const struct description *new);

/* configfs.c: panels with no device tree, which the module lcd1602-configfs makes. */

#define CONFIGFS_MOUNT	"/sys/kernel/config"
#define CONFIGFS_PANELS	CONFIGFS_MOUNT "/lcd1602"

/* Makes the panel under a name that is free, and gives its device. A failure leaves nothing. */
int configfs_attach(const char *name, const struct description *panel, char **device,
		    struct error *error);
/* Returns whether there was such a panel. If not, errno says why. */
bool configfs_detach(const char *name);
/* A panel is no longer live once its adapter is unplugged. */
bool configfs_is_live(const char *name);
/* Gives the name of the panel whose device is, say, "3-0027"; or NULL. */
char *configfs_name_of(const char *device_name);

/* overlay.c, or fdt0.c without libfdt */
extern const bool has_libfdt;
bool overlay_enable_header_bus(void);

/* dtoverlay.c: through Raspberry Pi's tool. Each returns whether it has changed anything. */

/* @list is as in config.txt. A note of that name lets dtoverlay_unload() find the overlay. */
bool dtoverlay_load(const char *note, const char *list);
bool dtoverlay_unload(const char *note);

/* notes.c: what lcd1602ctl remembers, until the next boot, of the panels that it has started. */

/* Waits until no other lcd1602ctl is starting or stopping panels, as lock_folder() does. */
int notes_lock(void);
void note_remove(const char *name);
/* Gives the file from which the panel of that name was started, or NULL. */
char *note_read_source(const char *name);

/*
 * running.c: replaces a panel in the running kernel, as a transaction.
 *
 * swap_begin() takes the panel out of service. Any number of others may then be started, each in
 * place of the last. swap_commit() keeps the last one, and swap_undo() brings the first back with
 * all that it showed. Both do nothing outside a transaction. The caller allows signals again.
 *
 * A panel goes by a name: OVERLAY_NAME for that of config.txt, or the name of its file.
 */

#define OVERLAY_NAME	"overlay"
#define NAME_SIZE	256

struct swap {
	bool open;
	char name[NAME_SIZE];		/* of the first */
	struct description first;
	/* Who had started the first: nobody, lcd1602ctl, or the firmware at boot. */
	enum { FIRST_NONE, FIRST_OURS, FIRST_FIRMWARE } origin;
	char *boot_device;		/* the firmware's, or NULL */
	struct keepsake *keepsake;	/* what the first showed; NULL if it was not running */
	char started[NAME_SIZE];	/* the name of the last, or empty */
	char device_file[DEVICE_FILE_SIZE];
};

/* @stored is what the panel's file or block describes. */
void swap_begin(struct swap *swap, const char *name, const struct description *stored);
int swap_start(struct swap *swap, const char *name, const struct description *panel,
	       struct error *error);
/* Gives the last one all that the first showed. @source is the file that now describes it. */
void swap_commit(struct swap *swap, const struct description *panel, const char *source);
void swap_undo(struct swap *swap);

/* These need no transaction. The first returns whether the panel is running at all. */
bool running_device_file(const char *name, const struct description *stored,
			 char device_file[DEVICE_FILE_SIZE]);
bool running_as_described(const char *name, const struct description *panel);
/* Whether the firmware's node is in the way, so that swap_start() could only fail. */
bool running_cannot_restart(const struct description *stored, const struct description *panel);
/* Stops the panel for good. Returns false if it is the firmware's, which stays. */
bool running_remove(const char *name, const struct description *stored);

#endif /* SYSTEM_H */
