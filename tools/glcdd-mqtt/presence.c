#include "tools/glcdd-mqtt/presence.h"

#include "common/clock.h"
#include "common/os/log.h"

#include <string.h>

#define QUIET_NS (10 * NS_PER_S)

void presence_begin(struct presence *presence, struct broker *broker, const char *base)
{
	*presence = (struct presence){ .broker = broker };
	broker_subscribe(broker, topic_path(presence->topic, base, TOPIC_STATUS));
}

void presence_say(struct presence *presence, bool is_online)
{
	presence->is_online = is_online;
	presence->echoes++;
	broker_publish(presence->broker, presence->topic, is_online ? ONLINE : OFFLINE,
		       topics[TOPIC_STATUS].is_retained);
}

/*
 * Another's "online" is answered too, so that its log also tells of the clash. It may answer in
 * turn, so that is done only once in a while.
 */
void presence_hear(struct presence *presence, const struct message *message)
{
	if (message->retained || strcmp(message->topic, presence->topic) != 0)
		return;
	if (presence->echoes) {
		presence->echoes--;
		return;
	}

	bool says_online = message->length == strlen(ONLINE) &&
			   memcmp(message->payload, ONLINE, message->length) == 0;
	bool is_news = clock_now() >= presence->quiet_until;

	if (is_news) {
		log_error("another client writes to %s, " TWIN_ADVICE, presence->topic);
		presence->quiet_until = clock_now() + QUIET_NS;
	}
	if (presence->is_online && (is_news || !says_online))
		presence_say(presence, true);
}
