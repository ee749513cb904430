/* SPDX-License-Identifier: GPL-2.0 */
/* Every difference between the kernels that the driver builds on, from 6.1 up. */
#ifndef LCD1602_COMPAT_H
#define LCD1602_COMPAT_H

#include <linux/hrtimer.h>
#include <linux/i2c.h>
#include <linux/property.h>
#include <linux/pwm.h>
#include <linux/version.h>

#define KERNEL_BEFORE(major, minor) \
	(KERNEL_VERSION(major, minor, 0) > \
	 KERNEL_VERSION(LINUX_VERSION_MAJOR, LINUX_VERSION_PATCHLEVEL, 0))

/* The member of struct i2c_driver whose function takes the client alone. */
#if KERNEL_BEFORE(6, 3)
#define I2C_PROBE probe_new
#else
#define I2C_PROBE probe
#endif

/* Stable kernels took this up at various points, hence the private name. */
#if KERNEL_BEFORE(6, 5) && IS_ENABLED(CONFIG_I2C)
static inline const void *compat_i2c_get_match_data(const struct i2c_client *client)
{
	const struct i2c_device_id *id;

	id = i2c_match_id(to_i2c_driver(client->dev.driver)->id_table, client);

	return device_get_match_data(&client->dev) ?: id ? (const void *)id->driver_data : NULL;
}

#define i2c_get_match_data compat_i2c_get_match_data
#endif

#if KERNEL_BEFORE(6, 8)
#define pwm_apply_might_sleep pwm_apply_state
#endif

#if KERNEL_BEFORE(6, 13)
static inline void compat_hrtimer_setup(struct hrtimer *timer,
					enum hrtimer_restart (*function)(struct hrtimer *),
					clockid_t clock, enum hrtimer_mode mode)
{
	hrtimer_init(timer, clock, mode);
	timer->function = function;
}

#define hrtimer_setup compat_hrtimer_setup
#endif

#endif
