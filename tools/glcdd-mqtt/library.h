/* libmosquitto, which is loaded only for the bridge: it brings OpenSSL, which is slow to load. */
#ifndef GLCDD_TOOLS_GLCDD_MQTT_LIBRARY_H
#define GLCDD_TOOLS_GLCDD_MQTT_LIBRARY_H

#include "common/os/library.h"

#include <mosquitto.h>
#include <mqtt_protocol.h>

/* clang-format off */
#define MOSQUITTO_FUNCTIONS(X) \
	X(mosquitto_lib_init) X(mosquitto_new) X(mosquitto_destroy) X(mosquitto_int_option) \
	X(mosquitto_username_pw_set) X(mosquitto_tls_set) X(mosquitto_will_set) \
	X(mosquitto_property_add_int32) X(mosquitto_property_free_all) \
	X(mosquitto_connect_bind_v5) \
	X(mosquitto_publish) X(mosquitto_subscribe) \
	X(mosquitto_loop) X(mosquitto_socket) X(mosquitto_want_write) \
	X(mosquitto_connect_callback_set) X(mosquitto_message_callback_set) \
	X(mosquitto_publish_v5_callback_set) X(mosquitto_subscribe_callback_set) \
	X(mosquitto_log_callback_set) \
	X(mosquitto_strerror) X(mosquitto_connack_string) X(mosquitto_reason_string)
/* clang-format on */

extern struct mosquitto_functions {
	MOSQUITTO_FUNCTIONS(LIBRARY_MEMBER)
} mosq;

bool libmosquitto_load(struct failure *failure);

#endif
