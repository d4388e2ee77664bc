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
struct failure;
struct item_sample;
struct keep_reader;
struct keep_writer;
struct knob;
struct screen;
struct screen_setup;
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
	enum { OPTION_SWITCH, OPTION_CHOICE, OPTION_NUMBER, OPTION_SIZE } kind;
	const char *const *choices; /* ends in NULL; the value is the index */
	int min, max;		    /* of a number */
	int fallback;
	/* Optional. Whether the value that was given suits the screen's size. */
	bool (*check)(const struct screen_setup *setup, struct failure *failure);
};

/* The value of an OPTION_SIZE, such as 20x4. It is 0 where the key is left out. */
#define OPTION_SIZE_OF(width, height) ((width) << 16 | (height))
#define OPTION_WIDTH(value) ((value) >> 16)
#define OPTION_HEIGHT(value) ((value)&0xffff)

enum screen_urgency {
	SCREEN_EMPTY = -2, /* it lies beneath all others, and as a page it is passed over */
	SCREEN_BACKGROUND, /* it lies beneath the screens that have had input */
	SCREEN_ORDINARY,
	SCREEN_URGENT, /* it comes to the top, even from a hidden page, and is lit */
};

enum light_wish { LIGHT_AS_SET, LIGHT_ON, LIGHT_OFF };

/* What a screen asks of the panel that it shares. All zeros ask for nothing. */
struct screen_wishes {
	enum screen_urgency urgency;
	/* These two count only while the screen is on the glass. */
	enum light_wish light;
	bool in_use; /* as by a menu: the page stays, and the paging keys come to this screen */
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
	bool takes_charset;	   /* the screen may say `charset` */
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

	/*
	 * Power-on. False when memory runs out; finish() is called even then. A reload may still be
	 * refused after this and restore(), so whatever other screens could notice waits for
	 * start().
	 */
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
	/* A reload retires every screen that leaves, then starts the new ones, then runs layouts.
	 */
	void (*start)(struct screen *screen);
	void (*retire)(struct screen *screen);
	void (*connect)(struct client *client);
	/* The stream has ended, perhaps in mid-command. Replies may still be sent. */
	void (*disconnect)(struct client *client);
	/*
	 * client->screen has replaced `from`, whose size, fonts and options may differ. It may call
	 * client_hang_up().
	 */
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
	/* Asked after every tick. */
	struct screen_wishes (*wishes)(const struct screen *screen);

	/* For editors and the status; see proto/items.h. A sample is NULL past the last. */
	const struct item_sample *(*sample)(int index);
	/* Goes through the screen's knobs. `*place` starts as 0. */
	bool (*next_knob)(const struct screen *screen, int *place, struct knob *knob);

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
