/* SPDX-License-Identifier: MIT */
/* Which files may be run. */
#ifndef TRUST_H
#define TRUST_H

#include <sys/types.h>

#include "input.h"

/*
 * Many programs may write under /run, so nothing there is run, and no link there is followed.
 * If @path or a link on the way from it lies under /run, returns that path, to be freed.
 */
char *find_in_run(const char *path);
/* Whether only root and @user can change the file, or any folder or link that leads to it. */
bool is_trusted(const char *path, uid_t user, struct problem *problem);

#endif /* TRUST_H */
