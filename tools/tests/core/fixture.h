/* SPDX-License-Identifier: GPL-2.0 */
#ifndef UNIT_FIXTURE_H
#define UNIT_FIXTURE_H

/* The harness has its own. */
#undef ARRAY_SIZE
#include "kselftest_harness.h"

#include "host.h"

/* The core is built to call this at each basic block. */
static unsigned long blocks_run;

void __sanitizer_cov_trace_pc(void)
{
	blocks_run++;
}

/* What is written, and what read() then gives. */
struct example {
	const char *input;
	const char *text;
};

/* Writes each example to a fresh panel, which must also show it without a fault. */
static inline void check_examples(struct __test_metadata *_metadata, enum host_model model,
				  enum lcd1602_dialect dialect, const struct example *examples)
{
	struct host host;

	for (const struct example *e = examples; e->input; e++) {
		host_init(&host, model);
		host_check_file(&host, dialect, true, (const u8 *)e->input, strlen(e->input), 0);
		EXPECT_STREQ(e->text, host_text(&host))
			TH_LOG("in example %td", e - examples + 1);
	}
}

#define EXAMPLES_IN(dialect, name, model, ...)						\
	static const struct example name##_examples[] = { __VA_ARGS__, { } };		\
	TEST(name)									\
	{										\
		check_examples(_metadata, model, LCD1602_DIALECT_##dialect, name##_examples); \
	}

#define EXAMPLES(...)	EXAMPLES_IN(UNKNOWN, __VA_ARGS__)

/* Fills a row of 16. */
#define FULL		"0123456789abcdef"

#endif
