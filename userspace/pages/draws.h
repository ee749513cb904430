/* SPDX-License-Identifier: MIT */
/* How "bar" and "big" tell "pages" that a page draws on the panel, where it ought to print. */
#ifndef DRAWS_H
#define DRAWS_H

/* In a page's environment: the path of the panel that shows it. */
#define PAGED_PANEL_VARIABLE	"LCD1602_PAGE_ON"
/* "pages" looks for this in a page's standard error. */
#define PAGE_DRAWS_ADVICE	"a page must print its drawing: give bar and big --text"

#endif /* DRAWS_H */
