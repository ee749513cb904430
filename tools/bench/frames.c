// SPDX-License-Identifier: GPL-2.0
/* Times frames on one wiring, through this driver and through a rival: mostly mainline's. */
#include <errno.h>
#include <linux/perf_event.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#include "panel.h"

#define INSTRUCTION_US	37
#define LOADED_SHARE	1.1

/* Mainline spins, which is slow to emulate, and never varies. */
#define OUR_FRAMES	40
#define MAINLINE_FRAMES	2

/* The time that each frame is given: more than mainline needs over I2C. */
#define PERIOD_MS	100
/* A busy CPU is slow to emulate. This is no multiple of the kernel's tick. */
#define LOADED_MS	5
#define LOADED_FRAMES	12

/* The targets are shares of the rival's figure; 0 for none. */
static const struct wiring {
	const char *board;
	int cpu_ns;
	const char *rival, *title;
	double full_share, cpu_share, clock_share, write_share;
} wirings[] = {
	{ "gpio4", 1, "mainline4", "4-bit, write-only", 0.385, 0.06, 0.0099, 0.00156 },
	{ "gpio4_busy", 1, "mainline4", "4-bit, busy flag", 0.26, 0.07, 0.0092, 0.00156 },
	{ "gpio8_busy", 1, "mainline8", "8-bit, busy flag", 0.37, 0.08, 0.0084, 0.0024 },
	{ "pcf8574", 1, "mainline_pcf8574", "PCF8574, 100 kHz", 0.26, 0, 0.0186 },
	{ "gpio4", 4, "mainline4", "4-bit, write-only", 0.415, 0.17, 0.0164 },
	{ "gpio4_busy", 4, "mainline4", "4-bit, busy flag", 0.34, 0.22, 0.0159 },
	{ "gpio4_busy", 8, "gpio4", "4-bit, busy flag" },
	{ "gpio8_busy", 8, "gpio8", "8-bit, busy flag" },
	{ "pi5_busy", 1, "pi5", "Pi 5, 4-bit, busy flag" },
	{ "pi5_8_busy", 1, "pi5_8", "Pi 5, 8-bit, busy flag" },
};

/* These are timed with no rival. The target is for a full frame; 0 for none. */
static const struct module {
	const char *board, *title;
	int target_us;
} modules[] = {
	{ "aip", "AiP31068, 100 kHz", 4500 },
	{ "aip_400k", "AiP31068, 400 kHz" },
	{ "st", "ST7032, 100 kHz", 4500 },
	{ "st_400k", "ST7032, 400 kHz" },
	{ "plate", "Adafruit's plate, 100 kHz" },
};

struct frame {
	char bytes[96];
	char shown[40];
};

/* Means over the frames, in microseconds where they are times. */
struct cost {
	double shown, median, cpu, write;
	double operations, polls, bytes, transfers;
};

struct result {
	struct cost full, clock;
	long long breaches;
};

static int counter, instruction_ns, period_ms = PERIOD_MS;

static long long now_ns(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * 1000000000LL + now.tv_nsec;
}

/*
 * Under -icount, QEMU's counter of retired instructions is shared by all CPUs
 * and each takes the same time. So it gives the whole system's CPU time,
 * interrupts and the way in and out of idle included.
 */
static void open_counter(void)
{
	struct perf_event_attr attr = {
		.type = PERF_TYPE_HARDWARE,
		.size = sizeof(attr),
		.config = PERF_COUNT_HW_INSTRUCTIONS,
	};

	counter = syscall(SYS_perf_event_open, &attr, -1, 0, -1, 0);
	if (counter < 0)
		rig_broken("no instruction counter: %s", strerror(errno));
}

static long long cpu_ns(void)
{
	long long count;

	if (read(counter, &count, sizeof(count)) != sizeof(count))
		rig_broken("cannot read the instruction counter");
	return count * instruction_ns;
}

/* Both drivers get the same bytes, in the dialect that is quickest on mainline. */
static void full_frame(struct frame *frame, int n)
{
	char text[32];

	for (int i = 0; i < 32; i++)
		text[i] = 'a' + (n + i) % 26;
	sprintf(frame->bytes, "\033[Lx0y0;%.16s\033[Lx0y1;%.16s", text, text + 16);
	sprintf(frame->shown, "%.16s\n%.16s", text, text + 16);
}

