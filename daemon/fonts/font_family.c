#include "daemon/fonts/font_family.h"

#include "common/os/child.h"
#include "daemon/fonts/font_catalog.h"
#include "daemon/fonts/font_file_find.h"
#include "proto/text/font.h"
#include "proto/text/near_names.h"

#include <errno.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/stat.h>
#include <unistd.h>

/* From "Regular" to "Medium", which is what bitmap fonts call their plain weight. */
#define PLAIN_WEIGHTS 20

struct answer {
	enum font_family_result result;
	struct font_source source;
	struct failure failure;
};

static bool is_called(const struct font_face *face, const char *wanted)
{
	char name[2 * FONT_NAME_SIZE];

	for (const char *const *family = face->families; *family; family++) {
		if (font_names_are_alike(*family, wanted))
			return true;
		for (const char *const *style = face->styles; *style; style++) {
			snprintf(name, sizeof(name), "%s %s", *family, *style);
			if (font_names_are_alike(name, wanted))
				return true;
		}
	}
	return false;
}

/*
 * 0 for a bitmap font of just that size, then an outline font, then a smaller one, then a larger.
 */
static int misfit(const struct font_face *face, int size)
{
	struct stat status;

	if (!face->pixels)
		return 1;
	if (face->pixels > size)
		return 2 * FONT_MAX_SIZE + face->pixels;
	if (face->pixels < size)
		return 2 + size % face->pixels + size / face->pixels;
	return stat(face->path, &status) == 0 && font_bitmap_is_huge(status.st_size) ? 2 : 0;
}

static bool is_better(const struct font_face *a, const struct font_face *b, int size)
{
	const int differences[] = {
		a->slant - b->slant,
		max_int(a->weight, PLAIN_WEIGHTS) - max_int(b->weight, PLAIN_WEIGHTS),
		misfit(a, size) - misfit(b, size),
		a->width - b->width,
		a->weight - b->weight,
		b->is_fixed_width - a->is_fixed_width,
		b->characters - a->characters,
		font_file_is_findable(b->path) - font_file_is_findable(a->path),
		strcmp(a->path, b->path),
	};

	for (size_t i = 0; i < ARRAY_SIZE(differences); i++)
		if (differences[i])
			return differences[i] < 0;
	return false;
}

static const struct font_face *best_called(const struct font_catalog *catalog, const char *name,
					   int size)
{
	const struct font_face *best = NULL;

	for (const struct font_face *face = catalog->faces; face < catalog->faces + catalog->count;
	     face++)
		if (is_called(face, name) && (!best || is_better(face, best, size)))
			best = face;
	return best;
}

static const struct font_face *choose(const struct font_catalog *catalog, const char *wanted,
				      int size)
{
	const struct font_face *face = best_called(catalog, wanted, size);
	char name[2 * FONT_NAME_SIZE];

	if (face)
		return face;
	face = font_catalog_match(catalog, wanted);
	if (!face || !face->pixels)
		return face;
	/* That settles the style of a bitmap font, but not its size. */
	snprintf(name, sizeof(name), "%s %s", face->families[0], face->styles[0]);
	return best_called(catalog, name, size);
}

static void take_face(struct font_source *source, const struct font_face *face)
{
	char file_name[FONT_NAME_SIZE];

	/* An outline font that was traced from a bitmap font beside it gives way here too. */
	font_file_short_name(face->path, file_name);
	if (face->pixels || face->index || !font_file_is_findable(face->path) ||
	    !font_file_find(file_name, source->path) || !font_file_is_bitmap(source->path))
		snprintf(source->path, sizeof(source->path), "%s", face->path);
	source->index = face->index;
	if (face->pixels && !source->size)
		source->size = face->pixels;
}

static bool list_near_names(const struct font_catalog *catalog, const char *wanted,
			    char text[NEAR_NAMES_SIZE])
{
	char name[FONT_NAME_SIZE];
	struct near_names near;

	near_names_init(&near, (struct text){ wanted, strlen(wanted) });
	near_names_consider(&near, builtin_font.name);
	for (size_t i = 0; i < catalog->count; i++)
		near_names_consider(&near, catalog->faces[i].families[0]);
	for (size_t i = 0; i < catalog->count; i++) {
		font_file_short_name(catalog->faces[i].path, name);
		if (font_file_is_findable(catalog->faces[i].path))
			near_names_consider(&near, name);
	}
	return near_names_list(&near, text);
}

static bool look_up(struct font_source *source, const char *wanted, struct failure *failure)
{
	int size = source->size ? source->size : FONT_DEFAULT_SIZE;
	char near[NEAR_NAMES_SIZE];
	struct font_catalog catalog;
	struct failure cause;

	if (strcasestr(wanted, "size="))
		return failed(failure,
			      "\"%s\": write the size after the name, as in DejaVu Sans 12",
			      wanted);
	if (!font_catalog_init(&catalog, &cause))
		return failed(failure,
			      "no font file is named \"%s\", and a family cannot be looked up: %s",
			      wanted, cause.text);

	const struct font_face *face = choose(&catalog, wanted, size);

	if (face) {
		snprintf(source->name, sizeof(source->name), "%s", wanted);
		take_face(source, face);
	} else if (list_near_names(&catalog, wanted, near)) {
		failure_set(failure,
			    "no font named \"%s\"; did you mean %s? glcdctl fonts lists them all",
			    wanted, near);
	} else {
		failure_set(
			failure,
			"no font named \"%s\" can be used; glcdctl fonts lists those that can. "
			"Install one (xfonts-base has 6x13, fonts-dejavu-core has DejaVu Sans), "
			"or give a file's path",
			wanted);
	}
	font_catalog_finish(&catalog);
	return face != NULL;
}

static _Noreturn void answer_and_exit(struct answer *answer, const char *wanted)
{
	const char *state_folder = getenv("STATE_DIRECTORY");
	sigset_t none;

	/* It is the only place where the service may keep a cache that the system lacks. */
	if (state_folder)
		setenv("XDG_CACHE_HOME", state_folder, false);
	/* Unlike a file that is being saved, this is worth nothing once somebody wants it to end.
	 */
	prctl(PR_SET_PDEATHSIG, SIGKILL);
	sigemptyset(&none);
	sigprocmask(SIG_SETMASK, &none, NULL);
	answer->result = look_up(&answer->source, wanted, &answer->failure) ? FAMILY_FOUND
									    : FAMILY_NOT_FOUND;
	_exit(EXIT_SUCCESS);
}

/* A child does the work, so that fontconfig's memory goes when it ends. */
enum font_family_result font_family_find(struct font_source *source, const char *wanted,
					 int patience_s, struct failure *failure)
{
	struct answer *answer = mmap(NULL, sizeof(*answer), PROT_READ | PROT_WRITE,
				     MAP_SHARED | MAP_ANONYMOUS, -1, 0);

	if (answer == MAP_FAILED) {
		failure_set(failure, "out of memory");
		return FAMILY_NO_ANSWER;
	}
	answer->source = *source;
	failure_set(&answer->failure,
		    "fontconfig gave no answer for \"%s\"; run sudo fc-cache -s, or give the "
		    "file's name",
		    wanted);

	pid_t child = child_fork();

	if (child == 0)
		answer_and_exit(answer, wanted);
	if (child < 0)
		failure_set(&answer->failure, "cannot look for the font \"%s\": %s", wanted,
			    strerror(errno));
	else
		child_wait(child, patience_s);

	enum font_family_result result = answer->result;

	*source = answer->source;
	*failure = answer->failure;
	munmap(answer, sizeof(*answer));
	return result;
}
