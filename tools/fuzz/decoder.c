// SPDX-License-Identifier: GPL-2.0
/*
 * The server's half of decoder_fuzz: a module of each kind for each model of panel, and requests
 * made from the input. The models keep their state from one input to the next, as they would
 * from one program to the next.
 */

#include <assert.h>
#include <fcntl.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "../../userspace/run/server/server.h"
#include "decoder.h"

#define MODELS		16
/* No computer has this bus, or those after it. */
#define FIRST_BUS	500000

static const struct {
	unsigned int kind;
	const char *light;
} kinds[] = {
	{ LCD1602_BUS_PCF8574, "" }, { LCD1602_BUS_PCF8574, "" }, { LCD1602_BUS_MCP23008, "" },
	{ LCD1602_BUS_MCP23017, "" }, { LCD1602_BUS_I2C, "dfrobot" },
	{ LCD1602_BUS_I2C, "pca9633" }, { LCD1602_BUS_I2C, "sgm31323" },
	{ LCD1602_BUS_I2C, "sn3193" }, { LCD1602_BUS_GPIO, "" },
};

static const unsigned int gpio_calls[] = {
	GPIO_V2_GET_LINE_IOCTL, GPIO_GET_LINEHANDLE_IOCTL, GPIO_GET_LINEEVENT_IOCTL,
	GPIO_GET_CHIPINFO_IOCTL, GPIO_V2_GET_LINEINFO_IOCTL, GPIO_GET_LINEINFO_WATCH_IOCTL,
	/* Those of requested lines. */
	GPIO_V2_LINE_SET_VALUES_IOCTL, GPIO_V2_LINE_GET_VALUES_IOCTL, GPIO_V2_LINE_SET_CONFIG_IOCTL,
	GPIOHANDLE_SET_LINE_VALUES_IOCTL, GPIOHANDLE_GET_LINE_VALUES_IOCTL,
	GPIOHANDLE_SET_CONFIG_IOCTL,
};

static struct module modules[MODELS][COUNT(kinds)];
static struct exchange exchange;
static const uint8_t *input, *input_end;
static int lines = -1;

/* The library's calls that the server makes. Its instruction stream goes nowhere. */
int lcd1602_open(struct lcd1602 **lcd, const char *path, unsigned int flags)
{
	*lcd = (struct lcd1602 *)path;
	return 0;
}

int lcd1602_fd(const struct lcd1602 *lcd)
{
	static int fd;

	fd = fd ?: open("/dev/null", O_WRONLY);
	return fd;
}

int lcd1602_get_info(const struct lcd1602 *lcd, struct lcd1602_info *info)
{
	decoder_ioctl(0, LCD1602_IOC_GET_INFO, info);
	info->controller = LCD1602_CONTROLLER_ST7032;
	return 0;
}

int lcd1602_sync(struct lcd1602 *lcd)
{
	return 0;
}

int lcd1602_close(struct lcd1602 *lcd)
{
	abort();
}

static void make_module(struct module *module, unsigned int model, unsigned int index)
{
	module->path = format_string("model %u", model);
	module->kind = kinds[index].kind;
	module->bus = FIRST_BUS + (int)(model * COUNT(kinds) + index);
	module->address = 0x20;
	module->light = light_kind_named(kinds[index].light, &module->light_address);
	module->wiring = wiring_usual(module->kind);
	/* The second backpack has its own wiring, with two E lines in place of R/W. */
	if (index == 1) {
		module->wiring.wired &= ~BIT(SIGNAL_RW);
		wiring_add(&module->wiring, SIGNAL_E2, 1);
	}
	if (module->kind == LCD1602_BUS_GPIO) {
		module->bus = -1;
		module->has_gpios = true;
		module->is_on_header = true;
		for (int signal = 0; signal < SIGNALS; signal++)
			wiring_add(&module->wiring, signal, model * 16 + signal);
	}
	module->next = session.modules;
	session.modules = module;
}

static uint8_t take(void)
{
	return input < input_end ? *input++ : 0;
}

static int send_request(enum operation operation, uint64_t device, unsigned int number)
{
	int result;

	exchange.request = (struct request){
		.operation = operation, .device = device, .number = number, .error = ENOENT,
	};
	exchange.file_in = -1;
	exchange.file_out = -1;
	result = serve_request(&exchange);
	advice_take();
	assert(result >= 0 || result == NOT_OURS || result == -EINVAL || result == -ENXIO ||
	       result == -EPROTO || result == -EBUSY || result == -EPERM || result == -ENODEV);
	assert(exchange.file_out < 0 || !result);
	return result;
}