static void clock_frame(struct frame *frame, int n)
{
	sprintf(frame->shown, "Mon 15 Jan  2024\nTime    12:34:%02d", n % 60);
	sprintf(frame->bytes, "\f%s", frame->shown);
}

/* There is no fsync(), which would hurry a driver that is in no hurry. */
static long long add_frame(struct panel *p, const struct frame *frame, double weight,
			   struct cost *cost)
{
	long long length = strlen(frame->bytes), idle, cpu, start, written;

	panel_control(p, "zero");
	sleep_ms(period_ms);

	/* What the kernel does by itself in a period is not the frame's. */
	idle = cpu_ns();
	sleep_ms(period_ms);
	idle = cpu_ns() - idle;

	cpu = cpu_ns();
	start = now_ns();
	if (write(p->fd, frame->bytes, length) != length)
		rig_broken("%s: %s", p->dev, strerror(errno));
	written = now_ns();
	sleep_ms(period_ms);
	cpu = cpu_ns() - cpu;

	if (!panel_shows(p, frame->shown, 0))
		rig_broken("%s does not show the frame", p->board);
	cost->shown += weight * (panel_get(p, "changed_ns") - start) / 1000;
	cost->write += weight * (written - start) / 1000;
	cost->cpu += weight * (cpu - idle) / 1000;
	cost->operations += weight * (panel_get(p, "instructions") + panel_get(p, "writes"));
	cost->polls += weight * panel_get(p, "polls");
	cost->bytes += weight * panel_get(p, "bytes");
	cost->transfers += weight * panel_get(p, "transfers");
	return panel_get(p, "changed_ns") - start;
}

static int by_size(const void *a, const void *b)
{
	return *(const long long *)a - *(const long long *)b;
}

static struct cost time_frames(struct panel *p, void (*make)(struct frame *, int), int frames)
{
	long long shown[OUR_FRAMES + 1];
	struct cost cost = {};
	struct frame frame;

	/* The first only sets the scene. */
	for (int n = 0; n <= frames; n++) {
		make(&frame, n);
		shown[n] = add_frame(p, &frame, n ? 1.0 / frames : 0, &cost);
	}

	qsort(shown + 1, frames, sizeof(*shown), by_size);
	cost.median = shown[1 + frames / 2] / 1000.0;
	return cost;
}

static pid_t start_hog(void)
{
	pid_t pid = fork();

	if (pid < 0)
		rig_broken("fork: %s", strerror(errno));
	while (!pid)
		;
	return pid;
}

static struct result measure(const char *board, int frames, bool loaded)
{
	pid_t hog = 0;
	struct result result;
	struct panel panel;

	panel_attach(&panel, board);
	if (panel_start(&panel))
		rig_broken("%s does not start", board);
	/* A refresh is no part of a frame. Mainline has none to turn off. */
	panel_set_attr(&panel, "refresh_interval_ms", 0);
	panel_control(&panel, "forgive");

	if (loaded)
		hog = start_hog();
	result.full = time_frames(&panel, full_frame, frames);
	result.clock = time_frames(&panel, clock_frame, frames);
	if (loaded && (kill(hog, SIGKILL) || waitpid(hog, NULL, 0) < 0))
		rig_broken("the busy process: %s", strerror(errno));

	result.breaches = panel_get(&panel, "breaches");
	panel_finish(&panel);
	return result;
}

static void print_row(const char *what, double ours, double rival, double target, double limit)
{
	printf("  %-22s%9.1f%10.1f%9.4f", what, ours, rival, ours / rival);
	if (target)
		printf("%8.4f %-6s", target, ours / rival <= target ? "met" : "MISSED");
	if (limit)
		printf("%7.0f", limit);
	putchar('\n');
}

static void print_count(const char *what, double ours, double rival)
{
	if (ours || rival)
		printf("    %-20s%9.1f%10.1f\n", what, ours, rival);
}

