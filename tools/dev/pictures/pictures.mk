# `make pictures` renews the screenshots in docs/images/ by running the daemon.

PICTURE_SCRIPTS := $(filter-out %.sh %.mk,$(wildcard tools/dev/pictures/*))

.PHONY: pictures
pictures:
	@tools/build/install-deps build test
	@$(MAKE) all
	@for script in $(PICTURE_SCRIPTS); do GLCDD_BUILD=$(BUILD) $$script || exit 1; done
