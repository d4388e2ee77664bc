# The tests. docs/development.md says what each target covers.

PYTHON ?= /usr/bin/python3
SANITIZERS := -fsanitize=address,undefined -fno-sanitize-recover=all -fno-omit-frame-pointer
SANITIZED := BUILD=$(BUILD)/sanitized CFLAGS='-O1 -g $(SANITIZERS)'
GPIOD2_ROOT := $(BUILD)/libgpiod2

# ONLY=word keeps the unit tests with that word in their path.
UNIT_SOURCES := $(foreach file,$(call files,tests/unit,test_*.c),\
	$(if $(findstring $(or $(ONLY),/),$(file)),$(file)))
UNIT_TESTS := $(patsubst %.c,$(BUILD)/%,$(UNIT_SOURCES))
SUPPORT := $(BUILD)/libsupport.a

.PHONY: test-unit run-unit sanitized gpiod2

$(SUPPORT): $(call objects,$(call files,tests/support,*.c))
	@rm -f $@
	@$(AR) qcs $@ $^

$(BUILD)/tests/unit/%: $(BUILD)/obj/tests/unit/%.o $(SUPPORT) $(ARCHIVE)
	@mkdir -p $(@D)
	@$(LINK) -lcmocka

# RUNNER is an emulator, for another architecture.
run-unit: $(UNIT_TESTS)
	@status=0; for test in $^; do $(RUNNER) $$test || status=1; done; exit $$status

test-unit:
	@$(MAKE) $(SANITIZED) run-unit

sanitized:
	@$(MAKE) $(SANITIZED) all

$(GPIOD2_ROOT)/usr/include/gpiod.h:
	tools/debian-sysroot $(GPIOD2_ROOT) trixie $$(dpkg --print-architecture) libgpiod-dev libgpiod3

gpiod2: $(GPIOD2_ROOT)/usr/include/gpiod.h
	@$(MAKE) BUILD=$(BUILD)/gpiod2 GPIOD_ROOT=$(GPIOD2_ROOT) all
