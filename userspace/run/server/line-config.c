// SPDX-License-Identifier: MIT
/* The settings of requested GPIO lines, with the rules of the kernel's gpiolib-cdev.c. */
#include "server.h"

#define FLAG(name)	GPIO_V2_LINE_FLAG_##name
#define DIRECTIONS	(FLAG(INPUT) | FLAG(OUTPUT))
#define EDGES		(FLAG(EDGE_RISING) | FLAG(EDGE_FALLING))
#define DRIVES		(FLAG(OPEN_DRAIN) | FLAG(OPEN_SOURCE))
#define BIASES		(FLAG(BIAS_PULL_UP) | FLAG(BIAS_PULL_DOWN) | FLAG(BIAS_DISABLED))
/* Real time and the hardware's time stamps, which older headers lack. */
#define CLOCKS		(BIT(11) | BIT(12))

/* Version 1 has the same flags under other numbers, and others again in a line's info. */
static const struct {
	__u64 flag;
	__u32 in_request;
	__u32 in_info;
} v1_flags[] = {
	{ FLAG(USED), 0, GPIOLINE_FLAG_KERNEL },
	{ FLAG(INPUT), GPIOHANDLE_REQUEST_INPUT, 0 },
	{ FLAG(OUTPUT), GPIOHANDLE_REQUEST_OUTPUT, GPIOLINE_FLAG_IS_OUT },
	{ FLAG(ACTIVE_LOW), GPIOHANDLE_REQUEST_ACTIVE_LOW, GPIOLINE_FLAG_ACTIVE_LOW },
	{ FLAG(OPEN_DRAIN), GPIOHANDLE_REQUEST_OPEN_DRAIN, GPIOLINE_FLAG_OPEN_DRAIN },
	{ FLAG(OPEN_SOURCE), GPIOHANDLE_REQUEST_OPEN_SOURCE, GPIOLINE_FLAG_OPEN_SOURCE },
	{ FLAG(BIAS_PULL_UP), GPIOHANDLE_REQUEST_BIAS_PULL_UP, GPIOLINE_FLAG_BIAS_PULL_UP },
	{ FLAG(BIAS_PULL_DOWN), GPIOHANDLE_REQUEST_BIAS_PULL_DOWN, GPIOLINE_FLAG_BIAS_PULL_DOWN },
	{ FLAG(BIAS_DISABLED), GPIOHANDLE_REQUEST_BIAS_DISABLE, GPIOLINE_FLAG_BIAS_DISABLE },
};

bool is_all_zero(const void *memory, size_t size)
{
	for (size_t i = 0; i < size; i++)
		if (((const __u8 *)memory)[i])
			return false;
	return true;
}

/* The first attribute of a kind that applies to the line, or NULL. */
static const struct gpio_v2_line_attribute *attribute(const struct gpio_v2_line_config *config,
						      unsigned int kind, unsigned int line)
{
	for (unsigned int i = 0; i < config->num_attrs; i++)
		if (config->attrs[i].attr.id == kind && (config->attrs[i].mask >> line & 1))
			return &config->attrs[i].attr;
	return NULL;
}

__u64 config_flags(const struct gpio_v2_line_config *config, unsigned int line)
{
	const struct gpio_v2_line_attribute *own;

	own = attribute(config, GPIO_V2_LINE_ATTR_ID_FLAGS, line);
	return own ? own->flags : config->flags;
}

bool config_value(const struct gpio_v2_line_config *config, unsigned int line)
{
	const struct gpio_v2_line_attribute *own;

	own = attribute(config, GPIO_V2_LINE_ATTR_ID_OUTPUT_VALUES, line);
	return own && (own->values >> line & 1);
}

static bool has_several(__u64 flags)
{
	return flags & (flags - 1);
}

static bool are_valid(__u64 flags)
{
	if (flags & ~(__u64)(FLAG(ACTIVE_LOW) | DIRECTIONS | EDGES | DRIVES | BIASES | CLOCKS))
		return false;
	if (has_several(flags & DIRECTIONS) || has_several(flags & DRIVES) ||
	    has_several(flags & BIASES) || has_several(flags & CLOCKS))
		return false;
	return (!(flags & EDGES) || (flags & FLAG(INPUT))) &&
	       (!(flags & DRIVES) || (flags & FLAG(OUTPUT))) &&
	       (!(flags & BIASES) || (flags & DIRECTIONS));
}

int config_check(const struct gpio_v2_line_config *config, unsigned int lines)
{
	if (config->num_attrs > GPIO_V2_LINE_NUM_ATTRS_MAX ||
	    !is_all_zero(config->padding, sizeof(config->padding)))
		return -EINVAL;
	for (unsigned int i = 0; i < GPIO_V2_LINE_NUM_ATTRS_MAX; i++)
		if (i < config->num_attrs ? config->attrs[i].attr.padding :
					    !is_all_zero(&config->attrs[i], sizeof(*config->attrs)))
			return -EINVAL;

	for (unsigned int line = 0; line < lines; line++) {
		__u64 flags = config_flags(config, line);

		if (!are_valid(flags) || (attribute(config, GPIO_V2_LINE_ATTR_ID_DEBOUNCE, line) &&
					  !(flags & FLAG(INPUT))))
			return -EINVAL;
	}
	return 0;
}

int config_from_v1(struct gpio_v2_line_config *config, __u32 flags, const __u8 *values)
{
	*config = (struct gpio_v2_line_config){
		.num_attrs = 1,
		.attrs = { { .attr.id = GPIO_V2_LINE_ATTR_ID_OUTPUT_VALUES, .mask = ~0ULL } },
	};
	for (int line = 0; line < GPIOHANDLES_MAX; line++)
		config->attrs[0].attr.values |= (__u64)(values[line] != 0) << line;
	for (size_t i = 0; i < COUNT(v1_flags); i++) {
		if (flags & v1_flags[i].in_request)
			config->flags |= v1_flags[i].flag;
		flags &= ~v1_flags[i].in_request;
	}
	return flags ? -EINVAL : 0;
}

__u32 flags_to_v1(__u64 flags)
{
	__u32 result = 0;

	for (size_t i = 0; i < COUNT(v1_flags); i++)
		if (flags & v1_flags[i].flag)
			result |= v1_flags[i].in_info;
	return result;
}
