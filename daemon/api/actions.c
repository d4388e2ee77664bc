#include "daemon/api/actions.h"
#include "common/clock.h"
#include "proto/catalog/catalog.h"

#include <stdlib.h>
#include <string.h>

bool request_lacks_memory(struct request *request)
{
	return action_refused(&request->refusal, REFUSED_FOR_NOW, "out of memory");
}

bool request_await_formulas(struct request *request)
{
	request->refusal.kind = REFUSED_THIS_PASS;
	if (!formulas_are_ready(actions_formulas(request->actions), &request->ticket,
				clock_now_ms()))
		return false;
	request->refusal.kind = REFUSED_BAD_REQUEST;
	return true;
}

bool request_answer(struct request *request, const void *bytes, size_t length)
{
	return (bytes && evbuffer_add(request->answer, bytes, length) == 0) ||
	       request_lacks_memory(request);
}

bool request_answer_and_free(struct request *request, char *text)
{
	bool done = request_answer(request, text, text ? strlen(text) : 0);

	free(text);
	return done;
}

const struct frame *action_screenshot(const struct actions *actions)
{
	return panel_glass(actions->flusher->runner->panel);
}

struct hosted_screen *action_find_screen(const struct actions *actions, const char *name,
					 struct refusal *refusal)
{
	struct hosted_screen *hosted = screens_find(actions->screens, name);

	if (!hosted)
		(void)action_refused(refusal, REFUSED_UNKNOWN_NAME,
				     "there is no screen \"%s\"; `glcdctl status` lists them",
				     name);
	return hosted;
}

bool action_route(const struct actions *actions, const char *screen, const char *port,
		  struct route *route, struct refusal *refusal)
{
	const struct hosted_screen *hosted = action_find_screen(actions, screen, refusal);

	if (!hosted)
		return false;

	const struct command_set *set = hosted->config.setup.set;

	memset(route, 0, sizeof(*route));
	memcpy(route->screen, hosted->config.name, NAME_SIZE);
	route->port = port ? command_set_find_port(set, port) : 0;
	return route->port >= 0 || action_refused(refusal, REFUSED_BAD_REQUEST,
						  "a %s screen has no %s port", set->name, port);
}

static uint64_t keys_held_by(const struct actions *actions, const struct key_holder *holder)
{
	return holder->keys_generation == actions->peripherals->keys_generation ? holder->down : 0;
}

/* A holder is on the list for as long as `down` is not 0. */
static void hold_keys(struct actions *actions, struct key_holder *holder, uint64_t down)
{
	uint64_t moved = keys_held_by(actions, holder) ^ down, held = 0;
	const struct key_holder *each;

	if (holder->down)
		LIST_REMOVE(holder, link);
	holder->down = down;
	holder->keys_generation = actions->peripherals->keys_generation;
	if (down)
		LIST_INSERT_HEAD(&actions->key_holders, holder, link);
	LIST_FOREACH (each, &actions->key_holders, link)
		held |= keys_held_by(actions, each);
	for (int i = 0; i < KEYS_MAX; i++)
		if (moved >> i & 1)
			keys_hold(actions->peripherals->keys, i, held >> i & 1);
}

bool action_move_key(struct actions *actions, struct key_holder *holder, const char *name,
		     const char *motion, struct refusal *refusal)
{
	struct keys *keys = actions->peripherals->keys;

	if (!keys)
		return action_refused(refusal, REFUSED_FOR_NOW,
				      "the keys cannot be had; see the daemon's log");

	int index = keys_find(keys, name);

	if (index < 0)
		return action_refused(refusal, REFUSED_UNKNOWN_NAME,
				      "there is no key \"%s\"; `glcdctl status` lists them", name);
	if (!motion)
		keys_tap(keys, index);
	else if (strcmp(motion, "down") == 0)
		hold_keys(actions, holder, keys_held_by(actions, holder) | UINT64_C(1) << index);
	else if (strcmp(motion, "up") == 0)
		hold_keys(actions, holder, keys_held_by(actions, holder) & ~(UINT64_C(1) << index));
	else
		return action_refused(refusal, REFUSED_BAD_REQUEST,
				      "a key goes down or up, not \"%s\"", motion);
	return true;
}

bool action_key(struct request *request)
{
	return action_move_key(request->actions, &request->actions->lasting_holder,
			       request->words[0], request->words[1], &request->refusal);
}

void action_release_keys(struct actions *actions, struct key_holder *holder)
{
	hold_keys(actions, holder, 0);
}
