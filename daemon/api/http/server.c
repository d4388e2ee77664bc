#include "daemon/api/http/server.h"

#include "common/os/log.h"
#include "daemon/os/timer.h"

#include <fcntl.h>
#include <linux/tcp.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#define MAX_CLIENTS 24
#define MAX_HEADER_BYTES ((size_t)8 * 1024)
#define MAX_HEADERS 128
#define MAX_CHUNKING_BYTES ((size_t)4 * 1024)
#define MAX_CHUNK_BYTES_A_BYTE 16 /* a chunk of one byte takes 6, or more with leading zeros */
#define SLICE_NS NS_PER_MS

static struct http_client *find_client(const struct server *server, int fd)
{
	struct http_client *client;

	LIST_FOREACH (client, &server->clients, link)
		if (client->fd == fd)
			return client;
	return NULL;
}

static void remove_client(struct server *server, struct http_client *client)
{
	LIST_REMOVE(client, link);
	server->client_count--;
	if (client->kept_fd >= 0)
		lobby_see_off(&server->lobby, client->kept_fd);
	http_client_destroy(client);
}

static void on_connection(void *context, struct MHD_Connection *connection, void **its_client,
			  enum MHD_ConnectionNotificationCode code)
{
	struct server *server = context;

	if (code == MHD_CONNECTION_NOTIFY_STARTED)
		*its_client = find_client(
			server,
			mhd.MHD_get_connection_info(connection, MHD_CONNECTION_INFO_CONNECTION_FD)
				->connect_fd);
	else if (*its_client)
		remove_client(server, *its_client);
}

static void refuse_large_body(struct http_client *client)
{
	http_client_refuse(client, MHD_HTTP_CONTENT_TOO_LARGE, "a body may have at most %zu KiB",
			   client->body_limit / 1024);
}

/* Before the body is read. */
static void check_headers(struct server *server, struct http_client *client)
{
	const char *length = http_client_header(client, "Content-Length");
	size_t size = mhd.MHD_get_connection_info(client->connection,
						  MHD_CONNECTION_INFO_REQUEST_HEADER_SIZE)
			      ->header_size;

	if (size > MAX_HEADER_BYTES ||
	    mhd.MHD_get_connection_values(client->connection, MHD_HEADER_KIND, NULL, NULL) >
		    MAX_HEADERS)
		http_client_refuse(client, MHD_HTTP_BAD_REQUEST,
				   "the headers may have at most %zu KiB and %d lines",
				   MAX_HEADER_BYTES / 1024, MAX_HEADERS);
	else
		server->headers_came(server, client);
	if (client->aborted)
		return;
	if (!client->answered && length && strtoull(length, NULL, 10) > client->body_limit)
		refuse_large_body(client);
	if (client->answered && (length || http_client_header(client, "Transfer-Encoding")))
		client->kept_fd = fcntl(client->fd, F_DUPFD_CLOEXEC, 0);
}

static struct http_client *client_of(struct MHD_Connection *connection)
{
	return mhd.MHD_get_connection_info(connection, MHD_CONNECTION_INFO_SOCKET_CONTEXT)
		->socket_context;
}

/* A zero byte would silently end a name early, and so make it another. */
static size_t unescape(void *context, struct MHD_Connection *connection, char *text)
{
	struct http_client *client = client_of(connection);
	size_t length = mhd.MHD_http_unescape(text);

	if (client && length != strlen(text))
		client->target_has_zero = true;
	return length;
}

/* Many costly requests at once must not keep the loop from the inputs and the bus. */
static void serve(struct server *server, struct http_client *client)
{
	int64_t start = clock_now();

	if (server->serving_ns < SLICE_NS)
		server->requested(server, client);
	else
		http_client_yield(client);
	server->serving_ns += clock_now() - start;
}

/* The library calls this for the headers, for each piece of the body, and once more at the end. */
static enum MHD_Result on_request(void *context, struct MHD_Connection *connection,
				  const char *path, const char *method, const char *version,
				  const char *piece, size_t *piece_length, void **begun)
{
	struct server *server = context;
	struct http_client *client = client_of(connection);

	if (!client || client->aborted || client->answered)
		return MHD_NO;

	bool too_large = client->body_bytes_seen > client->body_limit;

	client->connection = connection;
	client->is_head = strcmp(method, "HEAD") == 0;
	client->method = client->is_head ? "GET" : method;
	client->path = path;
	if (!*begun) {
		*begun = client;
		check_headers(server, client);
	} else if (client->listener) {
		http_client_revisit(client);
	} else if (*piece_length) {
		if (!too_large && evbuffer_add(client->body, piece, *piece_length) < 0)
			return MHD_NO;
		client->body_bytes_seen += *piece_length;
		*piece_length = 0;
	} else if (too_large) {
		refuse_large_body(client);
	} else if (client->target_has_zero) {
		http_client_refuse(client, MHD_HTTP_BAD_REQUEST, "an address may not hold %%00");
	} else {
		serve(server, client);
	}
	return client->aborted ? MHD_NO : MHD_YES;
}

/*
 * If the size line of a chunk never ends, libmicrohttpd stops reading and tells us nothing. The
 * sign is that it has read far more from the socket than it has passed on.
 */
