#include "daemon/font_file_kinds.h"

#include <errno.h>
#include <fts.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

/* Best first: of two files with one name, the outline font costs less memory. */
static const char *const extensions[] = {
	".ttf", ".otf", ".ttc", ".otb", ".pcf", ".pcf.gz", ".bdf",
};

#define NO_MATCH ARRAY_SIZE(extensions)

static size_t extension_rank(const char *name)
{
	size_t length = strlen(name);

	for (size_t i = 0; i < ARRAY_SIZE(extensions); i++) {
		size_t tail = strlen(extensions[i]);

		if (length > tail && strcasecmp(name + length - tail, extensions[i]) == 0)
			return i;
	}
	return NO_MATCH;
}

void font_file_short_name(const char *path, char name[FONT_FILE_MAX_NAME])
{
	const char *base = basename(path);
	size_t rank = extension_rank(base);
	size_t length = strlen(base) - (rank == NO_MATCH ? 0 : strlen(extensions[rank]));

	snprintf(name, FONT_FILE_MAX_NAME, "%.*s", (int)length, base);
}

static size_t match_rank(const char *file_name, const char *wanted)
{
	char name[FONT_FILE_MAX_NAME];

	font_file_short_name(file_name, name);
	if (strcasecmp(name, wanted) != 0 && strcasecmp(file_name, wanted) != 0)
		return NO_MATCH;
	return extension_rank(file_name);
}

static int by_name(const FTSENT **a, const FTSENT **b)
{
	return strcmp((*a)->fts_name, (*b)->fts_name);
}

static bool search_folder(char *folder, const char *wanted, char path[PATH_MAX])
{
	FTS *tree = fts_open((char *[]){ folder, NULL }, FTS_LOGICAL | FTS_NOCHDIR, by_name);
	size_t best = NO_MATCH;

	if (!tree)
		return false;
	for (FTSENT *entry; (entry = fts_read(tree));) {
		size_t rank = match_rank(entry->fts_name, wanted);

		if (entry->fts_info == FTS_F && rank < best) {
			best = rank;
			snprintf(path, PATH_MAX, "%s", entry->fts_path);
		}
	}
	fts_close(tree);
	return best != NO_MATCH;
}

static bool search(const char *wanted, char path[PATH_MAX])
{
	const char *const roots[] = { getenv("HOME"), "/usr/local", "/usr" };
	char folder[PATH_MAX];

	for (size_t i = 0; i < ARRAY_SIZE(roots); i++) {
		if (!roots[i])
			continue;
		snprintf(folder, sizeof(folder), "%s%s/share/fonts", roots[i], i ? "" : "/.local");
		if (search_folder(folder, wanted, path))
			return true;
	}
	return false;
}

bool font_file_find(const char *wanted, char path[PATH_MAX], struct failure *failure)
{
	struct stat status;

	if (strchr(wanted, '/'))
		snprintf(path, PATH_MAX, "%s", wanted);
	else if (!search(wanted, path))
		return failed(failure,
			      "no font named \"%s\" under /usr/share/fonts or "
			      "/usr/local/share/fonts; install it (xfonts-base has 6x13, "
			      "fonts-dejavu-core has DejaVuSansMono), or give the file's path",
			      wanted);
	if (stat(path, &status) != 0 || access(path, R_OK) != 0)
		return failed(failure, "cannot read the font %s: %s", path, strerror(errno));
	if (!S_ISREG(status.st_mode))
		return failed(failure, "the font %s is not a regular file", path);
	return true;
}
