/* SPDX-License-Identifier: GPL-2.0 */
/* Tracepoints for each byte that goes to a controller or comes from one. */
#undef TRACE_SYSTEM
#define TRACE_SYSTEM lcd1602

#if !defined(LCD1602_TRACE_H) || defined(TRACE_HEADER_MULTI_READ)
#define LCD1602_TRACE_H

#include <linux/device.h>
#include <linux/tracepoint.h>

/*
 * Each of @words is a byte, with 0x100 added if RS was high and 0x200 if only its high
 * nibble was sent. @gap_ns is the least time between two of them.
 */
DECLARE_EVENT_CLASS(lcd1602_transfer,
		    TP_PROTO(const struct device *dev, unsigned int controller, const u16 *words,
			     unsigned int count, u32 gap_ns, int err),
		    TP_ARGS(dev, controller, words, count, gap_ns, err),
		    TP_STRUCT__entry(__array(char, device, 32)
				     __field(unsigned int, controller)
				     __field(u32, gap_ns)
				     __field(int, err)
				     __dynamic_array(u16, words, count)),
		    TP_fast_assign(strscpy(__entry->device, dev_name(dev), sizeof(__entry->device));
				   __entry->controller = controller;
				   __entry->gap_ns = gap_ns;
				   __entry->err = err;
				   memcpy(__get_dynamic_array(words), words, count * sizeof(u16));),
		    TP_printk("%s controller=%u gap_ns=%u err=%d %s", __entry->device,
			      __entry->controller, __entry->gap_ns, __entry->err,
			      __print_array(__get_dynamic_array(words),
					    __get_dynamic_array_len(words) / sizeof(u16),
					    sizeof(u16))));

DEFINE_EVENT(lcd1602_transfer, lcd1602_write,
	     TP_PROTO(const struct device *dev, unsigned int controller, const u16 *words,
		      unsigned int count, u32 gap_ns, int err),
	     TP_ARGS(dev, controller, words, count, gap_ns, err));

DEFINE_EVENT(lcd1602_transfer, lcd1602_read,
	     TP_PROTO(const struct device *dev, unsigned int controller, const u16 *words,
		      unsigned int count, u32 gap_ns, int err),
	     TP_ARGS(dev, controller, words, count, gap_ns, err));

#endif

#undef TRACE_INCLUDE_PATH
#define TRACE_INCLUDE_PATH panel
#define TRACE_INCLUDE_FILE trace
#include <trace/define_trace.h>
