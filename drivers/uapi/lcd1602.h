/* SPDX-License-Identifier: GPL-2.0 WITH Linux-syscall-note */
/**
 * DOC: The ioctls of /dev/lcd1602
 *
 * A panel has a screen that all programs share, and covers over it. Each has its own
 * text, cursor, modes, glyphs and light. A call acts on the file's cover if it has
 * one, and otherwise on the shared screen. Documentation/daemons.md and lcd1602(4)
 * give the rules for covers.
 *
 * The structs are the same for 32-bit and 64-bit callers. Zero one before filling it in.
 *
 * Rows and columns count from 0. Unknown flags, non-zero padding and values
 * out of range give EINVAL, and a refused call changes nothing. Calls that
 * change the panel need a file open for writing (EBADF otherwise) and, like
 * write(), return before the panel shows the change: fsync() waits for it.
 */
#ifndef _UAPI_LCD1602_H
#define _UAPI_LCD1602_H

#include <linux/ioctl.h>
#include <linux/types.h>

/* Rises when calls or flags are added. Nothing is ever taken away. */
#define LCD1602_ABI_VERSION		4

#define LCD1602_MAX_ROWS		4
#define LCD1602_GLASS_CELLS		160	/* of the largest panel, a 40x4 */
#define LCD1602_MAX_GLYPHS		8
#define LCD1602_MAX_GLYPH_ROWS		16
#define LCD1602_MAX_TEXT		1024	/* bytes */
#define LCD1602_MAX_MARQUEE		256	/* characters */
#define LCD1602_MIN_MARQUEE_MS		20
#define LCD1602_MAX_MARQUEE_MS		60000
#define LCD1602_MAX_BRIGHTNESS		255
#define LCD1602_MAX_CONTRAST		63
#define LCD1602_MAX_COVERS		8	/* besides alerts that stay until dismissed */
#define LCD1602_NAME_SIZE		64	/* of a cover's name, with its NUL */
#define LCD1602_MAX_PRIORITY		255
#define LCD1602_MAX_TIME_MS		3600000	/* of a cover, or a timed light */

/* In text, this code point plus n stands for the controller's own code n. */
#define LCD1602_RAW_BASE		0xf000

#define LCD1602_BUS_GPIO		0
#define LCD1602_BUS_PCF8574		1
#define LCD1602_BUS_MCP23008		2
#define LCD1602_BUS_VIRTUAL		3
#define LCD1602_BUS_MCP23017		4
#define LCD1602_BUS_I2C			5	/* the controller's own I2C port */

#define LCD1602_ROM_A00			0
#define LCD1602_ROM_A02			1
#define LCD1602_ROM_EUROPEAN		2
#define LCD1602_ROM_CYRILLIC		3
#define LCD1602_ROM_SITRONIX		4

#define LCD1602_CONTROLLER_HD44780	0
#define LCD1602_CONTROLLER_WS0010	1
#define LCD1602_CONTROLLER_ST7066U	2
#define LCD1602_CONTROLLER_AIP31068	3
#define LCD1602_CONTROLLER_ST7032	4

#define LCD1602_CAP_READ		0x1	/* LCD1602_IOC_READ_RAM works */
#define LCD1602_CAP_SELF_TEST		0x2	/* so does LCD1602_IOC_SELF_TEST */
#define LCD1602_CAP_BACKLIGHT		0x4	/* the backlight can be switched */
#define LCD1602_CAP_DIMMING		0x8	/* it can be dimmed too */
#define LCD1602_CAP_COLOR		0x10	/* its colour can be set */
#define LCD1602_CAP_CONTRAST		0x20	/* the contrast can be set */

/**
 * struct lcd1602_info - what the panel is
 * @abi_version: the driver's %LCD1602_ABI_VERSION
 * @capabilities: LCD1602_CAP_* flags
 * @columns: visible columns
 * @rows: visible rows
 * @bus: one of LCD1602_BUS_*
 * @bus_width: 4 or 8 data lines
 * @rom: one of LCD1602_ROM_*
 * @controller: one of LCD1602_CONTROLLER_*
 * @controller_count: 2 on a panel with two enables, otherwise 1
 * @glyph_count: 8, or 4 with the tall font; an ST7032 may have 6 or none
 * @glyph_height: 8 rows, or 11 with the tall font
 * @row_length: columns in each row, off-screen ones included
 * @padding: zero
 */
