#include "daemon/fonts/font_copy.h"

#include "common/helpers.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/sendfile.h>
#include <unistd.h>

static LIST_HEAD(, font_copy) copies = LIST_HEAD_INITIALIZER(copies);

bool font_file_is_unchanged(const struct stat *then, const struct stat *now)
{
	return then->st_dev == now->st_dev && then->st_ino == now->st_ino &&
	       then->st_ctim.tv_sec == now->st_ctim.tv_sec &&
	       then->st_ctim.tv_nsec == now->st_ctim.tv_nsec;
}

/* Closes `to`. NULL on failure. */
static void *copy_and_map(int to, int from, size_t length)
{
	void *bytes = MAP_FAILED;
	off_t done = 0;

	if (to < 0)
		return NULL;
	errno = ENODATA;
	while ((size_t)done < length && sendfile(to, from, &done, length - done) > 0)
		continue;
	if ((size_t)done == length)
		bytes = mmap(NULL, length, PROT_READ, MAP_SHARED, to, 0);

	int error = errno;

	close(to);
	errno = error;
	return bytes == MAP_FAILED ? NULL : bytes;
}

/* A nameless file is better than memory: the kernel can drop the glyphs that nobody uses. */
static void *map_copy(int from, size_t length)
{
	const char *const folders[] = { getenv("STATE_DIRECTORY"), "/var/tmp" };
	void *bytes = NULL;

	for (size_t i = 0; !bytes && i < ARRAY_SIZE(folders); i++)
		if (folders[i])
			bytes = copy_and_map(open(folders[i], O_TMPFILE | O_RDWR | O_CLOEXEC, 0600),
					     from, length);
	return bytes ? bytes : copy_and_map(memfd_create("font", MFD_CLOEXEC), from, length);
}

static struct font_copy *find_or_make(int fd)
{
	struct font_copy *copy;
	struct stat source;

	if (fstat(fd, &source) < 0)
		return NULL;
	LIST_FOREACH (copy, &copies, link)
		if (font_file_is_unchanged(&copy->source, &source))
			return copy;
	copy = calloc(1, sizeof(*copy));
	if (!copy)
		return NULL;
	copy->source = source;
	copy->length = source.st_size;
	copy->bytes = copy->length ? map_copy(fd, copy->length) : "";
	if (!copy->bytes) {
		free(copy);
		return NULL;
	}
	LIST_INSERT_HEAD(&copies, copy, link);
	return copy;
}

struct font_copy *font_copy_get(int fd)
{
	struct font_copy *copy = find_or_make(fd);

	if (copy)
		copy->users++;
	return copy;
}

void font_copy_release(struct font_copy *copy)
{
	if (--copy->users)
		return;
	LIST_REMOVE(copy, link);
	if (copy->length)
		munmap((void *)copy->bytes, copy->length);
	free(copy);
}
