/* The inside of a panel, for panels/ and its tests. */
#ifndef GLCDD_PANELS_PARALLEL_PARALLEL_H
#define GLCDD_PANELS_PARALLEL_PARALLEL_H

#include "panels/panel.h"
#include "panels/update/probe.h"
#include "panels/update/repair.h"

enum panel_state {
	PANEL_STOPPED,	  /* until `wake` */
	PANEL_IN_RESET,	  /* until `wake` */
	PANEL_RECOVERING, /* from the reset, until `wake` */
	PANEL_RUNNING,
	PANEL_SUSPENDED, /* by a diagnosis */
};

struct panel {
	struct panel_config config;
	panel_reporter *report;
	struct bus_port *port;
	struct driver driver;
	struct scheduler scheduler;
	struct repair repair;
	struct probe probe;
	bool shows_pattern; /* which is not repaired, as that would undo the probe */
	int inherited_top;  /* the RAM row that the last daemon left on the glass, or HANDOVER_NONE
			     */
	struct frame frame, glass;
	struct panel_counters counters;
	enum panel_state state;
	int64_t wake, retry_delay;
	bool working;
};

/* Takes the controller from any state to display off, at once and without a reset. */
void panel_take_control(struct panel *panel);

/* Rests the lines; the next panel_run() starts the controller afresh. */
void panel_stop(struct panel *panel);

/* What panel_close() does before it releases the lines. */
void panel_shut_down(struct panel *panel);

/* Describes the fault on the bus. */
void panel_explain_fault(const struct panel *panel, struct failure *failure);

#endif
