# Long checks and benchmarks of the rules.
.PHONY: balance soak bench-horde

# `make balance SEEDS=4 PART=forts` is quicker. The parts are bots, levels, forts and juggling.
balance: $(BUILD)/tests/bench/balance
	FLOODWALL_ASSETS=assets $< $(or $(SEEDS),20) $(PART)

# An hour of game time in each mode, under the sanitizers.
soak:
	$(MAKE) BUILD=$(BUILD)/asan CFLAGS='$(SANITIZE)' $(BUILD)/asan/tests/unit/test_soak
	SOAK_SECONDS=3600 $(BUILD)/asan/tests/unit/test_soak

bench-horde: $(BUILD)/tests/bench/horde
	@FLOODWALL_ASSETS=assets $< $(if $(MAPS),"$(MAPS)"/*.map)

$(BUILD)/tests/bench/horde: SDL_LIBS += -ltcod
