// SPDX-License-Identifier: GPL-2.0
/* Crowds, floods and nonsense. */
#include <sys/uio.h>
#include <sys/wait.h>
#include <time.h>

#include "calls.h"
#include "noise.h"

#define WRITERS	8
#define ROWS	4
#define COLUMNS	20

PANEL_FIXTURE(crowd);
PANEL_BOARD(crowd, g20x4);

/*
 * Each write goes to a cell of its own and prints there for 4096 bytes. If
 * anyone moved the cursor in the middle of it, another cell would be spoilt.
 */
static int fill_cells(struct panel *p, int writer)
{
	int fd = open(p->dev, O_WRONLY | O_NONBLOCK);
	struct lcd1602_text label = { .length = 1, .text = { 'a' + writer } };
	char text[4096];

	for (size_t i = 0; i < sizeof(text); i++)
		text[i] = i % 2 ? '\b' : 'A' + writer;
	for (int row = 0; row < ROWS; row++) {
		sprintf(text, "\033[%02d;%02dH", row + 1, 2 + writer);
		text[8] = 'A' + writer;
		label.row = row;
		label.column = COLUMNS - WRITERS + writer;
		if (write(fd, text, sizeof(text)) != sizeof(text) ||
		    ioctl(fd, LCD1602_IOC_HOME) || ioctl(fd, LCD1602_IOC_PUT_TEXT, &label))
			return 1;
	}
	return 0;
}

TEST_F(crowd, writes_are_never_torn)
{
	const char *row = " ABCDEFGH   abcdefgh\n";
	char page[ROWS * (COLUMNS + 1) + 1] = "";
	int running, status;

	for (running = 0; running < WRITERS; running++)
		if (!fork())
			_exit(fill_cells(PANEL, running));
	/* Each timer also makes the emulator change CPUs. */
	while (running) {
		usleep(50);
		ASSERT_EQ(0, ioctl(PANEL->fd, LCD1602_IOC_HOME));
		if (waitpid(-1, &status, WNOHANG) > 0) {
			EXPECT_EQ(0, status);
			running--;
		}
	}
	ASSERT_EQ(0, fsync(PANEL->fd));
	for (int i = 0; i < ROWS; i++)
		strcat(page, row);
	EXPECT_SHOWS(PANEL, page);
}

static char noise[1 << 20];

#define SMALL_FLOOD	4096

FIXTURE(flood) { struct panel panel; };
FIXTURE_VARIANT(flood) { const char *device; char first; };
FIXTURE_VARIANT_ADD(flood, terminal) { "/dev/lcd1602", ' ' };
FIXTURE_VARIANT_ADD(flood, instructions) { "/dev/lcd1602", '\xfe' };
FIXTURE_VARIANT_ADD(flood, charlcd) { "/dev/lcd", ' ' };

FIXTURE_SETUP(flood)
{
	srand48(1602);
	fill_with_noise(noise, SMALL_FLOOD);
	/* The first byte picks the dialect. */
	noise[0] = variant->first;
	for (int i = 1; i < 10; i++)
		memcpy(noise + i * SMALL_FLOOD, noise, SMALL_FLOOD);
	panel_attach(PANEL, "everything");
	ASSERT_EQ(0, panel_start(PANEL));
}

FIXTURE_TEARDOWN(flood)
{
	EXPECT_TRUE(still_works(PANEL));
	EXPECT_TRUE(panel_finish(PANEL));
}

/* The guest's clock counts instructions, so the host's load does not show in it. */
static long long cpu_ns(void)
{
	struct timespec now;

	clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
	return now.tv_sec * 1000000000LL + now.tv_nsec;
}

TEST_F(flood, cost_is_linear)
{
	int fd = open(variant->device, O_WRONLY | O_NONBLOCK);
	long long start, took, once = 0, tenfold;

	/* The 32-bit kernel now and then charges a task half a millisecond too little. */
	for (int i = 0; i < 3; i++) {
		start = cpu_ns();
		ASSERT_EQ(SMALL_FLOOD, write(fd, noise, SMALL_FLOOD));
		took = cpu_ns() - start;
		once = took > once ? took : once;
	}

	start = cpu_ns();
	ASSERT_EQ(10 * SMALL_FLOOD, write(fd, noise, 10 * SMALL_FLOOD));
	tenfold = cpu_ns() - start;
	close(fd);
	TH_LOG("%lld ns, then %lld ns", once, tenfold);
	/* The worker's share falls unevenly on the two. */
	EXPECT_LT(tenfold, 12 * once);
}

