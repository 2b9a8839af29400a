#include "game/level/level_file.h"
#include "round_trip.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    Level level;
    Level again;
    Problem problem = {{0}};
    if (!level_parse(&level, "fuzz.map", bytes, size, &problem)) {
        require_message(&problem, "fuzz.map:");
        return 0;
    }
    char path[PATH_SIZE];
    scratch_name(path);
    level.current_path[PATH_SIZE / 2] = '\0'; /* with room to become absolute */
    require(level_save(&level, path, &problem) && level_load(&again, path, &problem), problem.text);
    unlink(path);
    require(again.width == level.width && again.height == level.height &&
                memcmp(again.cells, level.cells, level_area(&level)) == 0,
            "the cells survive a save");
    require(strcmp(again.name, level.name) == 0, "the name survives a save");
    level_free(&again);
    level_free(&level);
    return 0;
}
