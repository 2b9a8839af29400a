/* A Tiled map on its way to being a level. Its layers are walked twice: once to measure them
 * against the limits, and then to paint them. */
#ifndef GAME_IMPORT_TILED_MAP_H
#define GAME_IMPORT_TILED_MAP_H

#include "game/import/tiled/layers.h"
#include "game/import/tiled/parts.h"
#include "game/level/report.h"

enum { TILED_WORK_MAX = 1 << 28 }; /* the tiles of all layers, and the cells under all objects */

/* What a tile or an object does to the cells under it. */
typedef struct {
    enum { STROKE_NONE, STROKE_TERRAIN, STROKE_SOLID, STROKE_PLACE } kind; /* the later wins */
    CellValue value;
} Stroke;

typedef struct {
    const Node *root;
    const ImportOptions *options;
    LevelReport *report;
    Problem *problem;
    Parts parts;
    TiledLayers layers;
    bool infinite;
    Point tile_size; /* pixels */
    Cell size;       /* as stated; nothing to an infinite map */

    Bounds extent; /* whole cells, in the map's own numbering */
    double work;

    Level *level;
    uint8_t *strokes; /* for each cell, the kind that painted it */
    bool has_start;
    bool marks_terrain, marks_places;
    bool out_of_memory;
    const Problem *missing; /* the first tileset that was wanted and could not be read */
    bool told_properties, told_shapes, told_impassable, told_terrain, told_starts;
} TiledMap;

/* The stroke for a tile, an object or a tile object on that layer. `object` and `tileset` may be
 * NULL. Says in the report what makes it solid. */
bool map_stroke(TiledMap *map, const TiledLayer *layer, const Marks *object, const Part *tileset,
                uint32_t id, Stroke *stroke);

/* The cell is inside the level. */
void map_paint(TiledMap *map, Cell cell, Stroke stroke);

/* Each fails past its limit. Bounds count for an infinite map alone. */
bool map_add_work(TiledMap *map, const Node *node, double cells);
bool map_add_bounds(TiledMap *map, const Node *node, Bounds bounds);

/* tile_layer.c */
bool tile_layer_count(TiledMap *map, const TiledLayer *layer);
bool tile_layer_measure(TiledMap *map, const TiledLayer *layer);
bool tile_layer_paint(TiledMap *map, const TiledLayer *layer);

/* object_layer.c */
bool object_layer_measure(TiledMap *map, const TiledLayer *layer);
bool object_layer_paint(TiledMap *map, const TiledLayer *layer);

#endif
