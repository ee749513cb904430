// SPDX-License-Identifier: GPL-2.0
/*
 * Mounts the file system so that nothing can be left behind.
 *
 * No process can clean up after its own SIGKILL. So the file system is mounted on a
 * temporary folder, opened, and at once detached from that folder. From then on it is
 * in no mount table, and can be reached only through our descriptor, as /proc/PID/fd/N.
 * The kernel frees it when we and the open files have gone, however that happens.
 *
 * A child process in a session of its own does the detaching, so that even a kill in
 * the milliseconds before that leaves nothing.
 */
#include <err.h>
#include <errno.h>
#include <poll.h>
#include <stdio.h>
#include <sys/mount.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include "emulator.h"

#define FUSE_DEVICE	"/dev/fuse"

#define CONTAINER_ADVICE \
	"In a container, start it with: --device /dev/fuse --cap-add SYS_ADMIN\n" \
	"(Docker on a host with AppArmor also needs: --security-opt apparmor=unconfined)"

static void check_fuse_device(void)
{
	int fd = open(FUSE_DEVICE, O_RDWR | O_CLOEXEC);

	if (fd >= 0) {
		close(fd);
		return;
	}

	errx(EXIT_BROKEN, "%s: %s\nThe emulator offers the panel as a file through FUSE.\n%s\n%s",
	     FUSE_DEVICE, strerror(errno),
	     errno == EACCES ?
	     "Most systems let everybody use it. Here, run: sudo chmod 666 " FUSE_DEVICE :
	     "To get it, run: sudo apt install fuse3; sudo modprobe fuse",
	     CONTAINER_ADVICE);
}

/* Root can do it directly. Others need the set-user-ID program that mounted it. */
static void detach(const char *folder)
{
	umount2(folder, MNT_DETACH | UMOUNT_NOFOLLOW);
	if (!rmdir(folder) || errno != EBUSY)
		return;

	if (!fork()) {
		execlp("fusermount3", "fusermount3", "-u", "-z", "--", folder, NULL);
		_exit(EXIT_FAILURE);
	}
	wait(NULL);
	rmdir(folder);
}

/* The detacher's whole life. It makes the folder only once it is out of our process group. */
static void run_detacher(int socket, char *folder)
{
	char byte;

	setsid();
	if (!mkdtemp(folder)) {
		*strrchr(folder, '/') = '\0';
		warn("cannot make a folder in %s, which $TMPDIR can change", folder);
		return;
	}

	if (write(socket, folder, strlen(folder)) > 0)
		while (read(socket, &byte, 1) > 0)
			;
	detach(folder);
}

/*
 * Starts a process that makes a folder from the template @folder, which becomes its name.
 * It detaches and removes that folder once the returned socket is shut down or closed.
 * fusermount3 inherits the socket, so a mount that is under way is waited for.
 */
static int start_detacher(char *folder, pid_t *pid)
{
	int ends[2];

	if (socketpair(AF_UNIX, SOCK_STREAM, 0, ends))
		err(EXIT_BROKEN, "socketpair");

	*pid = fork();
	if (*pid < 0)
		err(EXIT_BROKEN, "cannot start a process");
	if (!*pid) {
		close(ends[0]);
		run_detacher(ends[1], folder);
		_exit(EXIT_SUCCESS);
	}

	close(ends[1]);
	if (recv(ends[0], folder, strlen(folder), MSG_WAITALL) <= 0)
		exit(EXIT_BROKEN);

	return ends[0];
}

/* Unmounting may look at the file system, so its requests are served meanwhile. */
static void finish_detacher(int socket, pid_t pid, struct fuse_session *session)
{
	struct pollfd fds[] = {
		{ .fd = socket, .events = POLLIN },
		{ .fd = fuse_session_fd(session), .events = POLLIN },
	};

	shutdown(socket, SHUT_WR);
	while (poll(fds, ARRAY_SIZE(fds), -1) > 0 && !fds[0].revents)
		filesystem_serve(session);
	close(socket);
	waitpid(pid, NULL, 0);
}

/* Returns the path of the file system's folder, to be freed. Exits with advice on failure. */
char *mount_privately(struct fuse_session *session)
{
	const char *parent = getenv("TMPDIR");
	char *folder, *path, self[16] = "";
	int socket, root = -1;
	pid_t pid;

	check_fuse_device();
	if (readlink("/proc/self", self, sizeof(self) - 1) < 0)
		err(EXIT_BROKEN, "/proc must be mounted: /proc/self");

	if (!parent || !*parent)
		parent = "/tmp";
	if (asprintf(&folder, "%s/lcd1602-emulator.XXXXXX", parent) < 0)
		err(EXIT_BROKEN, NULL);

	socket = start_detacher(folder, &pid);
	if (!fuse_session_mount(session, folder)) {
		fcntl(fuse_session_fd(session), F_SETFL, O_NONBLOCK);
		root = open(folder, O_PATH | O_CLOEXEC);
	}
	finish_detacher(socket, pid, session);
	free(folder);

	if (root < 0)
		errx(EXIT_BROKEN, "cannot mount a FUSE file system\n%s\n%s",
		     "Without root that takes fusermount3. To get it, run: sudo apt install fuse3",
		     CONTAINER_ADVICE);
	if (asprintf(&path, "/proc/%s/fd/%d", self, root) < 0)
		err(EXIT_BROKEN, NULL);

	return path;
}
