/* The clients of fake screens. */
#include "proto/cy327/cy233.h"
#include "tests/support/fake_host.h"

#include <stdlib.h>
#include <string.h>

static void reply(struct client *client, const uint8_t *bytes, size_t length)
{
	capture_add(&((struct fake_client *)client)->replies, bytes, length);
}

static void prepare(struct fake_client *client)
{
	if (!client->client.name)
		client->client.name = "test";
	client->client.reply = client->cannot_reply ? NULL : reply;
}

static void tick_screens(struct fake_client *client)
{
	for (size_t i = 0; i < client->screen_count; i++)
		fake_tick(&client->screens[i]);
}

void fake_connect(struct fake_screen *fake, struct fake_client *client)
{
	prepare(client);
	client->screens = fake;
	client->screen_count = 1;
	require(client_init(&client->client, &fake->screen), "out of memory");
	tick_screens(client);
}

void fake_connect_line(struct fake_screen *screens, size_t count, struct fake_client *client)
{
	struct screen *stations[FAKE_MAX_STATIONS];

	require(count <= FAKE_MAX_STATIONS, "too many screens on a line");
	for (size_t i = 0; i < count; i++)
		stations[i] = &screens[i].screen;
	prepare(client);
	client->screens = screens;
	client->screen_count = count;
	client->network = cy233_network.open(&client->client);
	require(client->network && cy233_network.join(client->network, stations, count),
		"out of memory");
	tick_screens(client);
}

bool fake_is_connected(const struct fake_client *client)
{
	return client->network || client->client.screen;
}

/* In a long burst, formulas and their rules would skip lines: a pass has only so many steps. */
static size_t feed_patiently(struct fake_client *client, const uint8_t *bytes, size_t length)
{
	struct fake_screen *fake = client->screens;
	size_t taken = 0;

	while (taken < length - 1 && bytes[taken] != '\n' && bytes[taken] != '\r')
		taken++;
	taken = client_feed_some(&client->client, bytes, taken + 1);
	while (!formulas_keep_up(fake->formulas, fake->now_ms))
		fake_tick(fake);
	return taken;
}

void fake_send(struct fake_client *client, const void *bytes, size_t length)
{
	uint8_t *copy = malloc(length ? length : 1);

	require(copy, "out of memory");
	memcpy(copy, bytes, length);
	if (client->network)
		cy233_network.feed(client->network, copy, length);
	else
		for (size_t taken = 0; taken < length;)
			taken += client->waits_for_formulas
					 ? feed_patiently(client, copy + taken, length - taken)
					 : client_feed_some(&client->client, copy + taken,
							    length - taken);
	free(copy);
	tick_screens(client);
}

void fake_send_text(struct fake_client *client, const char *text)
{
	fake_send(client, text, strlen(text));
}

void fake_pause(struct fake_client *client)
{
	if (client->network)
		return;
	client_pause(&client->client);
	tick_screens(client);
}

void fake_disconnect(struct fake_client *client)
{
	if (!fake_is_connected(client))
		return;
	if (client->network)
		cy233_network.close(client->network);
	else
		client_finish(&client->client);
	client->network = NULL;
	tick_screens(client);
}

void fake_client_finish(struct fake_client *client)
{
	fake_disconnect(client);
	capture_finish(&client->replies);
}
