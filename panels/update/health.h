/* Whether a panel works, and when to try again if it does not. */
#ifndef GLCDD_PANELS_UPDATE_HEALTH_H
#define GLCDD_PANELS_UPDATE_HEALTH_H

#include <stdbool.h>
#include <stdint.h>

/* Told once when the panel stops working, and once when it works again. */
typedef void panel_reporter(bool working, const char *message);

/* Starts zeroed, but for `report`, which may be NULL. */
struct health {
	panel_reporter *report;
	bool broken;
	int64_t retry_delay;
};

/* Returns how long to wait before the next try, which doubles with each fault in a row. */
int64_t health_note_fault(struct health *health, const char *message);
void health_note_success(struct health *health);

#endif
