# The frame benchmark, and the pictures that the program makes of itself.
.PHONY: bench-frame pictures

# Xvfb picks a free display, and writes its number once it is ready.
bench-frame: $(BUILD)/tests/bench/frame
	@rm -f $(BUILD)/display && mkfifo $(BUILD)/display
	@Xvfb -displayfd 3 -noreset -nolisten tcp -screen 0 1920x1080x24 3> $(BUILD)/display 2> /dev/null & \
		trap "kill $$!; rm -f $(BUILD)/display" EXIT; trap 'exit 1' INT TERM; \
		read -r display < $(BUILD)/display || { echo 'Xvfb did not start.' >&2; exit 1; }; \
		DISPLAY=:$$display SDL_VIDEODRIVER=x11 FLOODWALL_ASSETS=assets $< $(MAPS)

pictures: $(BUILD)/tests/pictures/swirl $(BUILD)/tests/pictures/manual
	$(BUILD)/tests/pictures/swirl assets/levels/swirl.bmp
	@mkdir -p docs/images
	FLOODWALL_ASSETS=assets $(BUILD)/tests/pictures/manual tests/pictures/wall.rec docs/images
	@test "$$(wc -c < docs/images/wall.gif)" -lt 2000000 || { echo "wall.gif is over 2 MB." >&2; exit 1; }

$(BUILD)/tests/pictures/manual: $(call objects,$(addprefix tests/pictures/,manual.c gif.c render_fixture.c)) \
		$(BUILD)/libgame.a $(BUILD)/libflowfield.a
	@mkdir -p $(@D)
	$(call quietly,LD,$@)$(CC) $(CFLAGS) $(LDFLAGS) $^ $(SDL_LIBS) -pthread -lm -o $@
