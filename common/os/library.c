#include "common/os/library.h"

#include <dlfcn.h>
#include <string.h>

bool library_load(const char *file, const char *const *names, void *functions,
		  struct failure *failure)
{
	void *library = dlopen(file, RTLD_NOW);
	void *function = library;

	for (size_t i = 0; function && names[i]; i++) {
		function = dlsym(library, names[i]);
		memcpy((char *)functions + i * sizeof(function), &function, sizeof(function));
	}
	return function || failed(failure, "%s; install that library", dlerror());
}
