// SPDX-License-Identifier: GPL-2.0
/* Whatever can be described is written to either format and read back the same. Prints TAP. */
#include <unistd.h>

#include "../../../userspace/store/store.h"
#include "random_panel.h"

#define ROUNDS	1500

/* Files in /tmp need not outlast a power cut, and thousands of syncs would take minutes. */
int fsync(int fd __attribute((__unused__)))
{
	return 0;
}

static const struct {
	const char *text, *model;
	bool enabled;
} filters[] = {
	{ "dtparam=i2c_arm=on\n", "", true },
	{ "dtparam=i2c_arm=on\ndtparam=i2c_arm=off\n", "", false },
	{ "[pi5]\ndtparam=i2c_arm=on\n", "", false },
	{ "[pi5]\ndtparam=i2c_arm=on\n", "raspberrypi,4-model-b", false },
	{ "[pi5]\ndtparam=i2c_arm=on\n", "raspberrypi,500", true },
	{ "[pi5]\n[pi0]\ndtparam=i2c_arm=on\n", "raspberrypi,model-zero-2-w", true },
	{ "[pi5]\n[all]\ndtparam=i2c_arm=on\n", "", true },
	{ "[none]\n[pi4]\ndtparam=i2c_arm=on\n", "raspberrypi,400", false },
	{ "[gpio4=1]\ndtparam=i2c_arm=on\n", "raspberrypi,400", false },
};

static unsigned int random_records(void)
{
	return (below(3) * RECORD_BUTTONS) | (below(2) * RECORD_MENU) | (below(3) * RECORD_STATUS);
}

/* Each returns 1 if the file now reads back the same, 0 if the format refuses, or an error. */

static int through_block(const char *path, const struct description *panel, struct error *error)
{
	unsigned int records = random_records();
	struct config config, again = {};
	struct description read;
	int ret;

	if (block_can_hold(panel, error))
		return 0;
	ret = config_read(&config, path, error) ?: block_put(&config, panel, records, error);
	if (ret >= 0)
		ret = config_read(&again, path, error) ?:
		      block_describe(&again, &read, NULL, NULL, error);
	if (!ret && (!panels_are_equal(panel, &read) || again.records != records ||
		     block_put(&again, &read, records, error)))
		ret = fail(error, ERROR_OTHER, "it differs in\n%s", again.file.bytes);
	file_free(&config.file);
	file_free(&again.file);
	return ret ?: 1;
}

static int through_file(const char *path, const struct description *panel, struct error *error)
{
	unsigned int records = random_records() & ~RECORDS_KEYS;
	struct panel_file file, again = {};
	int ret = panel_file_read(&file, path, error) ?: panel_file_can_hold(panel, error) ?:
		  panel_file_put(&file, panel, records, error);

	if (ret >= 0)
		ret = panel_file_read(&again, path, error);
	if (!ret && (!panels_are_equal(panel, &again.panel) || again.records != records ||
		     panel_file_put(&again, &again.panel, records, error)))
		ret = fail(error, ERROR_OTHER, "it differs in\n%s", again.text);
	panel_file_free(&file);
	panel_file_free(&again);
	return ret ?: 1;
}

/* Each panel replaces the last in the same file, so editing is tried as well as writing. */
static void test_format(const char *path, bool is_block)
{
	struct error error;
	int held = 0, ret = 0;

	for (int round = 0; round < ROUNDS && ret >= 0; round++) {
		struct description panel = { .wiring = below(2) ? ON_I2C : ON_GPIO };

		if (!is_block)
			snprintf(panel.wiring == ON_I2C ? panel.bus : panel.chip, PLACE_SIZE, "%s",
				 below(2) ? "3" : " Bridge # 2;");
		random_settings(&panel);
		ret = is_block ? through_block(path, &panel, &error) :
				 through_file(path, &panel, &error);
		held += ret > 0;
	}
	report(is_block ? "panels go through config.txt" : "panels go through panel.conf", "",
	       ret < 0 ? error.text : held < ROUNDS * 3 / 4 ? "too many are refused" : "");
}

int main(void)
{
	static const char original[] = "[pi4]\r\ndtoverlay=gpio-key,gpio=17\r\na=1";
	char folder[] = "/tmp/lcd1602-store-XXXXXX";
	auto_string config_path = format_string("%s/config.txt", mkdtemp(folder));
	auto_string panel_path = format_string("%s/panel.conf", folder);
	struct config config;
	struct error error;

	file_replace(&(struct file){ .path = config_path }, original, &error);
	test_format(config_path, true);
	test_format(panel_path, false);

	if (!config_read(&config, config_path, &error))
		block_remove(&config, &error);
	file_free(&config.file);
	file_read(&config.file, config_path, &error);
	report("after all of those, taking the block out leaves the original", original,
	       config.file.bytes);
	file_free(&config.file);

	for (size_t i = 0; i < COUNT(filters); i++) {
		struct file file = { .bytes = (char *)filters[i].text };
		auto_string name = format_string("filters, case %zu", i + 1);

		report(name, filters[i].enabled ? "on" : "off",
		       config_enables_i2c(&file, 0, 0, filters[i].model) ? "on" : "off");
	}

	drop_backup(panel_path);
	unlink(panel_path);
	unlink(config_path);
	rmdir(folder);
	printf("1..%d\n", count);
	return !!failures;
}
