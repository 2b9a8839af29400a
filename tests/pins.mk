# The pinned hashes, from the program as each compiler builds it.
.PHONY: test-pins-clang run-pins

test-pins-clang:
	@$(MAKE) BUILD=$(BUILD)/clang CC=$(CLANG) CFLAGS=-O2 run-pins

run-pins: $(BUILD)/floodwall
	@bash tests/scripts/pins.sh $(EMULATOR) $<
