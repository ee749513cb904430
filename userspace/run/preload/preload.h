/* SPDX-License-Identifier: MIT */
/*
 * The library that LD_PRELOAD puts into each process. It is a guest there: it allocates nothing,
 * starts no thread, and may be entered from any thread or signal handler.
 *
 * Inside it, a function returns a negative errno, or NOT_OURS.
 */
#ifndef RUN_PRELOAD_H
#define RUN_PRELOAD_H

#include <dlfcn.h>
#include <signal.h>

#include "../protocol.h"

#define EXPORT		__attribute((visibility("default")))

/*
 * Defines hook_NAME(), which the program gets for the symbol NAME. The names differ because the
 * C library's headers rename its functions, for 64-bit offsets and time.
 */
#define HOOK(type, name, ...)							\
	EXPORT type hook_##name(__VA_ARGS__) __asm__(#name);			\
	static void *next_##name;						\
	__attribute((constructor)) static void find_##name(void)		\
	{									\
		find_next(&next_##name, #name);					\
	}									\
	type hook_##name(__VA_ARGS__)

/* The function that the program would have got without us. */
#define NEXT(name)	((typeof(hook_##name) *)find_next(&next_##name, #name))

/* dlsym() is not safe in a signal handler, but others' constructors may run before ours. */
static inline void *find_next(void **next, const char *name)
{
	if (!*next) {
		*next = dlsym(RTLD_NEXT, name);
		if (!*next)
			dlerror();
	}
	return *next;
}

/* A descriptor of the program. */
struct file {
	enum { OTHER_FILE, BUS_FILE, CHARACTER_FILE, SOCKET_FILE } kind;
	int fd;
	int error;		/* these two as in struct request */
	__u64 device;
};

/* files.c */
struct file identify(int fd);
/* False if @fd is known to be no bus, which takes no system call. */
bool may_be_bus(int fd);
void recheck(int fd);
/* Takes what open() has returned, and returns what the program is to get. */
int after_open(const char *path, int flags, int fd);
/* The program's memory may be at a bad address, which gives EFAULT as in the kernel. */
int copy_in(void *to, const void *from, size_t size);
int copy_out(void *to, const void *from, size_t size);
int kernel_ioctl(int fd, unsigned int number, uintptr_t argument);

/* link.c */
struct call {
	struct request request;
	void *payload;		/* comes back changed */
	size_t length;
	const int *give;	/* a descriptor for the server, or NULL */
	int *take;		/* receives one from it, or is NULL */
};

/* Between these, a thread has the connection to itself, and no signal arrives. */
struct turn {
	sigset_t signals;
	int cancel_state;
};

void begin_turn(struct turn *turn);
void end_turn(const struct turn *turn);
int call_in_turn(struct call *call);
int call_server(struct call *call);
/* A call with no payload. @file may be NULL. */
int ask_server(enum operation operation, const struct file *file, unsigned int number);
struct request request_for(enum operation operation, const struct file *file, unsigned int number);
/* The value of RUN_VARIABLE, or NULL. */
const char *server_details(void);
/* The program has started with this standard error, or has chosen it with dup2(). */
void note_standard_error(void);
void note_unserved(enum unserved way);
void note_exit(void);

/* i2c.c */
int i2c_ioctl(const struct file *bus, unsigned int number, void *argument);
ssize_t i2c_read_write(int fd, void *buffer, size_t length, bool is_read);

/* gpio.c */
/* Whether the ioctl is for requested lines, and not for a chip. */
bool is_lines_ioctl(unsigned int number);
int gpio_ioctl(const struct file *file, unsigned int number, void *argument);

/* smbus.c: plays an I2C_SMBUS call as messages, with @transfer. */
typedef int (*transfer_fn)(const struct file *bus, struct i2c_msg *messages, unsigned int count);
int smbus_ioctl(const struct file *bus, int address, bool pec, const void *argument,
		transfer_fn transfer);

#endif /* RUN_PRELOAD_H */
