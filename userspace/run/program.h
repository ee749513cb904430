/* SPDX-License-Identifier: MIT */
#ifndef RUN_PROGRAM_H
#define RUN_PROGRAM_H

/* Why our library would not see the program's system calls, as "is ..."; or NULL. */
const char *obstacle_to_preloading(const char *program);

#endif /* RUN_PROGRAM_H */
