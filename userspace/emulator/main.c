// SPDX-License-Identifier: GPL-2.0
/*
 * lcd1602-emulator: a panel with no hardware, no module and no root.
 *
 * The parser, the screens, the covers, the ioctls and the renderer are the driver's own
 * files, compiled for userspace. This folder supplies what the kernel does around them:
 * a file (through FUSE), a clock, and something to look at.
 *
 * This file runs the command, and the loop that waits for requests, keys, signals and
 * timers. The loop ends when the command does, so the command can still draw as it exits.
 */
#include <err.h>
#include <errno.h>
#include <locale.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <sys/prctl.h>
#include <sys/signalfd.h>
#include <sys/wait.h>
#include <unistd.h>

#include "emulator.h"

/* The shell's statuses for a command that cannot be run, is not found, or died of a signal. */
#define EXIT_CANNOT_RUN	126
#define EXIT_NOT_FOUND	127
#define EXIT_SIGNAL	128

/* At the end, at most this many requests are served: another process may send them for ever. */
#define LAST_REQUESTS	1000

/* The command's process, or 0 if there is no command. */
static pid_t command_pid;
static bool finished;
/* As waitpid() gives it. */
static int command_status;
static sigset_t original_mask;
/* It ends with the process. libfuse's own teardown would unmount a folder that is long gone. */
static struct fuse_session *session;

/* Returns a descriptor from which the signals are read. */
static int block_signals(void)
{
	static const int numbers[] = {
		SIGINT, SIGQUIT, SIGTERM, SIGUSR1, SIGUSR2, SIGCHLD, SIGPIPE, SIGTSTP, SIGWINCH,
	};
	struct sigaction hangup;
	sigset_t set;
	int fd;

	sigemptyset(&set);
	for (size_t i = 0; i < ARRAY_SIZE(numbers); i++)
		sigaddset(&set, numbers[i]);
	/* Under nohup(1) a hang-up stays ignored. */
	if (!sigaction(SIGHUP, NULL, &hangup) && hangup.sa_handler != SIG_IGN)
		sigaddset(&set, SIGHUP);
	/* If our parent ignored this one, the command's status would be thrown away. */
	signal(SIGCHLD, SIG_DFL);

	sigprocmask(SIG_BLOCK, &set, &original_mask);
	fd = signalfd(-1, &set, SFD_CLOEXEC);
	if (fd < 0)
		err(EXIT_BROKEN, "signalfd");

	return fd;
}

/* Lets a blocked signal take its default action on this process. */
static void take_default_action(int number)
{
	sigset_t set;

	sigemptyset(&set);
	sigaddset(&set, number);
	raise(number);
	sigprocmask(SIG_UNBLOCK, &set, NULL);
	sigprocmask(SIG_BLOCK, &set, NULL);
}

static void set_path_variable(const char *name, const char *folder, const char *file)
{
	char path[64];

	snprintf(path, sizeof(path), "%s/%s", folder, file);
	if (setenv(name, path, 1))
		err(EXIT_BROKEN, "%s", name);
}

static void start_command(char **words, const char *folder)
{
	const char *keys = getenv("LCD1602_KEYS");
	pid_t emulator = getpid();

	set_path_variable("LCD1602_DEVICE", folder, PANEL_FILE);
	/* Keys that the user has chosen stay, but not those of an emulator around this one. */
	if (!keys || !*keys || !strncmp(keys, "/proc/", strlen("/proc/")))
		set_path_variable("LCD1602_KEYS", folder, KEYS_FILE);

	command_pid = fork();
	if (command_pid < 0)
		err(EXIT_BROKEN, "cannot start a process");
	if (command_pid)
		return;

	/* If the emulator is killed, the command has lost its panel and should end too. */
	prctl(PR_SET_PDEATHSIG, SIGTERM);
	if (getppid() != emulator)
		_exit(EXIT_BROKEN);

	sigprocmask(SIG_SETMASK, &original_mask, NULL);
	execvp(*words, words);
	warn("%s", *words);
	_exit(errno == ENOENT ? EXIT_NOT_FOUND : EXIT_CANNOT_RUN);
}

