/* Requests on the daemon's control socket. A function that fails has already said why. */
#ifndef GLCDD_TOOLS_GLCDCTL_REQUEST_H
#define GLCDD_TOOLS_GLCDCTL_REQUEST_H

#include "common/frame.h"

#include <cJSON.h>

extern const char *control_path;

struct answer {
	int fd; /* what follows the "ok" line is read from it; -1 if the daemon was not reached */
	char line[1024]; /* the rest of that line */
};

/* `patience_s` bounds each wait; 0 is for ever. */
bool request(struct answer *answer, int patience_s, const char *format, ...)
	__attribute__((format(printf, 3, 4)));
#define USUAL_PATIENCE_S 30

/* The same for a request that the bytes of `body` follow. */
bool request_with_body(struct answer *answer, const char *line, const char *body, size_t length);

/* Copies the rest of the answer to standard output as it comes, and closes it. */
bool answer_copy_out(struct answer *answer);

/* The same if the request was made, as an exit status. */
int answer_finish(bool asked, struct answer *answer);

/* For cJSON_Delete(), or NULL. */
cJSON *request_json(const char *line);
cJSON *request_status(void);

/*
 * Initialises `glass`. With `generation` above 0, waits until the picture may differ from that
 * one. Either way it becomes the generation of the result.
 */
bool request_glass(struct frame *glass, uint64_t *generation);
/* For a signal handler: has that wait end now, or the next if there is none. */
void request_stop_waiting(void);

/* Sends `bytes`, then all of `more_fd` unless that is -1, and copies replies to standard output. */
struct delivery {
	const char *screen;
	bool bus_port;
	bool is_strict; /* fails, with the reasons, if the screen skips a command */
	const uint8_t *bytes;
	size_t length;
	int more_fd;
	int listen_ms; /* how long to wait for replies after the last byte */
};

bool deliver(struct delivery delivery);

/* Members of a JSON object; "" or 0 where absent. */
const char *json_text(const cJSON *object, const char *name);
double json_number(const cJSON *object, const char *name);

#endif
