# The tables of balance.
.PHONY: balance

# `make balance SEEDS=4 PART=forts` is quicker. The slowest parts come first.
PART ?= campaign levels bots forts juggling
SEEDS ?= 20

balance:
	@$(MAKE) $(IN_PARALLEL) $(GROUPED) -k $(PART:%=balance-%)

balance-campaign: $(BUILD)/tests/bench/campaign
	@FLOODWALL_ASSETS=assets $< $(SEEDS)

balance-%: $(BUILD)/tests/bench/balance
	@FLOODWALL_ASSETS=assets $< $(SEEDS) $*
