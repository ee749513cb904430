/* SPDX-License-Identifier: MIT */
/* Questions to the user. The answer q, or the end of the input, ends the program. */
#ifndef ASK_H
#define ASK_H

#include <stdbool.h>

#include "message.h"

/* For --yes: from now on each question gives its default, and prints nothing. */
void ask_nothing(void);
bool may_ask(void);
/* Prints a line that prepares a question, unless nothing is to be asked. */
PRINTF(1, 2) void explain(const char *format, ...);

PRINTF(2, 3) bool confirm(bool by_default, const char *format, ...);
/* The answer is valid until the next question. */
PRINTF(2, 3) const char *ask(const char *by_default, const char *format, ...);
/* Returns a number from 1 to @count, for a list that the caller has printed. */
int ask_number(int by_default, int count, const char *question);

#endif /* ASK_H */
