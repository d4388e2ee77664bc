#include "daemon/api/http/web_files.h"

#include <string.h>

/* clang-format off */
#define SCRIPTS(X) \
	X(web_adding) X(web_box) X(web_commands) X(web_controls) X(web_dom) X(web_download) \
	X(web_items) X(web_link) X(web_main) X(web_panel) X(web_preview) X(web_ruler) \
	X(web_screens) X(web_stage) X(web_values)
/* clang-format on */

#define DECLARE(name) extern const unsigned char name##_js[];
#define LIST(name) { #name ".js", "text/javascript; charset=utf-8", name##_js },

SCRIPTS(DECLARE)
extern const unsigned char web_index_html[], web_style_css[];

static const struct {
	const char *name, *type;
	const unsigned char *text;
} files[] = { { "web_style.css", "text/css; charset=utf-8", web_style_css }, SCRIPTS(LIST) };

static void answer_with(struct call *call, const char *type, const unsigned char *text)
{
	if (evbuffer_add_reference(call->client->output, text, strlen((const char *)text), NULL,
				   NULL) == 0)
		http_client_answer(call->client, MHD_HTTP_OK, type);
	else
		call_refuse_for_memory(call);
}

/* 'self' lets no value run as a script, since values are served as plain text with `nosniff`. */
void route_get_web_page(struct call *call)
{
	call->client->header_name = "Content-Security-Policy";
	call->client->header_value =
		"default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self'; "
		"img-src 'self' data:; base-uri 'none'; form-action 'none'; "
		"frame-ancestors 'none'; require-trusted-types-for 'script'";
	answer_with(call, "text/html; charset=utf-8", web_index_html);
}

void route_get_web_file(struct call *call)
{
	for (size_t i = 0; i < ARRAY_SIZE(files); i++) {
		if (strcmp(files[i].name, call->name) == 0) {
			answer_with(call, files[i].type, files[i].text);
			return;
		}
	}
	http_client_refuse(call->client, MHD_HTTP_NOT_FOUND, "the web page has no such file");
}
