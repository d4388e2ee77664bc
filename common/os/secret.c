#include "common/os/secret.h"

#include "common/os/file.h"
#include "common/os/log.h"

#include <errno.h>
#include <string.h>
#include <sys/stat.h>

#define BYTE_ORDER_MARK "\xef\xbb\xbf"
#define ROOM_FOR_MARK_AND_LINE_ENDS 16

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
	size_t mark = strlen(BYTE_ORDER_MARK);

	if (length >= mark && memcmp(bytes, BYTE_ORDER_MARK, mark) == 0) {
		bytes += mark;
		length -= mark;
	}
	while (length && (bytes[length - 1] == '\n' || bytes[length - 1] == '\r'))
		length--;
	if (!length)
		return failed(failure, "%s is empty; write the secret into it", path);
	if (memchr(bytes, 0, length))
		return failed(failure, "%s holds zero bytes, as UTF-16 does; save it as UTF-8",
			      path);
	if (memchr(bytes, '\n', length) || memchr(bytes, '\r', length))
		return failed(failure, "%s holds several lines; leave only the secret in it", path);
	if (length > SECRET_MAX_BYTES) {
		errno = EFBIG;
		return blame_reading(path, failure);
	}
	memcpy(secret->text, bytes, length);
	return true;
}

bool secret_read(struct secret *secret, const char *path, struct failure *failure)
{
	char bytes[SECRET_MAX_BYTES + ROOM_FOR_MARK_AND_LINE_ENDS];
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
	if (!take_line(secret, bytes, length, path, failure))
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
