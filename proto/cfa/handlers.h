/* The handlers of the control codes. Private to proto/cfa. */
#ifndef GLCDD_PROTO_CFA_HANDLERS_H
#define GLCDD_PROTO_CFA_HANDLERS_H

#include "proto/cfa/module.h"

/* The codes that are needed outside the table. */
enum {
	CFA_HIDE_DISPLAY = 2,
	CFA_RESTORE_DISPLAY = 3,
	CFA_HIDE_CURSOR = 4,
	CFA_FORM_FEED = 12,
	CFA_CURSOR_POSITION = 17,
	CFA_SCROLL_ON = 19,
	CFA_SCROLL_OFF = 20,
	CFA_MARQUEE = 22,
	CFA_WRAP_ON = 23,
	CFA_CUSTOM_CHARACTER = 25,
	CFA_REBOOT = 26,
	CFA_CONTROLLER_WRITE = 30,
};

#define CFA_OFF_THE_EDGE "the cursor is off the right edge"
#define CFA_NO_SUCH_ROW "that row is not on the screen"

struct cfa_call {
	struct cfa_module *module;
	const struct client *client;
	uint8_t code;
	const uint8_t *arguments;
};

struct cfa_outcome {
	bool ignored;	  /* then nothing has changed */
	const char *note; /* for the trace: why, or what the arguments meant, or NULL */
};

typedef struct cfa_outcome cfa_handler(const struct cfa_call *call);

static inline struct cfa_outcome cfa_done(const char *note)
{
	return (struct cfa_outcome){ .note = note };
}

static inline struct cfa_outcome cfa_ignored(const char *why)
{
	return (struct cfa_outcome){ .ignored = true, .note = why };
}

/* text.c */
cfa_handler cfa_run_home, cfa_run_backspace, cfa_run_line_feed, cfa_run_delete, cfa_run_form_feed,
	cfa_run_carriage_return, cfa_run_position, cfa_run_arrow;
/* graphics.c */
cfa_handler cfa_run_custom_character, cfa_run_bar, cfa_run_big_digit;
/* marquee.c */
cfa_handler cfa_run_marquee_character, cfa_run_marquee;
/* boot.c */
cfa_handler cfa_run_boot_control, cfa_run_reboot, cfa_run_information;
/* controller.c */
cfa_handler cfa_run_controller_write;

#endif
