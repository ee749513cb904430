// SPDX-License-Identifier: MIT
/*
 * The server's life. It serves one request at a time, so the models need no lock.
 *
 * It must outlive the command, which may leave a daemon behind that has closed all its files. So
 * when the process that it watches ends, it looks for another with RUN_VARIABLE in its environment.
 */
#include <dirent.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/syscall.h>
#include <unistd.h>

#include "server.h"

/* A process in the middle of exec() has no environment, so the server looks twice. */
#define LOOK_AGAIN_MS	100

/* A client has this among its events until it has shown the key. Such a socket never reports it. */
#define STRANGER	POLLPRI
#define MAX_STRANGERS	64

enum { LISTENER, WATCHED, FIRST_CLIENT };

/* After the clients come the files of lines_watch(). */
static struct pollfd *files;
static int count = FIRST_CLIENT;

int watch_process(pid_t pid)
{
	return (int)syscall(SYS_pidfd_open, pid, 0);
}

static bool has_variable(const char *pid, const char *wanted)
{
	char *path = format_string("/proc/%s/environ", pid), *entry = NULL;
	FILE *file = fopen(path, "re");
	bool found = false;
	size_t size = 0;

	while (file && !found && getdelim(&entry, &size, '\0', file) > 0)
		found = !strcmp(entry, wanted);
	if (file)
		fclose(file);
	free(entry);
	free(path);
	return found;
}

/* Returns a descriptor for one of the command's processes, or -1. */
static int find_survivor(const char *details)
{
	char *wanted = format_string(RUN_VARIABLE "=%s", details);
	DIR *processes = opendir("/proc");
	const struct dirent *entry;
	int found = -1;

	while (processes && found < 0 && (entry = readdir(processes))) {
		pid_t pid = (pid_t)strtol(entry->d_name, NULL, 10);

		if (pid && has_variable(entry->d_name, wanted))
			found = watch_process(pid);
	}
	if (processes)
		closedir(processes);
	free(wanted);
	return found;
}

static void make_room(void)
{
	files = resize(files, (count + 2 * MAX_REQUESTS) * sizeof(*files));
}

static void drop_client(int index)
{
	close(files[index].fd);
	files[index] = files[--count];
}

static int count_strangers(void)
{
	int strangers = 0;

	for (int i = FIRST_CLIENT; i < count; i++)
		strangers += !!(files[i].events & STRANGER);
	return strangers;
}

/* A process that is connected needs no watching. */
static bool is_alone(void)
{
	return files[WATCHED].fd < 0 && count - count_strangers() == FIRST_CLIENT;
}

static void accept_client(void)
{
	int client = accept4(files[LISTENER].fd, NULL, NULL, SOCK_CLOEXEC | SOCK_NONBLOCK);

	if (client < 0)
		return;
	for (int i = FIRST_CLIENT; i < count && count_strangers() >= MAX_STRANGERS; i++)
		if (files[i].events & STRANGER)
			drop_client(i);
	files[count++] = (struct pollfd){ .fd = client, .events = POLLIN | STRANGER };
	make_room();
}

/* Returns false if the client has gone, or is a stranger. */
static bool serve_client(int client, const char *key)
{
	static struct exchange exchange;
	struct reply reply = {};
	struct iovec parts[3] = {
		{ &exchange.request, sizeof(exchange.request) },
		{ &exchange.payload, sizeof(exchange.payload) },
	};
	ssize_t length = packet_receive(client, parts, 2, &exchange.file_in);
	bool is_served = length >= (ssize_t)sizeof(exchange.request) &&
			 !memcmp(exchange.request.key, key, RUN_KEY_SIZE);

	exchange.file_out = -1;
	if (is_served) {
		const char *advice;

		exchange.length = length - sizeof(exchange.request);
		reply.result = serve_request(&exchange);
		reply.pause_us = outcome.pause_us;
		advice = advice_take();
		reply.advice = strlen(advice);
		parts[0] = (struct iovec){ &reply, sizeof(reply) };
		parts[1].iov_len = exchange.length;
		parts[2] = (struct iovec){ (char *)advice, reply.advice };
		is_served = packet_send(client, parts, 3, exchange.file_out) >= 0;
	}
	if (exchange.file_in >= 0)
		close(exchange.file_in);
	if (exchange.file_out >= 0)
		close(exchange.file_out);
	return is_served;
}

/* Waits for something to do, and does it. */
static void serve_once(const char *key, int timeout_ms)
{
	int all = count + lines_watch(files + count);

	if (poll(files, all, timeout_ms) <= 0)
		return;
	for (int i = count; i < all; i++) {
		if (files[i].revents) {
			lines_tend();
			break;
		}
	}
	for (int i = count - 1; i >= FIRST_CLIENT; i--) {
		if (!files[i].revents)
			continue;
		if (serve_client(files[i].fd, key))
			files[i].events = POLLIN;
		else
			drop_client(i);
	}
	if (files[LISTENER].revents)
		accept_client();
	if (files[WATCHED].revents) {
		close(files[WATCHED].fd);
		files[WATCHED].fd = -1;
		controllers_settle(true);
	}
}

void serve(int listener, const char *details, int command)
{
	int looks = 0;

	make_room();
	files[LISTENER] = (struct pollfd){ .fd = listener, .events = POLLIN };
	files[WATCHED] = (struct pollfd){ .fd = command, .events = POLLIN };

	for (;;) {
		int timeout_ms;

		if (is_alone())
			files[WATCHED].fd = find_survivor(details);
		looks = is_alone() ? looks + 1 : 0;
		timeout_ms = controllers_settle(looks > 0);
		if (looks == 2)
			return;
		serve_once(details + RUN_NAME_SIZE, looks ? LOOK_AGAIN_MS : timeout_ms);
	}
}
