// SPDX-License-Identifier: MIT
/*
 * A process group does not hold what timeout(1) or setsid(1) starts. So each program is made a
 * subreaper, which keeps its orphans below it while it runs. When it ends they pass to us, as we
 * are one too, and any child that we have not started ourselves is such a leftover.
 */
#include <dirent.h>
#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <linux/capability.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/prctl.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <unistd.h>

#include "message.h"
#include "process.h"

#define LAST_SWEEPS	20	/* at the exit; each one kills another generation */
#define SWEEP_PAUSE_US	10000

/* The children that we had before our exec(), and then the programs that are running. */
static pid_t *spared;
static int spared_count, inherited_count;
static bool has_root;

static void spare(pid_t pid)
{
	spared = resize(spared, (spared_count + 1) * sizeof(*spared));
	spared[spared_count++] = pid;
}

static pid_t *find_spared(pid_t pid)
{
	for (int i = 0; i < spared_count; i++)
		if (spared[i] == pid)
			return &spared[i];
	return NULL;
}

/* Of the children that are not spared, it collects the dead and visits the others. */
static int visit_children(void (*visit)(pid_t pid))
{
	const struct dirent *entry;
	siginfo_t any;
	int count = 0;
	DIR *all;

	if (waitid(P_ALL, 0, &any, WEXITED | WNOHANG | WNOWAIT))
		return 0;

	all = opendir("/proc");
	while (all && (entry = readdir(all))) {
		pid_t pid = (pid_t)strtol(entry->d_name, NULL, 10);

		if (pid > 0 && !find_spared(pid) && !waitpid(pid, NULL, WNOHANG)) {
			visit(pid);
			count++;
		}
	}
	if (all)
		closedir(all);
	return count;
}

/* Takes a process, or a negative number for its group. */
static void kill_child(pid_t pid)
{
	if (kill(pid, SIGKILL) && errno == EPERM) {
		process_use_root(true);
		kill(pid, SIGKILL);
		process_use_root(false);
	}
}

void process_sweep(void)
{
	visit_children(kill_child);
}

void process_end(pid_t pid)
{
	pid_t *entry = find_spared(pid);

	if (entry)
		*entry = spared[--spared_count];
	kill_child(-pid);
}

static void end_all(void)
{
	while (spared_count > inherited_count)
		process_end(spared[spared_count - 1]);
	for (int i = 0; i < LAST_SWEEPS && visit_children(kill_child); i++)
		usleep(SWEEP_PAUSE_US);
}

/*
 * The service's drop-in gives it CAP_SETUID, which a page would inherit. Trade that for a saved
 * user ID of 0. No exec() passes that on, and it keeps pages from tracing this process.
 */
static void keep_root_aside(void)
{
	struct __user_cap_header_struct header = { .version = _LINUX_CAPABILITY_VERSION_3 };
	struct __user_cap_data_struct sets[_LINUX_CAPABILITY_U32S_3] = {};

	has_root = geteuid() && !setresuid(-1, -1, 0);
	if (!has_root)
		return;

	if (syscall(SYS_capget, &header, sets))
		err(EXIT_FAILURE, "capget");
	sets->effective &= ~CAP_TO_MASK(CAP_SETUID);
	sets->permitted &= ~CAP_TO_MASK(CAP_SETUID);
	sets->inheritable &= ~CAP_TO_MASK(CAP_SETUID);
	if (syscall(SYS_capset, &header, sets))
		err(EXIT_FAILURE, "capset");
}

void process_setup(void)
{
	keep_root_aside();
	inherited_count = visit_children(spare);
	prctl(PR_SET_CHILD_SUBREAPER, 1);
	atexit(end_all);
}

void process_use_root(bool use)
{
	if (has_root && seteuid(use ? 0 : getuid()))
		err(EXIT_FAILURE, "seteuid");
}

uid_t process_item_user(void)
{
	return has_root ? 0 : geteuid();
}

/* In the child. Returns only on an error, with errno set. */
static void become(const struct launch *launch)
{
	int input = launch->input < 0 ? open("/dev/null", O_RDONLY | O_CLOEXEC) : launch->input;
	sigset_t none;

	if (input < 0 || dup2(input, STDIN_FILENO) < 0 || dup2(launch->output, STDOUT_FILENO) < 0 ||
	    dup2(launch->errors, STDERR_FILENO) < 0 || setsid() < 0)
		return;
	if (launch->is_item && has_root && setresuid(0, 0, 0))
		return;
	prctl(PR_SET_CHILD_SUBREAPER, 1);

	for (char *const *variable = launch->variables; *variable; variable++)
		putenv(*variable);
	/* systemd has it ignored, and then "yes | head" complains. */
	signal(SIGPIPE, SIG_DFL);
	sigemptyset(&none);
	sigprocmask(SIG_SETMASK, &none, NULL);
	execl(launch->path, launch->path, (char *)NULL);
}

int process_start(const struct launch *launch, pid_t *pid)
{
	int report[2], error = 0;

	if (pipe2(report, O_CLOEXEC))
		return errno;

	*pid = fork();
	if (!*pid) {
		become(launch);
		error = errno;
		_exit(write(report[1], &error, sizeof(error)) < 0 ? 126 : 127);
	}
	if (*pid < 0)
		error = errno;
	close(report[1]);

	/* A successful exec() closes the pipe. A child that has failed is left to the sweep. */
	if (!error && !read(report[0], &error, sizeof(error)))
		spare(*pid);
	close(report[0]);
	return error;
}
