#include "daemon/fonts/font_file_find.h"

#include "common/helpers.h"

#include <dirent.h>
#include <fnmatch.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

/* Best first, and so bitmap fonts before outline fonts. */
static const char *const extensions[] = {
	".otb", ".pcf", ".pcf.gz", ".bdf", ".ttf", ".otf", ".ttc",
};

#define BITMAP_EXTENSIONS 4
#define NO_MATCH (2 * ARRAY_SIZE(extensions))
#define MAX_DEPTH 6 /* also ends a loop of links */

struct best_match {
	const char *wanted;
	size_t rank;
	char path[PATH_MAX];
};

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

bool font_file_is_bitmap(const char *path)
{
	return extension_rank(path) < BITMAP_EXTENSIONS;
}

void font_file_short_name(const char *path, char name[FONT_NAME_SIZE])
{
	const char *base = basename(path);
	size_t rank = extension_rank(base);
	size_t length = strlen(base) - (rank == NO_MATCH ? 0 : strlen(extensions[rank]));

	snprintf(name, FONT_NAME_SIZE, "%.*s", (int)length, base);
}

static size_t match_rank(const char *file_name, const char *wanted)
{
	char name[FONT_NAME_SIZE];

	font_file_short_name(file_name, name);
	if (strcasecmp(name, wanted) != 0 && strcasecmp(file_name, wanted) != 0)
		return NO_MATCH;
	return extension_rank(file_name);
}

static int is_child(const struct dirent *entry)
{
	return strcmp(entry->d_name, ".") != 0 && strcmp(entry->d_name, "..") != 0;
}

/* Not fts(3): on 32 bits, glibc's sees nothing in a folder with 64-bit offsets or inode numbers. */
static void search_folder(const char *folder, int depth, struct best_match *best)
{
	struct dirent **entries;
	int count = scandir(folder, &entries, is_child, alphasort);

	for (int i = 0; i < count; i++) {
		size_t rank = match_rank(entries[i]->d_name, best->wanted);
		char path[PATH_MAX];
		struct stat status;
		bool exists =
			snprintf(path, PATH_MAX, "%s/%s", folder, entries[i]->d_name) < PATH_MAX &&
			stat(path, &status) == 0;

		if (exists && S_ISDIR(status.st_mode) && depth < MAX_DEPTH)
			search_folder(path, depth + 1, best);
		if (exists && rank < BITMAP_EXTENSIONS && font_bitmap_is_huge(status.st_size))
			rank += ARRAY_SIZE(extensions);
		if (exists && S_ISREG(status.st_mode) && rank < best->rank) {
			best->rank = rank;
			memcpy(best->path, path, PATH_MAX);
		}
		free(entries[i]);
	}
	if (count >= 0)
		free(entries);
}

bool font_file_find(const char *wanted, char path[PATH_MAX])
{
	const char *const roots[] = { getenv("HOME"), "/usr/local", "/usr" };
	struct best_match best = { .wanted = wanted, .rank = NO_MATCH };
	char folder[PATH_MAX];

	for (size_t i = 0; best.rank == NO_MATCH && i < ARRAY_SIZE(roots); i++) {
		if (!roots[i])
			continue;
		snprintf(folder, sizeof(folder), "%s%s/share/fonts", roots[i], i ? "" : "/.local");
		search_folder(folder, 0, &best);
	}
	memcpy(path, best.path, PATH_MAX);
	return best.rank != NO_MATCH;
}

bool font_file_is_findable(const char *path)
{
	return extension_rank(path) != NO_MATCH &&
	       (fnmatch("/usr/share/fonts/*", path, 0) == 0 ||
		fnmatch("/usr/local/share/fonts/*", path, 0) == 0);
}
