#include "tools/glcdctl/image/output.h"

#include "tools/glcdctl/shared/subcommand.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

struct rect image_output_bounds(const struct image_output *output)
{
	if (rect_is_empty(output->area))
		return (struct rect){ 0, 0, output->screen.width, output->screen.height };
	return output->area;
}

bool image_output_render(const struct image_output *output, const struct image *image,
			 struct frame *picture)
{
	struct rect bounds = image_output_bounds(output);

	if (!frame_init(picture, bounds.width, bounds.height)) {
		complain("out of memory");
		return false;
	}
	image_render(image, &output->style, picture);
	return true;
}

static bool write_commands(const struct image_output *output, const struct frame *picture,
			   FILE *out)
{
	if (out)
		output->target->show->picture(out, picture,
					      rect_is_empty(output->area) ? NULL : &output->area);
	if (out && fflush(out) == 0 && !ferror(out))
		return true;
	complain("cannot write the commands: %s", strerror(errno));
	return false;
}

/* Each picture has a connection of its own, which ends once the daemon has taken it: none queue. */
bool image_output_put(const struct image_output *output, const struct frame *picture)
{
	if (output->print)
		return write_commands(output, picture, stdout);

	char *bytes = NULL;
	size_t length = 0;
	FILE *out = open_memstream(&bytes, &length);
	bool sent = write_commands(output, picture, out) &&
		    daemon_send(output->screen.name, bytes, length);

	if (out)
		fclose(out);
	free(bytes);
	return sent;
}
