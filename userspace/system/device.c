// SPDX-License-Identifier: MIT
/* A running panel's file in /dev, its files in sysfs, and what it shows. */
#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "private.h"

#define CLASS_FOLDER	"/sys/class/misc/"

struct keepsake {
	/* While this file is open, the driver keeps the screens of the panel, even if that goes. */
	struct lcd1602 *lcd;
	struct description tuning;	/* what sysfs had */
};

int write_attribute(const char *folder, const char *name, const char *text)
{
	auto_string path = format_string("%s/%s", folder, name);
	int fd = open(path, O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0644);
	int number = fd < 0 || write(fd, text, strlen(text)) < 0 ? errno : 0;

	if (fd >= 0)
		close(fd);
	return number;
}

bool find_device_file(const char *device, char device_file[DEVICE_FILE_SIZE])
{
	auto_paths found = device ? find_paths("%s/misc/lcd1602*", device) : NULL;

	*device_file = '\0';
	if (found && *found)
		snprintf(device_file, DEVICE_FILE_SIZE, "/dev/%s", last_component(*found));
	return *device_file;
}

bool wait_for_panel(const char *device_file)
{
	struct lcd1602 *lcd;
	bool online;

	if (lcd1602_open(&lcd, device_file, 0))
		return false;
	online = !lcd1602_sync(lcd);
	lcd1602_close(lcd);
	return online;
}

void wait_for_udev(void)
{
	if (path_exists("/run/udev/control"))
		run_quietly("udevadm", "settle", "--timeout=10", NULL);
}

void remove_plain_device_file(void)
{
	struct stat status;

	if (!lstat(LCD1602_DEFAULT_DEVICE, &status) && S_ISREG(status.st_mode))
		unlink(LCD1602_DEFAULT_DEVICE);
}

static bool write_setting(const char *device_file, const struct setting *setting)
{
	auto_string folder = format_string(CLASS_FOLDER "%s", last_component(device_file));
	auto_string value = value_text(setting);

	return !write_attribute(folder, setting->parameter->name, value);
}

bool tune(const char *device_file, const struct description *old, const struct description *new)
{
	struct description tuned = *old;

	/* On a Midas, a contrast also changes the gain, which sysfs cannot. */
	if (gain_of(old) != gain_of(new))
		return false;
	for (const struct setting *at = new->settings; at < new->settings + new->count; at++)
		if (at->parameter->topic == TOPIC_TUNING &&
		    !settings_are_equal(at, setting_for(old, at->parameter)) &&
		    write_setting(device_file, at))
			put_setting(&tuned, at);
	return panels_are_equal(&tuned, new);
}

struct keepsake *keepsake_take(const char *device_file)
{
	auto_string folder = format_string(CLASS_FOLDER "%s", last_component(device_file));
	struct keepsake *keepsake;
	struct lcd1602 *lcd;

	if (lcd1602_open(&lcd, device_file, LCD1602_OPEN_READ_ONLY | LCD1602_OPEN_NO_WAIT))
		return NULL;
	keepsake = resize(NULL, sizeof(*keepsake));
	*keepsake = (struct keepsake){ .lcd = lcd, .tuning.wiring = ON_I2C };

	for (const struct parameter *parameter = parameters; parameter->name; parameter++) {
		char value[32];

		if (parameter->topic == TOPIC_TUNING &&
		    read_attribute(folder, parameter->name, value, sizeof(value))) {
			auto_string text = format_string("%s=%s", parameter->name, value);
			struct error ignored;

			parse_list(&keepsake->tuning, text, &ignored);
		}
	}
	return keepsake;
}

static void put_rows(struct lcd1602 *lcd, const char *text)
{
	lcd1602_clear(lcd);
	for (unsigned int row = 0; *text; row++) {
		size_t length = strcspn(text, "\n");

		lcd1602_put_text(lcd, row, 0, 0, 0, text, length);
		text += length + !!text[length];
	}
}

void keepsake_give(const struct keepsake *keepsake, const char *device_file,
		   const struct description *old, const struct description *new)
{
	const struct setting *message = setting_of(new, BOOT_MESSAGE);
	const struct description *tuning = &keepsake->tuning;
	/* A contrast suits only the glass and the gain for which it was chosen. */
	bool same_drive = product_of(old) == product_of(new) && gain_of(old) == gain_of(new);
	char text[LCD1602_SCREEN_SIZE] = "";
	__s32 fd = lcd1602_fd(keepsake->lcd);
	struct lcd1602 *lcd;

	for (int i = 0; i < tuning->count; i++) {
		const struct parameter *tuned = tuning->settings[i].parameter;

		if (settings_are_equal(setting_for(old, tuned), setting_for(new, tuned)) &&
		    (tuned != &parameters[CONTRAST] || same_drive))
			write_setting(device_file, &tuning->settings[i]);
	}

	if (lcd1602_open(&lcd, device_file, 0))
		return;
	lcd1602_get_text(lcd, text, sizeof(text));
	if (ioctl(lcd1602_fd(lcd), LCD1602_IOC_TAKE_OVER, &fd))
		warnx("the panel has lost what it showed: %s", errno == ENOTTY ?
		      "the driver that is loaded is older than lcd1602ctl" : strerror(errno));
	/* Whoever changes the boot message wants to see it. */
	else if (message && !settings_are_equal(message, setting_of(old, BOOT_MESSAGE)))
		put_rows(lcd, text);
	lcd1602_close(lcd);
}

void keepsake_free(struct keepsake *keepsake)
{
	if (keepsake)
		lcd1602_close(keepsake->lcd);
	free(keepsake);
}
