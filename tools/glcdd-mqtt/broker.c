#include "tools/glcdd-mqtt/broker.h"

#include "common/clock.h"
#include "common/os/log.h"
#include "tools/glcdd-mqtt/broker_private.h"

#include <errno.h>
#include <mosquitto.h>
#include <mqtt_protocol.h>
#include <netdb.h>
#include <string.h>

#define FAREWELL_NS NS_PER_S

bool broker_start_library(void)
{
	return mosquitto_lib_init() == MOSQ_ERR_SUCCESS;
}

static void on_message(struct mosquitto *client, void *context,
		       const struct mosquitto_message *message)
{
	struct broker *broker = context;

	broker->received(broker,
			 &(struct message){ .topic = message->topic,
					    .payload = message->payload ? message->payload : "",
					    .length = message->payloadlen,
					    .retained = message->retain });
	/* After EAGAIN, libmosquitto would leave messages unread that TLS has already taken in. */
	errno = 0;
}

static void on_published(struct mosquitto *client, void *context, int id, int reason,
			 const mosquitto_property *properties)
{
	((struct broker *)context)->unconfirmed--;
	if (reason >= MQTT_RC_UNSPECIFIED)
		log_limited("the broker refused a message of ours: %s; let this user publish below "
			    "its topic and below homeassistant/",
			    mosquitto_reason_string(reason));
}

static void on_subscribed(struct mosquitto *client, void *context, int id, int count,
			  const int *reasons)
{
	if (count > 0 && reasons[0] >= MQTT_RC_UNSPECIFIED)
		log_limited("the broker refused a subscription: %s; let this user read its topic, "
			    "its groups, homeassistant/ and the topics in [mqtt values]",
			    mosquitto_reason_string(reasons[0]));
}

const char *broker_explain(int error)
{
	if (error == MOSQ_ERR_EAI)
		return gai_strerror(errno);
	if (error == MOSQ_ERR_ERRNO)
		return strerror(errno == EINTR ? ETIMEDOUT : errno);
	if (error == MOSQ_ERR_CONN_LOST || error == MOSQ_ERR_NO_CONN)
		return "it closed the connection";
	return error == MOSQ_ERR_KEEPALIVE ? "it fell silent" : mosquitto_strerror(error);
}

bool broker_make_client(struct broker *broker, const char *id)
{
	broker->client = mosquitto_new(id, true, broker);
	if (!broker->client)
		return false;
	mosquitto_message_callback_set(broker->client, on_message);
	mosquitto_publish_v5_callback_set(broker->client, on_published);
	mosquitto_subscribe_callback_set(broker->client, on_subscribed);
	return true;
}

void broker_drop(struct broker *broker)
{
	mosquitto_destroy(broker->client);
	broker->client = NULL;
}

/* With no DISCONNECT from us, the broker publishes the last will. */
void broker_close(struct broker *broker)
{
	int64_t end = clock_now() + FAREWELL_NS;

	if (!broker->client)
		return;
	while (broker->unconfirmed > 0 && clock_now() < end)
		if (mosquitto_loop(broker->client, STEP_MS, 1))
			break;
	broker_drop(broker);
}

struct pollfd broker_watch(const struct broker *broker)
{
	if (!broker->client)
		return (struct pollfd){ .fd = -1 };
	return (struct pollfd){
		.fd = mosquitto_socket(broker->client),
		.events = POLLIN | (mosquitto_want_write(broker->client) ? POLLOUT : 0),
	};
}

bool broker_serve(struct broker *broker, struct failure *failure)
{
	int error = mosquitto_loop(broker->client, 0, 1);

	if (!error && mosquitto_socket(broker->client) < 0)
		error = MOSQ_ERR_CONN_LOST;
	if (!error)
		return true;
	failure_set(failure, "%s", broker_explain(error));
	broker_drop(broker);
	return false;
}

/* The session ends with its connection, so a higher quality of service would save no message. */
void broker_subscribe(struct broker *broker, const char *filter)
{
	int error = mosquitto_subscribe(broker->client, NULL, filter, AT_MOST_ONCE);

	if (error)
		log_limited("cannot subscribe to %s: %s", filter, broker_explain(error));
}

void broker_publish(struct broker *broker, const char *topic, const char *text, bool retain)
{
	int error = mosquitto_publish(broker->client, NULL, topic, (int)strlen(text), text,
				      AT_LEAST_ONCE, retain);

	if (error)
		log_limited("cannot publish to %s: %s", topic, broker_explain(error));
	else
		broker->unconfirmed++;
}
