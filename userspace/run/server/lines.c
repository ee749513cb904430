// SPDX-License-Identifier: MIT
/*
 * A request for GPIO lines, some of which are a panel's. The server requests the others from the
 * kernel. The program's file is one end of a socket: it carries those lines' events, and its last
 * close releases the request, after any dup(), fork() or exec().
 */
#include <fcntl.h>
#include <stdio.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "server.h"

#define FLAG(name)	GPIO_V2_LINE_FLAG_##name

struct lines {
	unsigned int count;	/* 0 if this is free */
	int socket;
	__u64 inode;		/* of the program's end */
	int real;		/* the kernel's request, or -1 */
	bool is_v1;
	__u64 real_mask;	/* a bit for each line of this request that is in that one */
	struct pin pins[GPIO_V2_LINES_MAX];
	__u64 flags[GPIO_V2_LINES_MAX];
	char consumer[GPIO_MAX_NAME_SIZE];
};

unsigned int other_lines;

static struct lines requests[MAX_REQUESTS];

/* Renumbers bits from the program's lines to those of the kernel's request, or back. */
static __u64 renumber(const struct lines *lines, __u64 bits, bool to_real)
{
	__u64 result = 0;

	for (unsigned int line = 0, real = 0; line < lines->count; line++) {
		if (!(lines->real_mask >> line & 1))
			continue;
		result |= to_real ? (bits >> line & 1) << real : (bits >> real & 1) << line;
		real++;
	}
	return result;
}

static struct gpio_v2_line_config real_config(const struct lines *lines,
					      const struct gpio_v2_line_config *config)
{
	struct gpio_v2_line_config real = *config;

	for (unsigned int i = 0; i < real.num_attrs; i++) {
		struct gpio_v2_line_config_attribute *each = &real.attrs[i];

		each->mask = renumber(lines, each->mask, true);
		if (each->attr.id == GPIO_V2_LINE_ATTR_ID_OUTPUT_VALUES)
			each->attr.values = renumber(lines, each->attr.values, true);
	}
	return real;
}

static int real_ioctl(int fd, unsigned int number, void *argument)
{
	return ioctl(fd, number, argument) ? -errno : 0;
}

/* The panel's lines have no interrupt. */
static int refuse_edges(const struct lines *lines, const struct gpio_v2_line_config *config)
{
	for (unsigned int i = 0; i < lines->count; i++) {
		if (lines->pins[i].port &&
		    (config_flags(config, i) & (FLAG(EDGE_RISING) | FLAG(EDGE_FALLING)))) {
			advise_on_pins("the program waits for edges on one of the panel's pins");
			return -ENXIO;
		}
	}
	return 0;
}

static void set_line(const struct lines *lines, unsigned int line, bool is_active)
{
	pin_set(lines->pins[line], is_active != !!(lines->flags[line] & FLAG(ACTIVE_LOW)));
}

static void configure(struct lines *lines, const struct gpio_v2_line_config *config, bool is_new)
{
	for (unsigned int i = 0; i < lines->count; i++) {
		__u64 flags = config_flags(config, i);
		bool has_direction = flags & (FLAG(INPUT) | FLAG(OUTPUT));

		if (is_new || has_direction)
			lines->flags[i] = flags;
		if (!lines->pins[i].port || !has_direction)
			continue;
		if (flags & FLAG(OUTPUT))
			set_line(lines, i, config_value(config, i));
		pin_direct(lines->pins[i], flags & FLAG(OUTPUT));
	}
	pins_apply();
}

static int index_of(const struct lines *lines, struct pin pin)
{
	for (unsigned int i = 0; i < lines->count; i++)
		if (lines->pins[i].port == pin.port && lines->pins[i].signal == pin.signal)
			return (int)i;
	return -1;
}

void lines_describe(struct pin pin, struct gpio_v2_line_info *info)
{
	info->flags = pin_is_output(pin) ? FLAG(OUTPUT) : FLAG(INPUT);
	info->num_attrs = 0;
	memset(info->consumer, 0, sizeof(info->consumer));
	for (struct lines *lines = requests; lines < requests + MAX_REQUESTS; lines++) {
		int line = index_of(lines, pin);

		if (line >= 0) {
			info->flags |= FLAG(USED) | lines->flags[line];
			memcpy(info->consumer, lines->consumer, sizeof(info->consumer));
		}
	}
}

