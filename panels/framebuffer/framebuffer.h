/* A display that the kernel drives, through its /dev/fbN. */
#ifndef GLCDD_PANELS_FRAMEBUFFER_FRAMEBUFFER_H
#define GLCDD_PANELS_FRAMEBUFFER_FRAMEBUFFER_H

#include "panels/panel.h"

extern const struct panel_type framebuffer_type;

#endif
