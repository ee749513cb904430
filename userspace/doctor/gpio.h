/* SPDX-License-Identifier: MIT */
/*
 * What the doctor needs of libgpiod, whose versions 1 and 2 share few calls. The build picks
 * gpiod1.c or gpiod2.c, or gpiod0.c if there is no libgpiod.
 */
#ifndef DOCTOR_GPIO_H
#define DOCTOR_GPIO_H

#include <stdbool.h>
#include <stddef.h>

#define GPIO_CONSUMER	"lcd1602ctl"

struct gpiod_chip;
struct output;

/* Without libgpiod, chip_open() always fails. */
extern const bool has_libgpiod;

/* None of these three touches a pin. On failure they give NULL or -1, and set errno. */
struct gpiod_chip *chip_open(const char *path);
void chip_close(struct gpiod_chip *chip);
/* Returns 1 if the line is in use, with a consumer that may be empty; 0 if it is free. */
int chip_consumer(struct gpiod_chip *chip, unsigned int line, char *consumer, size_t size);

/* Claims a line and drives it to its inactive level. On failure gives NULL and sets errno. */
struct output *output_claim(struct gpiod_chip *chip, unsigned int line, bool active_low);
int output_set(struct output *output, bool active);
void output_release(struct output *output);

#endif /* DOCTOR_GPIO_H */
