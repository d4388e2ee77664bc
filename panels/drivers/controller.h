/* What a controller's driver provides. catalog.c lists them. */
#ifndef GLCDD_PANELS_DRIVERS_CONTROLLER_H
#define GLCDD_PANELS_DRIVERS_CONTROLLER_H

#include "panels/bus/bus.h"
#include "panels/drivers/layout.h"
#include "panels/update/planner.h"

/* An estimate for the planner: the bus turned round twice, and the read between. */
#define STATUS_READ_NS 20000

struct model_type;

struct driver {
	struct bus bus;
	const struct panel_config *config;
	struct layout layout;
	enum polling poll; /* POLL_NEVER unless the wiring is readable */
	int data_ns, command_ns;
	struct write_costs costs;
	bool streaming;	   /* the controller takes data bytes as pixels */
	bool needs_status; /* it may ignore the next byte unless the status is read first */
};

struct controller {
	const char *const *names; /* its own, its clones', NULL */
	const char *pin_names[PIN_COUNT];
	struct bus_timing timing;
	int reset_recovery_ms;
	const struct model_type *model;

	/* Optional. Chooses the dots a byte where the configuration does not; else they are 8. */
	int (*choose_dots)(const struct panel_config *config);
	/*
	 * Optional. False, with the reason, if the picture may be wrong although `config` is valid.
	 */
	bool (*suits)(const struct panel_config *config, struct failure *doubt);
	/* Checks the glass against the controller's limits, and works out the clock and duty. */
	bool (*complete)(struct panel_config *config, struct setting_name *blame,
			 struct failure *failure);
	struct layout (*layout)(const struct panel_config *config);
	/* Fills in the driver's times and costs. */
	void (*prepare)(struct driver *driver);

	/* Optional. For a controller that may have been left in any state, and not reset since. */
	void (*leave_any_mode)(struct driver *driver);
	/* Writes every register. Leaves the RAM alone. */
	void (*set_up)(struct driver *driver, int start_address, bool display_on);
	void (*scroll)(struct driver *driver, int start_address);
	void (*seek)(struct driver *driver, int address);
	/* Goes on from the last seek or write. */
	void (*write)(struct driver *driver, const uint8_t *bytes, int count, bool streamed);
	/* Optional. Ends a series of writes and, if the driver polls, checks for an answer. */
	void (*finish)(struct driver *driver);
	/* Only for controllers that have a read pin. */
	uint8_t (*read)(struct driver *driver, int address);
};

extern const struct controller t6963c_controller, hd61830_controller, sed1330_controller;

/* The time of `clocks` periods of the controller's oscillator, rounded up. */
int controller_clocks_ns(const struct panel_config *config, int clocks);

/* Rows one after the other from address 0, the highest dot leftmost. */
struct layout controller_plain_layout(const struct panel_config *config);

#endif
