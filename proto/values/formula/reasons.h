/* Lua's messages, in words for someone who knows no Lua. */
#ifndef GLCDD_PROTO_VALUES_FORMULA_REASONS_H
#define GLCDD_PROTO_VALUES_FORMULA_REASONS_H

#include "common/failure.h"

/* The name under which formulas are compiled, which Lua puts before its messages. */
#define FORMULA_CHUNK "formula"

void reason_for_syntax_error(const char *message, const char *source, struct failure *reason);

/* `hint` says why a helper gave nil, or is empty. */
void reason_for_error(const char *message, const char *hint, struct failure *reason);

#endif
