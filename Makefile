# `make` builds the game and the library. It never installs anything.

BUILD ?= build
CFLAGS ?= -O2 -g
PKG_CONFIG ?= pkg-config

# Fused multiply-add rounds differently from machine to machine, which would break replays.
REQUIRED = -std=c11 -D_XOPEN_SOURCE=700 -ffp-contract=off -fno-math-errno -pthread -Iinclude -Isrc
WARNINGS = -Wall -Wextra -Wshadow -Wstrict-prototypes -Wmissing-prototypes
SANITIZE = -O1 -g -fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all

HAVE_IMAGE := $(shell $(PKG_CONFIG) --exists SDL2_image 2>/dev/null && echo yes)
SDL_PACKAGES = sdl2 SDL2_ttf $(if $(HAVE_IMAGE),SDL2_image)
SDL_CFLAGS := $(patsubst -I%,-isystem %,$(shell $(PKG_CONFIG) --cflags $(SDL_PACKAGES) 2>/dev/null)) \
	$(if $(HAVE_IMAGE),-DHAVE_SDL_IMAGE)
SDL_LIBS := $(shell $(PKG_CONFIG) --libs $(SDL_PACKAGES) 2>/dev/null)

objects = $(patsubst %.c,$(BUILD)/obj/%.o,$(1))
LIBRARY_OBJECTS = $(call objects,$(wildcard src/flowfield/*.c))
GAME_OBJECTS = $(call objects,$(filter-out src/cli/main.c,\
	$(wildcard src/game/*.c src/view/*.c src/app/*.c src/cli/*.c)))
SUPPORT_OBJECTS = $(call objects,$(filter-out tests/unit/test_%,$(wildcard tests/unit/*.c)))
UNIT_TESTS = $(patsubst %.c,$(BUILD)/%,$(wildcard tests/unit/test_*.c))

.PHONY: all unit run-unit clean
.SECONDARY:

all: $(BUILD)/floodwall $(BUILD)/libflowfield.a

$(BUILD)/obj/%.o: %.c
	@mkdir -p $(@D)
	$(CC) $(REQUIRED) $(WARNINGS) $(SDL_CFLAGS) $(CPPFLAGS) $(CFLAGS) -MMD -MP -c $< -o $@

$(BUILD)/libflowfield.a: $(LIBRARY_OBJECTS)
$(BUILD)/libgame.a: $(GAME_OBJECTS)
$(BUILD)/libsupport.a: $(SUPPORT_OBJECTS)
$(BUILD)/%.a:
	@rm -f $@
	$(AR) rcs $@ $^

$(BUILD)/floodwall: $(call objects,src/cli/main.c) $(BUILD)/libgame.a $(BUILD)/libflowfield.a
	$(CC) $(CFLAGS) $(LDFLAGS) $^ $(SDL_LIBS) -pthread -lm -o $@

$(BUILD)/tests/%: $(BUILD)/obj/tests/%.o $(BUILD)/libsupport.a $(BUILD)/libgame.a $(BUILD)/libflowfield.a
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) $(LDFLAGS) $^ $(SDL_LIBS) -lcmocka -pthread -lm -o $@

unit:
	$(MAKE) BUILD=$(BUILD)/asan CFLAGS='$(SANITIZE)' run-unit

run-unit: $(UNIT_TESTS)
	@for test in $^; do $$test || exit 1; done

clean:
	rm -rf $(BUILD)

-include tests/*.mk
-include $(shell find $(BUILD)/obj -name '*.d' 2>/dev/null)
