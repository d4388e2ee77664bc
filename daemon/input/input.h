/* One input: a source of connections. Each kind of input is a struct input_type. */
#ifndef GLCDD_DAEMON_INPUT_INPUT_H
#define GLCDD_DAEMON_INPUT_INPUT_H

#include "common/os/problem.h"
#include "daemon/input/connections.h"

struct input {
	struct connection_pool *pool;
	struct input_config config;
	char label[NAME_SIZE + 8];	      /* such as "fifo main" */
	void *state;			      /* the type's; it starts zeroed */
	struct problem own_problem, *problem; /* the type may point to another */
	struct traffic traffic;
	uint64_t refused;

	bool is_new;			   /* until it is first committed */
	const struct input_config *wanted; /* during a reload; NULL if it is to go */
	TAILQ_ENTRY(input) link;
};

struct input_type {
	size_t state_size;
	/* False when memory runs out. finish() is called even then. */
	bool (*init)(struct input *input);
	/* Lets go of the source. The connections that it leaves are retired afterwards. */
	void (*finish)(struct input *input);

	/* Makes sure that input->wanted can be had, changing nothing that anybody could notice. */
	bool (*prepare)(struct input *input, const struct config *running, struct failure *failure);
	/* Puts input->config into effect. Where it cannot, it reports that and keeps trying. */
	bool (*commit)(struct input *input);

	/* The rest are optional. */
	void (*abort)(struct input *input);
	/* For an input with many clients: says which may come, or stay after a reload. */
	bool (*admits)(const struct input *input, const union address *client_address);
};

extern const struct input_type fifo_input, tcp_input, tty_input, pty_input;

/* The rest is for the types. This takes over `fd`. `client_address` may be NULL. */
struct connection *input_connect(struct input *input, int fd, const struct connection_type *type,
				 const union address *client_address);
/* Gives the connection the input's present name and route. */
void input_stamp(const struct input *input, struct connection *connection);

static inline struct input *input_of(const struct connection *connection)
{
	return connection->owner;
}

/* Logs only when the reason changes. Returns false. */
bool input_report_problem(struct input *input, const struct failure *cause);
/* Logs only after a problem. Returns true. */
bool input_report_recovery(struct input *input);

#endif
