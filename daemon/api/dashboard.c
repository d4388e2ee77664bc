#include "daemon/api/dashboard.h"

#include "common/encoding.h"
#include "common/quantity.h"
#include "daemon/screens/stage.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* -1 if it is no time. Only a time of 0 gives 0, which is until the alert is dismissed. */
static int read_seconds(const char *text)
{
	double ms;

	if (!duration_read(text, strlen(text), &ms) || ms > 1000.0 * ALERT_MAX_SECONDS)
		return -1;
	return max_int((int)lround(ms / 1000), ms > 0);
}

static bool show_alert(struct request *request, const char *text, size_t length)
{
	struct alerts *alerts = &request->actions->screens->services.alerts;
	struct failure *why = &request->refusal.why;
	int seconds = request->words[0] ? read_seconds(request->words[0]) : ALERT_USUAL_SECONDS;

	/* `echo` and most editors end a text with a line end that is no part of it. */
	if (length && text[length - 1] == '\n')
		length -= length > 1 && text[length - 2] == '\r' ? 2 : 1;
	if (!alert_check(request->words[1], seconds, text, length, why))
		return false;
	request->refusal.kind = REFUSED_FOR_NOW;
	return alerts_add(alerts, request->words[1], seconds, text, length, why);
}

bool action_alert(struct request *request)
{
	size_t length = request->length;
	char *decoded = encoding_to_utf8(request->body, &length);
	bool done = show_alert(request, decoded ? decoded : request->body, length);

	free(decoded);
	return done;
}

bool action_dismiss_alert(struct request *request)
{
	alerts_dismiss(&request->actions->screens->services.alerts, request->words[0]);
	return true;
}

/* With no name it turns nothing, but still fails where there are no pages. */
bool action_turn_page(struct request *request)
{
	struct pages *pages = &request->actions->screens->services.pages;
	struct failure *why = &request->refusal.why;
	const char *name = request->words[0];

	request->refusal.kind = REFUSED_UNKNOWN_NAME;
	if (name ? !pages_turn(pages, name, why) : !pages_check_turn(&pages->config, "next", why))
		return false;
	evbuffer_add_printf(request->answer, "%s\n", pages_current(pages));
	return true;
}

/* The level is a word on the control socket, and the body in HTTP. */
bool action_backlight(struct request *request)
{
	struct screen_services *services = &request->actions->screens->services;
	const char *level = request->words[0] ? request->words[0] : request->body;
	size_t length = request->words[0] ? strlen(level) : request->length;
	int percent;

	/* The control socket cuts "50 %" into two words. */
	if ((request->words[1] && strcmp(request->words[1], "%") != 0) ||
	    !level_read(level, length, services->light.rule.lit_level, &percent))
		return failed(&request->refusal.why,
			      "expected on, off, or a percentage from 0 to 100");
	stage_set_light(services, percent);
	return true;
}
