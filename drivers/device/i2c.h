/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCD1602_I2C_H
#define LCD1602_I2C_H

#if IS_ENABLED(CONFIG_I2C)
int lcd1602_i2c_register(void);
void lcd1602_i2c_unregister(void);
#else
static inline int lcd1602_i2c_register(void) { return 0; }
static inline void lcd1602_i2c_unregister(void) { }
#endif

#endif
