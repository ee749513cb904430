// SPDX-License-Identifier: MIT
/* This process's connection to the server. */
#include <fcntl.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <time.h>
#include <unistd.h>

#include "preload.h"

/* The connection keeps clear of the low numbers, which programs and shells count on. */
#define HIGH_FD		900

static char details_at_start[RUN_NAME_SIZE + RUN_KEY_SIZE + 16];
static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static unsigned int pause_us;
/* lcd1602.run serves RPi.GPIO here, so mapping the registers needs no advice. */
static bool pins_come_from_python;
static struct stat standard_error;
static pid_t own_pid;

static struct {
	int fd;
	pid_t owner;
	dev_t device;
	ino_t inode;
} connection = { .fd = -1 };

const char *server_details(void)
{
	/* A daemon may empty its environment. */
	const char *details = getenv(RUN_VARIABLE) ?: details_at_start;

	return strlen(details) > RUN_NAME_SIZE + RUN_KEY_SIZE ? details : NULL;
}

static void after_fork(void)
{
	own_pid = getpid();
	/* The thread that had the lock does not exist in a child. */
	pthread_mutex_init(&lock, NULL);
}

void note_standard_error(void)
{
	int saved = errno;

	/* A child of vfork() has other files, but this same memory. */
	if (getpid() == own_pid && fstat(STDERR_FILENO, &standard_error))
		standard_error.st_ino = 0;
	errno = saved;
}

/* A daemon that has closed its standard error may have any file under that number. */
static void print_advice(const char *text, size_t length)
{
	struct stat now;

	if (!fstat(STDERR_FILENO, &now) && now.st_dev == standard_error.st_dev &&
	    now.st_ino == standard_error.st_ino)
		syscall(SYS_write, STDERR_FILENO, text, length);
}

__attribute((constructor)) static void start(void)
{
	own_pid = getpid();
	note_standard_error();
	snprintf(details_at_start, sizeof(details_at_start), "%s", getenv(RUN_VARIABLE) ?: "");
	pthread_atfork(NULL, NULL, after_fork);
}

void begin_turn(struct turn *turn)
{
	sigset_t all;

	sigfillset(&all);
	/* Where seccomp traps a call, blocking its signal would kill the program. */
	sigdelset(&all, SIGSYS);
	pthread_sigmask(SIG_BLOCK, &all, &turn->signals);
	pthread_setcancelstate(PTHREAD_CANCEL_DISABLE, &turn->cancel_state);
	pthread_mutex_lock(&lock);
}

void end_turn(const struct turn *turn)
{
	struct timespec pause = { .tv_nsec = pause_us * 1000L };

	pause_us = 0;
	pthread_mutex_unlock(&lock);
	if (pause.tv_nsec)
		nanosleep(&pause, NULL);
	pthread_setcancelstate(turn->cancel_state, NULL);
	pthread_sigmask(SIG_SETMASK, &turn->signals, NULL);
}

static int new_connection(const char *details)
{
	int fd = socket(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC, 0), high;
	struct sockaddr_un address;

	if (fd < 0)
		return -1;
	if (connect(fd, (struct sockaddr *)&address, socket_address(&address, details))) {
		close(fd);
		return -1;
	}
	high = fcntl(fd, F_DUPFD_CLOEXEC, HIGH_FD);
	if (high < 0)
		return fd;
	close(fd);
	return high;
}

/* The program may have closed the descriptor and used its number again, or forked. */
static bool ensure_connection(const char *details)
{
	struct stat status;
	bool is_open = !fstat(connection.fd, &status) && status.st_dev == connection.device &&
		       status.st_ino == connection.inode;
	int fd;

	if (is_open && connection.owner == getpid())
		return true;

	fd = new_connection(details);
	if (is_open)
		close(connection.fd);
	connection.fd = fd;
	if (fd < 0 || fstat(fd, &status))
		return false;
	connection.owner = getpid();
	connection.device = status.st_dev;
	connection.inode = status.st_ino;
	return true;
}

int call_in_turn(struct call *call)
{
	static char advice[MAX_ADVICE];
	const char *details = server_details();
	struct reply reply;
	struct iovec out[] = {
		{ &call->request, sizeof(call->request) }, { call->payload, call->length },
	};
	struct iovec in[] = {
		{ &reply, sizeof(reply) }, { call->payload, call->length },
		{ advice, sizeof(advice) },
	};
	int taken;

	if (!details || !ensure_connection(details))
		return NOT_OURS;
	memcpy(call->request.key, details + RUN_NAME_SIZE, RUN_KEY_SIZE);
	if (packet_send(connection.fd, out, 2, call->give ? *call->give : -1) < 0 ||
	    packet_receive(connection.fd, in, 3, &taken) < (ssize_t)sizeof(reply))
		return NOT_OURS;

	if (call->take)
		*call->take = taken;
	if (reply.advice && reply.advice <= sizeof(advice))
		print_advice(advice, reply.advice);
	pause_us = reply.pause_us;
	return reply.result;
}

int call_server(struct call *call)
{
	int result, saved = errno;
	struct turn turn;

	begin_turn(&turn);
	result = call_in_turn(call);
	end_turn(&turn);
	errno = saved;
	return result;
}

struct request request_for(enum operation operation, const struct file *file, unsigned int number)
{
	return (struct request){
		.operation = operation,
		.number = number,
		.device = file ? file->device : 0,
		.error = file ? file->error : 0,
		.is_scan = !strcmp(program_invocation_short_name ?: "", "i2cdetect"),
	};
}

int ask_server(enum operation operation, const struct file *file, unsigned int number)
{
	return call_server(&(struct call){ .request = request_for(operation, file, number) });
}

void note_unserved(enum unserved way)
{
	if (way == BY_PIGPIO || !pins_come_from_python)
		ask_server(OP_UNSERVED, NULL, way);
}

/* Whoever waits for the command finds its last page on the glass. */
__attribute((destructor)) void note_exit(void)
{
	const char *details = server_details();

	if (details && strtol(details + RUN_NAME_SIZE + RUN_KEY_SIZE, NULL, 10) == getpid())
		ask_server(OP_EXIT, NULL, 0);
}

/* lcd1602.run calls this through ctypes. The arguments are those of struct pin_request. */
EXPORT int lcd1602_run_pin(int action, int channel, int gpio, int value)
{
	struct pin_request pin = { action, channel, gpio, value };

	/* Python asks this as it imports RPi.GPIO. */
	pins_come_from_python |= action == PIN_HAS_GIVEN;
	return call_server(&(struct call){
		.request = request_for(OP_PIN, NULL, 0), .payload = &pin, .length = sizeof(pin),
	});
}
