/* The configuration file, checked and with its defaults filled in. See glcdd.conf(5). */
#ifndef GLCDD_DAEMON_CONFIG_CONFIG_H
#define GLCDD_DAEMON_CONFIG_CONFIG_H

#include "common/os/address.h"
#include "daemon/config/peripherals_config.h"
#include "panels/panel_config.h"
#include "proto/client.h"
#include "proto/values/values.h"

/* The Makefile gives GLCDD_SYSCONFDIR only to the .c files that name this. */
#define CONFIG_DEFAULT_PATH GLCDD_SYSCONFDIR "/glcdd/glcdd.conf"
#define CONFIG_DEFAULT_CONTROL "/run/glcdd/control"
#define CONFIG_MAX_BYTES (256 * 1024)
#define CONFIG_MAX_LINES 512
#define NAME_SIZE 48
#define PATH_SIZE 512
#define NO_GROUP ((gid_t)-1)

/* The structs below are zeroed before they are filled, so SAME() compares two of a kind. */
#define SAME(a, b) same_bytes(&(a), &(b), sizeof(a))
bool same_bytes(const void *a, const void *b, size_t size);

struct control_config {
	char path[PATH_SIZE];
	gid_t group;
};

struct orientation {
	int quarter_turns; /* of the picture, clockwise */
	bool invert;
};

struct placement {
	int x, y, scale;
	int priority;
	int timeout_ms; /* 0: off */
};

struct screen_config {
	char name[NAME_SIZE];
	struct screen_setup setup; /* without its fonts and charset */
	char fonts[4 * PATH_SIZE];
	char charset[NAME_SIZE];    /* or "" */
	char when[VALUE_NAME_SIZE]; /* the value without which it does not show, or "" */
	char saved_path[PATH_SIZE + NAME_SIZE + sizeof("/.eeprom")];
	char layout[PATH_SIZE]; /* or "" */
	bool keep;
	struct placement placement;
	int pins[PINS_COUNT];
};

/* Where in the file a screen's heading and these keys stand, for messages. */
struct screen_lines {
	int heading, font, layout;
};

enum input_kind { INPUT_FIFO, INPUT_TCP, INPUT_TTY, INPUT_PTY };
enum parity { PARITY_NONE, PARITY_EVEN, PARITY_ODD, PARITY_MARK, PARITY_SPACE };
enum flow { FLOW_NONE, FLOW_RTSCTS, FLOW_XONXOFF };

extern const char *const input_kind_names[];

struct serial_config {
	int baud, data_bits, stop_bits;
	enum parity parity;
	enum flow flow;
};

/* Where an input's bytes come from, */
struct source_config {
	char path[PATH_SIZE]; /* of the FIFO, device or link */
	mode_t mode;
	gid_t group;
	struct serial_config serial;
	struct endpoint endpoint;
};

/* and where they go. */
struct route {
	char screen[NAME_SIZE]; /* "" on a network */
	int port;
	bool newline_is_crlf;
	const struct network_type *network; /* NULL unless the input has a `framing` */
};

struct input_config {
	enum input_kind kind;
	char name[NAME_SIZE];
	struct source_config source;
	struct route route;
};

struct http_config {
	const char *section;	    /* "http", or its other name "preview" */
	struct endpoint endpoint;   /* off while it has no address */
	char token_path[PATH_SIZE]; /* "" where no token is asked for */
};

#define PAGES_MAX 32

struct pages_config {
	char screens[PAGES_MAX][NAME_SIZE];
	int count;						   /* 0 without [pages] */
	int every_ms;						   /* 0: off */
	char next_key[KEY_NAME_SIZE], previous_key[KEY_NAME_SIZE]; /* or "" */
};

struct backlight_sleep {
	int timeout_ms; /* 0: off */
	int idle_level;
	int night_start, night_end; /* in minutes of the local day; equal where there is no night */
	int night_level;
};

#define LOCALE_NAME_SIZE 64

struct locale_config {
	char name[LOCALE_NAME_SIZE]; /* of an installed locale, as setlocale() takes it */
	bool writes_comma;
};

struct config {
	char path[PATH_SIZE]; /* for messages */
	struct control_config control;
	char state_dir[PATH_SIZE];
	bool keep;
	struct locale_config locale;
	struct panel_config panel;
	const char *controller_as_named; /* a clone's own name, where the file gives that */
	struct orientation orientation;
	struct screen_config *screens;	   /* at least one */
	struct screen_lines *screen_lines; /* one for each of them */
	size_t screen_count;
	struct input_config *inputs;
	size_t input_count;
	struct keys_config keys;
	char keys_screen[NAME_SIZE]; /* "" for every screen */
	struct output_config outputs[OUTPUT_COUNT];
	struct http_config http;
	struct backlight_sleep backlight_sleep;
	struct pages_config pages;
	struct mqtt_config *mqtt;	  /* or NULL; see mqtt_config.h */
	bool uses_line[CONFIG_MAX_LINES]; /* every GPIO line that the file names */
};

/* A failure names the file, the line and the remedy. Neither touches hardware. */
bool config_load(struct config *config, const char *path, struct failure *failure);
bool config_parse(struct config *config, const char *path, const uint8_t *bytes, size_t length,
		  struct failure *failure);
void config_finish(struct config *config);
/* The bytes of the configuration, or of a file that it names. For free(), or NULL. */
uint8_t *config_read_file(const char *path, size_t *length, struct failure *failure);

/* The panel's size as the screens see it, after rotation. */
struct rect config_picture_bounds(const struct config *config);
const struct screen_config *config_find_screen(const struct config *config, const char *name);
/* Whether the control socket, a FIFO or a pty's link is at that path, however it is spelt. */
bool config_uses_path(const struct config *config, const char *path);
/* The GPIO chip, or NULL beside a simulated panel: then no hardware is touched. */
const char *config_chip(const struct config *config);

#endif
