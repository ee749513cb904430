/* SPDX-License-Identifier: MIT */
/*
 * "lcd1602ctl run" has two halves. The library (preload/) sits in each of the command's
 * processes, and picks out the system calls that are meant for a panel. The server (server/) is
 * one process for all of them. It has the models of the chips, and draws on the panels.
 *
 * This is what the two say to each other: one packet for a request, and one for its reply. The
 * layout is the same on 32 and 64 bits.
 */
#ifndef RUN_PROTOCOL_H
#define RUN_PROTOCOL_H

#include <errno.h>
#include <linux/gpio.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/types.h>
#include <sys/un.h>

/* Its value is the socket's name, the key and the command's process ID, with nothing between. */
#define RUN_VARIABLE	"LCD1602_RUN"
#define RUN_LIBRARY	"lcd1602-run.so"
#define RUN_NAME_SIZE	16
/* Anybody can find the socket, but only the command's processes know the key. */
#define RUN_KEY_SIZE	32

/* i2c-dev's limit for one message, in bytes. */
#define MAX_MESSAGE	8192
#define MAX_PAYLOAD	(2 * MAX_MESSAGE)
/* A file has room to remember one of this many addresses: see preload/i2c.c. */
#define MAX_SLOTS	15
/* As a result: the call is not for a panel, so the kernel is to have it. */
#define NOT_OURS	(-4096)

enum operation {
	/* Is a stand-in wanted for the bus or the GPIO chip .device, which gave .error? */
	OP_OPEN_BUS,
	OP_OPEN_CHIP,
	/* The slot of the address .number on a bus, or 0; and the address in a slot. */
	OP_SLOT,
	OP_ADDRESS,
	/* The payload is .number of struct message, each with its bytes. Reads fill theirs in. */
	OP_TRANSFER,
	/* Gives the file of the struct backpacks. */
	OP_BACKPACKS,
	/* The address .number is not a panel's, and gave .error. */
	OP_REFUSED,
	/* The ioctl .number, with its argument as the payload. A chip's file comes with it. */
	OP_CHIP_IOCTL,
	OP_LINES_IOCTL,
	/* The payload is a struct pin_request. */
	OP_PIN,
	/* The program has turned to the hardware in the way that .number names. */
	OP_UNSERVED,
	/* Draw all that is held back; and the same as the command ends. */
	OP_SETTLE,
	OP_EXIT,
};

enum unserved { BY_REGISTERS, BY_PIGPIO, BY_SYSFS };

struct request {
	char key[RUN_KEY_SIZE];
	__u64 device;	/* a bus's number, a chip's st_rdev, or the inode of its lines */
	__u32 operation;
	__u32 number;
	__s32 error;		/* not 0 for a stand-in: why the real file did not open */
	__u32 is_scan;	/* the program is i2cdetect */
};

struct reply {
	__s32 result;		/* as from a system call, with a negative errno */
	__u32 pause_us;	/* the caller is to sleep this long */
	__u32 advice;	/* bytes for standard error, which follow the payload */
};

#define MAX_ADVICE	512

struct message {
	__u16 address;
	__u16 flags;		/* I2C_M_* */
	__u16 length;
	__u16 room;		/* bytes that follow; I2C_M_RECV_LEN needs more than .length */
};

/*
 * Most bytes for a PCF8574 only prepare a pulse on E, and all that matters of those is the last.
 * So they take no request: they go into memory that all processes share, where the server finds
 * them. It has MAX_BACKPACKS of these.
 */
struct backpack {
	atomic_uint key;	/* ROUTE_KEY(), or 0 */
	/*
	 * A byte each, from the lowest: the pins' levels, the pins that must not change without a
	 * request, and those that must not fall. If it is 0, every byte takes a request.
	 */
	atomic_uint pins;
};

#define MAX_BACKPACKS		16
#define ROUTE_KEY(bus, address)	((__u32)((bus) << 7 | (address)) + 1)

union gpio_argument {
	struct gpiochip_info chip;
	struct gpio_v2_line_info info;
	struct gpio_v2_line_request request;
	struct gpio_v2_line_config config;
	struct gpio_v2_line_values values;
	struct gpioline_info info_v1;
	struct gpiohandle_request request_v1;
	struct gpiohandle_config config_v1;
	struct gpiohandle_data values_v1;
	struct gpioevent_request event_v1;
};

/* For RPi.GPIO, which makes no system call for a pin. Python's _divert/server.py has a copy. */
enum pin_action { PIN_FIND, PIN_SET, PIN_GET, PIN_DIRECT, PIN_IS_OUTPUT, PIN_DIM, PIN_EXPLAIN,
		  PIN_HAS_GIVEN, PIN_PIGPIO };

/* What PIN_FIND gives. */
enum { OTHER_PIN, PANEL_PIN, LIGHT_PIN };

struct pin_request {
	__s32 action;
	__s32 channel;	/* as the program numbers it */
	__s32 gpio;		/* as the chip does, or -1 */
	__s32 value;
};

/* The name is abstract, so it needs no folder and leaves nothing behind. */
static inline socklen_t socket_address(struct sockaddr_un *address, const char *name)
{
	static const char prefix[] = "\0lcd1602-run-";

	address->sun_family = AF_UNIX;
	memcpy(mempcpy(address->sun_path, prefix, sizeof(prefix) - 1), name, RUN_NAME_SIZE);
	return offsetof(struct sockaddr_un, sun_path) + sizeof(prefix) - 1 + RUN_NAME_SIZE;
}

/* packet.c: a packet in @count parts. @file is a descriptor that goes with it, or -1. */
ssize_t packet_send(int socket, struct iovec *parts, int count, int file);
ssize_t packet_receive(int socket, struct iovec *parts, int count, int *file);

#endif /* RUN_PROTOCOL_H */
