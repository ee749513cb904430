/* SPDX-License-Identifier: GPL-2.0 */
/* The panel with no hardware that the module parameter "virtual" asks for. */
#ifndef LCD1602_VIRTUAL_H
#define LCD1602_VIRTUAL_H

#define LCD1602_VIRTUAL_NAME	"lcd1602-virtual"

int lcd1602_virtual_add(void);
void lcd1602_virtual_remove(void);

#endif
