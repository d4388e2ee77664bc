#include "tools/glcdctl/request.h"

#include "daemon/config/config.h"
#include "proto/catalog/catalog.h"
#include "tools/glcdctl/glcdctl.h"

#include <errno.h>
#include <inttypes.h>
#include <signal.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/time.h>
#include <sys/un.h>
#include <unistd.h>

const char *control_path = CONFIG_DEFAULT_CONTROL;

static volatile sig_atomic_t waiting_fd = -1, impatient;

void request_stop_waiting(void)
{
	int error = errno;

	impatient = true;
	if (waiting_fd >= 0)
		shutdown(waiting_fd, SHUT_WR);
	errno = error;
}

/* A socket with a timeout is interrupted by Ctrl-Z and `fg`. */
static ssize_t read_on(int fd, void *bytes, size_t size)
{
	return TEMP_FAILURE_RETRY(read(fd, bytes, size));
}

static int connect_to_daemon(int patience_s)
{
	struct sockaddr_un address = { .sun_family = AF_UNIX };
	struct timeval patience = { .tv_sec = patience_s };

	if (strlen(control_path) >= sizeof(address.sun_path)) {
		complain("%s is too long for a socket's path", control_path);
		return -1;
	}
	memcpy(address.sun_path, control_path, strlen(control_path));

	int fd = socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0);

	if (fd >= 0 && setsockopt(fd, SOL_SOCKET, SO_RCVTIMEO, &patience, sizeof(patience)) == 0 &&
	    connect(fd, (struct sockaddr *)&address, sizeof(address)) == 0)
		return fd;
	complain("cannot reach the daemon at %s: %s; %s", control_path, strerror(errno),
		 errno == EACCES ? "join the socket's group (glcdd, as installed), and log in again"
				 : "start glcdd, or name its socket with -S");
	if (fd >= 0)
		close(fd);
	return -1;
}

/* A byte at a time, so that nothing past the line is taken from the socket. */
static bool read_line(int fd, char *line, size_t size)
{
	for (size_t used = 0; used + 1 < size; used++) {
		ssize_t length = read_on(fd, &line[used], 1);

		if (length <= 0) {
			complain(length < 0 && errno == EAGAIN ? "the daemon did not answer in time"
							       : "the daemon has gone");
			return false;
		}
		if (line[used] == '\n') {
			line[used] = '\0';
			return true;
		}
	}
	line[size - 1] = '\0';
	return true;
}

static bool exchange(struct answer *answer, const char *text, const char *body, size_t length)
{
	if (strpbrk(text, "\r\n")) {
		complain("a name cannot hold a line break");
		return false;
	}

	struct iovec parts[] = { { (char *)text, strlen(text) },
				 { (char *)"\n", 1 },
				 { (char *)body, length } };

	/* If this fails, the answer or its absence tells why. */
	sendmsg(answer->fd, &(struct msghdr){ .msg_iov = parts, .msg_iovlen = ARRAY_SIZE(parts) },
		MSG_NOSIGNAL);
	if (body)
		shutdown(answer->fd, SHUT_WR);
	waiting_fd = answer->fd;
	if (impatient)
		request_stop_waiting();

	bool answered = read_line(answer->fd, answer->line, sizeof(answer->line));

	waiting_fd = -1;
	impatient = false;
	if (!answered)
		return false;
	if (strncmp(answer->line, "ok", 2) == 0) {
		memmove(answer->line, answer->line + 2, strlen(answer->line) - 1);
		return true;
	}
	complain("%s", answer->line + (strncmp(answer->line, "error ", 6) == 0 ? 6 : 0));
	return false;
}

static bool ask(struct answer *answer, int patience_s, const char *line, const char *body,
		size_t length)
{
	answer->fd = connect_to_daemon(patience_s);
	if (answer->fd < 0)
		return false;
	if (exchange(answer, line, body, length))
		return true;
	close(answer->fd);
	return false;
}

bool request(struct answer *answer, int patience_s, const char *format, ...)
{
	char text[256];
	va_list arguments;

	va_start(arguments, format);
	vsnprintf(text, sizeof(text), format, arguments);
	va_end(arguments);
	return ask(answer, patience_s, text, NULL, 0);
}

bool request_with_body(struct answer *answer, const char *line, const char *body, size_t length)
{
	return ask(answer, USUAL_PATIENCE_S, line, body, length);
}

static bool copy_answer(struct answer *answer, FILE *to)
{
	char buffer[4096];
	ssize_t length;

	while ((length = read_on(answer->fd, buffer, sizeof(buffer))) > 0)
		if (fwrite(buffer, 1, length, to) != (size_t)length || fflush(to) != 0)
			break;
	if (length)
		complain("cannot pass on the daemon's answer: %s", strerror(errno));
	close(answer->fd);
	return length == 0;
}

