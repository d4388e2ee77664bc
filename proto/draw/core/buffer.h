/* Memory that clients can make the daemon hold. All draw screens share two fixed budgets. */
#ifndef GLCDD_PROTO_DRAW_CORE_BUFFER_H
#define GLCDD_PROTO_DRAW_CORE_BUFFER_H

#include <stdbool.h>
#include <stddef.h>

#define DRAW_BUDGET_SIZE ((size_t)1024 * 1024)
#define DRAW_BUFFER_OWN_SIZE 4096

/* There are two, so that clients which stall in long lines cannot use up the room for drafts. */
enum draw_budget { DRAW_BUDGET_LINES, DRAW_BUDGET_DRAFTS, DRAW_BUDGET_COUNT };

/* False, and nothing is taken, when less than that is left. */
bool draw_budget_take(enum draw_budget budget, size_t size);
void draw_budget_return(enum draw_budget budget, size_t size);

/* Starts zeroed, except for `budget`. That is charged only once the bytes outgrow `own`. */
struct draw_buffer {
	enum draw_budget budget;
	size_t length, heap_size;
	char *heap;
	char own[DRAW_BUFFER_OWN_SIZE];
};

/* Lengthens the buffer and returns the new part, or NULL when the budget or memory is used up. */
char *draw_buffer_extend(struct draw_buffer *buffer, size_t length);
/* Also returns its memory to the budget. */
void draw_buffer_empty(struct draw_buffer *buffer);

static inline char *draw_buffer_bytes(struct draw_buffer *buffer)
{
	return buffer->heap ? buffer->heap : buffer->own;
}

#endif
