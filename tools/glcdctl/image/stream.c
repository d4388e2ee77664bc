#include "tools/glcdctl/image/stream.h"

#include "common/clock.h"

#include <ctype.h>
#include <errno.h>
#include <poll.h>
#include <stdlib.h>
#include <unistd.h>

#define READ_SIZE ((size_t)64 << 10)
/*
 * A whole picture is given once the input has been quiet this long, and at the latest after the
 * second time. A writer that a full pipe has held up catches up meanwhile.
 */
#define QUIET_MS 3
#define LATEST_NS (30 * NS_PER_MS)

static struct image_source rest_of(const struct image_stream *stream)
{
	return (struct image_source){ .bytes = stream->bytes + stream->next,
				      .length = stream->length - stream->next };
}

static void pass(struct image_stream *stream, size_t length)
{
	stream->next += length;
	stream->attached -= length < stream->attached ? length : stream->attached;
}

static void take_picture(struct image_stream *stream, size_t length)
{
	if (!length || length > stream->attached) {
		stream->newest = stream->next;
		stream->newest_length = length;
		stream->attached = stream->scan.extent;
		stream->count++;
	}
	pass(stream, length);
	stream->scan = (struct image_scan){ 0 };
}

/* Text formats end in a line break, and cameras pad their pictures with zeroes. */
static void skip_padding(struct image_stream *stream)
{
	while (stream->count && stream->next < stream->length &&
	       (!stream->bytes[stream->next] || isspace(stream->bytes[stream->next])))
		pass(stream, 1);
}

static bool find_picture(struct image_stream *stream)
{
	skip_padding(stream);

	struct image_source rest = rest_of(stream);
	const struct image_format *format = image_format_of(&rest);

	if (!format) {
		if (rest.length < (stream->ended ? 1 : IMAGE_HEAD_SIZE))
			return false;
		stream->has_junk = stream->count > 0;
		stream->ended |= !stream->count;
		return false;
	}
	if (stream->single || !format->find_end(&rest, &stream->scan))
		return false;
	take_picture(stream, stream->scan.at);
	return true;
}

static bool make_room(struct image_stream *stream)
{
	size_t spent = stream->newest_length ? stream->newest : stream->next;

	if (spent) {
		memmove(stream->bytes, stream->bytes + spent, stream->length - spent);
		stream->length -= spent;
		stream->next -= spent;
		stream->newest = 0;
	}
	if (stream->size - stream->length >= READ_SIZE)
		return true;

	size_t size = stream->length + stream->length / 2 + READ_SIZE;
	uint8_t *larger = realloc(stream->bytes, size);

	if (!larger)
		return false;
	stream->bytes = larger;
	stream->size = size;
	return true;
}

static bool read_more(struct image_stream *stream, struct failure *failure)
{
	if (!make_room(stream))
		return failed(failure, "out of memory");

	ssize_t length = read(stream->fd, stream->bytes + stream->length, READ_SIZE);

	if (length < 0)
		return errno == EINTR || errno == EAGAIN || failed(failure, "%s", strerror(errno));
	stream->length += length;
	stream->ended = length == 0;
	for (bool found = !stream->has_junk; found;)
		found = find_picture(stream);
	if (rest_of(stream).length <= IMAGE_MAX_FILE)
		return true;
	if (stream->has_junk)
		return failed(failure, "what follows picture %u is no picture", stream->count);
	return failed(failure, "it is larger than %d MB; scale it down first", IMAGE_MAX_FILE_MB);
}

static bool is_readable(const struct image_stream *stream, int patience_ms)
{
	return poll(&(struct pollfd){ .fd = stream->fd, .events = POLLIN }, 1, patience_ms) > 0;
}

enum image_stream_result image_stream_next(struct image_stream *stream, struct image_source *source,
					   struct failure *failure)
{
	stream->newest_length = 0;
	while (!stream->ended && !stream->newest_length)
		if (is_readable(stream, -1) && !read_more(stream, failure))
			return IMAGE_STREAM_FAILED;
	for (int64_t latest = clock_now() + LATEST_NS;
	     !stream->ended && clock_now() < latest && is_readable(stream, QUIET_MS);)
		if (!read_more(stream, failure))
			return IMAGE_STREAM_FAILED;
	if (!stream->newest_length) {
		size_t left = rest_of(stream).length;

		if (stream->count && (stream->has_junk || left <= stream->attached))
			return IMAGE_STREAM_END;
		take_picture(stream, left);
	}
	source->bytes = stream->bytes + stream->newest;
	source->length = stream->newest_length;
	return IMAGE_STREAM_PICTURE;
}

void image_stream_finish(struct image_stream *stream)
{
	free(stream->bytes);
}
