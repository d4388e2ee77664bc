#include "daemon/api/action_table.h"

#include "daemon/api/dashboard.h"
#include "daemon/api/layout_actions.h"
#include "daemon/api/status.h"
#include "daemon/api/value_actions.h"
#include "daemon/api/value_list.h"

const struct action action_table[] = {
	{ "get", "GET /values", JSON, action_list_values },
	{ "values [CUT]", "GET /value-details?cut", JSON, action_describe_values },
	{ "get NAME", "GET /values/NAME", PLAIN_TEXT, action_get_value },
	{ "set NAME <BODY", "PUT,POST /values/NAME", NO_CONTENT, action_set_value },
	{ NULL, "POST /values", NO_CONTENT, action_set_values },
	{ "unknown NAME", NULL, NO_CONTENT, action_make_unknown },
	{ "unset NAME", "DELETE /values/NAME", NO_CONTENT, action_unset_value },
	{ "alert off [NAME]", "DELETE /alert?name", NO_CONTENT, action_dismiss_alert },
	{ "alert SECONDS [NAME] <BODY", "POST /alert?seconds&name", NO_CONTENT, action_alert },
	{ "page [NAME]", "POST /page/NAME", NO_CONTENT, action_turn_page },
	{ "backlight LEVEL [%]", "POST /backlight", NO_CONTENT, action_backlight },
	{ "key NAME [MOTION]", NULL, NO_CONTENT, action_key },
	{ "status", "GET /status", JSON, action_status },
	{ NULL, "GET /screens/NAME/layout", PLAIN_TEXT, action_get_layout },
	{ NULL, "POST /screens/NAME/show", NO_CONTENT, action_show_screen },
	{ NULL, "GET /screens/NAME/samples", JSON, action_list_samples },
	{ NULL, "GET /screens/NAME/icons?words", JSON, action_find_icons },
	{ NULL, "GET /screens/NAME/icon.png?name", PNG, action_draw_icon },
	{ 0 },
};
