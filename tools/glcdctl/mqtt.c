/* glcdctl mqtt: runs the bridge, which lies beside glcdctl, both as built and as installed. */
#include "daemon/config/config.h"
#include "tools/glcdctl/shared/request.h"
#include "tools/glcdctl/shared/subcommand.h"

#include <errno.h>
#include <libgen.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#define BRIDGE "glcdd-mqtt"

static int run(int argc, char **argv)
{
	char own_path[PATH_MAX] = "", path[PATH_MAX + sizeof("/" BRIDGE)] = BRIDGE;

	if (readlink("/proc/self/exe", own_path, sizeof(own_path) - 1) > 0)
		snprintf(path, sizeof(path), "%s/" BRIDGE, dirname(own_path));
	/* Unless a socket was named, the bridge takes that of its configuration. */
	setenv("GLCDD_CONTROL", strcmp(control_path, CONFIG_DEFAULT_CONTROL) ? control_path : "",
	       true);
	argv[0] = program_invocation_name;
	execvp(path, argv);
	complain("cannot run %s: %s", path, strerror(errno));
	return EXIT_FAILURE;
}

const struct subcommand mqtt_subcommand = {
	.name = "mqtt",
	.arguments = "[-c FILE]",
	.summary = "connect the daemon to an MQTT broker, until stopped",
	.options = "  -c, --config FILE  the daemon's; by default " CONFIG_DEFAULT_PATH "\n",
	.run = run,
};
