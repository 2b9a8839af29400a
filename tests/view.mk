# The frame benchmark, and the pictures that the program makes of itself.
.PHONY: bench-frame pictures

bench-frame: $(BUILD)/tests/bench/frame
	FLOODWALL_ASSETS=assets xvfb-run -a -s '-screen 0 1920x1080x24' $< $(MAPS)

pictures: $(BUILD)/tests/pictures/swirl $(BUILD)/tests/pictures/manual
	$(BUILD)/tests/pictures/swirl assets/levels/swirl.bmp
	@mkdir -p docs/images
	FLOODWALL_ASSETS=assets $(BUILD)/tests/pictures/manual tests/pictures docs/images

$(BUILD)/tests/pictures/manual: $(call objects,tests/pictures/gif.c tests/pictures/studio.c)
