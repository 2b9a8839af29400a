/* A level: a rectangle of terrain, with a name and perhaps a current. */
#ifndef GAME_LEVEL_LEVEL_H
#define GAME_LEVEL_LEVEL_H

#include "base/geometry.h"
#include "base/problem.h"
#include "game/level/goals.h"
#include "game/level/terrain.h"

enum { LEVEL_MAX_SIDE = FF_MAX_SIDE, LEVEL_NAME_SIZE = 256, LEVEL_PATH_SIZE = 4096 };

typedef struct {
    int width, height;
    uint8_t *cells;   /* Terrain, row by row; at most one start */
    uint8_t *costs;   /* read for the cells that are TERRAIN_HEAVY; NULL if there never were any */
    uint8_t *current; /* a band of game/level/current.h for each cell, or NULL */
    char name[LEVEL_NAME_SIZE];         /* UTF-8 */
    char current_path[LEVEL_PATH_SIZE]; /* the picture behind `current`, or empty */
    Goals goals, threats;               /* what a sandbox opens with; other modes pass them over */
} Level;

/* All that a cell holds. */
typedef struct {
    uint8_t terrain; /* Terrain */
    uint8_t cost;    /* of TERRAIN_HEAVY alone */
} CellValue;

/* Ground, rough ground or rock, for a cost of 1 to 255. */
static inline CellValue cell_value_of_cost(uint8_t cost)
{
    if (cost == FF_COST_IMPASSABLE)
        return (CellValue){.terrain = TERRAIN_ROCK};
    return cost <= TERRAIN_ROUGH_9 ? (CellValue){.terrain = cost}
                                   : (CellValue){TERRAIN_HEAVY, cost};
}

/* Both leave `level` empty, and safe to free, when they fail. */
bool level_create(Level *level, int width, int height, Terrain fill, Problem *problem);
bool level_copy(Level *copy, const Level *level, Problem *problem);
void level_free(Level *level);

/* False if there is no memory. */
bool level_put(Level *level, size_t index, CellValue value);

/* Frees the costs if no cell needs them. */
void level_trim_costs(Level *level);

static inline bool level_has_marks(const Level *level)
{
    return level->goals.count > 0 || level->threats.count > 0;
}

/* Shares its cells. */
static inline Level level_without_marks(const Level *level)
{
    Level bare = *level;
    bare.goals.count = bare.threats.count = 0;
    return bare;
}

bool level_has_somewhere_to_stand(const Level *level);

/* The first cell with that terrain; false if there is none. */
bool level_find(const Level *level, Terrain terrain, Cell *cell);

static inline bool level_contains(const Level *level, Cell cell)
{
    return (unsigned)cell.x < (unsigned)level->width && (unsigned)cell.y < (unsigned)level->height;
}

static inline size_t level_area(const Level *level)
{
    return (size_t)level->width * (size_t)level->height;
}

static inline size_t level_index(const Level *level, Cell cell)
{
    return (size_t)cell.y * (size_t)level->width + (size_t)cell.x;
}

static inline Cell level_cell(const Level *level, size_t index)
{
    return (Cell){(int)(index % (size_t)level->width), (int)(index / (size_t)level->width)};
}

/* Void outside the level. */
static inline Terrain level_terrain(const Level *level, Cell cell)
{
    return level_contains(level, cell) ? level->cells[level_index(level, cell)] : TERRAIN_VOID;
}

/* On foot; 255 stops feet. */
static inline uint8_t level_cost(const Level *level, Cell cell)
{
    const Terrain terrain = level_terrain(level, cell);
    return terrain == TERRAIN_HEAVY ? level->costs[level_index(level, cell)]
                                    : TERRAINS[terrain].cost;
}

static inline bool level_blocked(const Level *level, TerrainSet solid, Cell cell)
{
    return terrain_in(solid, level_terrain(level, cell));
}

#endif
