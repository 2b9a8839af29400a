# `make test-window`: the real window under Xvfb, driven by xdotool.

.PHONY: test-window run-window

test-window:
	@$(MAKE) BUILD=$(BUILD)/asan CFLAGS='$(SANITIZE)' run-window

run-window: $(BUILD)/test_window $(BUILD)/floodwall
	@FLOODWALL='$(abspath $(BUILD)/floodwall)' $<

$(BUILD)/test_window: $(call objects,$(wildcard tests/window/*.c)) $(BUILD)/libsupport.a \
		$(BUILD)/libgame.a $(BUILD)/libflowfield.a
	$(call quietly,LD,$@)$(CC) $(CFLAGS) $(LDFLAGS) $^ $(SDL_LIBS) -lX11 -lcmocka -pthread -lm -o $@
