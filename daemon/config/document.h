/* An INI file as sections of keys and values, each with its line. Names are in lower case. */
#ifndef GLCDD_DAEMON_CONFIG_DOCUMENT_H
#define GLCDD_DAEMON_CONFIG_DOCUMENT_H

#include "daemon/config/config.h"

struct entry {
	char *key, *value;
	int line;
	bool quoted, used;
	STAILQ_ENTRY(entry) link;
};

/* [kind name]. A heading that stands twice makes one section. */
struct section {
	char kind[NAME_SIZE], name[NAME_SIZE];
	int line;
	STAILQ_HEAD(, entry) entries;
	STAILQ_ENTRY(section) link;
};

struct document {
	STAILQ_HEAD(, section) sections;
};

/* Returns 0, or the line at fault. `text` is normalised. document_finish() is due either way. */
int document_init(struct document *document, const char *text, struct failure *failure);
void document_finish(struct document *document);

struct section *document_find(const struct document *document, const char *kind, const char *name);
/* `section` may be NULL. */
struct entry *section_find(const struct section *section, const char *key);

/* The first of `stops` in `text` that is not inside a quoted word, or the end of the text. */
char *find_unquoted(const char *text, const char *stops);
/* Takes the blanks off both ends, then the quotes around the whole. Works in place. */
char *trim_and_unquote(char *text);

#endif