struct lcd1602_info {
	__u32 abi_version;
	__u32 capabilities;
	__u8 columns;
	__u8 rows;
	__u8 bus;
	__u8 bus_width;
	__u8 rom;
	__u8 controller;
	__u8 controller_count;
	__u8 glyph_count;
	__u8 glyph_height;
	__u8 row_length[LCD1602_MAX_ROWS];
	__u8 padding[43];
};

/**
 * struct lcd1602_cursor - where the next character goes
 * @row: a visible row
 * @column: a visible column. Reading can give an off-screen one, after the
 *	instruction stream, /dev/lcd or an entry mode took the cursor there.
 * @padding: zero
 */
struct lcd1602_cursor {
	__u32 row;
	__u32 column;
	__u32 padding[2];
};

#define LCD1602_MODE_DISPLAY		0x01	/* text is visible */
#define LCD1602_MODE_UNDERLINE		0x02	/* the cursor is an underline */
#define LCD1602_MODE_BLINK		0x04	/* the cursor's cell blinks */
#define LCD1602_MODE_WRAP		0x08	/* long rows wrap, not clip */
#define LCD1602_MODE_RIGHT_TO_LEFT	0x10	/* entry mode: I/D = 0 */
#define LCD1602_MODE_SHIFT_ON_WRITE	0x20	/* entry mode: S = 1 */
#define LCD1602_MODE_TWO_LINES		0x40	/* function set: N = 1 */
#define LCD1602_MODE_TALL_FONT		0x80	/* function set: F = 1 */

/**
 * struct lcd1602_modes - the panel's switches
 * @mask: the LCD1602_MODE_* flags to change; on reading, all that exist
 * @modes: their values. A flag outside @mask is refused.
 *
 * Under either entry mode flag, text runs through the controller's lines as
 * its address counter would, and neither wraps nor scrolls. The tall font has
 * no effect while %LCD1602_MODE_TWO_LINES is set.
 */
struct lcd1602_modes {
	__u32 mask;
	__u32 modes;
};

/**
 * struct lcd1602_glyphs - the user's glyphs, which bytes 0-7 show
 * @mask: bit n selects glyph n; on reading, the glyphs that are defined
 * @padding: zero
 * @rows: each glyph from the top, with bit 4 as the leftmost dot. In a
 *	selected glyph, bits 5-7 and the rows past its height must be zero.
 */
struct lcd1602_glyphs {
	__u32 mask;
	__u32 padding;
	__u8 rows[LCD1602_MAX_GLYPHS][LCD1602_MAX_GLYPH_ROWS];
};

#define LCD1602_TEXT_RAW		0x1	/* ROM codes, not UTF-8 */
#define LCD1602_TEXT_CENTER		0x2	/* needs a width */
#define LCD1602_TEXT_RIGHT		0x4	/* needs a width */
#define LCD1602_TEXT_SCROLL		0x10	/* needs a width */

/**
 * struct lcd1602_text - literal text at a position
 * @row: a visible row
 * @column: the first column, below the row's &lcd1602_info.row_length
 * @width: columns to fill, which must fit the row's length: the text is padded
 *	with blanks or cut to it. With 0, the text is cut at the row's length.
 * @flags: LCD1602_TEXT_* flags
 * @length: bytes in @text
 * @step_ms: with %LCD1602_TEXT_SCROLL, the time between steps, from
 *	%LCD1602_MIN_MARQUEE_MS to %LCD1602_MAX_MARQUEE_MS, or 0 for 300 ms.
 *	Otherwise zero. Since ABI version 3.
 * @padding: zero
 * @text: UTF-8, not terminated. No sequence in it is obeyed: bytes 0-7 show
 *	the user's glyphs, tab and newline a blank, other controls nothing.
 *	A UTF-16 mark at its start gives EILSEQ.
 *
 * The cursor stays where it is.
 *
 * With %LCD1602_TEXT_SCROLL, up to %LCD1602_MAX_MARQUEE characters that do not fit
 * the width scroll within it, until one of its cells is written. The same text
 * again goes on undisturbed. A screen has room for 16 such fields and marquees, of
 * 1024 characters in all; one more gives ENOSPC.
 */
struct lcd1602_text {
	__u32 row;
	__u32 column;
	__u32 width;
	__u32 flags;
	__u32 length;
	__u32 step_ms;
	__u32 padding[2];
	__u8 text[LCD1602_MAX_TEXT];
};

