/* What the [panel], [gpio] and [sim] sections say. Plain data, so that memcmp() compares two. */
#ifndef GLCDD_PANELS_PANEL_CONFIG_H
#define GLCDD_PANELS_PANEL_CONFIG_H

#include "common/failure.h"
#include "common/frame.h"
#include "panels/bus/gpio.h"

#include <stddef.h>

#define PANEL_MIN_RAM 2048 /* the smallest chip that these modules carry */
#define PANEL_MAX_RAM 65536
#define PANEL_MAX_SLOWDOWN 10000

#define FRAMEBUFFER_NAME "framebuffer"

struct controller;

#define COLOR_BLACK 0x000000
#define COLOR_WHITE 0xffffff

enum bus_kind { BUS_SIM, BUS_GPIO, BUS_KERNEL };

/* With readable wiring: where the datasheet demands it, before every byte, or not at all. */
enum polling { POLL_AUTO, POLL_EVERY_BYTE, POLL_NEVER };

enum pin {
	PIN_SELECT, /* cd, rs or a0 */
	PIN_WRITE,  /* wr or e */
	PIN_READ,   /* rd or rw */
	PIN_ENABLE, /* ce or cs */
	PIN_RESET,
	PIN_DIRECTION,
	PIN_COUNT,
};

struct wiring {
	char chip[256];
	int data[8];
	int pins[PIN_COUNT]; /* GPIO_NO_LINE where strapped */
	bool dir_inverted;
	bool panel_3v3;
};

/* How the simulated module differs from what [panel] claims, to show a mistake's symptom. */
struct sim_config {
	int width, height;	   /* 0: as the panel */
	int dots_per_byte;	   /* 0: as the panel */
	int ram;		   /* 0: as the panel */
	int dual_scan;		   /* -1: as the panel */
	int data[8];		   /* the module's data pin that D0 to D7 reach */
	int clock_hz;		   /* 0: as the panel */
	int stuck_low, stuck_high; /* masks of the module's data pins that are shorted */
	bool real_time;		   /* else waits cost nothing */
};

struct framebuffer_config {
	char device[128];    /* "auto", a name or a path */
	uint32_t ink, paper; /* RRGGBB */
};

struct panel_config {
	bool is_framebuffer; /* which has no controller */
	const struct controller *controller;
	int width, height; /* of the glass, before rotation */
	enum bus_kind bus;
	int dots_per_byte; /* 0 until completed */
	bool dual_scan;
	int duty;     /* HD61830 time divisions; 0 until completed */
	int ram;      /* bytes; 0 until completed */
	int clock_hz; /* 0 until completed */
	int slowdown; /* percent of the datasheet's times, 100 or more */
	bool repeat_instruction, spare_byte;
	enum polling poll;
	int refresh_ms; /* 0: off */
	bool keep_on_exit;
	char handover_path[128]; /* see parallel/handover.h; "" for none */
	struct wiring wiring;
	struct sim_config sim;
	struct framebuffer_config framebuffer;
};

/* The setting to blame for a failure. `key` may be absent from the file. */
struct setting_name {
	const char *section, *key;
};

/* For `return wrong_setting(blame, "panel", "size", failure, ...);` */
#define wrong_setting(blame, section, key, ...)                                                    \
	(*(blame) = (struct setting_name){ section, key }, failed(__VA_ARGS__))

/* By its own name or a clone's, in lower case. NULL when unknown. */
const struct controller *controller_find(const char *name);
/* Every name that controller_find() knows, then NULL. */
const char *controller_known_name(size_t index);
const char *controller_name(const struct controller *controller);
/* The pin's key in [gpio], or NULL where this controller has no such pin. */
const char *controller_pin_name(const struct controller *controller, enum pin pin);

/* True when the read pin is wired, and a read cannot put 5 V on the Pi. */
static inline bool wiring_is_readable(const struct wiring *wiring)
{
	return wiring->pins[PIN_READ] != GPIO_NO_LINE &&
	       (wiring->pins[PIN_DIRECTION] != GPIO_NO_LINE || wiring->panel_3v3);
}

static inline bool panel_is_size(int width, int height)
{
	return width > 0 && width <= FRAME_MAX_WIDTH && height > 0 && height <= FRAME_MAX_HEIGHT;
}

/* Zeroes the struct and sets every default. */
void panel_config_init(struct panel_config *config);

/*
 * Works out the values left at 0, and checks that the controller can drive this glass and that
 * the wiring is whole and safe. Wiring is needed only for BUS_GPIO. Touches no hardware.
 */
bool panel_config_complete(struct panel_config *config, struct setting_name *blame,
			   struct failure *failure);
/* False, with the reason, if the picture may be wrong although `config` is complete. */
bool panel_config_suits_glass(const struct panel_config *config, struct failure *doubt);

/* The words for `controller` and `bus`. */
const char *panel_config_name(const struct panel_config *config);
const char *panel_config_bus_name(const struct panel_config *config);

/* False, with the reason, where the tools for wires do not apply. */
bool panel_config_has_wires(const struct panel_config *config, struct failure *failure);
/* Whether panel_set_light() does anything. */
bool panel_config_has_own_light(const struct panel_config *config);

#endif
