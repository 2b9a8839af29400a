#include "game/level/generate.h"

#include <stdio.h>

#include "base/random.h"
#include "game/level/region.h"

typedef struct {
    int x, y, width, height;
} Plot;

static void put(Level *level, Cell cell, Terrain terrain)
{
    if (level_contains(level, cell))
        level->cells[level_index(level, cell)] = (uint8_t)terrain;
}

static void fill(Level *level, Plot plot, Terrain terrain)
{
    for (int y = plot.y; y < plot.y + plot.height; y++)
        for (int x = plot.x; x < plot.x + plot.width; x++)
            put(level, (Cell){x, y}, terrain);
}

static Plot inset(Plot plot, int margin)
{
    return (Plot){plot.x + margin, plot.y + margin, plot.width - 2 * margin,
                  plot.height - 2 * margin};
}

static void disc(Level *level, Vec2 centre, float radius, Terrain terrain)
{
    for (int y = floor_int(centre.y - radius); y <= floor_int(centre.y + radius); y++)
        for (int x = floor_int(centre.x - radius); x <= floor_int(centre.x + radius); x++)
            if (vec_distance(cell_centre((Cell){x, y}), centre) <= radius)
                put(level, (Cell){x, y}, terrain);
}

static Vec2 point_in(Plot plot, Random *random)
{
    const float x = random_between(random, (float)plot.x, (float)(plot.x + plot.width));
    return (Vec2){x, random_between(random, (float)plot.y, (float)(plot.y + plot.height))};
}

/* A few overlapping discs. */
static void blot(Level *level, Vec2 centre, float radius, Terrain terrain, Random *random)
{
    for (int i = 0; i < 4; i++) {
        const Vec2 offset = point_in((Plot){-1, -1, 2, 2}, random);
        disc(level, vec_step(centre, offset, radius * 0.7F),
             radius * random_between(random, 0.5F, 0.8F), terrain);
    }
}

static void park(Level *level, Plot plot, Random *random)
{
    const float size = (float)min_int(plot.width, plot.height);
    const Vec2 middle = {(float)plot.x + (float)plot.width / 2,
                         (float)plot.y + (float)plot.height / 2};
    blot(level, middle, size * 0.34F, TERRAIN_MUD, random);
    blot(level, middle, size * 0.2F, TERRAIN_WATER, random);
}

/* Cuts the plot in two with a street, narrower the smaller the plot, until blocks are left. */
static void lay_out(Level *level, Plot plot, Random *random)
{
    const int longer = max_int(plot.width, plot.height);
    if (longer < 90 && random_below(random, 14) == 0) {
        park(level, plot, random);
        return;
    }
    if (longer < 24 + random_below(random, 22)) {
        const Terrain block = random_below(random, 16) ? TERRAIN_ROCK : TERRAIN_GROUND;
        fill(level, inset(plot, random_below(random, 2)), block);
        return;
    }
    const int street = longer > 300 ? 14 : longer > 120 ? 8 : 4;
    const int cut = (longer - street) * (35 + random_below(random, 31)) / 100;
    Plot first = plot;
    Plot second = plot;
    if (plot.width > plot.height) {
        first.width = cut;
        second.x += cut + street;
        second.width -= cut + street;
    } else {
        first.height = cut;
        second.y += cut + street;
        second.height -= cut + street;
    }
    lay_out(level, first, random);
    lay_out(level, second, random);
}

static void road(Level *level, Vec2 from, Vec2 to, float radius)
{
    const int steps = (int)vec_distance(from, to);
    for (int i = 0; i <= steps; i++)
        disc(level, vec_lerp(from, to, (float)i / (float)max_int(steps, 1)), radius,
             TERRAIN_GROUND);
}

/* Winds from west to east across the south of the city, between quays. */
static void river(Level *level, Random random, float radius, Terrain terrain)
{
    const float course = (float)level->height * 0.72F;
    float y = course - 70;
    float slope = 0;
    for (int x = -20; x < level->width + 20; x++) {
        slope += (course - y) * 0.00007F + random_between(&random, -0.012F, 0.012F);
        y += slope;
        disc(level, (Vec2){(float)x, y}, radius, terrain);
    }
}

/* Fills in what the start cannot reach, so that all the ground that shows is in play. */
static bool finish(Level *level, Cell start, const char *name, Problem *problem)
{
    Region region;
    put(level, start, TERRAIN_START);
    snprintf(level->name, sizeof level->name, "%s", name);
    if (!region_whole(&region, level, terrain_stopping_feet(), start)) {
        level_free(level);
        return problem_set(problem, "not enough memory to make the level %s", name);
    }
    for (size_t i = 0; i < level_area(level); i++)
        if (terrain_walkable(level->cells[i]) &&
            !region_holds(&region, level, level_cell(level, i)))
            level->cells[i] = TERRAIN_ROCK;
    region_free(&region);
    return true;
}

