# The crowd's fuzzer, and its benchmark beside DetourCrowd.

CROWD_ROOMS = $(call objects,tests/unit/flowfield/crowd_rooms.c tests/unit/flowfield/maps.c)

$(BUILD)/fuzzers/crowd: $(call objects,tests/fuzz/fuzz_crowd.c tests/unit/flowfield/crowd_script.c) \
		$(CROWD_ROOMS) $(BUILD)/libflowfield.a
	@mkdir -p $(@D)
	$(call quietly,LD,$@)$(CC) $(CFLAGS) -fsanitize=fuzzer $(LDFLAGS) $^ -lm -o $@