TEST_F(flood, can_be_killed)
{
	struct iovec gigabyte[1024];
	pid_t writer = fork();
	long long killed_us;
	int status;

	if (!writer) {
		int fd = open(variant->device, O_WRONLY | O_NONBLOCK);

		for (size_t i = 0; i < ARRAY_SIZE(gigabyte); i++)
			gigabyte[i] = (struct iovec){ noise, sizeof(noise) };
		_exit(writev(fd, gigabyte, ARRAY_SIZE(gigabyte)) < 0);
	}
	do
		sleep_ms(2);
	while (!strcmp("Up\n", file_read("%s", PANEL->dev)));

	/* Others get their turn meanwhile. */
	EXPECT_EQ(0, ioctl(PANEL->fd, LCD1602_IOC_HOME));
	killed_us = now_us();
	kill(writer, SIGKILL);
	ASSERT_EQ(writer, wait(&status));
	EXPECT_EQ(W_EXITCODE(0, SIGKILL), status);
	/* The whole would take a minute or more. */
	EXPECT_LT(now_us() - killed_us, 500000);
}

PANEL_FIXTURE(nonsense);
PANEL_BOARD(nonsense, gpio4_busy);

static bool is_a_call(unsigned int command)
{
	for (const struct call *c = calls; c < CALLS_END; c++)
		if (c->command == command)
			return true;
	return false;
}

TEST_F(nonsense, random_ioctls_fail)
{
	struct snapshot scene;

	srand48(44780);
	fill_with_noise(noise, 8192);
	set_scene(PANEL, &scene);
	for (int i = 0; i < 3000; i++) {
		const struct call *c = &calls[lrand48() % ARRAY_SIZE(calls)];
		void *argument = i % 4 ? noise + lrand48() % 4096 : (void *)mrand48();
		unsigned int command = c->command;

		if (i % 3 == 0)
			command = mrand48();
		else if (i % 3 == 1)
			command ^= 1u << lrand48() % 32;
		/* A call that reads no argument cannot be given a bad one. */
		if (is_a_call(command) && !(_IOC_DIR(command) & _IOC_WRITE))
			continue;
		ASSERT_EQ(-1, ioctl(PANEL->fd, command, argument))
			TH_LOG("%#x was accepted", command);
		ASSERT_TRUE(errno == ENOTTY || errno == EINVAL || errno == EFAULT);
	}
	EXPECT_TRUE(scene_stands(PANEL, &scene));
	EXPECT_STATE(PANEL, "pulses", 0);
}

/* Arguments that are nearly right get past the first check. */
TEST_F(nonsense, spoilt_arguments_are_obeyed_or_change_nothing)
{
	int accepted = 0, refused = 0;
	struct snapshot before, after;

	srand48(8574);
	for (int i = 0; i < 300; i++) {
		const struct call *c = &calls[lrand48() % ARRAY_SIZE(calls)];
		size_t size = _IOC_SIZE(c->command);
		unsigned char argument[ARGUMENT_SIZE];

		/* A marquee would move the text between the two snapshots. */
		if (_IOC_DIR(c->command) != _IOC_WRITE || c->command == LCD1602_IOC_SET_MARQUEE)
			continue;
		memcpy(argument, c->argument, size);
		argument[lrand48() % (size < 40 ? size : 40) & ~3] = lrand48() >> lrand48() % 32;

		ASSERT_EQ(3, write(PANEL->fd, "abc", 3));
		take_snapshot(PANEL, &before);
		if (!ioctl(PANEL->fd, c->command, argument)) {
			accepted++;
			continue;
		}
		EXPECT_EQ(EINVAL, errno);
		refused++;
		take_snapshot(PANEL, &after);
		EXPECT_EQ(0, memcmp(&before, &after, sizeof(after)))
			TH_LOG("in round %d, %s", i, c->name);
	}
	EXPECT_LT(20, accepted);
	EXPECT_LT(20, refused);
	EXPECT_TRUE(still_works(PANEL));
}

TEST_HARNESS_MAIN
