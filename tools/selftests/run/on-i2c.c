// SPDX-License-Identifier: GPL-2.0
/*
 * usage: on-i2c DEVICE MODE [TEXT...]
 *
 * Drives a PCF8574 backpack at 0x27 through i2c-dev. main() has the modes.
 */
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <pthread.h>
#include <signal.h>
#include <sys/time.h>
#include <sys/uio.h>
#include <sys/wait.h>

#include "client.h"

#define PANEL		0x27
#define SENSOR		0x48
#define NOBODY		0x49
#define LIGHT		0x08
/* Without R/W, E and the light, any byte on the pins is harmless, and reads back. */
#define IDLE(byte)	((byte) & 0xf1)

static int bus, pause_us;

static void pulse(int nibble, int rs)
{
	uint8_t port = nibble << 4 | LIGHT | rs, steps[] = { port, port | 0x04, port };

	for (int i = 0; i < 3; i++) {
		MUST(write(bus, &steps[i], 1));
		if (pause_us)
			usleep(pause_us);
	}
}

static void open_bus(const char *path, int address)
{
	bus = MUST(open(path, O_RDWR));
	MUST(ioctl(bus, I2C_SLAVE, address));
}

static void random_smbus(void)
{
	union i2c_smbus_data data = { .block = {} };
	struct i2c_smbus_ioctl_data call = {};

	call.read_write = PICK(0, 0, 0, 1, 1, 1, 2);
	call.command = IDLE(dice(256));
	call.size = dice(10);
	call.data = (void *)(uintptr_t)PICK((uintptr_t)&data, (uintptr_t)&data, (uintptr_t)&data,
					    (uintptr_t)&data, 0, (uintptr_t)BAD_ADDRESS);
	/* The simulated adapter cannot read a block whose length the chip gives. */
	if (call.size == I2C_SMBUS_BLOCK_PROC_CALL ||
	    (call.size == I2C_SMBUS_BLOCK_DATA && call.read_write))
		return;
	for (size_t i = 0; i < sizeof(data); i++)
		data.block[i] = IDLE(dice(256));
	/* Kernels differ over an empty block. */
	if (call.size >= I2C_SMBUS_BLOCK_DATA)
		data.block[0] = PICK(1, 16, 17, 32, 33, 200);
	printf("%d %d ", call.read_write, call.size);
	report("smbus", ioctl(bus, I2C_SMBUS, dice(20) ? &call : BAD_ADDRESS));
	for (size_t i = 0; i < sizeof(data); i++)
		printf("%02x", data.block[i]);
	putchar('\n');
}

static void random_messages(void)
{
	struct i2c_msg messages[43] = {};
	struct i2c_rdwr_ioctl_data call = { messages, PICK(0, 1, 1, 2, 2, 3, 3, 43) };
	uint8_t bytes[3][4];

	for (int i = 0; i < 3; i++) {
		for (int j = 0; j < 4; j++)
			bytes[i][j] = IDLE(dice(256));
		messages[i].addr = PICK(PANEL, PANEL, PANEL, PANEL, SENSOR, NOBODY);
		messages[i].flags = PICK(0, 0, 0, I2C_M_RD, I2C_M_RD, I2C_M_RD, I2C_M_RECV_LEN);
		messages[i].len = PICK(0, 1, 1, 2, 2, 3, 4, 4, 8193);
		messages[i].buf = dice(12) ? bytes[i] : BAD_ADDRESS;
		/* The sensor's registers would keep what the first run has written. */
		if (messages[i].addr == SENSOR)
			messages[i].len = 0;
	}
	if (!dice(12))
		call.msgs = dice(2) ? NULL : BAD_ADDRESS;
	if (report("rdwr", ioctl(bus, I2C_RDWR, dice(20) ? &call : BAD_ADDRESS)) > 0)
		for (size_t i = 0; i < sizeof(bytes); i++)
			printf("%02x", bytes[i / 4][i % 4]);
}

static void random_call(void)
{
	uint8_t bytes[] = { IDLE(dice(256)), IDLE(dice(256)), 0 };
	struct iovec parts[] = { { bytes, 1 }, { bytes + 1, 1 } };
	void *buffer = dice(8) ? bytes : BAD_ADDRESS;
	unsigned long functions = 0;
	unsigned int length = dice(3), number;

	switch (dice(12)) {
	case 0:
		number = PICK(PANEL, PANEL, PANEL, NOBODY, 0x80);
		report("slave", ioctl(bus, I2C_SLAVE, (unsigned long)number));
		break;
	case 1:
		report("write", write(bus, buffer, length));
		report("read", read(bus, buffer, length));
		break;
	case 2:
		report("writev", writev(bus, parts, length));
		report("readv", readv(bus, parts, length));
		report("pwrite", pwrite(bus, buffer, length, 5));
		report("pread", pread(bus, buffer, length, 5));
		break;
	case 3:
		report("funcs", ioctl(bus, I2C_FUNCS, dice(2) ? &functions : BAD_ADDRESS));
		number = PICK(I2C_RETRIES, I2C_TIMEOUT, 0x700, 0x7ff);
		report("other", ioctl(bus, number, (unsigned long)PICK(100, 0x80000000)));
		break;
	case 4 ... 7:
		random_smbus();
		break;
	default:
		random_messages();
	}
	printf("%02x %02x %lx\n", bytes[0], bytes[1], functions);
}

