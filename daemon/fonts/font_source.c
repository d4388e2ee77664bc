#include "daemon/fonts/font_source.h"

#include "daemon/fonts/font_family.h"
#include "daemon/fonts/font_file_find.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

/* Without a cache, fontconfig reads every font. This is within the service's watchdog. */
#define PATIENCE_S 20

bool font_source_find(struct font_source *source, const char *wanted, int size,
		      struct failure *failure)
{
	bool is_path = strchr(wanted, '/');
	struct stat status;

	*source = (struct font_source){ .size = size };
	if (is_path)
		snprintf(source->path, sizeof(source->path), "%s", wanted);
	if (is_path || font_file_find(wanted, source->path))
		font_file_short_name(source->path, source->name);
	else if (font_family_find(source, wanted, PATIENCE_S, failure) != FAMILY_FOUND)
		return false;

	if (stat(source->path, &status) != 0 || access(source->path, R_OK) != 0)
		return failed(failure, "cannot read the font %s: %s", source->path,
			      strerror(errno));
	if (!S_ISREG(status.st_mode))
		return failed(failure, "the font %s is not a regular file", source->path);
	return true;
}
