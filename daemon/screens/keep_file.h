/* The bytes of the file in which `keep` carries a display over a restart. See glcdd-keep(5). */
#ifndef GLCDD_DAEMON_SCREENS_KEEP_FILE_H
#define GLCDD_DAEMON_SCREENS_KEEP_FILE_H

#include "daemon/screens/hosted_screen.h"

/* A file that has been checked. It points into the file's bytes. */
struct keep_file {
	char page[NAME_SIZE];
	struct keep_reader values, screens;
};

/* Two readings of one moment. */
struct keep_time {
	int64_t wall_ms, monotonic_ms;
};

/* All that is kept but the time, so it differs only after a change. */
void keep_file_write_body(struct keep_writer *body, struct screen_services *services,
			  const struct screen_list *screens);
void keep_file_write(struct keep_writer *file, const struct keep_writer *body,
		     struct keep_time now);

/* Checks all but the records of the values and screens, which their readers check. */
bool keep_file_read(struct keep_file *file, const uint8_t *bytes, size_t length, int64_t wall_ms,
		    struct failure *failure);
/* Finds the record of a screen with this one's name, command set, size and layout. */
bool keep_file_find(const struct keep_file *file, const struct hosted_screen *hosted,
		    struct keep_reader *record, int *stack_position);

#endif
