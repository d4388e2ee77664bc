#include "daemon/api/action_table.h"

#include "daemon/api/dashboard.h"
#include "daemon/api/status.h"

const struct action action_table[] = {
	{ "get", "GET /values", JSON, action_list_values },
	{ "get NAME", "GET /values/NAME", PLAIN_TEXT, action_get_value },
	{ "set NAME <BODY", "PUT,POST /values/NAME", NO_CONTENT, action_set_value },
	{ NULL, "POST /values", NO_CONTENT, action_set_values },
	{ "alert off", "DELETE /alert", NO_CONTENT, action_dismiss_alert },
	{ "alert SECONDS <BODY", "POST /alert?seconds", NO_CONTENT, action_alert },
	{ "page [NAME]", "POST /page/NAME", NO_CONTENT, action_turn_page },
	{ "backlight LEVEL", "POST /backlight", NO_CONTENT, action_backlight },
	{ "key NAME [MOTION]", NULL, NO_CONTENT, action_key },
	{ "status", "GET /status", JSON, action_status },
	{ 0 },
};
