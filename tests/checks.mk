# `make test`, `make lint`, `make test-builds`, `make fuzz` and `make bench`. Each test-NAME target also runs on its own.

CLANG ?= clang
ALL_CODE := $(shell find include src tests docs/examples -name '*.[ch]' | sort)

# Older sanitizers crash at random under the wider address randomisation of newer kernels.
STEADY = $(shell setarch -R true 2>/dev/null && echo setarch -R)
GROUPED = $(if $(filter output-sync,$(.FEATURES)),--output-sync=target)

LINTS = test-format test-includes test-strict test-tidy
# Each of these needs a build of its own, which is what keeps them out of `make test`.
BUILDS = test-program test-pins-clang test-threads test-fuzz test-install test-amalgamation test-tooling

.PHONY: test lint test-builds test-sanitized $(LINTS) $(BUILDS) unit run-unit run-cli run-program run-threads run-fuzz format fuzz bench

# The window tests wait on a real clock, so they get the machine to themselves.
test:
	@sh .ci/setup test
	@$(STEADY) $(MAKE) $(IN_PARALLEL) $(GROUPED) test-sanitized
	@$(STEADY) $(MAKE) $(IN_PARALLEL) test-window
	@echo 'All tests passed.'

lint:
	@sh .ci/setup lint
	@$(MAKE) $(IN_PARALLEL) $(GROUPED) $(LINTS)

test-builds:
	@sh .ci/setup lint
	@$(STEADY) $(MAKE) $(IN_PARALLEL) $(GROUPED) $(BUILDS)

bench:
	@sh .ci/setup bench
	@$(MAKE) $(IN_PARALLEL) all
	@for part in field horde frame import detour; do $(MAKE) --no-print-directory bench-$$part || exit 1; done

# ---- Style ----

format:
	@sh .ci/lint format -i $(ALL_CODE)

test-format:
	$(call quietly,FORMAT,all code)sh .ci/lint format --dry-run -Werror $(ALL_CODE)

test-tidy: $(patsubst %.c,$(BUILD)/tidy/%.ok,$(filter %.c,$(ALL_CODE)))

# The analyser follows fewer paths through each function than by default, to keep the run short.
TIDY_FLAGS = $(REQUIRED) $(SDL_CFLAGS) -Itests/unit -Xclang -analyzer-config -Xclang max-nodes=30000

$(BUILD)/tidy/%.ok: %.c $(filter %.h,$(ALL_CODE)) .clang-tidy
	$(call quietly,TIDY,$<)sh .ci/lint tidy --quiet $< -- $(TIDY_FLAGS)
	@mkdir -p $(@D) && touch $@

test-includes:
	@sh .ci/check-includes .

STRICT = $(WARNINGS) -Wconversion -Werror

test-strict:
	$(call quietly,STRICT,gcc)gcc $(REQUIRED) $(STRICT) $(SDL_CFLAGS) -fsyntax-only $(SOURCES)
	$(call quietly,STRICT,clang)$(CLANG) $(REQUIRED) $(STRICT) $(SDL_CFLAGS) -fsyntax-only $(SOURCES)

# ---- Unit tests, and the program's own ----

SUPPORT_OBJECTS = $(call objects,$(filter-out tests/unit/test_%,$(wildcard tests/unit/*.c)))
UNIT_TESTS = $(patsubst %.c,$(BUILD)/%,$(wildcard tests/unit/test_*.c))

$(BUILD)/libsupport.a: $(SUPPORT_OBJECTS)

$(BUILD)/tests/%: $(BUILD)/obj/tests/%.o $(BUILD)/libsupport.a $(BUILD)/libgame.a $(BUILD)/libflowfield.a
	@mkdir -p $(@D)
	$(call quietly,LD,$@)$(CC) $(CFLAGS) $(LDFLAGS) $^ $(SDL_LIBS) -lcmocka -pthread -lm -o $@

# Nothing makes a file of this name, so the test runs every time.
$(BUILD)/tests/unit/%.run: $(BUILD)/tests/unit/%
	@$<

run-unit: $(UNIT_TESTS:=.run)

run-cli: $(BUILD)/floodwall
	@bash tests/scripts/cli.sh $<

unit:
	@$(MAKE) BUILD=$(BUILD)/asan CFLAGS='$(SANITIZE)' run-unit

# These two run the library's tests as well, which saves compiling it again for each sanitizer.
test-sanitized:
	@$(MAKE) BUILD=$(BUILD)/asan CFLAGS='$(SANITIZE)' run-unit run-cli run-library test-examples

test-threads:
	@TSAN_OPTIONS=halt_on_error=1 $(MAKE) BUILD=$(BUILD)/tsan CFLAGS='-O1 -g1 -fsanitize=thread' \
		FIELD_TESTS=threads run-threads run-library

run-threads: $(BUILD)/floodwall
	$< sim city --enemies 20000 --bot builder --threads 3 --ticks 90 \
		--overlay arrows,integration --screenshot $(BUILD)/threads.bmp

# Strict too, since a compiler finds some faults only while it optimises.
test-program:
	@$(MAKE) WARNINGS='$(STRICT)' all run-program run-pins test-campaign

run-program: $(BUILD)/floodwall
	@bash tests/scripts/program.sh $<

test-install:
	@bash tests/scripts/install.sh

test-tooling:
	@bash tests/scripts/tooling.sh

# ---- Fuzzing ----

FUZZERS ?= $(patsubst tests/fuzz/fuzz_%.c,%,$(wildcard tests/fuzz/fuzz_*.c))
FUZZ_SECONDS ?= 60
FUZZ_BUILD = BUILD=$(BUILD)/fuzz CC=$(CLANG) CFLAGS='$(SANITIZE) -fsanitize=fuzzer-no-link'

# The corpus is kept, so a later run goes on from where this one stopped.
fuzz:
	@sh .ci/setup lint
	@$(STEADY) $(MAKE) $(IN_PARALLEL) $(FUZZ_BUILD) CORPUS=corpus \
		FUZZ_LIMIT=-max_total_time=$(FUZZ_SECONDS) run-fuzz

test-fuzz:
	@rm -rf $(BUILD)/fuzz/short
	@$(MAKE) $(FUZZ_BUILD) CORPUS=short FUZZ_LIMIT='-seed=1 -runs=10000 -max_total_time=5' run-fuzz

run-fuzz: $(FUZZERS:%=$(BUILD)/fuzz_%.run)

$(BUILD)/fuzzers/%: $(BUILD)/obj/tests/fuzz/fuzz_%.o $(BUILD)/libgame.a $(BUILD)/libflowfield.a
	@mkdir -p $(@D)
	$(call quietly,LD,$@)$(CC) $(CFLAGS) -fsanitize=fuzzer $(LDFLAGS) $^ $(SDL_LIBS) -lm -o $@

$(BUILD)/fuzz_%.run: $(BUILD)/fuzzers/%
	@mkdir -p $(BUILD)/$(CORPUS)/$*
	@$< $(FUZZ_LIMIT) -timeout=30 -artifact_prefix=$(BUILD)/$*- $(BUILD)/$(CORPUS)/$* \
		$(wildcard tests/fuzz/seeds/$*) > $(BUILD)/$*.log 2>&1 || { tail -n 60 $(BUILD)/$*.log; exit 1; }
	@echo "fuzz $*: $$(tail -n 1 $(BUILD)/$*.log)"
