#include "panels/framebuffer/raster.h"

#include <string.h>

static bool is_mono(const struct fb_fix_screeninfo *fixed)
{
	return fixed->visual == FB_VISUAL_MONO10 || fixed->visual == FB_VISUAL_MONO01;
}

static bool is_channel(struct fb_bitfield channel, unsigned bits)
{
	return channel.length <= 16 && channel.offset + channel.length <= bits;
}

static bool is_known_format(const struct fb_fix_screeninfo *fixed,
			    const struct fb_var_screeninfo *variable)
{
	unsigned bits = variable->bits_per_pixel;

	if (fixed->type != FB_TYPE_PACKED_PIXELS ||
	    (uint64_t)fixed->line_length * 8 <
		    ((uint64_t)variable->xoffset + variable->xres) * bits)
		return false;
	if (bits == 1)
		return is_mono(fixed);
	return (bits == 16 || bits == 24 || bits == 32) && fixed->visual == FB_VISUAL_TRUECOLOR &&
	       variable->green.length && is_channel(variable->red, bits) &&
	       is_channel(variable->green, bits) && is_channel(variable->blue, bits) &&
	       is_channel(variable->transp, bits);
}

static uint32_t in_channel(struct fb_bitfield channel, uint32_t level)
{
	return channel.length ? (level & 0xff) * 0x101 >> (16 - channel.length) << channel.offset
			      : 0;
}

static uint32_t pixel_of(uint32_t color, const struct fb_fix_screeninfo *fixed,
			 const struct fb_var_screeninfo *variable)
{
	if (is_mono(fixed))
		return (color != COLOR_BLACK) == (fixed->visual == FB_VISUAL_MONO10);
	return in_channel(variable->red, color >> 16) | in_channel(variable->green, color >> 8) |
	       in_channel(variable->blue, color) | in_channel(variable->transp, 0xff);
}

static uint32_t luminance(uint32_t color)
{
	return 3 * (color >> 16) + 6 * (color >> 8 & 0xff) + (color & 0xff);
}

/*
 * A display of one colour lights the brighter of the two. ssd130x is one, though it offers colour:
 * it would leave red or blue ink dark.
 */
static void choose_pixels(struct raster *raster, const struct fb_fix_screeninfo *fixed,
			  const struct fb_var_screeninfo *variable,
			  const struct framebuffer_config *config)
{
	uint32_t ink = config->ink, paper = config->paper;

	if (is_mono(fixed) || strncmp(fixed->id, "ssd130xdrmfb", sizeof(fixed->id)) == 0) {
		ink = luminance(ink) >= luminance(paper) ? COLOR_WHITE : COLOR_BLACK;
		paper = ink ^ COLOR_WHITE;
	}
	raster->ink = pixel_of(ink, fixed, variable);
	raster->paper = pixel_of(paper, fixed, variable);
	raster->black = pixel_of(COLOR_BLACK, fixed, variable);
}

bool raster_init(struct raster *raster, const struct fb_fix_screeninfo *fixed,
		 const struct fb_var_screeninfo *variable, const struct panel_config *config,
		 struct failure *failure)
{
	int width = (int)variable->xres, height = (int)variable->yres;
	int scale = min_int(width / config->width, height / config->height);

	if (!is_known_format(fixed, variable))
		return failed(
			failure,
			"has an unknown format, of %u bits a pixel; glcdd needs 1 bit, or true "
			"colour in 16, 24 or 32, which its overlay or `fbset -depth 16` may set",
			variable->bits_per_pixel);
	if (scale < 1)
		return failed(
			failure,
			"has %dx%d pixels, too few for %dx%d; set size = %dx%d in [panel], or "
			"correct the width, height or rotate of its dtoverlay line",
			width, height, config->width, config->height,
			min_int(width, FRAME_MAX_WIDTH), min_int(height, FRAME_MAX_HEIGHT));
	*raster = (struct raster){
		.width = (int)variable->xoffset + width,
		.height = height,
		.bits = (int)variable->bits_per_pixel,
		.line_length = fixed->line_length,
		.first_line = (int)variable->yoffset,
		.scale = scale,
		.left = (int)variable->xoffset + (width - scale * config->width) / 2,
		.top = (height - scale * config->height) / 2,
	};
	choose_pixels(raster, fixed, variable, &config->framebuffer);
	return true;
}

struct span raster_rows(const struct raster *raster, struct span picture_rows)
{
	return (struct span){ raster->top + raster->scale * picture_rows.start,
			      raster->top + raster->scale * picture_rows.end };
}

/*
 * Flips the bits of `mask` in `count` pixels from `x` on. On a Pi, a row read as one long
 * little-endian number has its pixels in order at every depth, so bit 0 of a byte is leftmost.
 */
static inline void flip(uint8_t *line, unsigned bits, unsigned x, unsigned count, uint32_t mask)
{
	for (unsigned at = x * bits; count--; at += bits) {
		uint32_t word;

		memcpy(&word, line + at / 8, sizeof(word));
		word ^= mask << at % 8;
		memcpy(line + at / 8, &word, sizeof(word));
	}
}

/* Most of a picture is paper, so the row is filled with that and only the ink is looked at. */
void raster_draw_row(const struct raster *raster, const struct frame *picture, int y, uint8_t *line)
{
	const int bits = raster->bits, scale = raster->scale, left = raster->left;
	const uint32_t ground = picture ? raster->paper : raster->black;
	const uint32_t to_ink = raster->paper ^ raster->ink;

	memset(line, 0, raster->line_length);
	if (ground)
		flip(line, bits, 0, raster->width, ground);
	if (!picture || y < raster->top || y >= raster->top + scale * picture->height)
		return;

	const uint8_t *row = frame_row(picture, (y - raster->top) / scale);

	for (int byte = 0; byte < picture->stride; byte++)
		for (unsigned dots = row[byte]; dots; dots &= dots - 1)
			flip(line, bits, left + (8 * byte + 7 - __builtin_ctz(dots)) * scale, scale,
			     to_ink);
}
