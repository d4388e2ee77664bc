/* From a picture of any size, with greys, to dark and light pixels. */
#ifndef GLCDD_TOOLS_GLCDCTL_IMAGE_RENDER_H
#define GLCDD_TOOLS_GLCDCTL_IMAGE_RENDER_H

#include "common/frame.h"
#include "tools/glcdctl/image/image.h"

#define IMAGE_DITHER (-1)

enum image_fit {
	IMAGE_FIT_INSIDE,  /* as large as fits */
	IMAGE_FIT_FILL,	   /* as small as covers the frame, and cropped */
	IMAGE_FIT_STRETCH, /* the frame's size and shape */
	IMAGE_FIT_NONE,	   /* pixel for pixel */
};

struct image_style {
	enum image_fit fit;
	int threshold; /* what is less bright than this percentage is dark; or IMAGE_DITHER */
	bool invert;   /* the picture, but not its background */
	bool dark_background; /* around the picture, and where it is transparent */
};

/* Sets every pixel of `frame`, with the picture in the middle. */
void image_render(const struct image *image, const struct image_style *style, struct frame *frame);

#endif
