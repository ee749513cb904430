// SPDX-License-Identifier: GPL-2.0
/*
 * The interface by which a Raspberry Pi's kernel loads overlays, and which mainline
 * lacks: a folder in device-tree/overlays of configfs, with "dtbo" and "status".
 */

#include <linux/configfs.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/sizes.h>
#include <linux/slab.h>

struct overlay {
	struct config_item item;
	int id;
};

static struct overlay *to_overlay(struct config_item *item)
{
	return container_of(item, struct overlay, item);
}

static ssize_t overlay_dtbo_write(struct config_item *item, const void *blob, size_t size)
{
	int *id = &to_overlay(item)->id;
	int ret;

	if (*id)
		return -EPERM;
	ret = of_overlay_fdt_apply(blob, size, id, NULL);
	if (ret)
		of_overlay_remove(id);
	return ret ?: size;
}
CONFIGFS_BIN_ATTR_WO(overlay_, dtbo, NULL, SZ_1M);

static ssize_t overlay_status_show(struct config_item *item, char *page)
{
	return sprintf(page, "%s\n", to_overlay(item)->id ? "applied" : "unapplied");
}
CONFIGFS_ATTR_RO(overlay_, status);

static void overlay_release(struct config_item *item)
{
	of_overlay_remove(&to_overlay(item)->id);
	kfree(to_overlay(item));
}

static struct configfs_item_operations overlay_ops = { .release = overlay_release };
static struct configfs_attribute *overlay_texts[] = { &overlay_attr_status, NULL };
static struct configfs_bin_attribute *overlay_blobs[] = { &overlay_attr_dtbo, NULL };

static const struct config_item_type overlay_type = {
	.ct_owner = THIS_MODULE,
	.ct_item_ops = &overlay_ops,
	.ct_attrs = overlay_texts,
	.ct_bin_attrs = overlay_blobs,
};

static struct config_item *make_overlay(struct config_group *group, const char *name)
{
	struct overlay *overlay = kzalloc(sizeof(*overlay), GFP_KERNEL);

	if (!overlay)
		return ERR_PTR(-ENOMEM);
	config_item_init_type_name(&overlay->item, name, &overlay_type);
	return &overlay->item;
}

static struct configfs_group_operations folder_ops = { .make_item = make_overlay };
static const struct config_item_type folder_type = {
	.ct_owner = THIS_MODULE,
	.ct_group_ops = &folder_ops,
};

static const struct config_item_type top_type = { .ct_owner = THIS_MODULE };
static struct configfs_subsystem top;
static struct config_group folder;

static int __init dt_configfs_init(void)
{
	config_group_init_type_name(&top.su_group, "device-tree", &top_type);
	config_group_init_type_name(&folder, "overlays", &folder_type);
	configfs_add_default_group(&folder, &top.su_group);
	mutex_init(&top.su_mutex);
	return configfs_register_subsystem(&top);
}
module_init(dt_configfs_init);

MODULE_DESCRIPTION("Device-tree overlays through configfs, for tests");
MODULE_LICENSE("GPL");
