/* SPDX-License-Identifier: MIT */
/* What the files of the picture share among themselves. */
#ifndef PICTURE_PARTS_H
#define PICTURE_PARTS_H

#include "picture.h"

/* A cell's size in dots. It is taller with the 5x10 font. */
#define CELL_WIDTH	5
#define CELL_HEIGHT	8
#define TALL_HEIGHT	11

/* dots.c. Cells are numbered row * columns + column. */
int cell_height(const struct picture *picture);
int cell_glyph(const struct picture *picture, int cell);
unsigned int cell_cursor(const struct picture *picture, int cell);
void cell_dots(const struct picture *picture, int cell, unsigned char rows[TALL_HEIGHT]);

/* text.c */
void put_character(FILE *to, unsigned int character);
const char *half_blocks(bool upper, bool lower);
void draw_text_row(FILE *to, const struct picture *picture, int row);
int draw_glyph_key(FILE *to, const struct picture *picture);
int describe_in_words(FILE *to, const struct picture *picture);

#endif
