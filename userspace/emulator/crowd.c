// SPDX-License-Identifier: GPL-2.0
/*
 * Requests for a cover that wait for room. An alert can be replaced only once its program has
 * closed the panel. On the device that takes microseconds. Here each call waits for the scheduler,
 * so on a loaded host a burst of alerts would fill the stack with open covers, and get EBUSY.
 */
#include <errno.h>

#include "emulator.h"

#define PATIENCE_MS	3000

struct held_request {
	fuse_req_t request;
	struct lcd1602_client *client;
	struct lcd1602_named_cover cover;
	u64 give_up_ms;
	struct held_request *next;
};

/* The oldest first. */
static struct held_request *held;

static bool has_open_alert(const struct lcd1602_stack *stack)
{
	for (unsigned int i = 0; i < stack->count; i++) {
		if (stack->covers[i]->end_ms && !(stack->covers[i]->flags & LCD1602_COVER_CLOSED))
			return true;
	}

	return false;
}

/* Takes over a request that has got EBUSY. @cover may be either call's argument. */
void crowd_hold(fuse_req_t request, struct lcd1602_client *client, const void *cover, size_t size)
{
	struct held_request *new = calloc(1, sizeof(*new)), **link = &held;

	if (!new) {
		fuse_reply_err(request, EBUSY);
		return;
	}

	new->request = request;
	new->client = client;
	new->give_up_ms = now_ms() + PATIENCE_MS;
	memcpy(&new->cover, cover, min(size, sizeof(new->cover)));
	while (*link)
		link = &(*link)->next;
	*link = new;
}

/* Answers the requests that can be answered. Returns when to call it again at the latest. */
u64 crowd_retry(void)
{
	for (struct held_request **link = &held, *next; (next = *link);) {
		int err = panel_call(next->client, LCD1602_IOC_COVER_NAMED, &next->cover);

		if (err == -EBUSY && now_ms() < next->give_up_ms &&
		    has_open_alert(&next->client->display->stack)) {
			link = &next->next;
			continue;
		}
		if (err)
			fuse_reply_err(next->request, -err);
		else
			fuse_reply_ioctl(next->request, 0, NULL, 0);
		*link = next->next;
		free(next);
	}

	return held ? held->give_up_ms : NEVER;
}