bool answer_copy_out(struct answer *answer)
{
	return copy_answer(answer, stdout);
}

int answer_finish(bool asked, struct answer *answer)
{
	return asked && answer_copy_out(answer) ? EXIT_SUCCESS : EXIT_FAILURE;
}

/* For free(), with a NUL after it, or NULL. */
static char *answer_read_all(struct answer *answer, size_t *length)
{
	char *body = NULL;
	FILE *memory = open_memstream(&body, length);

	if (!memory) {
		complain("out of memory");
		close(answer->fd);
		return NULL;
	}

	bool whole = copy_answer(answer, memory);

	if (fclose(memory) == 0 && whole)
		return body;
	free(body);
	return NULL;
}

cJSON *request_json(const char *line)
{
	struct answer answer;
	size_t length;
	char *body = request(&answer, USUAL_PATIENCE_S, "%s", line)
			     ? answer_read_all(&answer, &length)
			     : NULL;
	cJSON *json = body ? cJSON_Parse(body) : NULL;

	if (body && !json)
		complain("the daemon's answer is not JSON");
	free(body);
	return json;
}

cJSON *request_status(void)
{
	return request_json("status");
}

static bool parse_pbm(const char *body, size_t length, struct frame *glass)
{
	char *end;

	if (strncmp(body, "P4\n", 3) != 0)
		return false;

	long width = strtol(body + 3, &end, 10);
	long height = strtol(end, &end, 10);

	if (width < 1 || width > FRAME_MAX_WIDTH || height < 1 || height > FRAME_MAX_HEIGHT ||
	    (size_t)(end + 1 - body + (width + 7) / 8 * height) != length ||
	    !frame_init(glass, (int)width, (int)height))
		return false;
	memcpy(glass->bits, end + 1, frame_size(glass));
	return true;
}

bool request_glass(struct frame *glass, uint64_t *generation)
{
	struct answer answer;
	size_t length;

	if (!request(&answer, *generation ? 0 : USUAL_PATIENCE_S, "screenshot %" PRIu64,
		     *generation))
		return false;
	*generation = strtoull(answer.line, NULL, 10);

	char *body = answer_read_all(&answer, &length);
	bool parsed = body && parse_pbm(body, length, glass);

	if (body && !parsed)
		complain("the daemon's picture is incomplete");
	free(body);
	return parsed;
}

const char *json_text(const cJSON *object, const char *name)
{
	const char *text = cJSON_GetStringValue(cJSON_GetObjectItem(object, name));

	return text ? text : "";
}

double json_number(const cJSON *object, const char *name)
{
	const cJSON *item = cJSON_GetObjectItem(object, name);

	return cJSON_IsNumber(item) ? item->valuedouble : 0;
}

static int option_value(const struct screen_option *option, const cJSON *options)
{
	if (option->kind == OPTION_SWITCH)
		return cJSON_IsTrue(cJSON_GetObjectItem(options, option->name));
	if (option->kind == OPTION_NUMBER)
		return (int)json_number(options, option->name);
	for (int i = 0; option->choices[i]; i++)
		if (strcmp(option->choices[i], json_text(options, option->name)) == 0)
			return i;
	return option->fallback;
}

static void read_options(const cJSON *options, struct screen_info *screen)
{
	const struct command_set *set = command_set_find(screen->commands);

	for (int i = 0; set && i < COMMAND_SET_MAX_OPTIONS && set->options[i].name; i++)
		screen->options[i] = option_value(&set->options[i], options);
}

bool daemon_find_screen(const char *name, struct screen_info *screen)
{
	cJSON *status = request_status();
	const cJSON *item;

	if (!status)
		return false;
	cJSON_ArrayForEach (item, cJSON_GetObjectItem(status, "screens"))
		if (!name || strcasecmp(name, json_text(item, "name")) == 0)
			break;

	bool found = item != NULL;

	if (found) {
		snprintf(screen->name, sizeof(screen->name), "%s", json_text(item, "name"));
		snprintf(screen->commands, sizeof(screen->commands), "%s",
			 json_text(item, "commands"));
		read_options(cJSON_GetObjectItem(item, "options"), screen);
		screen->width = (int)json_number(item, "width");
		screen->height = (int)json_number(item, "height");
		screen->columns = (int)json_number(item, "columns");
	} else {
		complain("there is no screen \"%s\"; `glcdctl status` lists them",
			 name ? name : "");
	}
	cJSON_Delete(status);
	return found;
}
