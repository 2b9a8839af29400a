# Code for Windows alone is read with MinGW's headers.
$(BUILD)/tidy/src/os/windows/%.ok $(BUILD)/tidy/tests/windows/%.ok: \
	TIDY_FLAGS += --target=x86_64-w64-mingw32 -Itests/windows
