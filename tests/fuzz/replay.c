/* Stands in for libFuzzer, with any compiler: gives each file to the target once. */
#include "tests/fuzz/fuzz.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

int main(int argc, char **argv)
{
	for (int i = 1; i < argc; i++) {
		struct capture file = { 0 };

		fprintf(stderr, "Running: %s\n", argv[i]);
		require(capture_file(&file, argv[i]), "cannot read the input");

		/* Of the exact size, so that ASan sees a read past its end. */
		uint8_t *copy = malloc(file.length ? file.length : 1);

		require(copy, "out of memory");
		memcpy(copy, capture_text(&file), file.length);
		LLVMFuzzerTestOneInput(copy, file.length);
		free(copy);
		capture_finish(&file);
	}
	return 0;
}
