/* SPDX-License-Identifier: GPL-2.0 */
/* Between the two halves of decoder_fuzz, whose other headers do not mix. */
#ifndef FUZZ_DECODER_H
#define FUZZ_DECODER_H

#include <stddef.h>
#include <stdint.h>

/* Sends the input to a panel of that model as requests, and then a start-up and an "A". */
void decoder_play(unsigned int model, const uint8_t *data, size_t size);
/* Takes the place of ioctl() in the server. */
int decoder_ioctl(int fd, unsigned long number, ...);

#endif
