/* What a screen reaches instead of the real thing, while it only tries out a layout. */
#ifndef GLCDD_DAEMON_SCREENS_REHEARSAL_H
#define GLCDD_DAEMON_SCREENS_REHEARSAL_H

#include "daemon/config/config.h"
#include "proto/values/formula/formulas.h"

struct rehearsal {
	struct values values;
	struct formulas formulas;
	const struct pages_config *pages;
};

void rehearsal_init(struct rehearsal *rehearsal, const struct pages_config *pages);
/* The screens that took part must be gone. */
void rehearsal_finish(struct rehearsal *rehearsal);

/* Defines an owner's formulas in the rehearsal too, which is their owner there. */
bool rehearsal_copy_formulas(struct rehearsal *rehearsal, const struct formulas *from,
			     const void *owner, struct failure *failure);

#endif
