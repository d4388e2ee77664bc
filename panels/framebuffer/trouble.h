#ifndef GLCDD_PANELS_FRAMEBUFFER_TROUBLE_H
#define GLCDD_PANELS_FRAMEBUFFER_TROUBLE_H

/* What is wrong with a device. A change from one to another is worth a line in the log. */
enum trouble {
	TROUBLE_NONE,
	TROUBLE_MISSING,
	TROUBLE_FORBIDDEN,
	TROUBLE_UNFIT, /* it does not suit the configuration, so waiting will not help */
	TROUBLE_FAILING,
};

/* For `return troubled(TROUBLE_MISSING, failure, ...);` */
#define troubled(trouble, failure, ...) (failure_set(failure, __VA_ARGS__), trouble)

#endif
