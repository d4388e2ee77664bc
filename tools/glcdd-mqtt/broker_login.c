/* Making the connection to the broker, and saying why that failed. */
#include "tools/glcdd-mqtt/broker_private.h"

#include "common/clock.h"
#include "common/os/file.h"
#include "tools/glcdd-mqtt/topics.h"

#include <errno.h>
#include <inttypes.h>
#include <mosquitto.h>
#include <mqtt_protocol.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <sys/random.h>
#include <sys/time.h>

#define KEEPALIVE_S 30
#define PATIENCE_S 10
#define NO_VERDICT (-1)

/*
 * libmosquitto holds a message twice before we can refuse it, and MQTT allows 256 MB. An MQTT 5
 * broker drops those above this size without a word, so it is well above the size that we take.
 */
#define LARGEST_PACKET (16 * 1024 * 1024)

static void on_verdict(struct mosquitto *client, void *context, int verdict)
{
	((struct broker *)context)->verdict = verdict;
}

/* Only libmosquitto's log tells why TLS failed. Its first error is the cause. */
static void on_log(struct mosquitto *client, void *context, int level, const char *text)
{
	struct broker *broker = context;

	if (level == MOSQ_LOG_ERR && !*broker->tls_error.text)
		failure_set(&broker->tls_error, "%s",
			    strrchr(text, ':') ? strrchr(text, ':') + 1 : text);
}

static bool blame_login(const struct broker *broker, const struct mqtt_config *config, int error,
			struct failure *failure)
{
	const char *tls_error = broker->tls_error.text + (*broker->tls_error.text == ' ');

	switch (broker->verdict) {
	case CONNACK_REFUSED_BAD_USERNAME_PASSWORD:
	case CONNACK_REFUSED_NOT_AUTHORIZED:
	case MQTT_RC_BAD_USERNAME_OR_PASSWORD:
	case MQTT_RC_NOT_AUTHORIZED:
		return failed(failure, "not authorised; check username and password_file");
	case MQTT_RC_RETAIN_NOT_SUPPORTED:
	case MQTT_RC_QOS_NOT_SUPPORTED:
		return failed(failure, "refused; let the broker allow retained messages and QoS 1");
	case NO_VERDICT:
		break;
	default:
		return failed(failure, "refused: %s",
			      broker->verdict < MQTT_RC_UNSPECIFIED
				      ? mosquitto_connack_string(broker->verdict)
				      : mosquitto_reason_string(broker->verdict));
	}
	if (*config->ca_file && *tls_error)
		return failed(failure,
			      "TLS failed (%s); that port must speak TLS, with a certificate that "
			      "is in date, names %s and comes from the authority in %s",
			      tls_error, config->host, config->ca_file);
	if (broker->misunderstood)
		return failed(failure, "what is there does not answer as a broker; check the port, "
				       "and give ca_file if and only if it speaks TLS");
	return failed(failure, "%s", broker_explain(error));
}

/*
 * The same at each connection, so that the broker ends one that we left half open. Otherwise that
 * one's last will would come later, and say "offline" of a bridge that is up.
 */
static void make_client_id(char *id, size_t size, const char *topic, const char *identity,
			   uint64_t salt)
{
	char machine[64] = "";

	file_read("/etc/machine-id", machine, sizeof(machine) - 1);
	snprintf(id, size, "glcdd%016" PRIx64,
		 hash_text(hash_text(hash_text(HASH_START ^ salt, machine), topic), identity));
}

void broker_take_random_id(struct broker *broker)
{
	if (getrandom(&broker->salt, sizeof(broker->salt), GRND_NONBLOCK) < 0)
		broker->salt = clock_now();
}

