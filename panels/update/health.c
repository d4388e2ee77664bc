#include "panels/update/health.h"

#include "common/clock.h"
#include "common/helpers.h"

#define FIRST_RETRY (20 * NS_PER_MS)
#define LONGEST_RETRY (2 * NS_PER_S)

int64_t health_note_fault(struct health *health, const char *message)
{
	if (!health->broken && health->report)
		health->report(false, message);
	health->retry_delay =
		health->broken ? earlier(2 * health->retry_delay, LONGEST_RETRY) : FIRST_RETRY;
	health->broken = true;
	return health->retry_delay;
}

void health_note_success(struct health *health)
{
	if (health->broken && health->report)
		health->report(true, "the panel works again");
	health->broken = false;
}
