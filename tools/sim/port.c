// SPDX-License-Identifier: GPL-2.0
/* A controller's bus interface: pulses on E, their timing, and the busy flag. */
#include <linux/math64.h>
#include <linux/time64.h>

#include "panel.h"

/* The least times that the datasheets allow, at their worst over supply voltages and clones. */
#define E_CYCLE_NS		1200
#define E_HIGH_NS		480
#define ADDRESS_SETUP_NS	140
#define ADDRESS_HOLD_NS		20
#define DATA_SETUP_NS		195
#define DATA_LEAD_NS		40
#define DATA_HOLD_NS		20
#define READ_DELAY_NS		360
#define ADDRESS_SETTLE_NS	8000

/* Oscillator cycles that work takes: LONG for clear and home, SHORT for all else. */
#define SHORT_CYCLES		10
#define LONG_CYCLES		410
#define RESET_NS		(10 * NSEC_PER_MSEC)
#define POWER_NS		(40 * NSEC_PER_MSEC)

#define WS0010_CLEAR_NS		(6200 * NSEC_PER_USEC)
#define WS0010_MODE_NS		(500 * NSEC_PER_USEC)
#define WS0010_POWER_NS		(500 * NSEC_PER_MSEC)
#define WS0010_SYNC_ZEROS	5

#define CLEAR			0x01
#define FUNCTION_SET		0x20
#define FUNCTION_MASK		0xe0
#define WS0010_MODE		0x17
#define BUSY_FLAG		0x80

void lcdsim_port_reset(struct lcdsim_panel *panel, struct lcdsim_port *port, bool cold)
{
	lcdsim_controller_reset(&port->controller);
	port->ready = panel->now + RESET_NS;
	port->awake = 0;
	if (cold)
		port->awake = panel->now + (port->controller.ws0010 ? WS0010_POWER_NS : POWER_NS);
	port->old_address = 0;
	port->driven = 0;
	port->zeros = 0;
	port->half = false;
	port->spoiled = false;
	port->starting = true;
	lcdsim_glass_update(panel, port, TOUCHED_ALL);
}

/* Counts a breach unless at least @ns have passed since the time @since. */
static void require(struct lcdsim_panel *panel, s64 since, s64 ns, enum lcdsim_breach breach)
{
	if (panel->now - since < ns)
		panel->breaches[breach]++;
}

static bool is_busy(const struct lcdsim_panel *panel, const struct lcdsim_port *port)
{
	return panel->now < port->ready;
}

static void start_work(struct lcdsim_panel *panel, struct lcdsim_port *port, u32 cycles)
{
	port->old_address = port->controller.address;
	port->began = panel->now;
	port->ready = panel->now + cycles * (u32)NSEC_PER_MSEC / panel->khz;
	if (panel->jitter) {
		u32 period = (u32)NSEC_PER_MSEC / panel->khz, phase;

		div_u64_rem(panel->now, period, &phase);
		port->ready += period - phase;
	}
}

static void take_instruction(struct lcdsim_panel *panel, struct lcdsim_port *port, u8 byte)
{
	if (!byte)
		return;

	panel->counts[COUNT_INSTRUCTIONS]++;
	start_work(panel, port, byte < 4 ? LONG_CYCLES : SHORT_CYCLES);
	if (byte == CLEAR) {
		panel->counts[COUNT_CLEARS]++;
		if (port->controller.ws0010)
			port->ready = panel->now + WS0010_CLEAR_NS;
	} else if (byte == WS0010_MODE && port->controller.ws0010) {
		port->ready = panel->now + WS0010_MODE_NS;
	}
	port->starting &= (byte & FUNCTION_MASK) == FUNCTION_SET;
	if (port->starting)
		port->ready = max(port->ready, panel->now + panel->start_ns);
	lcdsim_glass_update(panel, port, lcdsim_execute(&port->controller, byte));
}

/* RS and R/W at a byte's last pulse decide whether it is an instruction, data or a read. */
static void finish_byte(struct lcdsim_panel *panel, struct lcdsim_port *port, u16 lines, u8 byte)
{
	switch (lines & ADDRESS_LINES) {
	case 0:
		take_instruction(panel, port, byte);
		break;
	case BIT(LINE_RS):
		panel->counts[COUNT_WRITES]++;
		start_work(panel, port, SHORT_CYCLES);
		port->ready += panel->data_ns;
		lcdsim_glass_update(panel, port, lcdsim_store(&port->controller, byte));
		break;
	case BIT(LINE_RW):
		panel->counts[COUNT_POLLS]++;
		break;
	default:
		panel->counts[COUNT_READS]++;
		start_work(panel, port, SHORT_CYCLES);
		port->ready += panel->data_ns;
		lcdsim_fetch_next(&port->controller);
		lcdsim_glass_update(panel, port, TOUCHED_NOTHING);
	}
}

/* After five nibbles of 0, a WS0010 takes a nibble of 2 as the end of a byte. */
static bool ws0010_synchronises(struct lcdsim_port *port, u16 lines)
{
	u16 half = lines & (ADDRESS_LINES | HIGH_HALF);
	bool primed = port->zeros >= WS0010_SYNC_ZEROS;

	port->zeros = half ? 0 : port->zeros + 1;
	return primed && half == 0x20 && !port->controller.eight_bits;
}

/*
 * Takes the levels as E falls. High and low nibbles alternate even while the controller is
 * busy, so one extra pulse swaps them from then on. Returns false if the pulse came too soon.
 */
