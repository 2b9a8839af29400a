# The frame benchmark, and the pictures that the program makes of itself.
.PHONY: bench-frame pictures need-picture-tools

# `make bench-frame MAPS=folder ONLY=2160p` runs the scenes so named.
# Xvfb picks a free display, and writes its number once it is ready.
bench-frame: note-release-1 $(BUILD)/bench-frame
	@rm -f $(BUILD)/display && mkfifo $(BUILD)/display
	@Xvfb -displayfd 3 -noreset -nolisten tcp -screen 0 3840x2160x24 3> $(BUILD)/display 2> /dev/null & \
		trap "kill $$!; rm -f $(BUILD)/display" EXIT; trap 'exit 1' INT TERM; \
		read -r display < $(BUILD)/display || { echo 'Xvfb did not start.' >&2; exit 1; }; \
		DISPLAY=:$$display SDL_VIDEODRIVER=x11 FLOODWALL_ASSETS=assets \
		$(BUILD)/bench-frame $(if $(ONLY),--only "$(ONLY)") $(if $(MAPS),"$(MAPS)")

$(BUILD)/bench-frame: $(call objects,tests/bench/frame.c tests/bench/frame_scene.c) \
		$(BUILD)/libgame.a $(BUILD)/libflowfield.a \
		$(if $(HAVE_RELEASE_1),$(RELEASE_1)/frame_scene.o $(RELEASE_1_GAME))
	$(call quietly,LD,$@)$(CC) $(CFLAGS) $(LDFLAGS) $^ $(SDL_LIBS) -pthread -lm -o $@

$(call objects,tests/bench/frame.c): REQUIRED += $(RELEASE_1_FLAGS)

# Nothing else needs these two, so the set-up leaves them out.
need-picture-tools:
	@command -v convert > /dev/null && command -v gifsicle > /dev/null || \
		{ echo '`make pictures` needs the packages imagemagick and gifsicle. Install them first.' >&2; exit 1; }

pictures: need-picture-tools $(BUILD)/tests/pictures/swirl $(BUILD)/tests/pictures/manual
	$(BUILD)/tests/pictures/swirl assets/levels/swirl.bmp
	@rm -rf $(BUILD)/frames && mkdir -p docs/images $(BUILD)/frames
	FLOODWALL_ASSETS=assets $(BUILD)/tests/pictures/manual tests/pictures/doors.rec docs/images $(BUILD)/frames
	sh tests/pictures/animate.sh $(BUILD)/frames docs/images/doors.gif
	@rm -rf $(BUILD)/frames

$(BUILD)/tests/pictures/manual: $(call objects,$(addprefix tests/pictures/,manual.c render_fixture.c)) \
		$(BUILD)/libgame.a $(BUILD)/libflowfield.a
	@mkdir -p $(@D)
	$(call quietly,LD,$@)$(CC) $(CFLAGS) $(LDFLAGS) $^ $(SDL_LIBS) -pthread -lm -o $@
