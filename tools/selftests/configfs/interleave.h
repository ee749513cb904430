/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Forces two actions on a configfs panel to interleave, in many ways that a seed fixes.
 *
 * Each action is a real-time process, and both share one CPU. Their parent swaps their priorities
 * after random times, so either can be stopped at any point while the other runs on.
 */
#ifndef SELFTESTS_INTERLEAVE_H
#define SELFTESTS_INTERLEAVE_H

#include <sched.h>
#include <sys/mman.h>
#include <sys/param.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <time.h>

#include "configfs.h"

#define DIRECTORY	"raced"
#define TURNS		16
#define LEAST_SPAN_US	100

enum priority { WAITING = 10, RUNNING = 20, REFEREE = 30 };

/* Each test says how its panel's adapter or chip comes and goes. Gives 0 or a negative errno. */
static int plug(struct panel *p, bool in);

static int make(struct panel *p)
{
	return describe(p, DIRECTORY) ?: assign(DIRECTORY, "live=1");
}

static int start(struct panel *p)
{
	return assign(DIRECTORY, "live=1");
}

static int stop(struct panel *p)
{
	return assign(DIRECTORY, "live=0");
}

static int discard(struct panel *p)
{
	return remove_directory(DIRECTORY);
}

static int unplug(struct panel *p)
{
	return plug(p, false);
}

static int replug(struct panel *p)
{
	return plug(p, true);
}

static int unload(struct panel *p)
{
	return -error_of(syscall(SYS_delete_module, "lcd1602_configfs", O_NONBLOCK) ?:
			 syscall(SYS_delete_module, "lcd1602", O_NONBLOCK));
}

/* Strikes at the first moment that the last directory lets it. */
static int unload_soon(struct panel *p)
{
	int err;

	while ((err = unload(p)) == -EAGAIN)
		usleep(500);
	return err;
}

/* What there is before the race. A faulty panel's probe fails, and its device is then removed. */
enum state { NOTHING, DESCRIBED, FAULTY, UNPLUGGED, LIVE };

struct move {
	int (*act)(struct panel *p);
	/* The errors that it may end with, besides success. */
	int errors[2];
};

static const struct race {
	const char *name;
	enum state state;
	struct move moves[2];
	/* Its share of the rounds. */
	int weight;
} races[] = {
	{ "start, unplug", DESCRIBED, { { start, { ENODEV } }, { unplug } }, 16 },
	{ "failing start, unplug", FAULTY, { { start, { ENODEV, EINVAL } }, { unplug } }, 2 },
	{ "start, plug in", UNPLUGGED, { { start, { ENODEV } }, { replug } }, 2 },
	{ "stop, unplug", LIVE, { { stop }, { unplug } }, 2 },
	{ "remove, unplug", LIVE, { { discard }, { unplug } }, 2 },
	{ "start, start", DESCRIBED, { { start }, { start } }, 1 },
	{ "start, stop", DESCRIBED, { { start }, { stop } }, 1 },
	{ "start, remove", DESCRIBED, { { start, { ENOENT } }, { discard } }, 1 },
	{ "stop, remove", LIVE, { { stop, { ENOENT } }, { discard } }, 1 },
	{ "make, unload", NOTHING, { { make, { ENOENT, EINVAL } }, { unload, { EAGAIN } } }, 1 },
	{ "remove, unload", LIVE, { { discard }, { unload_soon } }, 1 },
	{ "unplug, unload", NOTHING, { { unplug }, { unload } }, 1 },
};

static void set_priority(pid_t pid, enum priority level)
{
	sched_setscheduler(pid, SCHED_FIFO, &(struct sched_param){ level });
}

static void become_referee(void)
{
	cpu_set_t one;

	CPU_ZERO(&one);
	CPU_SET(0, &one);
	set_priority(0, REFEREE);
	if (sched_setaffinity(0, sizeof(one), &one) || sched_getscheduler(0) != SCHED_FIFO)
		rig_broken("cannot take over a CPU");
}

static long cpu_us(void)
{
	struct timespec now;

	clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
	return now.tv_sec * 1000000 + now.tv_nsec / 1000;
}