/**
 * struct lcd1602_marquee - text that scrolls through a row by itself
 * @row: a visible row. Each row can have a marquee of its own.
 * @step_ms: time between steps, from %LCD1602_MIN_MARQUEE_MS to
 *	%LCD1602_MAX_MARQUEE_MS
 * @flags: 0 or %LCD1602_TEXT_RAW
 * @length: bytes in @text; 0 stops the marquee and blanks the row
 * @padding: zero
 * @text: up to %LCD1602_MAX_MARQUEE characters, read as in &struct lcd1602_text
 *
 * The text starts at the left edge, moves left, and follows itself round after
 * a gap of at least four blanks, until anything else is written to the row.
 */
struct lcd1602_marquee {
	__u32 row;
	__u32 step_ms;
	__u32 flags;
	__u32 length;
	__u32 padding[4];
	__u8 text[LCD1602_MAX_TEXT];
};

#define LCD1602_SHIFT_ABSOLUTE		0x1	/* count from home, not from here */

/**
 * struct lcd1602_shift - the display shift
 * @columns: how far all text moves left (right if negative), each of the
 *	controller's lines within itself. Less than a line either way: 40
 *	columns, or 80 in one-line mode.
 * @flags: LCD1602_SHIFT_* flags. Reading gives an absolute, positive shift.
 */
struct lcd1602_shift {
	__s32 columns;
	__u32 flags;
};

/**
 * struct lcd1602_backlight - the backlight
 * @brightness: 0 to %LCD1602_MAX_BRIGHTNESS. A light that cannot be dimmed is
 *	on at any level but 0. Setting it gives EOPNOTSUPP if none is wired.
 * @padding: zero
 *
 * The light's limit is given in the same way. It belongs to the panel, and caps
 * the level of any screen, wake or flash. The screens keep their own levels, which
 * return when the limit is raised. %LCD1602_MAX_BRIGHTNESS is no limit.
 */
struct lcd1602_backlight {
	__u32 brightness;
	__u32 padding;
};

#define LCD1602_WAKE_FOR_KEY		0x1	/* the user has pressed a key */

/**
 * struct lcd1602_timed_light - the backlight, for a while
 * @brightness: as in &struct lcd1602_backlight
 * @time_ms: from 1 to %LCD1602_MAX_TIME_MS
 * @flags: 0, or for a wake %LCD1602_WAKE_FOR_KEY. Since ABI version 4.
 * @padding: zero
 *
 * Afterwards the previous level returns. Setting the light meanwhile cancels that.
 *
 * With %LCD1602_IOC_TIME_BACKLIGHT, a light that was already at @brightness goes
 * off afterwards. With %LCD1602_IOC_WAKE_BACKLIGHT it stays as it was, and a
 * @brightness of 0 stands for the level at which the light was last on. A short wake
 * does not cut a longer one short.
 *
 * A wake for a key takes a @brightness of 0, and belongs to the panel and not to a
 * screen. It lights a dark panel at the shared screen's last level, even under a limit
 * of 0. If the light is on anyway, it ends an earlier wake for a key. It also restarts
 * &lcd1602_view.idle_ms, and so is accepted where no light is wired.
 */
struct lcd1602_timed_light {
	__u32 brightness;
	__u32 time_ms;
	__u32 flags;
	__u16 padding[2];
};

#define LCD1602_WHITE			0xffffff

/**
 * struct lcd1602_color - the backlight's colour, which the brightness scales
 * @rgb: 0xrrggbb. A light that cannot be dimmed shows each part that is at least
 *	half of the strongest. Setting it gives EOPNOTSUPP without %LCD1602_CAP_COLOR.
 * @padding: zero
 */
struct lcd1602_color {
	__u32 rgb;
	__u32 padding;
};

/**
 * struct lcd1602_contrast - the contrast, which is the panel's and not a screen's
 * @contrast: 0 to %LCD1602_MAX_CONTRAST. Setting it waits for the bus.
 * @padding: zero
 *
 * Both calls give EOPNOTSUPP without %LCD1602_CAP_CONTRAST.
 */
struct lcd1602_contrast {
	__u32 contrast;
	__u32 padding;
};

