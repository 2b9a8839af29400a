# Long checks and benchmarks of the rules.
.PHONY: soak bench-horde

# An hour of game time in each mode, under the sanitizers.
soak:
	$(MAKE) BUILD=$(BUILD)/asan CFLAGS='$(SANITIZE)' $(BUILD)/asan/tests/unit/test_soak
	SOAK_SECONDS=3600 $(BUILD)/asan/tests/unit/test_soak

# `make bench-horde MAPS=folder ONLY=tick` runs one part: memory, tick, size or follow. It plays the
# folder's Berlin_0_1024.map, or else the city.
bench-horde: note-release-1 $(BUILD)/bench-horde $(PROGRAM) $(RELEASE_1_PROGRAM)
	@level="$(MAPS)/Berlin_0_1024.map"; [ -f "$$level" ] || level=city; FLOODWALL_ASSETS=assets \
		$(BUILD)/bench-horde $(or $(ONLY),all) "$$level" $(PROGRAM) $(RELEASE_1_PROGRAM)

$(BUILD)/bench-horde: $(call objects,tests/bench/horde.c tests/bench/horde_swarm.c) \
		$(BUILD)/libgame.a $(BUILD)/libflowfield.a \
		$(if $(HAVE_RELEASE_1),$(RELEASE_1)/horde_swarm.o $(RELEASE_1_GAME))
	$(call quietly,LD,$@)$(CC) $(CFLAGS) $(LDFLAGS) $^ $(SDL_LIBS) -pthread -lm -o $@

$(call objects,tests/bench/horde.c): REQUIRED += $(RELEASE_1_FLAGS)
