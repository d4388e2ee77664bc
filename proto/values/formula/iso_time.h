/* Dates and times of ISO 8601, as services write them. */
#ifndef GLCDD_PROTO_VALUES_FORMULA_ISO_TIME_H
#define GLCDD_PROTO_VALUES_FORMULA_ISO_TIME_H

#include "common/helpers.h"

struct iso_time {
	int64_t seconds; /* since 1970, without any fraction */
	bool is_today;	 /* the text had a time and no date */
};

/*
 * Such as 2024-03-01, 2024-03-01 14:30, 20240301T143000Z, 2024-03-01T14:30:00.25+01:00 or 14:30.
 * With no zone it is local. A NUL must follow the text.
 */
bool iso_time_read(const char *text, size_t length, int64_t now_s, struct iso_time *time);

#endif