static void handle_signal(int fd)
{
	struct signalfd_siginfo event;

	if (read(fd, &event, sizeof(event)) != sizeof(event))
		return;

	switch (event.ssi_signo) {
	case SIGCHLD:
		finished = command_pid && waitpid(command_pid, &command_status, WNOHANG) > 0;
		break;
	case SIGPIPE:
		break;
	case SIGWINCH:
		view_unpin();
		break;
	case SIGTSTP:
		keyboard_take(false);
		view_unpin();
		take_default_action(SIGTSTP);
		break;
	default:
		/* The terminal sends Ctrl-C and Ctrl-\ to the command by itself. */
		if (!command_pid)
			finished = true;
		else if (event.ssi_code != SI_KERNEL || event.ssi_signo == SIGHUP)
			kill(command_pid, (int)event.ssi_signo);
	}
}

/* Runs after every request, so that the next one finds the frame that this one led to. */
static void update_panel(void)
{
	if (!panel_update())
		return;

	device_updated();
	view_changed();
}

static int timeout_until(u64 due_ms)
{
	u64 now = now_ms();

	if (due_ms == NEVER)
		return -1;

	return due_ms > now ? (int)(due_ms - now) : 0;
}

static void serve(int signals)
{
	enum { REQUESTS, SIGNALS, KEYBOARD };
	struct pollfd fds[] = {
		[REQUESTS] = { .fd = fuse_session_fd(session), .events = POLLIN },
		[SIGNALS] = { .fd = signals, .events = POLLIN },
		[KEYBOARD] = { .events = POLLIN },
	};

	while (!finished && !fuse_session_exited(session)) {
		u64 due_ms = crowd_retry();

		update_panel();
		due_ms = min(due_ms, keyboard_tick());
		keys_answer_readers();
		due_ms = min(due_ms, view_draw());
		due_ms = min(due_ms, panel_next_update());
		fds[KEYBOARD].fd = keyboard_take(!command_pid || keys_have_reader());

		if (poll(fds, ARRAY_SIZE(fds), timeout_until(due_ms)) <= 0)
			continue;
		if (fds[REQUESTS].revents)
			filesystem_serve(session);
		if (fds[KEYBOARD].revents)
			keyboard_read();
		if (fds[SIGNALS].revents)
			handle_signal(signals);
	}

	/* The closing of the command's files may not have been served yet. */
	update_panel();
	for (int i = 0; i < LAST_REQUESTS && filesystem_serve(session); i++)
		update_panel();
}

/* Our own descriptors must not become a closed standard stream, or the picture would go there. */
static void reserve_standard_streams(void)
{
	int fd;

	do
		fd = open("/dev/null", O_RDWR | O_CLOEXEC);
	while (fd >= 0 && fd <= STDERR_FILENO);
	if (fd >= 0)
		close(fd);
}

int main(int argc, char **argv)
{
	struct panel_config config;
	char **command, *folder;
	bool quiet = false;
	int signals;

	setlocale(LC_CTYPE, "");
	command = parse_options(argc, argv, &config, &quiet);
	reserve_standard_streams();
	signals = block_signals();

	device_start(panel_start(&config));
	session = filesystem_create();
	folder = mount_privately(session);
	if (*command)
		start_command(command, folder);
	else if (printf("%s/%s\n", folder, PANEL_FILE) < 0 || fflush(stdout))
		err(EXIT_BROKEN, "cannot print the panel's path");
	free(folder);
	if (!quiet)
		view_start();

	serve(signals);
	keyboard_take(false);
	panel_stop();
	view_stop();

	if (!finished)
		errx(EXIT_BROKEN, "the kernel has ended the FUSE connection");
	if (!WIFSIGNALED(command_status))
		return WEXITSTATUS(command_status);

	/* A shell goes on with its script after Ctrl-C, unless its child has died of it. */
	if (WTERMSIG(command_status) == SIGINT)
		take_default_action(SIGINT);

	return EXIT_SIGNAL + WTERMSIG(command_status);
}