static void print_traffic(const struct cost *ours, const struct cost *rival)
{
	print_count("instructions", ours->operations, rival->operations);
	print_count("status reads", ours->polls, rival->polls);
	print_count("I2C bytes", ours->bytes, rival->bytes);
	print_count("I2C transfers", ours->transfers, rival->transfers);
}

static void print_heading(const char *title, const char *ours, const char *rival)
{
	printf("\n%s, at %d ns an instruction\n%-24s%9s%10s%9s%8s%14s\n", title, instruction_ns,
	       "  microseconds", ours, rival, "share", "target", "limit");
}

static int compare(const struct wiring *w)
{
	bool mainline = !strncmp(w->rival, "mainline", 8);
	struct result ours = measure(w->board, OUR_FRAMES, false);
	struct result theirs = measure(w->rival, mainline ? MAINLINE_FRAMES : OUR_FRAMES, false);

	print_heading(w->title, "lcd1602", mainline ? "mainline" : "no flag");
	print_row("every cell changes", ours.full.shown, theirs.full.shown, w->full_share,
		  34 * INSTRUCTION_US);
	print_row("  CPU", ours.full.cpu, theirs.full.cpu, w->cpu_share, 0);
	print_row("  in write()", ours.full.write, theirs.full.write, w->write_share, 0);
	print_traffic(&ours.full, &theirs.full);
	/* In a small frame one tick of the kernel's outweighs the gap between near equals. */
	if (mainline)
		print_row("clock frame", ours.clock.shown, theirs.clock.shown, w->clock_share, 0);
	else
		print_row("clock frame, median", ours.clock.median, theirs.clock.median,
			  w->clock_share, 0);
	print_row("  CPU", ours.clock.cpu, theirs.clock.cpu, 0, 0);
	print_row("  in write()", ours.clock.write, theirs.clock.write, 0, 0);
	print_traffic(&ours.clock, &theirs.clock);
	printf("  %-22s%9lld%10lld\n", "timing breaches", ours.breaches, theirs.breaches);
	return ours.breaches > 0;
}

static int compare_loaded(const struct wiring *w)
{
	struct result idle, loaded;

	period_ms = LOADED_MS;
	idle = measure(w->board, LOADED_FRAMES, false);
	loaded = measure(w->board, LOADED_FRAMES, true);

	print_heading(w->title, "busy CPU", "idle CPU");
	print_row("every cell changes", loaded.full.shown, idle.full.shown, LOADED_SHARE, 0);
	print_row("clock frame", loaded.clock.shown, idle.clock.shown, 0, 0);
	printf("  %-22s%9lld%10lld\n", "timing breaches", loaded.breaches, idle.breaches);
	return loaded.breaches > 0;
}

static int time_modules(void)
{
	long long breaches = 0;

	printf("\n%-28s%11s%7s%7s%11s%13s%8s\n", "microseconds", "every cell", "CPU", "bytes",
	       "transfers", "clock frame", "target");
	for (const struct module *m = modules; m < modules + ARRAY_SIZE(modules); m++) {
		struct result ours = measure(m->board, OUR_FRAMES, false);

		printf("  %-26s%11.1f%7.1f%7.1f%11.1f%13.1f", m->title, ours.full.shown,
		       ours.full.cpu, ours.full.bytes, ours.full.transfers, ours.clock.shown);
		if (m->target_us)
			printf("%8d %s", m->target_us,
			       ours.full.shown < m->target_us ? "met" : "MISSED");
		putchar('\n');
		breaches += ours.breaches;
	}
	printf("  %-26s%11lld\n", "timing breaches", breaches);
	return breaches > 0;
}

int main(int argc, char **argv)
{
	instruction_ns = atoi(getenv("CPU_NS") ?: "1");
	open_counter();
	if (argc > 1 && !strcmp(argv[1], "modules"))
		return time_modules();
	for (const struct wiring *w = wirings; w < wirings + ARRAY_SIZE(wirings); w++)
		if (argc > 1 && !strcmp(argv[1], w->board) && w->cpu_ns == instruction_ns)
			return argc > 2 ? compare_loaded(w) : compare(w);

	fputs("usage: frames modules | WIRING [loaded], with targets at this speed\n", stderr);
	return 2;
}