/* The process stops itself just before the action. It raises @span_us to the action's CPU time. */
static pid_t start_actor(struct panel *p, const struct move *move, long *span_us)
{
	pid_t pid = fork();

	if (!pid) {
		long began;
		int err;

		raise(SIGSTOP);
		began = cpu_us();
		err = move->act(p);
		*span_us = MAX(*span_us, cpu_us() - began);
		_exit(-err);
	}
	waitpid(pid, NULL, WUNTRACED);
	set_priority(pid, WAITING);
	return pid;
}

/*
 * The actions take turns to go first. Over a race's rounds, the point at which the first is
 * stopped moves evenly through it. The second then runs to its end, or up to a random point,
 * after which the two alternate in short turns.
 */
static void interleave(struct panel *p, const struct race *race, int round, int rounds,
		       long span_us[2], int errors[2])
{
	int who = round % 2, status;
	pid_t pids[2];
	long us;

	for (int i = 0; i < 2; i++)
		pids[i] = start_actor(p, &race->moves[i], &span_us[i]);

	for (int turn = 0; turn < TURNS; turn++, who = !who) {
		if (turn == 0)
			us = (round * span_us[who] + rand() % (2 * span_us[who])) / rounds;
		else
			us = rand() % (turn == 1 ? 3 * span_us[who] : span_us[who] / 4);

		set_priority(pids[who], RUNNING);
		set_priority(pids[!who], WAITING);
		if (turn < 2)
			kill(pids[who], SIGCONT);
		usleep(us);
	}

	for (int i = 0; i < 2; i++) {
		waitpid(pids[i], &status, 0);
		errors[i] = WIFEXITED(status) ? WEXITSTATUS(status) : -1;
	}
}

static int set_up_race(struct panel *p, enum state state)
{
	if (state == NOTHING)
		return 0;

	return describe(p, DIRECTORY) ?:
	       state == FAULTY ? assign(DIRECTORY, "display-height-chars=5") :
	       state == UNPLUGGED ? unplug(p) :
	       state == LIVE ? start(p) : 0;
}

static bool is_allowed(const struct move *move, int error)
{
	return !error || error == move->errors[0] || error == move->errors[1];
}

/* Whoever won, "live" must tell the truth, and all must go back to how it was. */
static bool settle(struct panel *p, const struct race *race)
{
	bool unplugged = race->moves[0].act == unplug || race->moves[1].act == unplug;
	bool live = !strcmp(value_of(DIRECTORY, "live"), "1");

	if (live != file_exists("/dev/lcd1602") || (live && unplugged)) {
		printf("# live reads %d\n", live);
		return false;
	}
	if (live && file_write("alive", "/dev/lcd1602"))
		return false;

	discard(p);
	module_load("lcd1602");
	load_configfs();
	return !unplugged || !replug(p);
}

/* Whether every round ended well. ROUNDS and SEED in the environment give other rounds. */
static bool run_races(struct panel *p, int rounds, unsigned int seed)
{
	long *span_us = mmap(NULL, 2 * sizeof(*span_us), PROT_READ | PROT_WRITE,
			     MAP_SHARED | MAP_ANONYMOUS, -1, 0);

	rounds = getenv("ROUNDS") ? atoi(getenv("ROUNDS")) : rounds;
	srand(seed + 100 * atoi(getenv("SEED") ?: "0"));
	become_referee();
	for (const struct race *race = races; race < races + ARRAY_SIZE(races); race++) {
		int errors[2], refusals = 0;

		span_us[0] = LEAST_SPAN_US;
		span_us[1] = LEAST_SPAN_US;
		for (int round = 0; round < rounds * race->weight; round++) {
			if (set_up_race(p, race->state))
				rig_broken("cannot set up the race %s", race->name);
			interleave(p, race, round, rounds * race->weight, span_us, errors);
			refusals += errors[0] || errors[1];
			if (settle(p, race) && is_allowed(&race->moves[0], errors[0]) &&
			    is_allowed(&race->moves[1], errors[1]))
				continue;

			printf("# %s: round %d went wrong, with the errors %d and %d\n", race->name,
			       round, errors[0], errors[1]);
			return false;
		}
		printf("# %s: a refusal in %d of %d rounds\n", race->name, refusals,
		       rounds * race->weight);
		fflush(stdout);
	}

	return true;
}

#endif /* SELFTESTS_INTERLEAVE_H */
