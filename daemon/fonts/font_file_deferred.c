/* Stands in for a font that is read only when it is first asked for something. */
#include "common/os/log.h"
#include "daemon/fonts/font_file_kinds.h"

#include <errno.h>
#include <stdlib.h>
#include <unistd.h>

struct deferred_font {
	struct font_file file;
	struct font_source source;
	font_reader *read;
	int fd; /* -1 once it has been read */
	struct font_file *real;
};

/* NULL if it is damaged, or while the daemon has no descriptor to spare. */
static struct font *real_font(struct font *font)
{
	struct deferred_font *self = (struct deferred_font *)font;
	struct failure failure;

	if (self->fd >= 0) {
		self->real = self->read(self->fd, &self->source, &failure);
		if (self->real || (errno != EMFILE && errno != ENFILE)) {
			close(self->fd);
			self->fd = -1;
		}
		if (!self->real)
			log_limited("%s", failure.text);
	}
	return self->real ? &self->real->font : NULL;
}

static struct font_metrics deferred_metrics(struct font *font, int size)
{
	struct font *real = real_font(font);

	return real ? real->metrics(real, size) : builtin_font.metrics(&builtin_font, size);
}

static bool deferred_glyph(struct font *font, int size, uint32_t codepoint, struct glyph *glyph)
{
	struct font *real = real_font(font);

	return real && real->glyph(real, size, codepoint, glyph);
}

static bool deferred_measure(struct font *font, int size, uint32_t codepoint, int *advance)
{
	struct font *real = real_font(font);

	return real && font_measure(real, size, codepoint, advance);
}

static uint32_t deferred_find_name(struct font *font, const char *name)
{
	struct font *real = real_font(font);

	return real && real->find_name ? real->find_name(real, name) : 0;
}

static uint32_t deferred_next_name(struct font *font, uint32_t after, char name[GLYPH_NAME_SIZE])
{
	struct font *real = real_font(font);

	return real && real->next_name ? real->next_name(real, after, name) : 0;
}

static void deferred_close(struct font_file *file)
{
	struct deferred_font *self = (struct deferred_font *)file;

	if (self->fd >= 0)
		close(self->fd);
	if (self->real)
		self->real->close(self->real);
	free(self);
}

struct font_file *font_file_defer(int fd, const struct font_source *source, font_reader *read,
				  struct failure *failure)
{
	struct deferred_font *self = malloc(sizeof(*self));

	if (!self) {
		close(fd);
		failure_set(failure, "out of memory");
		return NULL;
	}
	*self = (struct deferred_font){
		.file.font = { .metrics = deferred_metrics,
			       .glyph = deferred_glyph,
			       .measure = deferred_measure,
			       .find_name = deferred_find_name,
			       .next_name = deferred_next_name },
		.file.close = deferred_close,
		.source = *source,
		.read = read,
		.fd = fd,
	};
	return &self->file;
}