#define LCD1602_COVER_UNTIL_CLOSE	0x1	/* the time or the close, whichever is first */
#define LCD1602_COVER_UNTIL_DISMISSED	0x4	/* outlives the close; needs a name, and no time */
#define LCD1602_COVER_KEEP_LIGHT	0x8	/* shows the shared screen's level and colour */
#define LCD1602_COVER_CLOSED		0x10	/* only in the list of covers: its file is closed */

/**
 * struct lcd1602_cover - a screen of this open file's own, shown over the shared one
 * @time_ms: how long the cover lasts, even after the file's close, up to
 *	%LCD1602_MAX_TIME_MS; or 0 for until the close
 * @priority: up to %LCD1602_MAX_PRIORITY. The highest shows, and of equals the newest.
 * @flags: LCD1602_COVER_* flags
 * @padding: zero
 *
 * A cover starts blank, with a white light on. Until %LCD1602_IOC_UNCOVER, the file's
 * writes and calls act on the cover, even once it has ended; read() gives what is
 * visible. Asking again renews the cover.
 *
 * Gives EBUSY if there is no room.
 */
struct lcd1602_cover {
	__u32 time_ms;
	__u32 priority;
	__u32 flags;
	__u32 padding[5];
};

/**
 * struct lcd1602_named_cover - a cover that others can replace or dismiss
 * @time_ms: as in &struct lcd1602_cover
 * @priority: as in &struct lcd1602_cover
 * @flags: as in &struct lcd1602_cover
 * @padding: zero
 * @name: a string with no ASCII control character, filled up with NULs. An empty
 *	string is no name.
 *
 * The cover that had this name ends, whatever its priority and whether or not its
 * file is open. The glass keeps its picture until the new cover has text.
 */
struct lcd1602_named_cover {
	__u32 time_ms;
	__u32 priority;
	__u32 flags;
	__u32 padding[5];
	char name[LCD1602_NAME_SIZE];
};

/**
 * struct lcd1602_name - the cover to dismiss
 * @name: as in &struct lcd1602_named_cover, but not empty
 *
 * The cover ends even if its file is open. It is no error if there is none.
 */
struct lcd1602_name {
	char name[LCD1602_NAME_SIZE];
};

/**
 * struct lcd1602_covers - the panel's covers
 * @count: entries in @covers. &lcd1602_view.covers tells if there are more below them.
 * @padding: zero
 * @covers: from the visible one downwards. Each &lcd1602_named_cover.time_ms is the
 *	time that is left, or 0 if there is no limit.
 */
struct lcd1602_covers {
	__u32 count;
	__u32 padding;
	struct lcd1602_named_cover covers[LCD1602_MAX_COVERS];
};

#define LCD1602_VIEW_OWN		0x1	/* it is the screen that this file draws on */
#define LCD1602_VIEW_ALERT		0x2	/* it is a cover that outlives its file */
#define LCD1602_VIEW_DARK		0x4	/* a light is wired, and it is off */

/**
 * struct lcd1602_view - the visible screen, whose text read() gives
 * @modes: its LCD1602_MODE_* flags
 * @flags: LCD1602_VIEW_* flags
 * @covers: how many covers the panel has
 * @serial: rises whenever another screen becomes the visible one, or the panel is back online
 * @age_ms: the time since @serial last rose
 * @idle_ms: the time since the last wake for a key
 * @padding: zero
 * @glyphs: its glyphs that are defined, and those that are released but still show
 *
 * Both times stop at 0xffffffff, which also stands for never. The fields from @flags to
 * @idle_ms are zero before ABI version 4.
 */
struct lcd1602_view {
	__u32 modes;
	__u16 flags;
	__u16 covers;
	__u32 serial;
	__u32 age_ms;
	__u32 idle_ms;
	__u32 padding[1];
	struct lcd1602_glyphs glyphs;
};

/**
 * struct lcd1602_glass - the last frame that the driver made for the panel
 * @modes: its LCD1602_MODE_* flags: display, underline, blink, two lines, tall font
 * @cursor_row: the row of the cursor, with the display shift applied
 * @cursor_column: its column, which is past the last if the cursor is off the glass.
 * @brightness: the light's level, with the limit applied
 * @rgb: the light's colour
 * @padding: zero
 * @codes: the controller's code in each visible cell, at row * columns + column
 * @chars: what each of @codes looks like: the Unicode character that the ROM has
 *	there or that the driver's font has drawn, or %LCD1602_RAW_BASE + n for the
 *	user's glyph n. A ROM shape that Unicode lacks is %LCD1602_RAW_BASE + its code.
 * @glyphs: the glyphs that some visible cell shows, the user's and the font's alike.
 *	Glyph n has the code n, or 2 * n with the tall font.
 *
 * The call waits until the changes so far have been shown, on whichever screen, but
 * does not read the bus. The cells are given even while the display is off.
 */
