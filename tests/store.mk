# What keeping unfinished work, and seeking, cost a frame.
.PHONY: bench-keeping

bench-keeping: $(BUILD)/tests/bench/keeping
	@rm -rf $(BUILD)/keeping && mkdir $(BUILD)/keeping
	@$< $(BUILD)/keeping
	@rm -rf $(BUILD)/keeping
