# The fuzzers. tests/README.md says how to run them and how to add one.

SECONDS ?= 300
RUNS ?= 2000
FUZZ_CC ?= clang
FUZZ_NAMES := $(patsubst tests/fuzz/fuzz_%.c,%,$(wildcard tests/fuzz/fuzz_*.c))
FUZZ := $(BUILD)/tests/fuzz
FLAGS_fuzz := -O2
# A brief run is mostly compiling. It follows no comparisons, whose tracing would take half its time.
FLAGS_fuzz-brief := -O1 -fno-sanitize-coverage=trace-cmp
FUZZING = BUILD=$(BUILD)/$@ CC=$(FUZZ_CC) CFLAGS='-g1 $(SANITIZERS) -fsanitize=fuzzer-no-link $(FLAGS_$@)'
RUN_FUZZERS = ONLY='$(ONLY)' RUNNER='$(RUNNER)' tests/fuzz/run $(FUZZ)

.PHONY: fuzz fuzz-brief run-fuzz run-fuzz-brief test-findings run-findings

# Coverage of the harness would only slow a fuzzer down, and mislead it.
$(BUILD)/obj/tests/support/%.o: override CFLAGS := $(filter-out -fsanitize=fuzzer-no-link,$(CFLAGS))

$(FUZZ)/fuzz_%: $(BUILD)/obj/tests/fuzz/fuzz_%.o $(SUPPORT) $(ARCHIVES)
	@mkdir -p $(@D)
	@$(LINK) -fsanitize=fuzzer

$(FUZZ)/replay_%: $(BUILD)/obj/tests/fuzz/fuzz_%.o $(call objects,tests/fuzz/replay.c) $(SUPPORT) \
		$(ARCHIVES)
	@mkdir -p $(@D)
	@$(LINK)

$(FUZZ)/make-seeds: $(call objects,tests/fuzz/make_seeds.c) $(SUPPORT) $(ARCHIVES)
	@mkdir -p $(@D)
	@$(LINK)

run-fuzz: $(FUZZ)/make-seeds $(FUZZ_NAMES:%=$(FUZZ)/fuzz_%)
	@$(RUN_FUZZERS) fuzz $(SECONDS)

run-fuzz-brief: $(FUZZ)/make-seeds $(FUZZ_NAMES:%=$(FUZZ)/fuzz_%)
	@$(RUN_FUZZERS) brief $(RUNS)

run-findings: $(FUZZ)/make-seeds $(FUZZ_NAMES:%=$(FUZZ)/replay_%)
	@$(RUN_FUZZERS) replay

fuzz fuzz-brief:
	@tools/build/install-deps build fuzz
	@$(MAKE) $(FUZZING) run-$@

test-findings:
	@$(MAKE) $(SANITIZED) run-findings