bool generate_city(Level *level, uint64_t seed, Problem *problem)
{
    enum { SIDE = 1024, AVENUES = 8, BRIDGE_EVERY = 180 };
    Random random = {seed};
    if (!level_create(level, SIDE, SIDE, TERRAIN_GROUND, problem))
        return false;
    lay_out(level, inset((Plot){0, 0, SIDE, SIDE}, 6), &random);
    river(level, random, 24, TERRAIN_GROUND);
    river(level, random, 17, TERRAIN_WATER);
    for (int x = BRIDGE_EVERY / 3; x < SIDE; x += BRIDGE_EVERY)
        for (int y = SIDE / 2; y < SIDE; y++)
            for (Cell cell = {x, y}; cell.x < x + 9; cell.x++)
                if (level_terrain(level, cell) == TERRAIN_WATER)
                    put(level, cell, TERRAIN_GROUND);

    const Vec2 square = {SIDE * 0.5F, SIDE * 0.46F};
    Vec2 way = vec_turn((Vec2){1, 0}, 0.3F);
    for (int i = 0; i < AVENUES; i++) {
        road(level, square, vec_step(square, way, SIDE * 0.8F), 6);
        way = vec_turn(way, 1);
    }
    disc(level, square, 44, TERRAIN_GROUND);
    for (int i = 0; i < AVENUES; i++) {
        disc(level, vec_step(square, vec_turn(way, 0.414F), 22), 3.2F, TERRAIN_WATER);
        way = vec_turn(way, 1);
    }
    return finish(level, cell_at(square), "City", problem);
}

bool generate_arena(Level *level, uint64_t seed, Problem *problem)
{
    enum { WIDTH = 44, HEIGHT = 23, GATE_WIDTH = 3 };
    static const struct {
        Terrain terrain;
        int count;
        float radius;
    } FEATURES[] = {{TERRAIN_MUD, 7, 2.6F}, {TERRAIN_WATER, 4, 3}, {TERRAIN_ROCK, 11, 1.5F}};
    Random random = {random_mix(seed)};
    if (!level_create(level, WIDTH, HEIGHT, TERRAIN_GROUND, problem))
        return false;
    const Plot whole = {0, 0, WIDTH, HEIGHT};
    for (size_t f = 0; f < sizeof FEATURES / sizeof *FEATURES; f++)
        for (int i = 0; i < FEATURES[f].count; i++)
            blot(level, point_in(whole, &random), FEATURES[f].radius, FEATURES[f].terrain, &random);

    const Vec2 start = point_in((Plot){WIDTH / 2 - 4, HEIGHT / 2 - 2, 8, 4}, &random);
    const int west = 2 + random_below(&random, HEIGHT - 7);
    const int east = 2 + random_below(&random, HEIGHT - 7);
    const int end = 4 + random_below(&random, WIDTH - 11);
    const Plot gates[] = {{0, west, 1, GATE_WIDTH},
                          {WIDTH - 1, east, 1, GATE_WIDTH},
                          {end, start.y > HEIGHT / 2.0F ? 0 : HEIGHT - 1, GATE_WIDTH, 1}};
    disc(level, start, 3, TERRAIN_GROUND);
    for (size_t i = 0; i < sizeof gates / sizeof *gates; i++) {
        const Vec2 bend = point_in(inset(whole, 3), &random);
        const Vec2 gate =
            cell_centre((Cell){gates[i].x + gates[i].width / 2, gates[i].y + gates[i].height / 2});
        const Vec2 between = vec_lerp(vec_lerp(gate, start, 0.5F), bend, 0.4F);
        disc(level, gate, 2.5F, TERRAIN_GROUND);
        road(level, gate, between, 1.3F);
        road(level, between, start, 1.3F);
    }
    const Plot rim[] = {
        {0, 0, WIDTH, 1}, {0, HEIGHT - 1, WIDTH, 1}, {0, 0, 1, HEIGHT}, {WIDTH - 1, 0, 1, HEIGHT}};
    for (size_t i = 0; i < sizeof rim / sizeof *rim; i++)
        fill(level, rim[i], TERRAIN_ROCK);
    for (size_t i = 0; i < sizeof gates / sizeof *gates; i++)
        fill(level, gates[i], TERRAIN_GATE);
    return finish(level, cell_at(start), "Random", problem);
}
