/* Video blocks: whole bytes of a picture, drawn as they arrive, from the bottom row up. */
#include "proto/gdisp31/commands.h"

#include <assert.h>

enum { VIDEO_INVERSE = 1 << 0, VIDEO_OPAQUE = 1 << 1 };

void gdisp31_stamp(struct canvas canvas, struct point corner, struct bitmap bitmap,
		   struct stamp stamp)
{
	uint8_t inverted[PAGE_STRIDE];

	if (stamp.inverse) {
		int size = bitmap.stride * bitmap.height;

		assert(size <= PAGE_STRIDE);
		for (int i = 0; i < size; i++)
			inverted[i] = ~bitmap.bits[i];
		bitmap.bits = inverted;
	}
	paint_bitmap(canvas, corner.x, corner.y, bitmap, stamp.scale,
		     stamp.opaque ? BLEND_COPY : BLEND_SET);
}

static size_t take_row(struct client *client, const uint8_t *bytes, size_t length)
{
	struct parser *parser = parser_of(client);
	struct video_data *video = &parser->video;
	int count = video->last_column + 1 - video->column;

	if (length < (size_t)count)
		count = (int)length;
	gdisp31_stamp(edited_canvas(client), page_point(video->column * 8, video->y),
		      (struct bitmap){ count * 8, 1, count, bytes }, video->stamp);
	video->column += count;
	if (video->column > video->last_column) {
		video->column = video->first_column;
		if (++video->y > video->last_y)
			parser->take_data = NULL;
	}
	return count;
}

const char *gdisp31_video_block(struct client *client, const uint8_t *arguments)
{
	struct parser *parser = parser_of(client);
	struct video_data video = {
		.stamp = { .opaque = arguments[0] & VIDEO_OPAQUE,
			   .inverse = arguments[0] & VIDEO_INVERSE,
			   .scale = 1 },
		.first_column = arguments[1],
		.column = arguments[1],
		.last_column = arguments[2],
		.y = arguments[3],
		.last_y = arguments[4],
	};

	if (video.first_column > video.last_column || video.last_column >= PAGE_STRIDE)
		return "expected x1 <= x2 <= 31";
	if (video.y > video.last_y || video.last_y >= PAGE_HEIGHT)
		return "expected y1 <= y2 <= 127";
	parser->video = video;
	parser->take_data = take_row;
	return NULL;
}