static int configure(struct mosquitto *client, const struct mqtt_config *config,
		     const struct secret *password, int version)
{
	char topic[TOPIC_SIZE];

	mosquitto_connect_callback_set(client, on_verdict);
	mosquitto_log_callback_set(client, on_log);
	mosquitto_int_option(client, MOSQ_OPT_PROTOCOL_VERSION, version);
	mosquitto_int_option(client, MOSQ_OPT_TCP_NODELAY, true);

	int error = mosquitto_will_set(client, topic_path(topic, config->topic, TOPIC_STATUS),
				       strlen(OFFLINE), OFFLINE, AT_LEAST_ONCE, true);

	if (!error && *config->username)
		error = mosquitto_username_pw_set(client, config->username,
						  *password->text ? password->text : NULL);
	if (!error && *config->ca_file)
		error = mosquitto_tls_set(client, config->ca_file, NULL, NULL, NULL, NULL);
	return error;
}

static void on_alarm(int signal)
{
}

/*
 * Only libmosquitto's blocking call tries each of a host's addresses. An alarm cuts each try short,
 * for which the kernel would take two minutes.
 */
static int dial(struct mosquitto *client, const struct mqtt_config *config, int version)
{
	static const struct itimerval ringing = { { PATIENCE_S, 0 }, { PATIENCE_S, 0 } }, off;
	mosquitto_property *properties = NULL;

	if (version == MQTT_PROTOCOL_V5)
		mosquitto_property_add_int32(&properties, MQTT_PROP_MAXIMUM_PACKET_SIZE,
					     LARGEST_PACKET);
	sigaction(SIGALRM, &(struct sigaction){ .sa_handler = on_alarm }, NULL);
	setitimer(ITIMER_REAL, &ringing, NULL);

	int error = mosquitto_connect_bind_v5(client, config->host, config->port, KEEPALIVE_S, NULL,
					      properties);
	int cause = errno;

	setitimer(ITIMER_REAL, &off, NULL);
	mosquitto_property_free_all(&properties);
	errno = cause;
	return error;
}

static int await_verdict(struct broker *broker)
{
	int64_t end = clock_now() + PATIENCE_S * NS_PER_S;
	int error = MOSQ_ERR_SUCCESS;

	while (!error && broker->verdict == NO_VERDICT) {
		if (clock_now() > end) {
			errno = ETIMEDOUT;
			return MOSQ_ERR_ERRNO;
		}
		error = mosquitto_loop(broker->client, STEP_MS, 1);
	}
	return error;
}

static bool log_in(struct broker *broker, const struct mqtt_config *config,
		   const struct secret *password, const char *id, int version,
		   struct failure *failure)
{
	*broker = (struct broker){ .received = broker->received,
				   .salt = broker->salt,
				   .verdict = NO_VERDICT };
	if (!broker_make_client(broker, id))
		return failed(failure, "out of memory");

	int error = configure(broker->client, config, password, version);

	if (!error)
		error = dial(broker->client, config, version);
	if (!error)
		error = await_verdict(broker);
	if (!error && broker->verdict == CONNACK_ACCEPTED)
		return true;
	broker->misunderstood = broker->verdict == NO_VERDICT &&
				(error == MOSQ_ERR_CONN_LOST || error == MOSQ_ERR_PROTOCOL ||
				 error == MOSQ_ERR_MALFORMED_PACKET);
	blame_login(broker, config, error, failure);
	broker_drop(broker);
	return false;
}

bool broker_connect(struct broker *broker, const struct mqtt_config *config,
		    const struct secret *password, const char *identity, struct failure *failure)
{
	char id[MOSQ_MQTT_ID_MAX_LENGTH + 1];

	make_client_id(id, sizeof(id), config->topic, identity, broker->salt);
	if (log_in(broker, config, password, id, MQTT_PROTOCOL_V5, failure))
		return true;
	/* An old broker may just hang up, and libmosquitto 2.0.21 cannot read its refusal. */
	return (broker->verdict == MQTT_RC_UNSUPPORTED_PROTOCOL_VERSION || broker->misunderstood) &&
	       log_in(broker, config, password, id, MQTT_PROTOCOL_V311, failure);
}
