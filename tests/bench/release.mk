# Release 1.0.0, built from the git history with today's compiler and flags, so that a benchmark can
# time it in the same run. Without the history, the RELEASE_1_* lists are empty.

.PHONY: release-1 note-release-1

RELEASE_1_COMMIT = f02d703
RELEASE_1 = $(BUILD)/release-1
HAVE_RELEASE_1 := $(shell git cat-file -e '$(RELEASE_1_COMMIT)^{commit}' 2>/dev/null && echo yes)

ifneq ($(HAVE_RELEASE_1),)
# In these archives every name of 1.0.0 begins with release_1_, so they link beside today's.
RELEASE_1_LIBRARY = $(RELEASE_1)/renamed/libflowfield.a
RELEASE_1_GAME = $(RELEASE_1)/renamed/libgame.a $(RELEASE_1_LIBRARY)
RELEASE_1_PROGRAM = $(RELEASE_1)/build/floodwall
RELEASE_1_FLAGS = -DHAVE_RELEASE_1
endif

release-1: note-release-1 $(RELEASE_1_GAME) $(RELEASE_1_PROGRAM)

note-release-1:
	@$(if $(HAVE_RELEASE_1),:,echo 'No git history here, so 1.0.0 is left out of the comparison.')

$(RELEASE_1)/Makefile:
	@mkdir -p $(@D)
	$(call quietly,GIT,$(@D))git archive $(RELEASE_1_COMMIT) | tar -xm -C $(@D)

$(addprefix $(RELEASE_1)/build/,libflowfield.a libgame.a floodwall): $(RELEASE_1)/Makefile
	@$(MAKE) -s -C $(RELEASE_1) BUILD=build CC='$(CC)' CFLAGS='$(CFLAGS)' build/$(@F)

$(RELEASE_1)/build/floodwall $(RELEASE_1)/renamed/libgame.a: $(RELEASE_1)/build/libflowfield.a \
	$(RELEASE_1)/build/libgame.a

$(RELEASE_1)/renamed/%.a: $(RELEASE_1)/build/%.a
	@mkdir -p $(@D)
	@nm -g --defined-only $^ | awk 'NF == 3 { print $$3, "release_1_" $$3 }' | sort -u > $@.names
	$(call quietly,OBJCOPY,$@)objcopy --redefine-syms=$@.names $< $@

# The part of a benchmark that is compiled a second time, against the headers and names of 1.0.0.
$(RELEASE_1)/%.o: tests/bench/%.c tests/bench/%.h $(RELEASE_1_GAME)
	$(call quietly,CC,$@)$(CC) -I$(RELEASE_1)/src -I$(RELEASE_1)/include $(REQUIRED) $(SDL_CFLAGS) \
		$(CFLAGS) -DAGAINST_RELEASE_1 -c $< -o $@
	@objcopy --redefine-syms=$(RELEASE_1)/renamed/libgame.a.names $@
