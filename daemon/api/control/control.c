#include "daemon/api/control/control.h"

#include "common/os/file.h"
#include "daemon/api/control/verbs.h"
#include "daemon/os/timer.h"

#include <string.h>
#include <sys/stat.h>
#include <sys/un.h>
#include <unistd.h>

#define SOCKET_MODE 0660
#define RETRY_NS NS_PER_S

static const char key_name[] = "[daemon] control";

static void on_accepted(struct listener *listener, int fd, const union address *client_address)
{
	control_client_open(&container_of(listener, struct control, listener)->clients, fd);
}

static bool nothing_else_is_at(const char *path, struct failure *failure)
{
	struct stat status;

	return lstat(path, &status) < 0 || S_ISSOCK(status.st_mode) ||
	       failed(failure, "%s is %s, not a socket; remove it, or choose another path", path,
		      file_kind(status.st_mode));
}

static bool open_socket(struct control *control, struct failure *failure)
{
	const char *path = control->config->control.path;
	struct sockaddr_un address = { .sun_family = AF_UNIX };

	control->claim = file_claim(path, failure);
	if (control->claim < 0 || !nothing_else_is_at(path, failure))
		return false;
	unlink(path);
	memcpy(address.sun_path, path, strnlen(path, sizeof(address.sun_path) - 1));

	int fd = socket(AF_UNIX, SOCK_STREAM | SOCK_NONBLOCK | SOCK_CLOEXEC, 0);

	control->bound = fd >= 0 && bind(fd, (struct sockaddr *)&address, sizeof(address)) == 0;
	if (!control->bound)
		file_blame_creation(path, failure);
	else if (file_set_access(path, SOCKET_MODE, control->config->control.group, failure))
		return listener_adopt(&control->listener, fd, failure);
	if (fd >= 0)
		close(fd);
	return false;
}

static void close_socket(struct control *control)
{
	listener_finish(&control->listener);
	if (control->bound)
		unlink(control->config->control.path);
	if (control->claim >= 0)
		file_give_up(control->config->control.path, control->claim);
	control->bound = false;
	control->claim = -1;
}

bool control_prepare(const struct control *control, const struct control_config *wanted,
		     struct failure *failure)
{
	const char *path = wanted->path;
	struct failure cause;
	bool is_free = config_uses_path(control->config, path) ||
		       (file_check_claim(path, &cause) && nothing_else_is_at(path, &cause));

	return (is_free && file_check_access(path, SOCKET_MODE, wanted->group, &cause)) ||
	       failed(failure, "%s: %s", key_name, cause.text);
}

void control_release(struct control *control, const struct control_config *wanted)
{
	if (!SAME(control->config->control, *wanted) || access(wanted->path, F_OK) < 0)
		close_socket(control);
}

bool control_commit(struct control *control)
{
	struct failure failure;

	if (control->bound || open_socket(control, &failure)) {
		problem_end(&control->problem, key_name, control->config->control.path);
		return true;
	}
	close_socket(control);
	problem_report(&control->problem, key_name, &failure);
	timer_after(control->retry_timer, RETRY_NS);
	return false;
}

static void on_retry(evutil_socket_t unused, short what, void *context)
{
	control_commit(context);
}

bool control_init(struct control *control, struct actions *actions)
{
	control->config = actions->config;
	control->claim = -1;
	control->clients = (struct control_clients){ .actions = actions, .requested = verbs_run };
	control->listener = (struct listener){ .base = actions->base,
					       .name = "control socket",
					       .accepted = on_accepted };
	control->retry_timer = evtimer_new(actions->base, on_retry, control);
	return control->retry_timer != NULL;
}

void control_finish(struct control *control)
{
	while (!LIST_EMPTY(&control->clients.list))
		control_client_close(LIST_FIRST(&control->clients.list));
	close_socket(control);
	event_dispose(&control->retry_timer);
}
