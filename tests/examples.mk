# `make examples` builds each example into $(BUILD)/examples, and `make test-examples` runs them too.

.PHONY: examples test-examples

EXAMPLES = $(patsubst docs/%.c,$(BUILD)/%,$(wildcard docs/examples/*.c))
example_uses_sdl = $(shell grep -l 'include.*SDL' $(1))

examples: $(EXAMPLES)

test-examples: $(EXAMPLES:=.run)

# With the public header alone, as a user has it.
$(EXAMPLES): $(BUILD)/%: docs/%.c $(BUILD)/libflowfield.a
	@mkdir -p $(@D)
	$(call quietly,CC,$<)$(CC) -std=c11 -Iinclude $(STRICT) $(CFLAGS) $(LDFLAGS) $^ \
		$(if $(call example_uses_sdl,$<),$(SDL_CFLAGS) $(SDL_LIBS)) -pthread -lm -o $@

# An example fails by its exit status. One with a window must end by itself when its first argument
# gives a number of frames.
$(EXAMPLES:=.run): $(BUILD)/%.run: $(BUILD)/%
	@SDL_VIDEODRIVER=dummy timeout 60 $< $(if $(call example_uses_sdl,docs/$*.c),30) > $<.log || \
		{ cat $<.log; echo 'The example $* failed.'; exit 1; }
	@echo '[       OK ] $*'
