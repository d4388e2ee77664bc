/* The handlers in this file are those that concern no screen, widget, key or menu. */
#include "proto/lcdproc/commands.h"

#include "proto/lcdproc/handlers.h"
#include "proto/lcdproc/light.h"

#include <string.h>

#define MANY LCD_MAX_WORDS
#define MAX_SLEEP_S 60

static void hello(struct lcd_session *session, const char *const *words, int count)
{
	struct lcd_server *server = lcd_server_of(session);
	const struct lcd_grid *grid = &server->grid;
	bool is_0_4 = lcd_option(server, LCD_OPTION_PROTOCOL) == LCD_PROTOCOL_0_4;

	if (count)
		lcd_fail(session, "hello takes nothing after it");
	server->greeted += !session->greeted;
	session->greeted = true;
	lcd_send(session,
		 "connect LCDproc 0.5.9 protocol %s lcd wid %d hgt %d cellwid %d cellhgt %d",
		 is_0_4 ? "0.4" : "0.3", grid->columns, grid->rows, grid->steps_across,
		 grid->steps_up);
}

static void client_set(struct lcd_session *session, const char *const *words, int count)
{
	if (strcmp(lcd_without_dash(words[0]), "name") != 0) {
		/* LCDd reads the value as a second option, and so complains twice. */
		lcd_fail(session, "client_set has only the option -name, not \"%.40s\"", words[0]);
		lcd_fail(session, "\"%.40s\" follows no option", words[1]);
	} else if (lcd_text_set(session, &session->menu.text, words[1], NULL)) {
		session->named = true;
		lcd_succeed(session);
	}
}

static void backlight(struct lcd_session *session, const char *const *words, int count)
{
	struct lcd_light before = session->light;

	if (!lcd_light_set(&session->light, words[0]))
		client_ignore(session->client, "the backlight cannot be \"%.40s\"", words[0]);
	session->has_changed |= memcmp(&before, &session->light, sizeof(before)) != 0;
	lcd_succeed(session);
}

static void output(struct lcd_session *session, const char *const *words, int count)
{
	struct lcd_server *server = lcd_server_of(session);
	int64_t levels = strcmp(words[0], "on") == 0 ? -1 : 0;

	if (!levels && strcmp(words[0], "off") != 0 && !lcd_whole_number(words[0], &levels)) {
		lcd_fail(session, "output takes on, off or a number, not \"%.40s\"", words[0]);
		return;
	}
	session->has_changed |= server->pins != (uint8_t)levels;
	server->pins = (uint8_t)levels;
	server->screen->host->drive_pins(server->screen, server->pins);
	lcd_succeed(session);
}

static void noop(struct lcd_session *session, const char *const *words, int count)
{
	lcd_send(session, "noop complete");
}

static void info(struct lcd_session *session, const char *const *words, int count)
{
	const struct frame *frame = &session->client->screen->frame;

	if (count)
		lcd_fail(session, "info takes nothing after it");
	lcd_send(session, "glcdd graphic LCD, %dx%d pixels", frame->width, frame->height);
}

/* The two replies of LCDd, which does not sleep either. */
static void pretend_to_sleep(struct lcd_session *session, const char *const *words, int count)
{
	int64_t seconds;

	if (lcd_whole_number(words[0], &seconds))
		lcd_send(session, "sleeping %d seconds",
			 (int)earlier(later(seconds, 1), MAX_SLEEP_S));
	lcd_fail(session, "sleep is not carried out; wait in the client");
}

static void test_func(struct lcd_session *session, const char *const *words, int count)
{
	for (int i = 0; i <= count; i++)
		lcd_send(session, "test_func_func:  %d -> %s", i, i ? words[i - 1] : "test_func");
}

/* The commonest come first. */
static const struct command {
	const char *name;
	lcd_command *run;
	int least, most;
	const char *usage;
} commands[] = {
	{ "widget_set", lcd_widget_set, 3, MANY, "SCREEN WIDGET VALUE..." },
	{ "widget_add", lcd_widget_add, 3, 5, "SCREEN WIDGET TYPE [-in FRAME]" },
	{ "widget_del", lcd_widget_del, 2, 2, "SCREEN WIDGET" },
	{ "screen_add", lcd_screen_add, 1, 1, "SCREEN" },
	{ "screen_del", lcd_screen_del, 1, 1, "SCREEN" },
	{ "screen_set", lcd_screen_set, 2, MANY, "SCREEN -OPTION VALUE..." },
	{ "hello", hello, 0, MANY, "" },
	{ "noop", noop, 0, MANY, "" },
	{ "info", info, 0, MANY, "" },
	{ "client_set", client_set, 2, 2, "-name NAME" },
	{ "client_add_key", lcd_client_add_key, 1, MANY, "[-shared|-exclusively] KEY..." },
	{ "client_del_key", lcd_client_del_key, 1, MANY, "KEY..." },
	{ "key_add", lcd_key_add, 2, MANY, "SCREEN KEY..." },
	{ "key_del", lcd_key_del, 2, MANY, "SCREEN KEY..." },
	{ "menu_add_item", lcd_menu_add_item, 3, MANY, "MENU ITEM TYPE [TEXT] [-OPTION VALUE]..." },
	{ "menu_del_item", lcd_menu_del_item, 1, 2, "[MENU] ITEM" },
	{ "menu_set_item", lcd_menu_set_item, 3, MANY, "MENU ITEM -OPTION VALUE..." },
	{ "menu_goto", lcd_menu_goto, 1, 2, "ITEM [PREVIOUS]" },
	{ "menu_set_main", lcd_menu_set_main, 1, 1, "MENU" },
	{ "backlight", backlight, 1, 1, "on|off|toggle|blink|flash" },
	{ "output", output, 1, 1, "on|off|NUMBER" },
	{ "sleep", pretend_to_sleep, 1, 1, "SECONDS" },
	{ "test_func", test_func, 0, MANY, "" },
};

static const struct command *find(const char *name)
{
	for (size_t i = 0; i < ARRAY_SIZE(commands); i++)
		if (strcmp(commands[i].name, name) == 0)
			return &commands[i];
	return NULL;
}

static void run(struct lcd_session *session, const struct command *command,
		const struct lcd_words *words)
{
	/* Some clients send noop all the time. It must not raise this display above the others. */
	session->client->wrote |= command->run != noop;
	command->run(session, words->word + 1, words->count - 1);
}

bool lcd_run_line(struct lcd_session *session)
{
	struct lcd_words words;

	client_trace(session->client, "%s", session->line);

	const char *wrong = lcd_split(session->line, &words);

	if (wrong) {
		lcd_fail(session, "%s", wrong);
		return true;
	}
	if (strcmp(words.word[0], "bye") == 0)
		return false;

	const struct command *command = find(words.word[0]);
	int count = words.count - 1;

	if (!command)
		lcd_fail(session, "there is no command \"%.40s\"", words.word[0]);
	else if (!session->greeted && command->run != hello && command->run != test_func)
		lcd_fail(session, "say hello before %s", command->name);
	else if (count < command->least || count > command->most)
		lcd_fail(session, "expected %s %s", command->name, command->usage);
	else
		run(session, command, &words);
	return true;
}
