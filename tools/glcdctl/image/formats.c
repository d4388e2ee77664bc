#include "tools/glcdctl/image/formats.h"

#include "common/frame.h"

static const struct image_format *const formats[] = {
	&png_format, &jpeg_format,   &gif_format, &webp_format,
	&bmp_format, &netpbm_format, &xbm_format,
};

#define ANYWHERE (-1)
#define BY_IMAGEMAGICK IMAGE_CONVERT, "imagemagick"
#define BY_FFMPEG "ffmpeg -re -i FILE -f image2pipe -c:v pgm - | glcdctl image -", "ffmpeg"

/* What people try that is not read. The first row that matches counts. */
static const struct foreign_format {
	int at;
	const char *signature, *name, *command, *package;
} foreign_formats[] = {
	{ 0, "%PDF", "a PDF document", "pdftoppm -singlefile FILE | glcdctl image -",
	  "poppler-utils" },
	{ 0, "II*", "a TIFF picture", BY_IMAGEMAGICK },
	{ 0, "/* XPM", "an XPM picture", BY_IMAGEMAGICK },
	{ 4, "ftypavi", "an AVIF picture", BY_IMAGEMAGICK },
	{ 4, "ftyphei", "a HEIC picture", BY_IMAGEMAGICK },
	{ 4, "ftypmif", "a HEIF picture", BY_IMAGEMAGICK },
	{ 4, "ftyp", "a video", BY_FFMPEG },
	{ 0, "\x1a\x45\xdf\xa3", "a video", BY_FFMPEG },
	{ 8, "AVI ", "a video", BY_FFMPEG },
	{ 0, "\xff\x0a", "a JPEG XL picture", "djxl FILE picture.png", "libjxl-tools" },
	{ 4, "JXL ", "a JPEG XL picture", "djxl FILE picture.png", "libjxl-tools" },
	{ 0, "\x1f\x8b", "a compressed file", "zcat FILE | glcdctl image -", "gzip" },
	{ ANYWHERE, "<svg", "an SVG drawing", "rsvg-convert FILE | glcdctl image -",
	  "librsvg2-bin" },
};

static bool explain_foreign(const struct image_source *source, struct failure *failure)
{
	if (image_head_has(source, "<html"))
		return failed(failure, "it is a web page; give the picture that is on it");
	for (size_t i = 0; i < ARRAY_SIZE(foreign_formats); i++) {
		const struct foreign_format *format = &foreign_formats[i];

		if (format->at == ANYWHERE ? image_head_has(source, format->signature)
					   : image_has_at(source, format->at, format->signature))
			return failed(failure,
				      "it is %s; convert it with `%s` (from the package %s)",
				      format->name, format->command, format->package);
	}
	return failed(failure,
		      "it is not a PNG, JPEG, GIF, WebP, BMP, Netpbm or XBM picture; convert "
		      "another kind with `%s` (from the package %s)",
		      BY_IMAGEMAGICK);
}

const struct image_format *image_format_of(const struct image_source *source)
{
	for (size_t i = 0; i < ARRAY_SIZE(formats); i++)
		if (formats[i]->recognise(source))
			return formats[i];
	return NULL;
}

bool image_decode(const struct image_source *source, struct image *image, struct failure *failure)
{
	struct failure cause;

	*image = (struct image){ 0 };
	if (!source->length)
		return failed(failure, "it is empty");

	const struct image_format *format = image_format_of(source);

	if (!format)
		return explain_foreign(source, failure);
	if (format->decode(source, image, &cause))
		return true;
	image_finish(image);
	return failed(failure, "cannot read this %s picture: %s", format->name, cause.text);
}
