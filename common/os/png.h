/* A picture as a PNG file. */
#ifndef GLCDD_COMMON_OS_PNG_H
#define GLCDD_COMMON_OS_PNG_H

#include "common/frame.h"

/* The file's bytes, for the caller to free. NULL when memory runs out. */
void *png_encode(const struct frame *picture, size_t *length);

#endif
