# The tests. docs/dev/development.md says what each target covers.

PYTHON ?= /usr/bin/python3
SANITIZERS := -fsanitize=address,undefined -fno-sanitize-recover=all -fno-omit-frame-pointer
SANITIZED := BUILD=$(BUILD)/sanitized CFLAGS='-O1 -g1 $(SANITIZERS)'
JOBS := -j$(shell nproc)
PYTEST = $(PYTHON) -B -m pytest -q $(if $(ONLY),-k '$(ONLY)')

# ONLY=word keeps the unit tests with that word in their path.
UNIT_SOURCES := $(foreach file,$(call files,tests/unit,test_*.c),\
	$(if $(findstring $(or $(ONLY),/),$(file)),$(file)))
UNIT_TESTS := $(patsubst %.c,$(BUILD)/%,$(UNIT_SOURCES))
SUPPORT := $(BUILD)/libsupport.a

.PHONY: test unit-tests test-unit run-unit test-e2e sanitized gpiod1 gpiod2 test-gpiod lint bench run-bench \
	coverage check-calls

# Each stage is a make of its own, so that it finds the libraries that were just installed.
test:
	@tools/build/install-deps build test
	@$(MAKE) $(JOBS) all
	@$(MAKE) $(JOBS) $(SANITIZED) all unit-tests $(BUILD)/sanitized/tests/run-cases
	@$(MAKE) check-calls test-unit test-cases test-findings test-e2e

$(SUPPORT): $(call objects,$(call files,tests/support,*.c))
	@rm -f $@
	@$(AR) qcs $@ $^

# Optimising a test's own code takes longer than running it.
$(BUILD)/obj/tests/unit/%.o: override CFLAGS += -O0

$(BUILD)/tests/unit/%: $(BUILD)/obj/tests/unit/%.o $(SUPPORT) $(ARCHIVES)
	@mkdir -p $(@D)
	@$(LINK) -lcmocka

unit-tests: $(UNIT_TESTS)

# RUNNER is an emulator, for another architecture.
run-unit: $(UNIT_TESTS)
	@status=0; for test in $^; do $(RUNNER) $$test || status=1; done; exit $$status

test-unit:
	@$(MAKE) $(SANITIZED) run-unit

sanitized:
	@$(MAKE) $(SANITIZED) all

test-e2e: all sanitized
	@GLCDD_BUILD=$(BUILD)/sanitized $(PYTEST) -n $$((2 * $$(nproc))) tests/e2e

# Both libgpiod versions, whichever the system has: 1.6 from Debian 12, and 2.x from Debian 13.
GPIOD1_PACKAGES := bookworm $$(dpkg --print-architecture) libgpiod-dev libgpiod2
GPIOD2_PACKAGES := trixie $$(dpkg --print-architecture) libgpiod-dev libgpiod3
with_gpiod = BUILD=$(BUILD)/gpiod$(1) GPIOD_ROOT=$(BUILD)/libgpiod$(1)

$(BUILD)/libgpiod%/usr/include/gpiod.h:
	tools/build/debian-sysroot $(BUILD)/libgpiod$* $(GPIOD$*_PACKAGES)

gpiod1 gpiod2: gpiod%: $(BUILD)/libgpiod%/usr/include/gpiod.h
	@$(MAKE) $(call with_gpiod,$*) all

test-gpiod: gpiod1 gpiod2
	@$(MAKE) $(call with_gpiod,1) run-unit ONLY=gpio
	@$(MAKE) $(call with_gpiod,2) run-unit ONLY=gpio

# Calls run one way between all files and folders, and no part sees the whole daemon.
check-calls: all
	@$(PYTHON) tools/dev/check-calls $(BUILD)/obj $(filter %.c,$(ALL_SOURCES))
	@! grep -rnE 'daemon/daemon\.h|struct daemon\b' daemon/*/

lint: $(BUILD)/libgpiod1/usr/include/gpiod.h $(BUILD)/libgpiod2/usr/include/gpiod.h
	@tools/build/install-deps build lint
	@tools/dev/lint $(^D) $(SOURCE_FLAGS) $(SYSCONFDIR_FLAG)

BENCHMARKS := $(patsubst %.c,$(BUILD)/%,$(wildcard tests/bench/bench_*.c))

$(BUILD)/tests/bench/%: $(BUILD)/obj/tests/bench/%.o $(SUPPORT) $(ARCHIVES)
	@mkdir -p $(@D)
	@$(LINK)

run-bench: all $(BENCHMARKS)
	@status=0; for bench in $(BENCHMARKS); do $$bench || status=1; echo; done; \
		for bench in $(wildcard tests/bench/bench_*.py); do \
			GLCDD_BUILD=$(BUILD) PYTHONPATH=tests/harness $(PYTHON) -B $$bench || status=1; echo; \
		done; exit $$status

bench:
	@tools/build/install-deps build bench
	@$(MAKE) run-bench

coverage:
	@tools/build/install-deps build coverage
	@rm -rf $(BUILD)/coverage
	@$(MAKE) $(JOBS) BUILD=$(BUILD)/coverage CFLAGS='-O0 --coverage' unit-tests
	@$(MAKE) BUILD=$(BUILD)/coverage CFLAGS='-O0 --coverage' run-unit run-cases \
		>$(BUILD)/coverage/log 2>&1 || { cat $(BUILD)/coverage/log; exit 1; }
	@for folder in proto panels; do \
		gcovr --root . --filter $$folder/ --fail-under-line 90 $(BUILD)/coverage || exit 1; \
	done
