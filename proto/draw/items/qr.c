/* A QR code. */
#include "proto/draw/items/items.h"
#include "proto/draw/items/templated.h"

#include <qrencode.h>

#define QUIET_MODULES 4 /* on each side */
#define LEAST_MODULES 21
#define MAX_SIZE 1024
/* Encoding this much takes over a millisecond, and its code just fits 128 pixels. */
#define MAX_TEXT 1024
#define MAX_TRIED_TWICE 256

struct draw_qr {
	bool is_encoded;
	struct frame modules; /* empty if there is no code */
};

static QRcode *encode_bytes(struct text text)
{
	return QRcode_encodeData((int)text.length, (const uint8_t *)text.bytes, 0, QR_ECLEVEL_L);
}

/* NULL if the text is too long. The least error correction gives the smallest code. */
static QRcode *encode(struct text text)
{
	char string[MAX_TEXT + 1];

	if (text.length > MAX_TEXT)
		return NULL;
	if (memchr(text.bytes, '\0', text.length))
		return encode_bytes(text);
	*(char *)mempcpy(string, text.bytes, text.length) = '\0';

	/* This packs runs of digits and capitals. That mostly saves room, but short runs cost it.
	 */
	QRcode *packed = QRcode_encodeString(string, 0, QR_ECLEVEL_L, QR_MODE_8, true);
	QRcode *plain = packed && text.length <= MAX_TRIED_TWICE ? encode_bytes(text) : NULL;
	bool is_plain_smaller = plain && plain->width < packed->width;

	QRcode_free(is_plain_smaller ? packed : plain);
	return is_plain_smaller ? plain : packed;
}

static void release_qr(struct screen *screen, struct draw_item *item)
{
	struct draw_qr *qr = item->data;

	frame_finish(&qr->modules);
	qr->is_encoded = false;
}

static void make_modules(struct draw_item *item)
{
	struct draw_qr *qr = item->data;
	struct frame *modules = &qr->modules;
	QRcode *code = item->is_unknown ? NULL : encode(text_of(&item->shown));

	qr->is_encoded = true;
	if (code && frame_init(modules, code->width, code->width))
		for (int i = 0; i < code->width * code->width; i++)
			frame_put(modules, i % code->width, i / code->width, code->data[i] & 1);
	QRcode_free(code);
}

static bool paint_qr(struct screen *screen, struct canvas canvas, struct draw_item *item, int step)
{
	struct draw_qr *qr = item->data;
	const struct frame *modules = &qr->modules;
	struct rect area = item->area;

	text_paint_background(canvas, area, item->style.ink);
	if (!item->is_unknown && !item->shown.length)
		return false;
	if (!qr->is_encoded)
		make_modules(item);

	int scale = modules->width ? area.width / (modules->width + 2 * QUIET_MODULES) : 0;
	int margin = (area.width - scale * modules->width) / 2;

	if (scale)
		paint_bitmap(canvas, area.x + margin, area.y + margin, bitmap_of(modules), scale,
			     blend_of(item->style.ink));
	else
		draw_item_paint_lack(screen, canvas, item);
	return false;
}

static bool advance_qr(struct screen *screen, struct draw_item *item, int64_t now_ms)
{
	bool changed = draw_item_advance_text(screen, item, now_ms);

	if (changed)
		release_qr(screen, item);
	return changed;
}

static const struct draw_item_kind qr_kind = { .data_size = sizeof(struct draw_qr),
					       .paint = paint_qr,
					       .advance = advance_qr,
					       .release = release_qr };

/* For a template with no values in it. */
static void check_room(struct draw_request *request, struct text template, int size)
{
	struct template_result filled;

	template_fill(template, draw_values_of(request->client->screen), 0, false, &filled);

	QRcode *code = encode(template_text(&filled));

	if (!code)
		draw_fail(request, "expected a TEMPLATE of 1 to %d bytes; usage: %s", MAX_TEXT,
			  request->command->usage);
	else if (code->width + 2 * QUIET_MODULES > size)
		draw_fail(request, "expected a SIZE of at least %d for this text",
			  code->width + 2 * QUIET_MODULES);
	QRcode_free(code);
}

void draw_run_qr(struct draw_request *request)
{
	struct text name = draw_take_name(request);
	struct point at = draw_near_point(draw_take_point(request));
	int size = draw_take_between(request, "SIZE", LEAST_MODULES + 2 * QUIET_MODULES, MAX_SIZE);
	struct text template = draw_take_template(request);

	if (!request->replayed && !request->failed && !template_name_bits(template))
		check_room(request, template, size);

	struct draw_item *item =
		draw_accept_item(request, name, &qr_kind, (struct rect){ at.x, at.y, size, size });

	if (item)
		draw_item_set_template(item, template);
}
