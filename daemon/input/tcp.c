#include "daemon/input/input.h"

#include "common/os/log.h"
#include "daemon/os/listener.h"
#include "daemon/os/timer.h"

#include <netinet/tcp.h>
#include <unistd.h>

#define TCP_MAX_CLIENTS 256
#define LARGEST_SEND_BUFFER ((size_t)4 * 1024 * 1024) /* by Linux's default tcp_wmem */

struct tcp {
	struct listener listener;
	struct input *input;
};

static const char *inspect(struct connection *connection, const uint8_t *bytes, size_t length)
{
	if (!http_sniffer_finds_web(&connection->sniffer, bytes, length))
		return NULL;
	log_limited("%s: closed, because it speaks HTTP or TLS, and this port takes neither",
		    connection->name);
	input_of(connection)->refused++;
	return "HTTP/1.1 400 Bad Request\r\nContent-Type: text/plain\r\nConnection: close\r\n\r\n"
	       "This port of glcdd takes a screen's commands as plain bytes, not HTTP; "
	       "send them with a tool such as nc.\n";
}

static const struct connection_type tcp_connection = {
	.replies = REPLIES_CLOSE_ON_OVERFLOW,
	.can_hang_up = true,
	.bytes_in_flight = LARGEST_SEND_BUFFER,
	.ran_dry = connection_end_with_stream,
	.inspect = inspect,
};

static void tune(int fd)
{
	static const struct {
		int level, name, value;
	} options[] = {
		/* A dead client is found within two minutes. */
		{ SOL_SOCKET, SO_KEEPALIVE, true },
		{ IPPROTO_TCP, TCP_KEEPIDLE, 60 },
		{ IPPROTO_TCP, TCP_KEEPINTVL, 10 },
		{ IPPROTO_TCP, TCP_KEEPCNT, 6 },
		/* Keepalive rests while a reply is unacknowledged. */
		{ IPPROTO_TCP, TCP_USER_TIMEOUT, 120 * 1000 },
		{ IPPROTO_TCP, TCP_NODELAY, true },
		/* Left alone, the kernel would hold megabytes for each client. */
		{ SOL_SOCKET, SO_SNDBUF, 32 * 1024 },
		{ SOL_SOCKET, SO_RCVBUF, 64 * 1024 },
	};

	for (size_t i = 0; i < ARRAY_SIZE(options); i++)
		setsockopt(fd, options[i].level, options[i].name, &options[i].value, sizeof(int));
}

static bool tcp_admits(const struct input *input, const union address *client_address)
{
	return endpoint_allows(&input->config.source.endpoint, client_address);
}

static void on_accepted(struct listener *listener, int fd, const union address *client_address)
{
	struct input *input = container_of(listener, struct tcp, listener)->input;
	char text[ADDRESS_TEXT_SIZE];

	if (!tcp_admits(input, client_address)) {
		log_limited("%s: refused %s, which `allow` does not cover", input->label,
			    address_format(client_address, text));
		close(fd);
	} else if (connections_count(input->pool, &tcp_connection) >= TCP_MAX_CLIENTS) {
		log_limited("%s: refused %s, as there are %d clients already", input->label,
			    address_format(client_address, text), TCP_MAX_CLIENTS);
		close(fd);
	} else {
		tune(fd);
		if (input_connect(input, fd, &tcp_connection, client_address))
			return;
		log_limited("%s: refused a client: out of memory", input->label);
	}
	input->refused++;
}

static struct listener *listener_of(const struct input *input)
{
	return &((struct tcp *)input->state)->listener;
}

static bool tcp_init(struct input *input)
{
	struct tcp *tcp = input->state;

	tcp->input = input;
	tcp->listener = (struct listener){ .base = input->pool->base,
					   .name = input->label,
					   .accepted = on_accepted };
	input->problem = &tcp->listener.problem;
	return true;
}

static void tcp_finish(struct input *input)
{
	listener_finish(listener_of(input));
}

static bool tcp_prepare(struct input *input, const struct config *running, struct failure *failure)
{
	return listener_prepare(listener_of(input), &input->wanted->source.endpoint, failure);
}

static void tcp_abort(struct input *input)
{
	listener_abort(listener_of(input));
}

static bool tcp_commit(struct input *input)
{
	listener_commit(listener_of(input));
	return true;
}

const struct input_type tcp_input = {
	.state_size = sizeof(struct tcp),
	.init = tcp_init,
	.finish = tcp_finish,
	.prepare = tcp_prepare,
	.commit = tcp_commit,
	.abort = tcp_abort,
	.admits = tcp_admits,
};
