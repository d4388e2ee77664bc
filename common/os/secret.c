#include "common/os/secret.h"

#include "common/encoding.h"
#include "common/os/file.h"
#include "common/os/log.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#define BLANKS " \t\r\n\x1a"		      /* with the end-of-file mark of old editors */
#define MAX_FILE_BYTES (5 * SECRET_MAX_BYTES) /* in UTF-32, with blank lines */

static bool blame_reading(const char *path, struct failure *failure)
{
	if (errno == EFBIG)
		return failed(failure, "%s holds more than %d bytes; is it the right file?", path,
			      SECRET_MAX_BYTES);
	return failed(failure, "cannot read %s: %s%s", path, strerror(errno),
		      errno == EACCES ? "; give it to the service's group, with mode 0640" : "");
}

static bool take_line(struct secret *secret, const char *bytes, size_t length, const char *path,
		      struct failure *failure)
{
	size_t mark = encoding_skip_mark(bytes, length);

	bytes += mark;
	length -= mark;
	if (memchr(bytes, 0, length))
		return failed(failure, "%s holds zero bytes, so it is no text; save it as UTF-8",
			      path);
	while (length && strchr(BLANKS, bytes[length - 1]))
		length--;
	for (; length && strchr(BLANKS, *bytes); length--)
		bytes++;
	if (!length)
		return failed(failure, "%s is empty; write the secret into it", path);
	if (memchr(bytes, '\n', length) || memchr(bytes, '\r', length))
		return failed(failure, "%s holds several lines; leave only the secret in it", path);
	if (length > SECRET_MAX_BYTES) {
		errno = EFBIG;
		return blame_reading(path, failure);
	}
	memcpy(secret->text, bytes, length);
	return true;
}

static bool decode(struct secret *secret, const char *bytes, size_t length, const char *path,
		   struct failure *failure)
{
	char *converted = encoding_to_utf8(bytes, &length);
	bool taken = take_line(secret, converted ? converted : bytes, length, path, failure);

	free(converted);
	return taken;
}

bool secret_read(struct secret *secret, const char *path, struct failure *failure)
{
	char bytes[MAX_FILE_BYTES];
	struct stat status;

	memset(secret, 0, sizeof(*secret));
	if (stat(path, &status) < 0)
		return blame_reading(path, failure);
	/* Reading a FIFO or a device could wait for ever. */
	if (!S_ISREG(status.st_mode))
		return failed(failure, "%s is %s, not a plain file", path,
			      file_kind(status.st_mode));

	ssize_t length = file_read(path, bytes, sizeof(bytes));

	if (length < 0)
		return blame_reading(path, failure);
	if (!decode(secret, bytes, length, path, failure))
		return false;
	if (status.st_mode & S_IROTH)
		log_error("warning: everyone may read the secret in %s; `chmod o-r` it", path);
	return true;
}

bool secret_matches(const struct secret *secret, const char *guess)
{
	struct secret padded = { "" };
	volatile unsigned char difference = 0;

	/* A guess that is too long fills the last byte, which is zero in every secret. */
	memcpy(padded.text, guess, strnlen(guess, sizeof(padded.text)));
	for (size_t i = 0; i < sizeof(padded.text); i++)
		difference |= padded.text[i] ^ secret->text[i];
	return difference == 0 && *secret->text;
}
