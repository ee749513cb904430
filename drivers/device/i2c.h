/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCD1602_I2C_H
#define LCD1602_I2C_H

/* Exported for the configfs module, which binds it to the clients that it makes. */
extern struct i2c_driver lcd1602_i2c_driver;

#if IS_ENABLED(CONFIG_LCD1602_I2C)
int lcd1602_i2c_register(void);
void lcd1602_i2c_unregister(void);
#else
static inline int lcd1602_i2c_register(void) { return 0; }
static inline void lcd1602_i2c_unregister(void) { }
#endif

#endif
