/* One emulated display. Its state outlives its clients, as a real module's does. */
#ifndef GLCDD_PROTO_SCREEN_H
#define GLCDD_PROTO_SCREEN_H

#include "common/frame.h"
#include "proto/command_set.h"

#include <sys/queue.h>
#include <sys/types.h>
#include <time.h>

#define SCREEN_MAX_FONTS 8
#define SCREEN_MAX_SAVED 4096
#define SCREEN_NO_ADDRESS (-1)

struct charset;
struct font;
struct formulas;
struct values;

/* All that a command set gets from outside. Every member is set. */
struct screen_host {
	int64_t (*now_us)(struct screen *screen); /* monotonic */
	/* The deadline for work that would like to take so long. */
	int64_t (*deadline_us)(struct screen *screen, int wanted_us);
	/* Fills in the local time, and returns the milliseconds past that second. */
	int (*local_time)(struct screen *screen, struct tm *time);

	/* Sounds the buzzer. One that already sounds is not extended. */
	void (*beep)(struct screen *screen, int duration_ms);
	void (*backlight)(struct screen *screen, int percent);
	void (*contrast)(struct screen *screen, int percent);
	/* Bit 0 is pin 1. */
	void (*drive_pins)(struct screen *screen, uint8_t levels);
	/* Whether there is a key of that name, in any letter case. */
	bool (*has_key)(struct screen *screen, const char *name);
	/* Whether that key turns the pages, and so reaches only a screen that is in use. */
	bool (*turns_pages)(struct screen *screen, const char *name);

	/* The one store of all screens, and the formulas that work on it. They outlast the screens.
	 */
	struct values *(*values)(struct screen *screen);
	struct formulas *(*formulas)(struct screen *screen);
	/* `name` may be "next" or "previous". The first says only whether there is such a page. */
	bool (*has_page)(struct screen *screen, const char *name, struct failure *failure);
	bool (*turn_page)(struct screen *screen, const char *name, struct failure *failure);
	/* 0 seconds is until it is dismissed. It replaces the alert of that name, which may be
	 * NULL. */
	bool (*alert)(struct screen *screen, const char *name, int seconds, const char *text,
		      struct failure *failure);
	/* Ends the alert of that name if there is one, or for NULL the one that shows. */
	void (*dismiss_alert)(struct screen *screen, const char *name);

	/*
	 * What was last saved, in this run or an earlier one: its length, or -1 for nothing. A set
	 * that saves calls this in init(), and saves nothing until it gets input.
	 */
	ssize_t (*load)(struct screen *screen, uint8_t bytes[SCREEN_MAX_SAVED]);
	/* Cheap at any rate: the host writes later, atomically, and only what differs. */
	void (*save)(struct screen *screen, const uint8_t *bytes, size_t length);
	/* What load() gave is unusable: the host keeps it aside and reports `why`. */
	void (*reject_saved)(struct screen *screen, const char *why);

	/*
	 * Called by client.c and screen.c, not by command sets: the first after input, the second
	 * after anything else has reached the set. Either way a tick is due, and then a picture.
	 * A set calls written() itself only where a key opens something that must come to the top.
	 */
	void (*written)(struct screen *screen);
	void (*touched)(struct screen *screen);
	/* `text` may hold any byte but NUL; the host escapes it. */
	void (*trace)(struct client *client, bool ignored, const char *text);
	void (*log)(struct client *client, const char *text);
};

struct screen_setup {
	const struct command_set *set;
	int width, height;
	int address;			      /* on its set's network, or SCREEN_NO_ADDRESS */
	int options[COMMAND_SET_MAX_OPTIONS]; /* in the order of set->options */
	/* In order of preference, then NULL. The built-in font is always among them. */
	struct font *fonts[SCREEN_MAX_FONTS + 2];
	struct charset *charset; /* NULL unless the screen names one */
};

struct screen {
	struct screen_setup setup;
	const struct screen_host *host;
	struct frame frame;
	void *state;
	LIST_HEAD(, client) clients;
	bool tracing;
	/* The host keeps these two, and follows each change with a tick. */
	bool unseen;	  /* it is hidden, or wholly covered */
	bool settling;	  /* a start or reload is under way, so a value that changes is no event */
	uint64_t ignored; /* commands that were skipped */
};

/* False when memory runs out. */
bool screen_init(struct screen *screen, const struct screen_setup *setup,
		 const struct screen_host *host);
/* Its clients must have been finished. */
void screen_finish(struct screen *screen);

/* A screen that has started is retired before it is finished, and before its successor starts. */
void screen_start(struct screen *screen);
void screen_retire(struct screen *screen);

void screen_key(struct screen *screen, const struct key_event *event);
/* Returns when to call it again. */
int64_t screen_tick(struct screen *screen);
struct screen_wishes screen_wishes(const struct screen *screen);
/*
 * Works on screen->frame for about a millisecond, and returns whether its picture is finished. The
 * caller takes the marks.
 */
bool screen_render(struct screen *screen);

static inline int64_t screen_now_ms(struct screen *screen)
{
	return screen->host->now_us(screen) / 1000;
}

/* For a command set at slow work: whether it is time to stop, and go on at the next call. */
static inline bool screen_is_past(struct screen *screen, int64_t deadline_us)
{
	return screen->host->now_us(screen) >= deadline_us;
}

#endif
