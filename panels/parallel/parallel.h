/* A controller on the parallel bus: the inside of such a panel, for panels/ and its tests. */
#ifndef GLCDD_PANELS_PARALLEL_PARALLEL_H
#define GLCDD_PANELS_PARALLEL_PARALLEL_H

#include "panels/panel.h"
#include "panels/update/probe.h"
#include "panels/update/repair.h"

enum parallel_state {
	PANEL_STOPPED,	  /* until `wake` */
	PANEL_IN_RESET,	  /* until `wake` */
	PANEL_RECOVERING, /* from the reset, until `wake` */
	PANEL_RUNNING,
	PANEL_SUSPENDED, /* by a diagnosis */
};

struct parallel {
	struct panel base;
	struct bus_port *port;
	struct driver driver;
	struct scheduler scheduler;
	struct repair repair;
	struct probe probe;
	bool shows_pattern; /* which is not repaired, as that would undo the probe */
	int inherited_top;  /* the RAM row that the last daemon left in view, or HANDOVER_NONE */
	struct frame glass;
	enum parallel_state state;
	int64_t wake;
};

extern const struct panel_type parallel_type;

static inline struct parallel *parallel_of(const struct panel *panel)
{
	return (struct parallel *)panel;
}

/* settings.c */
bool parallel_complete_config(struct panel_config *config, struct setting_name *blame,
			      struct failure *failure);

/* running.c. The first two are as in struct panel_type. */
int64_t parallel_run(struct panel *base, int64_t now);
void parallel_shut_down(struct panel *base);
/* Takes the controller from any state to display off, at once and without a reset. */
void parallel_take_control(struct parallel *panel);
/* Rests the lines; the next panel_run() starts the controller afresh. */
void parallel_stop(struct parallel *panel);
/* Describes the fault on the bus. */
void parallel_explain_fault(const struct parallel *panel, struct failure *failure);

#endif
