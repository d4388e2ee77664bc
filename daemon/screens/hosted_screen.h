/* A screen with what the daemon adds to it: a timer, fonts, a file and a place on the panel. */
#ifndef GLCDD_DAEMON_SCREENS_HOSTED_SCREEN_H
#define GLCDD_DAEMON_SCREENS_HOSTED_SCREEN_H

#include "daemon/screens/alerts.h"
#include "daemon/screens/light.h"
#include "daemon/screens/pages.h"
#include "daemon/screens/rehearsal.h"
#include "daemon/screens/store.h"
#include "daemon/screens/trace.h"

#define OUTPUT_NOT_ASKED (-1)

TAILQ_HEAD(screen_list, hosted_screen);

/* What stage.c remembers. */
struct stage {
	struct hosted_screen *chosen_page; /* NULL without [pages] */
	int64_t raises;			   /* so far, of any screen */
	bool is_frozen; /* screens are coming and going, so nothing is decided yet */
};

/* What value_flow.c remembers. */
struct value_flow {
	struct event *screens_timer, *formulas_timer;
	struct values_watcher watcher;
	bool is_settling;
	uint64_t ticket; /* for formulas_are_ready() */
};

/* What all screens share. */
struct screen_services {
	struct event_base *base;
	struct flusher *flusher;
	struct peripherals *peripherals;
	const struct screen_list *screens; /* those that run */
	struct stores stores;
	struct tracers tracers;
	struct values values;
	struct formulas formulas;
	struct value_flow flow;
	struct pages pages;
	struct alerts alerts;
	struct light light;
	struct stage stage;
	struct notifier written; /* a screen has had input, or a value has changed */
};

/* A screen is powered on while a reload may still be refused. What it asks for then must wait. */
struct power_on_requests {
	int backlight, contrast;
	char rejection[128];	/* of its saved bytes */
	struct failure failure; /* to read them */
};

/* What was loaded for `layout =`. The file may have changed since. */
struct layout {
	char *text; /* NULL for none */
	uint32_t checksum;
	bool is_due;		 /* it has yet to run without a mistake */
	struct values lifetimes; /* only what its `expire` lines give */
};

struct hosted_screen {
	struct screen screen;
	struct screen_config config;
	struct screen_services *services;
	struct font *fonts[SCREEN_MAX_FONTS + 2];
	struct charset *charset;
	struct stack_entry entry;
	struct store *store; /* NULL unless the command set uses one */
	struct event *timer;
	int64_t timer_ms, hide_ms;
	uint8_t pin_levels;
	bool started;
	int page;	/* its index in [pages], or -1 */
	int64_t raised; /* stage.raises when it last came to the top; 0 if it never has */
	/* These two are as of its last tick. */
	struct screen_wishes wishes;
	bool is_barred;		 /* by its `when` */
	bool light_is_overruled; /* somebody has set the light since it made its wish */
	uint64_t keys_withheld;	 /* bit n: key n is down, and this screen was not told */
	struct layout layout;
	struct rehearsal *rehearsal; /* NULL for a real screen */

	/* These wait for the commit of a reload. */
	int kept_stack_position; /* from 1 at the bottom, as the keep file has it; or 0 */
	bool restored;
	struct power_on_requests waiting;
	TAILQ_ENTRY(hosted_screen) link;
};

/*
 * Powers a screen on, though nothing outside it is affected until hosted_screen_start(). It
 * shares `fonts`, from font_list_open().
 */
struct hosted_screen *hosted_screen_create(struct screen_services *services,
					   const struct screen_config *config,
					   struct font *const *fonts, struct failure *failure);
void hosted_screen_start(struct hosted_screen *hosted);
/* Its clients must have left. */
void hosted_screen_destroy(struct hosted_screen *hosted);

/* Whether it can run on under that configuration, which is so if only its place or pins differ. */
bool hosted_screen_matches(const struct hosted_screen *hosted, const struct screen_config *config,
			   struct font *const *fonts);
/* Takes a configuration that matches. The pages must have taken theirs. */
void hosted_screen_configure(struct hosted_screen *hosted, const struct screen_config *config);

/* By its name, in any letter case. NULL where there is none. */
struct hosted_screen *screen_list_find(const struct screen_list *list, const char *name);

#endif
