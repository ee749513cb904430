# SPDX-License-Identifier: GPL-2.0
#
# Outside the kernel tree nothing reads drivers/Kconfig, so this file sets its symbols.
# An option is on if the kernel has what it depends on, unless it is switched off on the
# command line: make CONFIG_LCD1602_I2C=n

# "make clean" reads no configuration, and may run on any kernel.
ifdef CONFIG_MODULES
ifneq ($(filter 2.% 3.% 4.% 5.% 6.0,$(VERSION).$(PATCHLEVEL)),)
$(error lcd1602 needs Linux 6.1 or later, and this is $(VERSION).$(PATCHLEVEL))
endif
endif

export CONFIG_LCD1602 := m
export CONFIG_LCD1602_GPIO ?= $(if $(CONFIG_GPIOLIB),y,n)
export CONFIG_LCD1602_I2C ?= $(if $(CONFIG_I2C),y,n)
export CONFIG_LCD1602_FONT ?= y
export CONFIG_LCD1602_SELFTEST ?= y
export CONFIG_LCD1602_CONFIGFS ?= $(if $(and $(CONFIG_CONFIGFS_FS),$(CONFIG_GPIOLIB)),m,n)

# The same for IS_ENABLED().
subdir-ccflags-y += $(foreach option,GPIO I2C FONT SELFTEST, \
	$(if $(filter y,$(CONFIG_LCD1602_$(option))),-DCONFIG_LCD1602_$(option)=1))

obj-m += drivers/
