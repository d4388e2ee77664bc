#include "daemon/screens/rules/night.h"

#define DAY_S (24 * 3600)

static long offset_at(time_t time)
{
	struct tm local;

	return localtime_r(&time, &local) ? local.tm_gmtoff : 0;
}

/* `to`, or the earlier second at which the zone's offset changes. */
static time_t limit_to_offset(time_t from, time_t to)
{
	long offset = offset_at(from);

	if (offset_at(to) == offset)
		return to;
	while (to - from > 1) {
		time_t middle = from + (to - from) / 2;

		*(offset_at(middle) == offset ? &from : &to) = middle;
	}
	return to;
}

/* From 1 to a whole day. */
static int seconds_until(int minute_of_day, time_t local)
{
	return DAY_S - (int)((local % DAY_S + 2 * DAY_S - minute_of_day * 60) % DAY_S);
}

bool night_is_at(const struct backlight_sleep *config, time_t now, time_t *until)
{
	time_t local = now + offset_at(now);
	int to_start = seconds_until(config->night_start, local);
	int to_end = seconds_until(config->night_end, local);

	*until = limit_to_offset(now, now + min_int(to_start, to_end));
	return to_end < to_start;
}
