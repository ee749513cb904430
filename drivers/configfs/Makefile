# SPDX-License-Identifier: GPL-2.0

obj-$(CONFIG_LCD1602_CONFIGFS) += lcd1602-configfs.o
lcd1602-configfs-y := attributes.o hosts.o instance.o settings.o
lcd1602-configfs-$(CONFIG_LCD1602_I2C) += client.o
