// SPDX-License-Identifier: MIT
/* What the server knows from the start, and who deals with each request. */
#include "server.h"

struct session session;

bool session_start(const char *path, bool takes_all, const struct pin_wiring *given)
{
	session.modules = modules_find(path, &session.chosen);
	session.takes_all = takes_all;
	session.given = *given;
	pins_start();
	return target_open(path);
}

int serve_request(struct exchange *exchange)
{
	const struct request *request = &exchange->request;

	outcome = (struct outcome){};
	switch (request->operation) {
	case OP_OPEN_BUS:
		return bus_wants_stand_in(request) ? 0 : NOT_OURS;
	case OP_OPEN_CHIP:
		return chip_wants_stand_in(request) ? 0 : NOT_OURS;
	case OP_SLOT:
		return bus_slot(request);
	case OP_ADDRESS:
		return bus_address_in(request->number);
	case OP_TRANSFER:
		return bus_transfer(exchange);
	case OP_BACKPACKS:
		exchange->file_out = bus_backpacks();
		return 0;
	case OP_REFUSED:
		advise_on_address(request);
		return 0;
	case OP_CHIP_IOCTL:
		return chip_ioctl(exchange);
	case OP_LINES_IOCTL:
		return lines_ioctl(exchange);
	case OP_PIN:
		return pins_serve_python(&exchange->payload.pin);
	case OP_UNSERVED:
		advise_on_unserved(request->number);
		return 0;
	case OP_SETTLE:
		controllers_settle(true);
		return 0;
	case OP_EXIT:
		controllers_settle(true);
		targets_sync();
		pins_explain_silence(false);
		return 0;
	default:
		return -EINVAL;
	}
}

struct target *target_for(const struct module *module)
{
	const char *path = session.takes_all ? session.chosen->path : module->path;
	struct target *target = target_open(path);

	if (!target)
		run_advise("%s: %s", path, strerror(errno));
	return target;
}
