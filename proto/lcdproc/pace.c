#include "proto/lcdproc/pace.h"

/* More than a client sends to refresh all its widgets once. */
#define MOST_FUTILE_LINES 250
/* A client that is silent for this long paces itself. */
#define OWN_PAUSE_MS 50
#define REST_MS 10

void lcd_pace_count_line(struct lcd_session *session)
{
	int64_t now_ms = lcd_server_of(session)->now_ms;

	if (session->has_changed || now_ms - session->last_line_ms >= OWN_PAUSE_MS)
		session->futile_lines = 0;
	else if (session->futile_lines < MOST_FUTILE_LINES)
		session->futile_lines++;
	session->has_changed = false;
	session->last_line_ms = now_ms;
}

void lcd_pace_rest(struct lcd_session *session)
{
	if (session->futile_lines == MOST_FUTILE_LINES)
		session->client->rest_until_us = (session->last_line_ms + REST_MS) * 1000;
}
