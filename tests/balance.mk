# The tables of balance, and the campaign's recorded wins.
.PHONY: balance test-campaign campaign-wins

# `make balance SEEDS=4 PART=forts` is quicker. The slowest parts come first.
PART ?= campaign levels bots forts juggling
SEEDS ?= 20
MISSION_SEEDS ?= 3

balance:
	@$(MAKE) $(IN_PARALLEL) $(GROUPED) -k $(PART:%=balance-%)

balance-campaign: $(BUILD)/tests/bench/campaign
	@FLOODWALL_ASSETS=assets $< $(MISSION_SEEDS)

balance-%: $(BUILD)/tests/bench/balance
	@FLOODWALL_ASSETS=assets $< $(SEEDS) $*

# With the optimised program, since the last mission would take minutes under the sanitizers.
test-campaign: $(BUILD)/floodwall
	@bash tests/scripts/campaign.sh $<

# After a change to a mission, or to rules that are not yet released.
campaign-wins: $(BUILD)/floodwall
	@bash tests/scripts/record_wins.sh $< tests/wins
