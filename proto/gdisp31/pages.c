/* The two modes, and which pages are edited and shown. */
#include "proto/gdisp31/commands.h"

#include <string.h>

enum {
	DISPLAY_TEXT_PAGE = 1 << 0,
	DISPLAY_TEXT = 1 << 1,
	DISPLAY_GRAPHICS_PAGE = 1 << 2,
	DISPLAY_GRAPHICS = 1 << 3,
};

enum { EDIT_TEXT_PAGE = 1 << 0, EDIT_GRAPHICS_PAGE = 1 << 1 };

/* Nothing reads the marks of a page, so they are not worth making for a one-byte command. */
static void wipe_page(struct frame *page)
{
	memset(page->bits, 0, frame_size(page));
}

/* The text pages and graphics page 1 share the card's memory, so neither outlives its mode. */
static void enter_mode(struct card *card, enum mode mode)
{
	card->mode = mode;
	card->graphics = (struct selection){ .visible = true };
	card->text = (struct selection){ .visible = mode == MODE_TEXT_AND_GRAPHICS };
	card->text_pointer = 0;
	memset(card->text_pages, ' ', sizeof(card->text_pages));
	wipe_page(&card->graphics_pages[1]);
}

void gdisp31_reset(struct card *card)
{
	enter_mode(card, MODE_TEXT_AND_GRAPHICS);
	wipe_page(&card->graphics_pages[0]);
	card->grid = (struct text_grid){ .pitch_x = 6, .pitch_y = 8 };
	card->cursor = (struct saved_cursor){ 0 };
	memset(card->user_symbols, 0, sizeof(card->user_symbols));
}

const char *gdisp31_initialize(struct client *client, const uint8_t *arguments)
{
	gdisp31_reset(card_of(client));
	return NULL;
}

const char *gdisp31_select_mode(struct client *client, const uint8_t *arguments)
{
	enter_mode(card_of(client), arguments[0] ? MODE_TWO_GRAPHICS : MODE_TEXT_AND_GRAPHICS);
	return NULL;
}

const char *gdisp31_select_display(struct client *client, const uint8_t *arguments)
{
	struct card *card = card_of(client);
	uint8_t bits = arguments[0];

	card->graphics.visible = bits & DISPLAY_GRAPHICS;
	if (card->mode == MODE_TWO_GRAPHICS) {
		card->graphics.shown = (bits & DISPLAY_GRAPHICS_PAGE) != 0;
	} else {
		card->text.visible = bits & DISPLAY_TEXT;
		card->text.shown = (bits & DISPLAY_TEXT_PAGE) != 0;
	}
	return NULL;
}

const char *gdisp31_select_edit(struct client *client, const uint8_t *arguments)
{
	struct card *card = card_of(client);

	if (card->mode == MODE_TWO_GRAPHICS)
		card->graphics.edited = (arguments[0] & EDIT_GRAPHICS_PAGE) != 0;
	else
		card->text.edited = (arguments[0] & EDIT_TEXT_PAGE) != 0;
	return NULL;
}

const char *gdisp31_switch_pages(struct client *client, const uint8_t *arguments)
{
	struct card *card = card_of(client);
	struct selection *pair = card->mode == MODE_TWO_GRAPHICS ? &card->graphics : &card->text;

	pair->edited = !pair->edited;
	pair->shown = !pair->shown;
	return NULL;
}

const char *gdisp31_wipe(struct client *client, const uint8_t *arguments)
{
	wipe_page(edited_canvas(client).frame);
	return NULL;
}
