# The crowd's fuzzer, and its benchmark beside DetourCrowd.

.PHONY: bench-detour

CROWD_ROOMS = $(call objects,tests/unit/flowfield/crowd_rooms.c tests/unit/flowfield/maps.c)

$(BUILD)/fuzzers/crowd: $(call objects,tests/fuzz/fuzz_crowd.c tests/unit/flowfield/crowd_script.c) \
		$(CROWD_ROOMS) $(BUILD)/libflowfield.a
	@mkdir -p $(@D)
	$(call quietly,LD,$@)$(CC) $(CFLAGS) -fsanitize=fuzzer $(LDFLAGS) $^ -lm -o $@

bench-detour: $(BUILD)/bench-detour
	@$<

$(BUILD)/bench-detour: tests/bench/detour_peer.cpp $(call objects,tests/bench/detour.c) \
		$(CROWD_ROOMS) $(BUILD)/libflowfield.a
	$(call quietly,CXX,$<)$(CXX) -std=c++14 -Wall -Wextra -Iinclude $(CFLAGS) $(LDFLAGS) $^ \
		-lDetourCrowd -lDetour -lRecast -pthread -lm -o $@