/* Sorts the request's lines into @new, and into @real for the kernel. */
static int sort_lines(const struct gpio_chip *chip, const struct gpio_v2_line_request *request,
		      struct lines *new, struct gpio_v2_line_request *real)
{
	for (; new->count < request->num_lines; new->count++) {
		__u32 offset = request->offsets[new->count];
		struct gpio_v2_line_info info;
		struct pin pin;

		if (offset >= chip->lines)
			return -EINVAL;
		if (pin_find(chip, (int)offset, (int)offset, &pin)) {
			run_advise("GPIO %u is wired to the panel, so the program cannot %s",
				   offset, "use it for anything else. Move one of the two");
			return -EBUSY;
		}
		new->pins[new->count] = pin;
		if (!pin.port) {
			new->real_mask |= 1ULL << new->count;
			real->offsets[real->num_lines++] = offset;
			continue;
		}
		lines_describe(pin, &info);
		if ((info.flags & FLAG(USED)) || index_of(new, pin) >= 0)
			return -EBUSY;
	}
	return 0;
}

static int open_socket(struct lines *new, int *file)
{
	struct stat status;
	int ends[2];

	if (socketpair(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC, 0, ends))
		return -errno;
	/* Like the kernel's file, it cannot be written. */
	shutdown(ends[1], SHUT_WR);
	fstat(ends[1], &status);
	new->socket = ends[0];
	new->inode = status.st_ino;
	*file = ends[1];
	return 0;
}

int lines_request(const struct gpio_chip *chip, const struct gpio_v2_line_request *request,
		  bool is_v1, int *file)
{
	struct gpio_v2_line_request real = { .event_buffer_size = request->event_buffer_size };
	struct lines new = { .is_v1 = is_v1, .real = -1 }, *place = NULL;
	int result;

	if (!request->num_lines || request->num_lines > GPIO_V2_LINES_MAX ||
	    !is_all_zero(request->padding, sizeof(request->padding)) ||
	    config_check(&request->config, request->num_lines))
		return chip->file < 0 ? -EINVAL : NOT_OURS;
	result = sort_lines(chip, request, &new, &real) ?: refuse_edges(&new, &request->config);
	if (result)
		return result;

	other_lines += real.num_lines;
	if (real.num_lines && chip->file < 0)
		return refuse_missing_line(chip, real.offsets[0]);
	if (real.num_lines == new.count)
		return NOT_OURS;

	for (struct lines *lines = requests; lines < requests + MAX_REQUESTS; lines++)
		if (!lines->count)
			place = lines;
	if (!place)
		return -ENOMEM;

	memcpy(new.consumer, request->consumer, sizeof(new.consumer) - 1);
	if (!*new.consumer)
		*new.consumer = '?';
	if (real.num_lines) {
		memcpy(real.consumer, new.consumer, sizeof(real.consumer));
		real.config = real_config(&new, &request->config);
		result = real_ioctl(chip->file, GPIO_V2_GET_LINE_IOCTL, &real);
		if (result)
			return result;
		new.real = real.fd;
		fcntl(new.real, F_SETFL, O_NONBLOCK);
	}
	result = open_socket(&new, file);
	if (result) {
		close(new.real);
		return result;
	}
	*place = new;
	configure(place, &request->config, true);
	return 0;
}

static __u64 all_lines(const struct lines *lines)
{
	return ~0ULL >> (GPIO_V2_LINES_MAX - lines->count);
}

static int get_values(const struct lines *lines, struct gpio_v2_line_values *values)
{
	struct gpio_v2_line_values real = { .mask = renumber(lines, values->mask, true) };
	int result = real.mask ? real_ioctl(lines->real, GPIO_V2_LINE_GET_VALUES_IOCTL, &real) : 0;

	if (!(values->mask & all_lines(lines)))
		return -EINVAL;
	values->bits = renumber(lines, real.bits, false);
	for (unsigned int i = 0; i < lines->count; i++)
		if (lines->pins[i].port && (values->mask >> i & 1) &&
		    pin_is_high(lines->pins[i]) != !!(lines->flags[i] & FLAG(ACTIVE_LOW)))
			values->bits |= 1ULL << i;
	return result;
}