static bool latch(struct lcdsim_panel *panel, struct lcdsim_port *port, u16 lines)
{
	bool in_time = (lines & ADDRESS_LINES) == BIT(LINE_RW) || !is_busy(panel, port);
	u8 byte = lines;

	port->spoiled |= !in_time;
	if (port->controller.ws0010 && ws0010_synchronises(port, lines) && in_time) {
		port->half = false;
		port->spoiled = false;
		start_work(panel, port, SHORT_CYCLES);
		return true;
	}

	if (!port->controller.eight_bits) {
		port->half = !port->half;
		if (port->half) {
			port->high_half = lines & HIGH_HALF;
			return in_time;
		}
		byte = port->high_half | byte >> 4;
	}

	if (!port->spoiled)
		finish_byte(panel, port, lines, byte);
	port->spoiled = false;
	return in_time;
}

/* An injected pulse. The host did not send it, so its timing is no breach. */
void lcdsim_port_stray(struct lcdsim_panel *panel, struct lcdsim_port *port, u16 lines)
{
	lcdsim_note_strike(panel);
	latch(panel, port, lines);
}

static u8 status(const struct lcdsim_panel *panel, const struct lcdsim_port *port)
{
	if (is_busy(panel, port))
		return BUSY_FLAG | port->old_address;
	if (panel->now < port->ready + ADDRESS_SETTLE_NS)
		return port->old_address;
	return port->controller.address;
}

/* Returns what a faulty clone puts on the bus in place of @byte. */
static u8 misread(const struct lcdsim_panel *panel, const struct lcdsim_port *port, bool data,
		  u8 byte)
{
	bool half_done = 2 * (panel->now - port->began) > port->ready - port->began;

	switch (panel->bad_reads) {
	case READS_NEVER_BUSY:
		return data ? byte : port->controller.address;
	case READS_ALWAYS_BUSY:
		return data ? byte : byte | BUSY_FLAG;
	case READS_NO_ADDRESS:
		return data ? byte : byte & BUSY_FLAG;
	case READS_ZEROS:
		return 0;
	case READS_SWAPPED:
		return byte << 4 | byte >> 4;
	case READS_WRONG_DATA:
		return data ? byte ^ 0x11 : byte;
	case READS_READY_EARLY:
		return !data && half_done ? port->controller.address : byte;
	case READS_NOISY:
		return (u32)panel->counts[COUNT_PULSES] % 7 ? byte : byte ^ 0x22;
	default:
		return byte;
	}
}

static void start_output(struct lcdsim_panel *panel, struct lcdsim_port *port, u16 lines)
{
	bool data = lines & BIT(LINE_RS);
	u8 byte = misread(panel, port, data, data ? port->controller.data : status(panel, port));

	if (!data && !port->half)
		require(panel, port->began, panel->flag_wait_ns, BREACH_FLAG_EARLY);

	port->driven = port->controller.eight_bits ? DATA_LINES : HIGH_HALF;
	port->output = port->half ? byte << 4 : byte;
}

/* Whether E has been high for long enough that the host can read the data lines. */
bool lcdsim_port_is_valid(const struct lcdsim_panel *panel, const struct lcdsim_port *port)
{
	return panel->now - port->rose >= READ_DELAY_NS;
}

static void rise(struct lcdsim_panel *panel, struct lcdsim_port *port, u16 lines)
{
	panel->counts[COUNT_PULSES]++;
	require(panel, port->rose, E_CYCLE_NS, BREACH_E_CYCLE);
	require(panel, panel->wires.address_changed, ADDRESS_SETUP_NS, BREACH_ADDRESS_SETUP);
	port->rose = panel->now;

	if (port->stray_in && !--port->stray_in)
		lcdsim_port_stray(panel, port, lines);

	port->deaf = port->lose_in && !--port->lose_in;
	if (port->deaf)
		lcdsim_note_strike(panel);
	else if (lines & BIT(LINE_RW))
		start_output(panel, port, lines);
}

static void fall(struct lcdsim_panel *panel, struct lcdsim_port *port, u16 lines)
{
	require(panel, port->rose, E_HIGH_NS, BREACH_E_HIGH);
	port->fell = panel->now;
	port->driven = 0;
	port->wrote = !(lines & BIT(LINE_RW));

	if (port->wrote) {
		require(panel, panel->wires.data_changed, DATA_SETUP_NS, BREACH_DATA_SETUP);
		if (panel->early_data && port->rose - panel->wires.data_changed < DATA_LEAD_NS)
			panel->breaches[BREACH_DATA_LEAD]++;
		require(panel, port->awake, 0, BREACH_EARLY);
	}
	if (!port->deaf && !latch(panel, port, lines))
		panel->breaches[BREACH_LOST]++;
}

/*
 * The levels at the panel go from @old to @new. A line that changes together
 * with E has had no hold time if E falls, and no set-up time if it rises.
 */
void lcdsim_port_sense(struct lcdsim_panel *panel, struct lcdsim_port *port, u16 old, u16 new)
{
	u16 changed = old ^ new;

	if (changed & old & port->enable)
		fall(panel, port, old);

	if (changed & ADDRESS_LINES) {
		if (old & new & port->enable)
			panel->breaches[BREACH_ADDRESS_HOLD]++;
		else
			require(panel, port->fell, ADDRESS_HOLD_NS, BREACH_ADDRESS_HOLD);
		if (!(new & BIT(LINE_RW)))
			port->driven = 0;
	}
	if (changed & DATA_LINES && port->wrote)
		require(panel, port->fell, DATA_HOLD_NS, BREACH_DATA_HOLD);

	if (changed & new & port->enable) {
		if (changed & ADDRESS_LINES)
			panel->wires.address_changed = panel->now;
		rise(panel, port, new);
	}
}