static bool sends_junk(const struct http_client *client)
{
	struct tcp_info info = { 0 };
	int unread = 0;

	if (client->answered || client->listener || !client->connection)
		return false;
	getsockopt(client->fd, IPPROTO_TCP, TCP_INFO, &info, &(socklen_t){ sizeof(info) });
	ioctl(client->fd, FIONREAD, &unread);
	return info.tcpi_bytes_received > unread +
						  MAX_CHUNK_BYTES_A_BYTE * client->body_bytes_seen +
						  MAX_HEADER_BYTES + MAX_CHUNKING_BYTES;
}

/* A tab that vanishes may be holding keys down. Keepalive finds it without waking the daemon. */
static void tune(int fd)
{
	static const int tcp_options[][2] = {
		{ TCP_KEEPIDLE, HTTP_PATIENCE_S },
		{ TCP_KEEPINTVL, HTTP_PATIENCE_S / 2 },
		{ TCP_USER_TIMEOUT, 3 * HTTP_PATIENCE_S * 1000 },
		{ TCP_NODELAY, true },
	};

	setsockopt(fd, SOL_SOCKET, SO_KEEPALIVE, &(int){ true }, sizeof(int));
	setsockopt(fd, SOL_SOCKET, SO_SNDBUF, &(int){ 32 * 1024 }, sizeof(int));
	for (size_t i = 0; i < ARRAY_SIZE(tcp_options); i++)
		setsockopt(fd, IPPROTO_TCP, tcp_options[i][0], &tcp_options[i][1], sizeof(int));
}

static void give_place(struct server *server, int fd, const union address *address)
{
	struct http_client *client = http_client_create(server->name, fd, address, server->run);

	if (!client) {
		log_limited("%s: refused a connection: out of memory", server->name);
		close(fd);
		return;
	}
	tune(fd);
	LIST_INSERT_HEAD(&server->clients, client, link);
	server->client_count++;
	if (mhd.MHD_add_connection(server->library, fd, &address->any, address_length(address)))
		event_active(server->run, EV_TIMEOUT, 0);
	else if ((client = find_client(server, fd)))
		remove_client(server, client);
}

static void fill_places(struct server *server)
{
	struct http_client *client;
	union address address;

	if (server->client_count == MAX_CLIENTS && !TAILQ_EMPTY(&server->lobby.arriving))
		LIST_FOREACH (client, &server->clients, link)
			if (client->may_have_left && client->suspended)
				http_client_abort(client);
	while (server->client_count < MAX_CLIENTS) {
		int fd = lobby_next(&server->lobby, &address);

		if (fd < 0)
			return;
		give_place(server, fd, &address);
	}
}

static void on_no_place(struct lobby *lobby, const union address *address)
{
	char text[ADDRESS_TEXT_SIZE];

	log_limited("%s: refused %s, as there are %d connections already",
		    container_of(lobby, struct server, lobby)->name, address_format(address, text),
		    MAX_CLIENTS);
}

void server_add_client(struct server *server, int fd, const union address *address)
{
	if (server->client_count < MAX_CLIENTS) {
		give_place(server, fd, address);
	} else {
		lobby_hold(&server->lobby, fd, address);
		fill_places(server);
	}
}

static void run_library(evutil_socket_t unused, short what, void *context)
{
	struct server *server = context;
	struct http_client *client;
	MHD_UNSIGNED_LONG_LONG delay_ms;

	server->serving_ns = 0;
	mhd.MHD_run(server->library);
	LIST_FOREACH (client, &server->clients, link)
		if (sends_junk(client))
			http_client_abort(client);
	fill_places(server);
	if (!evtimer_pending(server->run, NULL) && mhd.MHD_get_timeout(server->library, &delay_ms))
		timer_after(server->run, (int64_t)delay_ms * NS_PER_MS);
}

bool server_init(struct server *server, struct event_base *base, struct failure *failure)
{
	server->lobby = (struct lobby){ .base = base, .gave_up = on_no_place };
	lobby_init(&server->lobby);
	if (!mhd_load(failure))
		return false;
	server->library = mhd.MHD_start_daemon(
		MHD_USE_EPOLL | MHD_USE_NO_LISTEN_SOCKET | MHD_ALLOW_SUSPEND_RESUME, 0, NULL, NULL,
		on_request, server, MHD_OPTION_NOTIFY_CONNECTION, on_connection, server,
		MHD_OPTION_UNESCAPE_CALLBACK, unescape, NULL, MHD_OPTION_END);
	if (!server->library)
		return failed(failure, "cannot start the web server: out of memory or descriptors");

	int fd = mhd.MHD_get_daemon_info(server->library, MHD_DAEMON_INFO_EPOLL_FD)->epoll_fd;

	server->readable = event_new(base, fd, EV_READ | EV_PERSIST, run_library, server);
	server->run = evtimer_new(base, run_library, server);
	return (server->readable && server->run && event_add(server->readable, NULL) == 0) ||
	       failed(failure, "out of memory");
}

void server_finish(struct server *server)
{
	struct http_client *client;

	/* libmicrohttpd may not be stopped with a connection suspended, and this resumes them. */
	LIST_FOREACH (client, &server->clients, link)
		http_client_abort(client);
	event_dispose(&server->readable);
	if (server->library)
		mhd.MHD_stop_daemon(server->library);
	server->library = NULL;
	event_dispose(&server->run);
	lobby_finish(&server->lobby);
}
