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
#include <sys/resource.h>
#include <sys/syscall.h>
#include <sys/wait.h>

#include "configfs.h"

#define DIRECTORY	"raced"
#define TURNS		16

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
	{ "start, unplug", DESCRIBED, { { start, { ENODEV } }, { unplug } }, 6 },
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

/* The process stops itself just before the action. */
static pid_t start_actor(struct panel *p, const struct move *move)
{
	pid_t pid = fork();

	if (!pid) {
		raise(SIGSTOP);
		_exit(-move->act(p));
	}
	waitpid(pid, NULL, WUNTRACED);
	set_priority(pid, WAITING);
	return pid;
}

static long cpu_us(const struct rusage *usage)
{
	return (usage->ru_utime.tv_sec + usage->ru_stime.tv_sec) * 1000000 +
	       usage->ru_utime.tv_usec + usage->ru_stime.tv_usec;
}

/*
 * One round. @span_us has the CPU time that each action has needed at most, which is brought up
 * to date. The first turn of each ends anywhere in its action, and the later turns are short.
 */
static void interleave(struct panel *p, const struct race *race, long span_us[2], int errors[2])
{
	pid_t pids[] = { start_actor(p, &race->moves[0]), start_actor(p, &race->moves[1]) };
	int who = rand() % 2, status;
	struct rusage usage;

	for (int turn = 0; turn < TURNS; turn++, who = !who) {
		set_priority(pids[who], RUNNING);
		set_priority(pids[!who], WAITING);
		if (turn < 2)
			kill(pids[who], SIGCONT);
		usleep(1 + rand() % (1 + span_us[who] / (turn < 2 ? 1 : 4)));
	}

	for (who = 0; who < 2; who++) {
		wait4(pids[who], &status, 0, &usage);
		errors[who] = WIFEXITED(status) ? WEXITSTATUS(status) : -1;
		if (cpu_us(&usage) > span_us[who])
			span_us[who] = cpu_us(&usage);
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
	rounds = getenv("ROUNDS") ? atoi(getenv("ROUNDS")) : rounds;
	srand(seed + 100 * atoi(getenv("SEED") ?: "0"));
	become_referee();
	for (const struct race *race = races; race < races + ARRAY_SIZE(races); race++) {
		int errors[2], refusals = 0;
		long span_us[2] = { };

		for (int round = 0; round < rounds * race->weight; round++) {
			if (set_up_race(p, race->state))
				rig_broken("cannot set up the race %s", race->name);
			interleave(p, race, span_us, errors);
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
