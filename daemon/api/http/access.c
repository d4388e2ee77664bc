#include "daemon/api/http/access.h"

#include "common/os/log.h"
#include "daemon/api/http/headers.h"

#include <string.h>
#include <sys/utsname.h>

bool access_read_token(struct secret *token, const char *path, struct failure *failure)
{
	struct failure cause;

	memset(token, 0, sizeof(*token));
	return !*path || secret_read(token, path, &cause) ||
	       failed(failure, "token_file: %s", cause.text);
}

static bool has_basic_token(const struct secret *token, struct http_client *client)
{
	char *password = NULL;
	char *user = mhd.MHD_basic_auth_get_username_password(client->connection, &password);
	bool matches = password && secret_matches(token, password);

	mhd.MHD_free(user);
	mhd.MHD_free(password);
	return matches;
}

bool access_check_token(const struct secret *token, struct http_client *client)
{
	const char *given = http_client_header(client, "Authorization");
	const char *bearer = given ? header_bearer_token(given) : NULL;
	char text[ADDRESS_TEXT_SIZE];

	if (!*token->text ||
	    (bearer ? secret_matches(token, bearer) : has_basic_token(token, client)))
		return true;
	/* A missing token is not logged, since a browser always tries without one first. */
	if (given)
		log_limited("%s: refused %s, whose token is wrong", client->name,
			    address_format(&client->address, text));
	client->header_name = "WWW-Authenticate";
	client->header_value = "Basic realm=\"glcdd\", charset=\"UTF-8\"";
	http_client_refuse(client, MHD_HTTP_UNAUTHORIZED,
			   "%s; send it as \"Authorization: Bearer TOKEN\", or as the password of "
			   "Basic authentication with any user name",
			   given ? "the token is wrong" : "a token is needed");
	return false;
}

static bool check_host(struct http_client *client)
{
	const char *host = http_client_header(client, "Host");
	struct utsname machine = { 0 };

	uname(&machine);
	if (host && header_host_is_ours(host, machine.nodename))
		return true;
	http_client_refuse(
		client, MHD_HTTP_FORBIDDEN,
		"reach glcdd by IP address, as localhost, or by the machine's host name, "
		"with or without .local; any other name needs a token_file");
	return false;
}

static bool check_origin(struct http_client *client, bool may_be_proxied)
{
	const char *host = http_client_header(client, "Host");
	const char *origin = http_client_header(client, "Origin");
	const char *site = http_client_header(client, "Sec-Fetch-Site");
	bool is_web_page = strcmp(client->path, "/") == 0;
	bool says_same_origin = site && strcmp(site, "same-origin") == 0;

	if ((!origin || (host && header_origin_is_host(origin, host, may_be_proxied))) &&
	    (!site || is_web_page || says_same_origin || strcmp(site, "none") == 0))
		return true;
	http_client_refuse(client, MHD_HTTP_FORBIDDEN, "other sites may not use glcdd%s",
			   says_same_origin ? "; a reverse proxy needs a token_file, and must pass "
					      "the Host header on"
					    : "");
	return false;
}

/*
 * A hostile site can point its own host name at the daemon's address. A browser sends no token to
 * that name, so the name needs checking only where there is no token.
 */
bool access_check_site(const struct secret *token, struct http_client *client)
{
	bool has_token = *token->text;

	return (has_token || check_host(client)) && check_origin(client, has_token);
}
