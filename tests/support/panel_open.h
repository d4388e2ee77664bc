#ifndef GLCDD_TESTS_SUPPORT_PANEL_OPEN_H
#define GLCDD_TESTS_SUPPORT_PANEL_OPEN_H

#include "panels/panel.h"

/* Creates a panel and claims it, which the daemon does in separate steps of a reload. */
static inline struct panel *panel_open(const struct panel_config *config, panel_reporter *report,
				       struct failure *failure)
{
	struct panel *panel = panel_create(config, report, failure);

	if (!panel || panel_claim(panel, failure))
		return panel;
	panel_discard(panel);
	return NULL;
}

#endif
