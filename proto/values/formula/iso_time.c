#include "proto/values/formula/iso_time.h"

#include <string.h>
#include <time.h>

#define DAY_S 86400
#define DIGITS "0123456789"
#define BLANKS " \t\r\n"

static bool take(const char **at, const char *any_of)
{
	bool there = **at && strchr(any_of, **at);

	*at += there;
	return there;
}

static bool is_digit(char byte)
{
	return byte >= '0' && byte <= '9';
}

static bool take_number(const char **at, int digits, int least, int most, int *number)
{
	for (*number = 0; digits--; ++*at) {
		if (!is_digit(**at))
			return false;
		*number = *number * 10 + **at - '0';
	}
	return *number >= least && *number <= most;
}

/* Counts in years that start in March, so that the leap day comes last. */
static int64_t days_since_1970(int year, int month, int day)
{
	int64_t years = year - (month <= 2), months = (month + 9) % 12;

	return years * 365 + years / 4 - years / 100 + years / 400 + (153 * months + 2) / 5 + day -
	       719469;
}

static bool take_date(const char **at, int64_t *days)
{
	int year, month, day;
	bool dashes;

	if (!take_number(at, 4, 1, 9999, &year))
		return false;
	dashes = take(at, "-");
	if (!take_number(at, 2, 1, 12, &month) || take(at, "-") != dashes ||
	    !take_number(at, 2, 1, 31, &day))
		return false;
	*days = days_since_1970(year, month, day);
	return month == 12 || *days < days_since_1970(year, month + 1, 1);
}

static bool take_time(const char **at, int *seconds)
{
	int hour, minute, second = 0;
	bool colons;

	if (!take_number(at, 2, 0, 24, &hour))
		return false;
	colons = take(at, ":");
	if (!take_number(at, 2, 0, 59, &minute))
		return false;
	if (colons ? take(at, ":") : is_digit(**at)) {
		if (!take_number(at, 2, 0, 60, &second))
			return false;
		if (**at && is_digit((*at)[1]) && take(at, ".,"))
			*at += strspn(*at, DIGITS);
	}
	*seconds = (hour * 60 + minute) * 60 + second;
	return *seconds <= DAY_S;
}

static bool take_utc(const char **at)
{
	*at += strspn(*at, " ");
	if (strncmp(*at, "UTC", 3) != 0 && strncmp(*at, "GMT", 3) != 0)
		return take(at, "Zz");
	*at += 3;
	return true;
}

/* Go adds UTC after the offset, and Java the zone's name in brackets. */
static bool take_zone(const char **at, bool *has_zone, int *offset_s)
{
	int hours, minutes = 0, sign;

	*has_zone = take_utc(at);
	sign = **at == '-' ? -1 : 1;
	if (take(at, "+-")) {
		if (!take_number(at, 2, 0, 23, &hours) ||
		    ((take(at, ":") || is_digit(**at)) && !take_number(at, 2, 0, 59, &minutes)))
			return false;
		*offset_s = sign * (hours * 60 + minutes) * 60;
		*has_zone = true;
		take_utc(at);
	}
	if (*has_zone && **at == '[' && strchr(*at, ']'))
		*at = strchr(*at, ']') + 1;
	return true;
}

/* Unlike mktime(), this does not look at the zone's file on every call. */
static int64_t local_offset_s(int64_t seconds)
{
	time_t time = (time_t)seconds;
	struct tm local;

	return localtime_r(&time, &local) ? local.tm_gmtoff : 0;
}

bool iso_time_read(const char *text, size_t length, int64_t now_s, struct iso_time *time)
{
	const char *at = text + strspn(text, BLANKS);
	int seconds = 0, offset_s = 0;
	bool has_zone, has_time;
	int64_t days = 0;

	has_time = time->is_today = strspn(at, DIGITS) == 2;
	if (!time->is_today) {
		if (!take_date(&at, &days))
			return false;
		has_time = *at && is_digit(at[1]) && take(&at, "Tt ");
	}
	if ((has_time && !take_time(&at, &seconds)) || !take_zone(&at, &has_zone, &offset_s) ||
	    at + strspn(at, BLANKS) != text + length)
		return false;
	if (time->is_today)
		days = (now_s + (has_zone ? offset_s : local_offset_s(now_s))) / DAY_S;
	time->seconds = days * DAY_S + seconds;
	/* The offset depends on the answer, so the first is a guess. */
	time->seconds -=
		has_zone ? offset_s : local_offset_s(time->seconds - local_offset_s(time->seconds));
	return true;
}