struct lcd1602_glass {
	__u32 modes;
	__u32 cursor_row;
	__u32 cursor_column;
	__u32 brightness;
	__u32 rgb;
	__u32 padding[3];
	__u8 codes[LCD1602_GLASS_CELLS];
	__u32 chars[LCD1602_GLASS_CELLS];
	struct lcd1602_glyphs glyphs;
};

/**
 * struct lcd1602_ram - a controller's memory, read over the bus
 * @controller: set by the caller: 0, or 1 for the lower half of a 40x4
 * @address: the address counter. It is at the cursor while that is visible.
 * @padding: zero
 * @ddram: indexed by address; zero where the controller has no cell. The
 *	driver shifts the display by moving text, so this is the shifted text.
 * @cgram: indexed by address, five bits each
 *
 * Pending changes are shown first. Gives EOPNOTSUPP without %LCD1602_CAP_READ,
 * and EIO if the panel does not answer.
 */
struct lcd1602_ram {
	__u32 controller;
	__u32 address;
	__u32 padding[2];
	__u8 ddram[128];
	__u8 cgram[64];
};

#define LCD1602_FAULT_NO_ANSWER		0x1	/* no panel, power, E or R/W */
#define LCD1602_FAULT_DATA_LINE		0x2	/* see the masks */
#define LCD1602_FAULT_RAM		0x4	/* what is written reads back wrong */

/**
 * struct lcd1602_self_test - what the self-test found
 * @faults: LCD1602_FAULT_* flags; 0 for a sound panel
 * @stuck_low: bit n is set if DBn stays low when driven high
 * @stuck_high: lines that stay high when driven low
 * @open: lines that do not reach the controller
 * @bridged: lines that follow another
 * @padding: zero
 *
 * The screen is put back afterwards. Gives EOPNOTSUPP without
 * %LCD1602_CAP_SELF_TEST.
 */
struct lcd1602_self_test {
	__u32 faults;
	__u8 stuck_low;
	__u8 stuck_high;
	__u8 open;
	__u8 bridged;
	__u32 padding[6];
};

#define LCD1602_IOC_MAGIC		'L'

