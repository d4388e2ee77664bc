/* A command set turns bytes into pixels. It does no I/O: see struct screen_host. */
#ifndef GLCDD_PROTO_COMMAND_SET_H
#define GLCDD_PROTO_COMMAND_SET_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define COMMAND_SET_MAX_OPTIONS 8
#define COMMAND_MAX_LINE (128 * 1024)
#define TICK_NEVER INT64_MAX

struct client;
struct keep_reader;
struct keep_writer;
struct screen;
struct show_type;

struct key_event {
	const char *name;
	int index;	 /* from 0, in the order of [keys] */
	int row, column; /* from 0 in a matrix; -1 for a button */
	bool pressed;
};

/* A key of [screen] that only this command set has. Every value is an int. */
struct screen_option {
	const char *name;
	enum { OPTION_SWITCH, OPTION_CHOICE, OPTION_NUMBER } kind;
	const char *const *choices; /* ends in NULL; the value is the index */
	int min, max;		    /* of a number */
	int fallback;
};

/*
 * A way for several screens to share one input, each taking what is sent to its address. The
 * input's own client, the `line`, belongs to no screen: only its name and reply are used.
 */
struct network_type {
	const char *name;  /* the value of `framing` */
	const char *title; /* for messages */
	int port;	   /* by which every screen is reached */
	int max_address;

	/* NULL when memory runs out. */
	void *(*open)(struct client *line);
	/*
	 * Says which screens are on the network now. A message under way to an address that stays
	 * goes on, even to another screen. False when memory runs out.
	 */
	bool (*join)(void *network, struct screen *const *screens, size_t count);
	void (*feed)(void *network, const uint8_t *bytes, size_t length);
	void (*close)(void *network);
};

struct command_set {
	const char *name;
	int width, height;	   /* 0 where the screen's `size` decides */
	int min_width, min_height; /* the least `size` */
	bool takes_fonts;	   /* the screen may say `font` */
	bool takes_layout;	   /* the screen may say `layout` */
	bool chooses_fonts;	   /* its commands do, so it gets spare fonts and icons */
	struct screen_option options[COMMAND_SET_MAX_OPTIONS];
	const struct show_type *show; /* see proto/show.h */

	/* What only some modules have. */
	const char *const *ports; /* an input's `port`: the usual one first, and NULL last */
	const struct network_type *network; /* the screen may say `address` */
	bool drives_pins;		    /* the screen may say `pins` */

	/* screen->state and client->parser point to this many zeroed bytes. */
	size_t state_size, parser_size;

	/* Power-on. False when memory runs out; finish() is called even then. */
	bool (*init)(struct screen *screen);
	/* Takes every byte. How a stream is cut into calls never changes the result. */
	void (*feed)(struct client *client, const uint8_t *bytes, size_t length);
	/*
	 * In place of feed(), where a few hundred bytes can take milliseconds. It gets some work
	 * done, stops once the deadline has passed, and returns how many bytes it took, perhaps
	 * none. It sets client->wrote, as do pause() and disconnect(), for input that is for the
	 * screen.
	 */
	size_t (*feed_some)(struct client *client, const uint8_t *bytes, size_t length,
			    int64_t deadline_us);

	/* The rest are optional. */
	void (*finish)(struct screen *screen);
	void (*connect)(struct client *client);
	/* The stream has ended, perhaps in mid-command. Replies may still be sent. */
	void (*disconnect)(struct client *client);
	/* client->screen has replaced `from`, whose size, fonts and options may differ. */
	void (*move)(struct client *client, struct screen *from);
	/* No writer has a FIFO open just now. The same client goes on with the next writer. */
	void (*pause)(struct client *client);
	void (*key)(struct screen *screen, const struct key_event *event);
	/*
	 * Called after init, input and keys, and at the time that it last returned, maybe late.
	 * Does what is due at `now_ms`, and returns the next such time or TICK_NEVER.
	 */
	int64_t (*tick)(struct screen *screen, int64_t now_ms);
	/*
	 * Brings screen->frame up to date just before it is shown, for sets that draw lazily. It
	 * may stop once the deadline has passed, and return false. It then gets a tick, and is
	 * called again to go on with the same picture, until it returns true.
	 */
	bool (*render)(struct screen *screen, int64_t deadline_us);
	/* A terminal's size in characters, which a pty passes on to its programs. */
	void (*grid)(const struct screen *screen, int *columns, int *rows);
	/* While this is true the screen has nothing to show, and lies beneath all others. */
	bool (*is_idle)(const struct screen *screen);

	/*
	 * For `keep`: all that the screen holds, and nothing of its clients. Two saves with only
	 * time between them should give the same bytes. restore() follows init() on a screen of the
	 * same size, whose fonts and options may differ. It trusts no byte, and after false the
	 * screen is finished.
	 */
	void (*save)(struct screen *screen, struct keep_writer *writer);
	bool (*restore)(struct screen *screen, struct keep_reader *reader);
};

#endif
