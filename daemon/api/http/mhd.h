/* libmicrohttpd, which is loaded only for a web server: it brings a TLS library of several MB. */
#ifndef GLCDD_DAEMON_API_HTTP_MHD_H
#define GLCDD_DAEMON_API_HTTP_MHD_H

#include "common/os/library.h"

#include <microhttpd.h>

/* clang-format off */
#define MHD_FUNCTIONS(X) \
	X(MHD_start_daemon) \
	X(MHD_stop_daemon) \
	X(MHD_get_daemon_info) \
	X(MHD_run) \
	X(MHD_get_timeout) \
	X(MHD_add_connection) \
	X(MHD_get_connection_info) \
	X(MHD_get_connection_values) \
	X(MHD_lookup_connection_value) \
	X(MHD_http_unescape) \
	X(MHD_basic_auth_get_username_password) \
	X(MHD_free) \
	X(MHD_suspend_connection) \
	X(MHD_resume_connection) \
	X(MHD_create_response_from_callback) \
	X(MHD_add_response_header) \
	X(MHD_set_response_options) \
	X(MHD_queue_response) \
	X(MHD_destroy_response)
/* clang-format on */

extern struct mhd_functions {
	MHD_FUNCTIONS(LIBRARY_MEMBER)
} mhd;

bool mhd_load(struct failure *failure);

#endif
