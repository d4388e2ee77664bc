/* The command set that $FUZZ_TARGET names, or CY233 framing. An input is a script: see script.h. */
#include "tests/fuzz/fuzz.h"
#include "tests/support/script.h"

#include <stdlib.h>
#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	const char *name = getenv("FUZZ_TARGET");
	struct script_target target;
	struct failure failure;
	size_t index = 0;
	bool drew;

	do
		require(name && script_target_at(index++, &target), "FUZZ_TARGET names no target");
	while (strcmp(target.name, name) != 0);
	require(script_check(&target, data, size, size, &drew, &failure), failure.text);
	return 0;
}
