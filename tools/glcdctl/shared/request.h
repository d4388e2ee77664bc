/* Requests on the daemon's control socket. A function that fails has already said why. */
#ifndef GLCDD_TOOLS_GLCDCTL_SHARED_REQUEST_H
#define GLCDD_TOOLS_GLCDCTL_SHARED_REQUEST_H

#include "common/frame.h"
#include "common/json.h"
#include "common/os/control_call.h"

#define USUAL_PATIENCE_S 30

extern const char *control_path;

/* After success the request is granted, and the call is open. A patience of 0 is for ever. */
bool request_open(struct control_call *call, int patience_s, const char *format, ...)
	__attribute__((format(printf, 3, 4)));
/* Copies the rest of the answer to standard output as it comes, and closes the call. */
bool request_print_answer(struct control_call *call);

/* These two make a whole request, print its answer, and return an exit status. */
int request(const char *format, ...) __attribute__((format(printf, 1, 2)));
int request_with_body(const char *line, const char *body, size_t length);

/* Bytes for a screen. Its replies are copied to standard output. */
struct delivery {
	const char *screen;
	bool bus_port;
	bool is_strict;			  /* fails, with the reasons, if a command is skipped */
	struct control_exchange exchange; /* without its callbacks */
};

bool request_delivery(struct delivery delivery);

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

#endif
