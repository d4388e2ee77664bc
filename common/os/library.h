/*
 * Loads a library at its first use. For one that is large, and that many configurations never need:
 * linked in the usual way, it would cost every daemon its memory.
 */
#ifndef GLCDD_COMMON_OS_LIBRARY_H
#define GLCDD_COMMON_OS_LIBRARY_H

#include "common/failure.h"

/*
 * With a list such as `#define FUNCTIONS(X) X(png_a) X(png_b)`, FUNCTIONS(LIBRARY_MEMBER) gives
 * the members of a struct of function pointers, and FUNCTIONS(LIBRARY_NAME) their names.
 */
#define LIBRARY_MEMBER(function) __typeof__(function) *(function);
#define LIBRARY_NAME(function) #function,

/* Fills that struct from the library's file, for good. `names` ends in NULL. */
bool library_load(const char *file, const char *const *names, void *functions,
		  struct failure *failure);

#endif
