# The pinned hashes, from the program as each compiler builds it.
.PHONY: test-pins-clang test-arm run-pins

test-pins-clang:
	@$(MAKE) BUILD=$(BUILD)/clang PLATFORM=none IMPORTERS= CC=$(CLANG) CFLAGS=-O2 run-pins
	@bash tests/scripts/headless.sh $(BUILD)/clang/floodwall

# Linked statically, so that the emulator needs no libraries.
test-arm:
	@sh .ci/setup arm
	@$(MAKE) $(IN_PARALLEL) BUILD=$(BUILD)/aarch64 PLATFORM=none IMPORTERS= CC=aarch64-linux-gnu-gcc \
		AR=aarch64-linux-gnu-ar CFLAGS=-O2 LDFLAGS=-static EMULATOR=qemu-aarch64 run-pins

run-pins: $(PROGRAM)
	@bash tests/scripts/pins.sh $(EMULATOR) $<