#define LCD1602_IOC_GET_INFO		_IOR(LCD1602_IOC_MAGIC, 0x60, struct lcd1602_info)
#define LCD1602_IOC_GET_CURSOR		_IOR(LCD1602_IOC_MAGIC, 0x61, struct lcd1602_cursor)
#define LCD1602_IOC_SET_CURSOR		_IOW(LCD1602_IOC_MAGIC, 0x62, struct lcd1602_cursor)
#define LCD1602_IOC_GET_MODES		_IOR(LCD1602_IOC_MAGIC, 0x63, struct lcd1602_modes)
#define LCD1602_IOC_SET_MODES		_IOW(LCD1602_IOC_MAGIC, 0x64, struct lcd1602_modes)
#define LCD1602_IOC_GET_GLYPHS		_IOR(LCD1602_IOC_MAGIC, 0x65, struct lcd1602_glyphs)
#define LCD1602_IOC_SET_GLYPHS		_IOW(LCD1602_IOC_MAGIC, 0x66, struct lcd1602_glyphs)
/* Takes a mask. The font may use a slot again once no cell shows its glyph. */
#define LCD1602_IOC_RELEASE_GLYPHS	_IOW(LCD1602_IOC_MAGIC, 0x67, __u32)
#define LCD1602_IOC_PUT_TEXT		_IOW(LCD1602_IOC_MAGIC, 0x68, struct lcd1602_text)
#define LCD1602_IOC_SET_MARQUEE		_IOW(LCD1602_IOC_MAGIC, 0x69, struct lcd1602_marquee)
/* CLEAR and HOME put the cursor at the top left and undo the shift. Modes stay. */
#define LCD1602_IOC_CLEAR		_IO(LCD1602_IOC_MAGIC, 0x6a)
#define LCD1602_IOC_HOME		_IO(LCD1602_IOC_MAGIC, 0x6b)
#define LCD1602_IOC_GET_SHIFT		_IOR(LCD1602_IOC_MAGIC, 0x6c, struct lcd1602_shift)
#define LCD1602_IOC_SET_SHIFT		_IOW(LCD1602_IOC_MAGIC, 0x6d, struct lcd1602_shift)
#define LCD1602_IOC_GET_BACKLIGHT	_IOR(LCD1602_IOC_MAGIC, 0x6e, struct lcd1602_backlight)
#define LCD1602_IOC_SET_BACKLIGHT	_IOW(LCD1602_IOC_MAGIC, 0x6f, struct lcd1602_backlight)
#define LCD1602_IOC_READ_RAM		_IOWR(LCD1602_IOC_MAGIC, 0x70, struct lcd1602_ram)
#define LCD1602_IOC_SELF_TEST		_IOR(LCD1602_IOC_MAGIC, 0x71, struct lcd1602_self_test)
/* Initialises the controller, puts the screen back and waits; EIO on failure. */
#define LCD1602_IOC_REINIT		_IO(LCD1602_IOC_MAGIC, 0x72)
#define LCD1602_IOC_COVER		_IOW(LCD1602_IOC_MAGIC, 0x73, struct lcd1602_cover)
/* Ends this file's cover at once, whatever its time. */
#define LCD1602_IOC_UNCOVER		_IO(LCD1602_IOC_MAGIC, 0x74)
/* Ends the covers whose files are closed. */
#define LCD1602_IOC_DISMISS		_IO(LCD1602_IOC_MAGIC, 0x75)
#define LCD1602_IOC_GET_VIEW		_IOR(LCD1602_IOC_MAGIC, 0x76, struct lcd1602_view)
#define LCD1602_IOC_TIME_BACKLIGHT	_IOW(LCD1602_IOC_MAGIC, 0x77, struct lcd1602_timed_light)
#define LCD1602_IOC_GET_COLOR		_IOR(LCD1602_IOC_MAGIC, 0x78, struct lcd1602_color)
#define LCD1602_IOC_SET_COLOR		_IOW(LCD1602_IOC_MAGIC, 0x79, struct lcd1602_color)
#define LCD1602_IOC_GET_CONTRAST	_IOR(LCD1602_IOC_MAGIC, 0x7a, struct lcd1602_contrast)
#define LCD1602_IOC_SET_CONTRAST	_IOW(LCD1602_IOC_MAGIC, 0x7b, struct lcd1602_contrast)

/* Since ABI version 3. */
#define LCD1602_IOC_COVER_NAMED		_IOW(LCD1602_IOC_MAGIC, 0x7c, struct lcd1602_named_cover)
#define LCD1602_IOC_DISMISS_NAMED	_IOW(LCD1602_IOC_MAGIC, 0x7d, struct lcd1602_name)
#define LCD1602_IOC_GET_COVERS		_IOR(LCD1602_IOC_MAGIC, 0x7e, struct lcd1602_covers)
#define LCD1602_IOC_GET_LIGHT_LIMIT	_IOR(LCD1602_IOC_MAGIC, 0x7f, struct lcd1602_backlight)
#define LCD1602_IOC_SET_LIGHT_LIMIT	_IOW(LCD1602_IOC_MAGIC, 0x80, struct lcd1602_backlight)
#define LCD1602_IOC_WAKE_BACKLIGHT	_IOW(LCD1602_IOC_MAGIC, 0x81, struct lcd1602_timed_light)
#define LCD1602_IOC_GET_GLASS		_IOR(LCD1602_IOC_MAGIC, 0x82, struct lcd1602_glass)

/* Since ABI version 4. */
/* Takes a view's serial, and ends the alert that it showed; ESTALE unless that is visible. */
#define LCD1602_IOC_DISMISS_VISIBLE	_IOW(LCD1602_IOC_MAGIC, 0x83, __u32)
/*
 * Takes a readable descriptor of a panel that has been removed, and copies that panel's shared
 * screen, light's limit and alerts, as far as they fit. This is for rebinding with new settings.
 */
#define LCD1602_IOC_TAKE_OVER		_IOW(LCD1602_IOC_MAGIC, 0x84, __s32)

#endif /* _UAPI_LCD1602_H */
