/* os.time(), os.date(), epoch() and hms(). */
#include "proto/values/formula/iso_time.h"
#include "proto/values/formula/library.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

#define STEPS_FOR_DATE 14
#define STEPS_FOR_CALENDAR 60
/* As seconds this is in the year 5138, and as milliseconds in 1973. */
#define LEAST_MILLISECONDS 1e11
#define LONGEST_S 1e15

/* Lua would take it for the present, and missing data would look fresh. */
static void refuse_nil(lua_State *lua, int argument)
{
	if (lua_isnil(lua, argument))
		luaL_typeerror(lua, argument, "a time");
}

static int os_time(lua_State *lua)
{
	refuse_nil(lua, 1);
	if (lua_isnone(lua, 1)) {
		lua_pushinteger(lua, run_ask_time(lua));
		return 1;
	}
	budget_spend(lua, 4 * STEPS_FOR_CALENDAR);
	run_of(lua)->changed_table = true; /* it fills in the day of the week, among others */
	return library_call_original(lua);
}

static int os_date(lua_State *lua)
{
	size_t length;

	luaL_optlstring(lua, 1, "%c", &length);
	budget_spend(lua, STEPS_FOR_CALENDAR + 10 * (int64_t)length);
	refuse_nil(lua, 2);

	double seconds = lua_isnone(lua, 2) ? (double)run_ask_time(lua) : luaL_checknumber(lua, 2);

	if (!(fabs(seconds) < LEAST_MILLISECONDS))
		return luaL_error(lua, "os.date() takes seconds since 1970, as epoch() gives them");
	lua_settop(lua, 1);
	lua_pushnumber(lua, floor(seconds));
	return library_call_original(lua);
}

const luaL_Reg library_os[] = { { "date", os_date }, { "time", os_time }, { 0 } };

/* From the first argument, a count of seconds or of their thousandths, down to nanoseconds. */
static int push_seconds(lua_State *lua)
{
	int is_whole;
	lua_Integer count = lua_tointegerx(lua, 1, &is_whole);

	if (!is_whole &&
	    !(lua_isnumber(lua, 1) && lua_numbertointeger(floor(lua_tonumber(lua, 1)), &count)))
		return helper_gives_nil(lua, "epoch", "a time");
	while (fabs((double)count) >= LEAST_MILLISECONDS)
		count /= 1000;
	lua_pushinteger(lua, count);
	return 1;
}

static int epoch(lua_State *lua)
{
	struct iso_time time;
	const char *text;
	size_t length;

	budget_spend(lua, STEPS_FOR_DATE);
	if (lua_type(lua, 1) != LUA_TSTRING)
		return push_seconds(lua);
	text = lua_tolstring(lua, 1, &length);
	budget_spend(lua, (int64_t)length / 3);
	if (!iso_time_read(text, length, run_of(lua)->wall_s, &time)) {
		if (strspn(text, "0123456789. ") == length && lua_isnumber(lua, 1))
			return push_seconds(lua);
		return helper_gives_nil(lua, "epoch", "a time such as 2024-03-01T14:30:00Z");
	}
	run_of(lua)->asked_time |= time.is_today;
	lua_pushinteger(lua, time.seconds);
	return 1;
}

static int hms(lua_State *lua)
{
	double number = helper_number(lua, 1);
	const char *sign = number <= -1 ? "-" : "";
	long long seconds;
	char text[48];

	if (!(fabs(number) <= LONGEST_S))
		return helper_gives_nil(lua, "hms", "a number of seconds");
	budget_spend(lua, STEPS_FOR_FRACTION);
	seconds = (long long)fabs(number);
	if (seconds < 3600)
		snprintf(text, sizeof(text), "%s%lld:%02lld", sign, seconds / 60, seconds % 60);
	else
		snprintf(text, sizeof(text), "%s%lld:%02lld:%02lld", sign, seconds / 3600,
			 seconds / 60 % 60, seconds % 60);
	lua_pushstring(lua, text);
	return 1;
}

const luaL_Reg library_time_helpers[] = { { "epoch", epoch }, { "hms", hms }, { 0 } };
