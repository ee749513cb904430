// SPDX-License-Identifier: GPL-2.0
/* Plays lines of "SECONDS LINE LEVEL" into simavr's HD44780, and prints two rows of its RAM. */
#include <stdio.h>

#include <sim_avr.h>
#include <parts/hd44780.h>

#include "lines.h"

#define COLUMNS		16
#define SECOND_LINE	0x40

/* The part needs a microcontroller only for its clock. */
#define HZ		100000000

static void run_until(avr_t *avr, avr_cycle_count_t cycle)
{
	avr->cycle = cycle > avr->cycle ? cycle : avr->cycle;
	avr_cycle_timer_process(avr);
}

static int pin_of(int line)
{
	switch (line) {
	case 0 ... 7:
		return IRQ_HD44780_D0 + line;
	case LINE_RS:
		return IRQ_HD44780_RS;
	case LINE_RW:
		return IRQ_HD44780_RW;
	case LINE_E:
		return IRQ_HD44780_E;
	default:
		return -1;
	}
}

int main(void)
{
	avr_t *avr = avr_make_mcu_by_name("atmega48");
	int line, level;
	double seconds;
	hd44780_t lcd;

	if (!avr || avr_init(avr))
		return 1;
	avr->frequency = HZ;
	hd44780_init(avr, &lcd, COLUMNS, 2);

	while (scanf("%lf %d %d", &seconds, &line, &level) == 3) {
		run_until(avr, seconds * HZ);
		/* In answering a read, the part forgets the level of RS and R/W. */
		if (line == LINE_E) {
			avr_raise_irq(lcd.irq + IRQ_HD44780_RS, lcd.irq[IRQ_HD44780_RS].value);
			avr_raise_irq(lcd.irq + IRQ_HD44780_RW, lcd.irq[IRQ_HD44780_RW].value);
		}
		if (pin_of(line) >= 0)
			avr_raise_irq(lcd.irq + pin_of(line), level);
		/* The trace is in microseconds, so edges that share one only keep their order. */
		run_until(avr, avr->cycle + 2);
	}

	printf("row %.*s\n", COLUMNS, lcd.vram);
	printf("row %.*s\n", COLUMNS, lcd.vram + SECOND_LINE);
	return 0;
}