static int set_values(const struct lines *lines, const struct gpio_v2_line_values *values)
{
	struct gpio_v2_line_values real = {
		.bits = renumber(lines, values->bits, true),
		.mask = renumber(lines, values->mask, true),
	};
	__u64 ours = values->mask & all_lines(lines) & ~lines->real_mask;
	int result;

	if (!ours && !real.mask)
		return -EINVAL;
	for (unsigned int i = 0; i < lines->count; i++)
		if ((ours >> i & 1) && !pin_is_output(lines->pins[i]))
			return -EPERM;
	result = real.mask ? real_ioctl(lines->real, GPIO_V2_LINE_SET_VALUES_IOCTL, &real) : 0;
	if (result)
		return result;

	for (unsigned int i = 0; i < lines->count; i++)
		if (ours >> i & 1)
			set_line(lines, i, values->bits >> i & 1);
	pins_apply();
	return 0;
}

static int set_config(struct lines *lines, const struct gpio_v2_line_config *config)
{
	int result = config_check(config, lines->count) ?: refuse_edges(lines, config);
	struct gpio_v2_line_config real;

	if (!result && lines->real >= 0) {
		real = real_config(lines, config);
		result = real_ioctl(lines->real, GPIO_V2_LINE_SET_CONFIG_IOCTL, &real);
	}
	if (!result)
		configure(lines, config, false);
	return result;
}

static int v1_ioctl(struct lines *lines, unsigned int number, union gpio_argument *argument)
{
	struct gpio_v2_line_values values = { .mask = all_lines(lines) };
	__u8 *bytes = argument->values_v1.values;
	struct gpio_v2_line_config config;
	int result;

	switch (number) {
	case GPIOHANDLE_GET_LINE_VALUES_IOCTL:
		result = get_values(lines, &values);
		for (int i = 0; i < GPIOHANDLES_MAX; i++)
			bytes[i] = values.bits >> i & 1;
		return result;
	case GPIOHANDLE_SET_LINE_VALUES_IOCTL:
		for (int i = 0; i < GPIOHANDLES_MAX; i++)
			values.bits |= (__u64)(bytes[i] != 0) << i;
		return set_values(lines, &values);
	case GPIOHANDLE_SET_CONFIG_IOCTL:
		if (config_from_v1(&config, argument->config_v1.flags,
				   argument->config_v1.default_values) ||
		    !(config.flags & (FLAG(INPUT) | FLAG(OUTPUT))))
			return -EINVAL;
		return set_config(lines, &config);
	default:
		return -EINVAL;
	}
}

int lines_ioctl(struct exchange *exchange)
{
	union gpio_argument *argument = &exchange->payload.gpio;
	unsigned int number = exchange->request.number;

	for (struct lines *lines = requests; lines < requests + MAX_REQUESTS; lines++) {
		if (!lines->count || lines->inode != exchange->request.device)
			continue;
		if (lines->is_v1)
			return v1_ioctl(lines, number, argument);
		if (number == GPIO_V2_LINE_GET_VALUES_IOCTL)
			return get_values(lines, &argument->values);
		if (number == GPIO_V2_LINE_SET_VALUES_IOCTL)
			return set_values(lines, &argument->values);
		if (number == GPIO_V2_LINE_SET_CONFIG_IOCTL)
			return set_config(lines, &argument->config);
		return -EINVAL;
	}
	return NOT_OURS;
}

int lines_watch(struct pollfd *files)
{
	int count = 0;

	for (struct lines *lines = requests; lines < requests + MAX_REQUESTS; lines++) {
		if (!lines->count)
			continue;
		files[count++] = (struct pollfd){ .fd = lines->socket };
		if (lines->real >= 0 && !lines->is_v1)
			files[count++] = (struct pollfd){ .fd = lines->real, .events = POLLIN };
	}
	return count;
}

/* Returns false if the chip has gone. A program that reads no events loses the newest. */
static bool pass_on_events(const struct lines *lines)
{
	struct gpio_v2_line_event event;

	if (lines->real < 0 || lines->is_v1)
		return true;
	while (read(lines->real, &event, sizeof(event)) > 0)
		send(lines->socket, &event, sizeof(event), MSG_DONTWAIT | MSG_NOSIGNAL);
	return errno == EAGAIN;
}

/* A released line keeps its level, as on most chips. So gpioset works, once for each step. */
void lines_tend(void)
{
	for (struct lines *lines = requests; lines < requests + MAX_REQUESTS; lines++) {
		struct pollfd closed = { .fd = lines->socket };

		if (!lines->count || (pass_on_events(lines) && poll(&closed, 1, 0) <= 0))
			continue;
		close(lines->socket);
		close(lines->real);
		lines->count = 0;
	}
}
