/* The screens that a configuration needs, made ready without anybody noticing. */
#ifndef GLCDD_DAEMON_SCREENS_PREPARING_H
#define GLCDD_DAEMON_SCREENS_PREPARING_H

#include "daemon/screens/keeper.h"

struct preparation {
	struct screen_services *services;
	struct keeper *keeper;
	const struct config *wanted;
	const struct screen_list *running;
	struct screen_list *prepared;
};

/* Adds each wanted screen to `prepared`, unless the running one of that name can run on. */
bool preparation_run(const struct preparation *preparation, struct failure *failure);

#endif