/* The packet error code is one more byte for the pins, which a read then gives. */
static void with_pec(void)
{
	union i2c_smbus_data data = { .byte = 0 };
	struct i2c_smbus_ioctl_data call = { I2C_SMBUS_WRITE, 0, I2C_SMBUS_BYTE, &data };
	uint8_t pins;

	MUST(ioctl(bus, I2C_SLAVE, PANEL));
	MUST(ioctl(bus, I2C_PEC, 1));
	for (int high = 0; high < 16; high++) {
		call.command = IDLE(high << 4);
		report("pec", ioctl(bus, I2C_SMBUS, &call));
		MUST(read(bus, &pins, 1));
		/* In a read cycle, the controller has the data lines. */
		printf("%02x\n", pins & ((pins & 6) == 6 ? 0x07 : 0xf7));
	}
	MUST(write(bus, "\0", 1));
	call.read_write = I2C_SMBUS_READ;
	report("bad pec", ioctl(bus, I2C_SMBUS, &call));
}

static void try_calls(const char *path)
{
	MUST(write(bus, "\0", 1));
	for (int i = 0; i < 600; i++)
		random_call();
	with_pec();

	MUST(ioctl(bus, I2C_TENBIT, 1));
	report("ten bits", ioctl(bus, I2C_SLAVE, 0x127));
	report("eleven", ioctl(bus, I2C_SLAVE, 0x400));
	bus = MUST(open(path, O_RDONLY));
	MUST(ioctl(bus, I2C_SLAVE_FORCE, PANEL));
	report("read-only", write(bus, "\0", 1));
}

/* Writes a letter at each step. The child selects the address for its parent too. */
static void hand_on(char **argv)
{
	char number[16];
	int first = bus;

	start();
	print("a");
	bus = MUST(dup(bus));
	print("b");
	/* This number is known to be another file's by now. */
	MUST(write(MUST(dup2(MUST(open("/dev/null", O_WRONLY)), 20)), "", 1));
	bus = MUST(dup2(bus, 20));
	print("c");
	bus = MUST(fcntl(bus, F_DUPFD, 30));
	print("d");

	MUST(ioctl(first, I2C_SLAVE, SENSOR));
	if (!MUST(fork())) {
		MUST(ioctl(first, I2C_SLAVE, PANEL));
		print("e");
		_exit(0);
	}
	wait(NULL);
	print("f");
	snprintf(number, sizeof(number), "%d", bus);
	MUST(execve(argv[0], (char *[]){ argv[0], number, "inherited", "g", NULL },
		    (char *[]){ NULL }));
}

static void daemon_prints(const char *path, const char *text)
{
	MUST(daemon(0, 0));
	for (int fd = 3; fd < 1024; fd++)
		close(fd);
	sleep(2);
	clearenv();
	MUST(setuid(1000));
	open_bus(path, PANEL);
	start();
	print(text);
}

static void read_pins(int signal __attribute((unused)))
{
	uint8_t pins;

	if (read(bus, &pins, 1) != 1)
		_exit(3);
}

static void *keep_reading(void *unused)
{
	for (int i = 0; i < 200; i++)
		read_pins(0);
	return unused;
}

/* A thread, a child and a signal handler all read the pins meanwhile. */
static void crowded_prints(const char *text)
{
	struct itimerval often = { { 0, 3000 }, { 0, 3000 } };
	pthread_t thread;
	int status;

	pthread_create(&thread, NULL, keep_reading, NULL);
	if (!MUST(fork()))
		_exit(!!keep_reading(NULL));
	start();
	signal(SIGALRM, read_pins);
	setitimer(ITIMER_REAL, &often, NULL);
	print(text);
	pthread_join(thread, NULL);
	if (wait(&status) < 0 || status)
		errx(1, "the child failed");
}

/* As slowly as many programs: 0.3 s for a 20x4. Each text is one frame, on all rows. */
static void redraw(char **texts, int starts_afresh)
{
	pause_us = 500;
	for (; *texts; texts++) {
		if (starts_afresh)
			start();
		else
			send_byte(0x01, 0);
		for (const char *row = "\x80\xc0\x94\xd4"; *row; row++) {
			send_byte((uint8_t)*row, 0);
			print(*texts);
		}
		usleep(400000);
	}
}

int main(int argc, char **argv)
{
	const char *mode = argc > 2 ? argv[2] : "";

	if (!strcmp(mode, "inherited")) {
		bus = atoi(argv[1]);
		print(argv[3]);
		return 0;
	}

	open_bus(argv[1], PANEL);
	if (!strcmp(mode, "calls")) {
		try_calls(argv[1]);
	} else if (!strcmp(mode, "hand-on")) {
		hand_on(argv);
	} else if (!strcmp(mode, "daemon")) {
		daemon_prints(argv[1], argv[3]);
	} else if (!strcmp(mode, "crowded")) {
		crowded_prints(argv[3]);
	} else if (!strcmp(mode, "redraw") || !strcmp(mode, "restart")) {
		redraw(argv + 3, !strcmp(mode, "restart"));
	} else if (!strcmp(mode, "stay")) {
		/* It has no idea of the panel's file, and ends only by a signal. */
		start();
		print(argv[3]);
		for (;;) {
			usleep(500000);
			report("write", write(bus, "\0", 1) < 0 ? -1 : write(bus, "\x08", 1));
			fflush(stdout);
		}
	} else if (!strcmp(mode, "busy")) {
		/* After a clear and the first text, it sends the second without a pause. */
		send_byte(0x01, 0);
		for (print(argv[3]);; usleep(50000)) {
			send_byte(0x80, 0);
			print(argv[4]);
		}
	} else if (!strcmp(mode, "elsewhere")) {
		MUST(ioctl(bus, I2C_SLAVE, 0x20));
		MUST(write(bus, "\0", 1));
	} else {
		errx(2, "no such mode");
	}
	return 0;
}
