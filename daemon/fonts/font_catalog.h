/*
 * The installed fonts that a screen can use, as fontconfig knows them. Loading this costs a
 * megabyte for good, so only a process that ends soon should.
 */
#ifndef GLCDD_DAEMON_FONTS_FONT_CATALOG_H
#define GLCDD_DAEMON_FONTS_FONT_CATALOG_H

#include "common/failure.h"

#include <stddef.h>

#define FACE_MAX_NAMES 4

/* One style of a family, and of a bitmap font one size. */
struct font_face {
	const char *path;
	int index;
	/* The usual name first, then those in other languages, then NULL. */
	const char *families[FACE_MAX_NAMES + 1], *styles[FACE_MAX_NAMES + 1];
	int pixels;		  /* 0 for an outline font */
	int weight, slant, width; /* each 0 in the regular style, and never negative */
	int characters;
	bool is_fixed_width;
};

struct font_catalog {
	struct font_face *faces;
	size_t count;
	void *config;
};

bool font_catalog_init(struct font_catalog *catalog, struct failure *failure);
void font_catalog_finish(struct font_catalog *catalog);

/*
 * The face that fontconfig takes for an alias such as "monospace", or for a family with
 * properties, such as "DejaVu Sans:bold". NULL where it would only fall back on its default.
 */
const struct font_face *font_catalog_match(const struct font_catalog *catalog, const char *wanted);

#endif