static int send_message(const struct module *module, struct message message, const uint8_t *bytes)
{
	memcpy(mempcpy(exchange.payload.bytes, &message, sizeof(message)), bytes, message.room);
	exchange.length = sizeof(message) + message.room;
	return send_request(OP_TRANSFER, module->bus, 1);
}

static void send_byte(const struct module *backpack, uint8_t byte, uint8_t rs)
{
	uint8_t high = (byte & 0xf0) | rs, low = byte << 4 | rs;
	uint8_t steps[] = { high, high | 0x04, high, low, low | 0x04, low };

	assert(!send_message(backpack, (struct message){ 0x20, 0, 6, 6 }, steps));
}

static void any_message(const struct module *module)
{
	uint8_t choice = take(), bytes[64] = {};
	struct message message = {
		.address = choice & 1 && module->light ? module->light_address : 0x20,
		.flags = (choice & 6) == 6 ? I2C_M_RD | (choice & 8 ? I2C_M_RECV_LEN : 0) : 0,
		.length = take() % 16,
	};

	message.room = choice & 16 ? take() % sizeof(bytes) : message.length;
	for (int i = 0; i < message.length && !message.flags; i++)
		bytes[i] = take();
	send_message(module, message, bytes);
}

/* Most arguments are a few small numbers among zeroes. */
static void any_gpio_call(unsigned int model)
{
	unsigned int index = take() % COUNT(gpio_calls), count = take() % 8;
	union gpio_argument *argument = &exchange.payload.gpio;
	static uint64_t inode;
	struct stat status;

	memset(argument, 0, sizeof(*argument));
	for (unsigned int i = 0; i < count && index < 2; i++)
		argument->request.offsets[i] = model * 16 + take() % 14;
	if (index == 0) {
		argument->request.num_lines = count;
		argument->request.config.flags = take();
	} else if (index == 1) {
		argument->request_v1.lines = count;
		argument->request_v1.flags = take();
	}
	/* The offsets stay those of this model's panel. */
	for (int changes = take() % 4; changes; changes--) {
		size_t at = take() + (index < 2 ? sizeof(argument->request.offsets) : 0);

		exchange.payload.bytes[at] = take();
	}
	if (index == 1 && argument->request_v1.lines != count)
		return;
	if (index == 0 && argument->request.num_lines != count)
		return;

	send_request(index < 6 ? OP_CHIP_IOCTL : OP_LINES_IOCTL, inode, gpio_calls[index]);
	if (exchange.file_out >= 0) {
		close(lines);
		lines = exchange.file_out;
		fstat(lines, &status);
		inode = status.st_ino;
	}
}

static void any_pin_call(unsigned int model)
{
	struct pin_request *pin = &exchange.payload.pin;

	pin->action = take() % 10;
	pin->channel = (int)model * 16 + take() % 16;
	pin->gpio = pin->channel;
	pin->value = (int8_t)take();
	send_request(OP_PIN, 0, 0);
}

void decoder_play(unsigned int model, const uint8_t *data, size_t size)
{
	const struct module *own = modules[model];

	assert(model < MODELS);
	if (!session.modules) {
		for (unsigned int i = 0; i < MODELS * COUNT(kinds); i++)
			make_module(&modules[i / COUNT(kinds)][i % COUNT(kinds)], i / COUNT(kinds),
				    i % COUNT(kinds));
		pins_start();
	}
	session.chosen = modules[model];

	for (input = data, input_end = data + size; input < input_end;) {
		unsigned int step = take() % 16;

		if (step < COUNT(kinds) - 1)
			any_message(&own[step]);
		else if (step < 12)
			send_byte(&own[step % 2], take(), step / 2 % 2);
		else if (step < 14)
			any_gpio_call(model);
		else if (step == 14)
			any_pin_call(model);
		else
			send_request(OP_SETTLE, 0, 0);
	}

	send_request(OP_SETTLE, 0, 0);
	for (const char *code = "\x33\x33\x32\x28\x0c\x06\x01"; *code; code++)
		send_byte(own, *code, 0);
	send_byte(own, 'A', 1);
	send_request(OP_EXIT, 0, 0);
}
