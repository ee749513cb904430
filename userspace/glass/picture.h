/* SPDX-License-Identifier: MIT */
/* Draws a panel's glass in a terminal, from the result of LCD1602_IOC_GET_GLASS. */
#ifndef PICTURE_H
#define PICTURE_H

#include <stdbool.h>
#include <stdio.h>
#include <linux/lcd1602.h>

enum picture_form {
	PICTURE_TEXT,		/* a character for each cell, and the glyphs' dots below */
	PICTURE_BRAILLE,	/* eight dots in each of the terminal's characters */
	PICTURE_BLOCKS,		/* two dots in each */
};

enum picture_colors {
	PICTURE_NO_COLOR,
	PICTURE_256_COLORS,
	PICTURE_TRUE_COLOR,
};

/**
 * struct picture - what to draw, and how
 * @info: the panel
 * @glass: what it shows
 * @form: the size of the dots
 * @colors: what the terminal can do. Without colour, words tell of the light.
 */
struct picture {
	const struct lcd1602_info *info;
	const struct lcd1602_glass *glass;
	enum picture_form form;
	enum picture_colors colors;
};

/* Chooses the largest form that suits @fd and leaves it @spare_lines, and the colours. */
void picture_fit(struct picture *picture, int fd, int spare_lines);
/* Returns the number of lines printed. */
int picture_draw(FILE *to, const struct picture *picture);
/* Fits and draws. */
int picture_print(FILE *to, const struct lcd1602_info *info, const struct lcd1602_glass *glass);

#endif
