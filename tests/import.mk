# Other people's maps.
.PHONY: bench-import

bench-import: $(BUILD)/tests/bench/import
	@$< $(BUILD)/bench-import.tmp
