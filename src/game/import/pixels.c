#include "game/import/pixels.h"

enum {
    GREY_ROCK = 25,        /* and under */
    GREY_GROUND = 230,     /* and up */
    GREY_UNEXPLORED = 205, /* in a robot's occupancy map */
    ALPHA_OPAQUE = 128,    /* and up */
    ROUGH_STEPS = TERRAIN_ROUGH_9 - TERRAIN_ROUGH_2 + 1
};

static Terrain terrain_of_grey(int grey, int threshold)
{
    if (threshold > 0)
        return grey >= threshold ? TERRAIN_GROUND : TERRAIN_ROCK;
    if (grey >= GREY_GROUND || grey <= GREY_ROCK)
        return grey >= GREY_GROUND ? TERRAIN_GROUND : TERRAIN_ROCK;
    return (Terrain)(TERRAIN_ROUGH_9 -
                     (grey - GREY_ROCK - 1) * ROUGH_STEPS / (GREY_GROUND - GREY_ROCK - 1));
}

static bool is_clear(Pixels pixels, size_t index)
{
    return pixels.alpha && pixels.alpha[index] < ALPHA_OPAQUE;
}

/* By the mean of the pixels that are not clear; void if most are. */
static Terrain terrain_of_block(Pixels pixels, Cell cell, int side, int threshold)
{
    const int right = min_int((cell.x + 1) * side, pixels.width);
    const int bottom = min_int((cell.y + 1) * side, pixels.height);
    uint64_t sum = 0;
    uint64_t opaque = 0;
    uint64_t clear = 0;
    for (int y = cell.y * side; y < bottom; y++) {
        for (int x = cell.x * side; x < right; x++) {
            const size_t index = (size_t)y * (size_t)pixels.width + (size_t)x;
            if (is_clear(pixels, index)) {
                clear++;
            } else {
                opaque++;
                sum += pixels.grey[index];
            }
        }
    }
    if (opaque == 0 || clear > opaque)
        return TERRAIN_VOID;
    return terrain_of_grey((int)(opaque == 1 ? sum : (sum + opaque / 2) / opaque), threshold);
}

bool pixels_import(Level *level, const char *name, Pixels pixels, const ImportOptions *options,
                   LevelReport *report, Problem *problem)
{
    const int side = max_int(options->cell_size, 1);
    const int darkest = options->threshold > 0 ? options->threshold : GREY_ROCK + 1;
    Problem cause;
    if (!level_create(level, (pixels.width + side - 1) / side, (pixels.height + side - 1) / side,
                      TERRAIN_VOID, &cause))
        return problem_set(problem, "%.500s: %.300s", name, cause.text);
    bool any_void = false;
    for (int y = 0; y < level->height; y++) {
        for (int x = 0; x < level->width; x++) {
            const Terrain terrain =
                terrain_of_block(pixels, (Cell){x, y}, side, options->threshold);
            level->cells[level_index(level, (Cell){x, y})] = (uint8_t)terrain;
            any_void |= terrain == TERRAIN_VOID;
        }
    }
    report_solid(report, "grey %d and under%s", darkest - 1, any_void ? ", and clear" : "");
    return level_has_somewhere_to_stand(level) ||
           problem_set(problem,
                       "%.500s: the picture has nowhere to stand, since all of it is clear or "
                       "darker than grey %d; paint the ground white, or lower --threshold",
                       name, darkest);
}

bool pixels_look_like_map(Pixels pixels)
{
    const size_t area = (size_t)pixels.width * (size_t)pixels.height;
    size_t ground = 0;
    size_t solid = 0;
    size_t unexplored = 0;
    for (size_t i = 0; i < area; i++) {
        if (is_clear(pixels, i) || pixels.grey[i] <= GREY_ROCK)
            solid++;
        else if (pixels.grey[i] >= GREY_GROUND)
            ground++;
        else if (pixels.grey[i] == GREY_UNEXPLORED)
            unexplored++;
    }
    return ground > 0 && solid > 0 && 3 * (ground + solid + unexplored) >= 2 * area;
}
