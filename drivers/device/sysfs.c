// SPDX-License-Identifier: GPL-2.0
/* The attributes in /sys/class/misc/lcd1602. */

#include <linux/device.h>
#include <linux/kstrtox.h>
#include <linux/string.h>
#include <linux/sysfs.h>

#include "../panel/panel.h"
#include "lcd.h"
#include "node.h"

static struct lcd1602 *to_lcd(struct device *dev)
{
	return container_of(dev_get_drvdata(dev), struct lcd1602_node, misc)->lcd;
}

static ssize_t columns_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", to_lcd(dev)->props.layout.columns);
}
static DEVICE_ATTR_RO(columns);

static ssize_t rows_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", to_lcd(dev)->props.layout.rows);
}
static DEVICE_ATTR_RO(rows);

static ssize_t label_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%s\n", to_lcd(dev)->props.label);
}
static DEVICE_ATTR_RO(label);

static ssize_t state_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	bool offline = READ_ONCE(to_lcd(dev)->hardware.fault);

	return sysfs_emit(buf, "%s\n", offline ? "offline" : "online");
}
static DEVICE_ATTR_RO(state);

static ssize_t fault_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	static const char * const names[] = {
		[LCD1602_ONLINE] = "none",
		[LCD1602_SILENT] = "no-answer",
		[LCD1602_DATA_LINE] = "data-line",
		[LCD1602_WRONG_CHIP] = "wrong-chip",
	};

	return sysfs_emit(buf, "%s\n", names[READ_ONCE(to_lcd(dev)->hardware.fault)]);
}
static DEVICE_ATTR_RO(fault);

static ssize_t recoveries_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", READ_ONCE(to_lcd(dev)->hardware.recoveries));
}
static DEVICE_ATTR_RO(recoveries);

static ssize_t refresh_interval_ms_show(struct device *dev, struct device_attribute *attr,
					char *buf)
{
	return sysfs_emit(buf, "%u\n", READ_ONCE(to_lcd(dev)->hardware.refresh_ms));
}

static ssize_t refresh_interval_ms_store(struct device *dev, struct device_attribute *attr,
					 const char *buf, size_t count)
{
	struct lcd1602 *lcd = to_lcd(dev);
	u32 ms;
	int err;

	if (kstrtou32(buf, 10, &ms) || ms > LCD1602_MAX_REFRESH_MS)
		return -EINVAL;

	err = lcd1602_lock_hardware(lcd);
	if (err)
		return err;

	lcd1602_repair_set_interval(&lcd->hardware, ms);
	mutex_unlock(&lcd->hardware.lock);

	return count;
}
static DEVICE_ATTR_RW(refresh_interval_ms);

static ssize_t covers_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct lcd1602 *lcd = to_lcd(dev);
	unsigned int count;

	mutex_lock(&lcd->lock);
	count = lcd->display.stack.count;
	mutex_unlock(&lcd->lock);

	return sysfs_emit(buf, "%u\n", count);
}
static DEVICE_ATTR_RO(covers);

static ssize_t overflow_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	/* One byte needs no lock. */
	u8 overflow = data_race(to_lcd(dev)->display.overflow);

	return sysfs_emit(buf, "%s\n", lcd1602_overflow_name(overflow));
}

static ssize_t overflow_store(struct device *dev, struct device_attribute *attr, const char *buf,
			      size_t count)
{
	struct lcd1602 *lcd = to_lcd(dev);
	unsigned int i;

	for (i = 0; lcd1602_overflow_name(i); i++) {
		if (sysfs_streq(buf, lcd1602_overflow_name(i))) {
			mutex_lock(&lcd->lock);
			lcd->display.overflow = i;
			mutex_unlock(&lcd->lock);
			return count;
		}
	}

	return -EINVAL;
}
static DEVICE_ATTR_RW(overflow);

static ssize_t light_limit_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	/* One byte needs no lock. */
	return sysfs_emit(buf, "%u\n", data_race(to_lcd(dev)->display.light_limit));
}

static ssize_t light_limit_store(struct device *dev, struct device_attribute *attr,
				 const char *buf, size_t count)
{
	struct lcd1602 *lcd = to_lcd(dev);
	u32 limit;
	int err;

	if (kstrtou32(buf, 10, &limit) || limit > LCD1602_MAX_BRIGHTNESS)
		return -EINVAL;

	err = lcd1602_lock_display(lcd);
	if (err)
		return err;

	lcd->display.light_limit = limit;
	lcd1602_display_changed(&lcd->display);
	mutex_unlock(&lcd->lock);

	return count;
}
static DEVICE_ATTR_RW(light_limit);

static ssize_t contrast_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", lcd1602_panel_contrast(to_lcd(dev)->hardware.panel));
}

static ssize_t contrast_store(struct device *dev, struct device_attribute *attr, const char *buf,
			      size_t count)
{
	struct lcd1602 *lcd = to_lcd(dev);
	u32 contrast;
	int err;

	if (kstrtou32(buf, 10, &contrast) || contrast > LCD1602_MAX_CONTRAST)
		return -EINVAL;

	err = lcd1602_lock_hardware(lcd);
	if (err)
		return err;

	lcd1602_repair_set_contrast(&lcd->hardware, contrast);
	mutex_unlock(&lcd->hardware.lock);

	return count;
}
static DEVICE_ATTR_RW(contrast);

static struct attribute *lcd1602_attrs[] = {
	&dev_attr_columns.attr,
	&dev_attr_rows.attr,
	&dev_attr_label.attr,
	&dev_attr_state.attr,
	&dev_attr_fault.attr,
	&dev_attr_recoveries.attr,
	&dev_attr_refresh_interval_ms.attr,
	&dev_attr_covers.attr,
	&dev_attr_overflow.attr,
	&dev_attr_light_limit.attr,
	&dev_attr_contrast.attr,
	NULL
};

static umode_t lcd1602_attr_is_visible(struct kobject *kobj, struct attribute *attr, int index)
{
	const struct lcd1602 *lcd = to_lcd(kobj_to_dev(kobj));

	if (attr == &dev_attr_label.attr && !lcd->props.label)
		return 0;
	if (attr == &dev_attr_light_limit.attr && !lcd->light_capabilities)
		return 0;
	if (attr == &dev_attr_contrast.attr &&
	    !(lcd1602_panel_capabilities(lcd->hardware.panel) & LCD1602_CAP_CONTRAST))
		return 0;

	return attr->mode;
}

static const struct attribute_group lcd1602_group = {
	.attrs = lcd1602_attrs,
	.is_visible = lcd1602_attr_is_visible,
};

const struct attribute_group *lcd1602_groups[] = {
	&lcd1602_group,
	NULL
};
