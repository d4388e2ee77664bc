#include "proto/draw/core/buffer.h"

#include <stdlib.h>
#include <string.h>

static size_t taken[DRAW_BUDGET_COUNT];

bool draw_budget_take(enum draw_budget budget, size_t size)
{
	if (size > DRAW_BUDGET_SIZE - taken[budget])
		return false;
	taken[budget] += size;
	return true;
}

void draw_budget_return(enum draw_budget budget, size_t size)
{
	taken[budget] -= size;
}

static bool grow(struct draw_buffer *buffer, size_t needed)
{
	size_t size = sizeof(buffer->own);

	while (size < needed)
		size *= 2;
	if (!draw_budget_take(buffer->budget, size - buffer->heap_size))
		return false;

	char *heap = realloc(buffer->heap, size);

	if (!heap) {
		draw_budget_return(buffer->budget, size - buffer->heap_size);
		return false;
	}
	if (!buffer->heap_size)
		memcpy(heap, buffer->own, buffer->length);
	buffer->heap = heap;
	buffer->heap_size = size;
	return true;
}

char *draw_buffer_extend(struct draw_buffer *buffer, size_t length)
{
	size_t start = buffer->length;
	size_t size = buffer->heap ? buffer->heap_size : sizeof(buffer->own);

	if (start + length > size && !grow(buffer, start + length))
		return NULL;
	buffer->length += length;
	return draw_buffer_bytes(buffer) + start;
}

void draw_buffer_empty(struct draw_buffer *buffer)
{
	draw_budget_return(buffer->budget, buffer->heap_size);
	free(buffer->heap);
	buffer->heap = NULL;
	buffer->heap_size = 0;
	buffer->length = 0;
}
