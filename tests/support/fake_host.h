/*
 * A screen with no daemon: the clocks move only when told to, and all that a command set gives out
 * is kept. A broken contract, or exhausted memory, aborts. Neither struct may move while in use.
 *
 *	struct fake_screen fake;
 *	struct fake_client host = { 0 };
 *
 *	fake_screen_open(&fake, "cfa634");
 *	fake_connect(&fake, &host);
 *	fake_send_text(&host, "hello");
 *	fake_wait(&fake, 500);
 *	... frame_get(fake_show(&fake), x, y) ... capture_text(&host.replies) ...
 *	fake_client_finish(&host);
 *	fake_screen_finish(&fake);
 */
#ifndef GLCDD_TESTS_SUPPORT_FAKE_HOST_H
#define GLCDD_TESTS_SUPPORT_FAKE_HOST_H

#include "proto/client.h"
#include "proto/values/formula/formulas.h"
#include "tests/support/capture.h"

/* The monotonic clock starts past 32 bits, as it is after 50 days. */
#define FAKE_START_MS INT64_C(6000000000)
/* The wall clock starts at 2024-01-01 00:00:00, a Monday. Local time is UTC. */
#define FAKE_START_WALL_MS INT64_C(1704067200000)
#define FAKE_UNSET (-1)
#define FAKE_MAX_STATIONS 8

struct fake_screen {
	struct screen screen; /* set screen.tracing to fill `trace` */
	int64_t now_ms, wall_ms;
	int64_t next_tick; /* TICK_NEVER when idle */

	/* A line an entry. In `trace`, that of a skipped command starts with "ignored: ". */
	struct capture log, trace;
	int beeps, beep_ms;	       /* calls, and the length that the last asked for */
	int backlight, contrast, pins; /* as last set, or FAKE_UNSET */
	enum light_wish light;	       /* `backlight` follows each change of it, to 0 or 100 */
	const char *paging_keys;       /* the names of those that turn pages; NULL for none */
	const char *keys;	       /* the names of those that it has; NULL for any */

	/*
	 * Pages and alerts go to `log`, as "page NAME", "alert [NAME ]for N s: TEXT" and
	 * "alert [NAME ]dismissed". The page "none" and the alert "full" are refused.
	 */
	struct values own_values, *values; /* point it at another's, before the first command */
	struct formulas own_formulas, *formulas; /* and this too */

	uint8_t saved[SCREEN_MAX_SAVED];
	ssize_t saved_length; /* -1 for nothing */
	int saves, rejections;
	int writes; /* the calls that would raise the screen */

	struct frame shown;
	bool hurried; /* the command set is told to yield at every chance */
	/* Whether fake_show() has ever found a pixel that changed without a mark, and the first. */
	bool unmarked;
	int unmarked_x, unmarked_y;
};

/* Starts zeroed: a serial port that can reply. Set what differs before fake_connect(). */
struct fake_client {
	struct client client;	 /* name, port and newline_is_crlf */
	bool cannot_reply;	 /* as a FIFO */
	bool waits_for_formulas; /* after each line, with no tick of the screen */
	struct capture replies;

	struct fake_screen *screens; /* those that it last connected to */
	size_t screen_count;
	void *network;
};

/* Only for the screen of a struct fake_screen. */
extern const struct screen_host fake_host;

void fake_screen_init(struct fake_screen *fake, const struct screen_setup *setup);
/* Restores a new screen as the daemon does at a start, and starts it. False if it is refused. */
bool fake_restore(struct fake_screen *fake, struct keep_reader *reader);
/* With the default setup of the command set of that name. */
void fake_screen_open(struct fake_screen *fake, const char *commands);
/* A power cycle that disconnects every client. Saved bytes, clocks and captures stay. */
void fake_screen_restart(struct fake_screen *fake);
/* Disconnects the clients that are left. */
void fake_screen_finish(struct fake_screen *fake);

/* Ticks once, now. Every function here does so by itself where the daemon would. */
void fake_tick(struct fake_screen *fake);
/* Moves both clocks, and ticks at each time that the command set asks for. */
void fake_wait(struct fake_screen *fake, int64_t ms);
/* Moves both clocks, and only then ticks, as a daemon that was held up does. */
void fake_stall(struct fake_screen *fake, int64_t ms);
void fake_key(struct fake_screen *fake, struct key_event event);
/* Renders, checks and takes the marks, and returns the picture. */
const struct frame *fake_show(struct fake_screen *fake);

void fake_connect(struct fake_screen *fake, struct fake_client *client);
/* With CY233 framing. Disconnect it before any of its screens is restarted or finished. */
void fake_connect_line(struct fake_screen *screens, size_t count, struct fake_client *client);
bool fake_is_connected(const struct fake_client *client);
/* The command set gets a copy, so that ASan sees a read past its end. */
void fake_send(struct fake_client *client, const void *bytes, size_t length);
void fake_send_text(struct fake_client *client, const char *text);
/* Does nothing to a CY233 line. */
void fake_pause(struct fake_client *client);
/* Keeps the replies. Does nothing to a client that is not connected. */
void fake_disconnect(struct fake_client *client);
/* Disconnects, and frees the replies. */
void fake_client_finish(struct fake_client *client);

/* The set's own or least size, its default options, and the built-in font. */
struct screen_setup screen_default_setup(const struct command_set *set);

#endif
