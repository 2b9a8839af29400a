# The flow-field library's tests and benchmark. The tests need cmocka, and no SDL.

.PHONY: test-library test-library-tsan test-library-arm run-library test-amalgamation bench-field

FIELD_TESTS ?= $(patsubst tests/unit/flowfield/test_%.c,%,$(wildcard tests/unit/flowfield/test_*.c))
FIELD_SUPPORT = $(call objects,$(filter-out tests/unit/flowfield/test_%,$(wildcard tests/unit/flowfield/*.c)))
CMOCKA_LIBS ?= -lcmocka

test-library:
	@$(MAKE) BUILD=$(BUILD)/asan-library CFLAGS='$(SANITIZE)' run-library

test-library-tsan:
	@TSAN_OPTIONS=halt_on_error=1 $(MAKE) BUILD=$(BUILD)/tsan-library \
		CFLAGS='-O1 -g -fsanitize=thread' FIELD_TESTS=threads run-library

# On Debian: gcc-aarch64-linux-gnu, qemu-user and libcmocka-dev:arm64. For a cmocka unpacked
# elsewhere, set CMOCKA_LIBS to `-LDIR -Wl,-rpath,DIR -lcmocka`.
test-library-arm:
	@$(MAKE) BUILD=$(BUILD)/arm CC=aarch64-linux-gnu-gcc AR=aarch64-linux-gnu-ar SDL_CFLAGS= IMPORTERS= \
		EMULATOR='qemu-aarch64 -L /usr/aarch64-linux-gnu' run-library

test-amalgamation:
	@CLANG=$(CLANG) bash tests/scripts/amalgamation.sh

run-library: $(FIELD_TESTS:%=$(BUILD)/field-tests/%.run)

$(BUILD)/field-tests/%.run: $(BUILD)/field-tests/%.test
	@$(EMULATOR) $<

$(BUILD)/field-support.a: $(FIELD_SUPPORT)

$(BUILD)/field-tests/allocation.test: WRAPPED = malloc calloc realloc free \
	$(if $(WINDOWS),$(addprefix __imp_,_aligned_malloc _aligned_free _beginthreadex),aligned_alloc pthread_create)

$(BUILD)/field-tests/%.test: $(BUILD)/obj/tests/unit/flowfield/test_%.o $(BUILD)/field-support.a \
		$(BUILD)/libflowfield.a
	@mkdir -p $(@D)
	$(call quietly,LD,$@)$(CC) $(CFLAGS) $(LDFLAGS) $^ $(WRAPPED:%=-Wl,--wrap=%) $(CMOCKA_LIBS) \
		-pthread -lm -o $@

# `make bench-field MAPS=folder ONLY=build` runs one part, with your own maps beside the generated.
bench-field: $(BUILD)/bench-field note-release-1
	@$< $(if $(ONLY),--only $(ONLY)) $(if $(MAPS),"$(MAPS)"/*.map)

$(call objects,tests/bench/field_release.c): REQUIRED += $(RELEASE_1_FLAGS)

$(BUILD)/bench-field: $(call objects,$(wildcard tests/bench/field*.c) tests/unit/flowfield/maps.c) \
		$(BUILD)/libgame.a $(BUILD)/libflowfield.a $(RELEASE_1_LIBRARY)
	$(call quietly,LD,$@)$(CC) $(CFLAGS) $(LDFLAGS) $^ $(SDL_LIBS) -ltcod -pthread -lm -o $@
