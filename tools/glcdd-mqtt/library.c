#include "tools/glcdd-mqtt/library.h"

struct mosquitto_functions mosq;

bool libmosquitto_load(struct failure *failure)
{
	static const char *const names[] = { MOSQUITTO_FUNCTIONS(LIBRARY_NAME) NULL };

	return library_load("libmosquitto.so.1", names, &mosq, failure) &&
	       (mosq.mosquitto_lib_init() == MOSQ_ERR_SUCCESS ||
		failed(failure, "cannot start libmosquitto"));
}
