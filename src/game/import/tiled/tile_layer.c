#include <stdlib.h>

#include "game/import/tiled/map.h"
#include "game/import/tiled/tile_data.h"

enum { STROKES_KEPT = 256 };

/* A layer's whole data, or one chunk of it. */
typedef struct {
    const Node *node;
    Point corner; /* whole cells */
    Cell size;
    const uint32_t *gids;
} Block;

/* A layer has few different tiles, and many of each. */
typedef struct {
    uint32_t gids[STROKES_KEPT];
    Stroke strokes[STROKES_KEPT];
} StrokeCache;

typedef struct {
    TiledMap *map;
    const TiledLayer *layer;
    TileFormat format;
    StrokeCache cache;
} Walk;

typedef bool (*BlockVisit)(Walk *walk, const Block *block);

/* To the nearest, and from half way toward none. */
static double whole_cells(double pixels, double cell)
{
    const double cells = ceil(fabs(pixels) / cell - 0.5);
    return pixels < 0 ? -cells : cells;
}

static bool read_block(const Walk *walk, const Node *node, Block *block)
{
    const TiledMap *map = walk->map;
    const Node *sized = node_is(node, "chunk") ? node : walk->layer->node;
    int64_t x = 0;
    int64_t y = 0;
    int64_t width = map->size.x;
    int64_t height = map->size.y;
    const bool read = node_integer(sized, "x", INT32_MIN, INT32_MAX, &x, map->problem) &&
                      node_integer(sized, "y", INT32_MIN, INT32_MAX, &y, map->problem) &&
                      node_integer(sized, "width", 0, LEVEL_MAX_SIDE, &width, map->problem) &&
                      node_integer(sized, "height", 0, LEVEL_MAX_SIDE, &height, map->problem);
    *block = (Block){.node = node,
                     .corner = {(double)x + whole_cells(walk->layer->offset.x, map->tile_size.x),
                                (double)y + whole_cells(walk->layer->offset.y, map->tile_size.y)},
                     .size = {(int)width, (int)height}};
    return read;
}

static bool visit_block(Walk *walk, const Node *node, bool decoded, BlockVisit visit)
{
    Block block;
    if (!read_block(walk, node, &block))
        return false;
    const size_t count = (size_t)block.size.x * (size_t)block.size.y;
    if (!decoded || count == 0)
        return count == 0 || visit(walk, &block);
    uint32_t *gids = malloc(count * sizeof *gids);
    if (!gids)
        return node_fail(node, walk->map->problem, "not enough memory; try a smaller map");
    block.gids = gids;
    const bool ok = tile_data_decode(walk->format, node, gids, count, walk->map->problem) &&
                    visit(walk, &block);
    free(gids);
    return ok;
}

static bool is_blank(const Buffer *text)
{
    for (size_t i = 0; i < text->size; i++)
        if ((uint8_t)text->bytes[i] > ' ')
            return false;
    return true;
}

static bool visit_blocks(TiledMap *map, const TiledLayer *layer, bool decoded, BlockVisit visit)
{
    Walk walk = {.map = map, .layer = layer, .format = tile_data_format(layer->node)};
    const Node *data = node_child(layer->node, "data");
    const Node *chunk = node_child(data, "chunk");
    if (!chunk && map->infinite && (!data || is_blank(&data->text)))
        return true;
    if (!data)
        return node_fail(layer->node, map->problem, "it has no data; save the map again");
    if (!chunk)
        return visit_block(&walk, data, decoded, visit);
    for (; chunk; chunk = chunk->next)
        if (node_is(chunk, "chunk") && !visit_block(&walk, chunk, decoded, visit))
            return false;
    return true;
}

static bool count_block(Walk *walk, const Block *block)
{
    return map_add_work(walk->map, block->node, (double)block->size.x * block->size.y);
}

bool tile_layer_count(TiledMap *map, const TiledLayer *layer)
{
    return visit_blocks(map, layer, false, count_block);
}

static bool measure_block(Walk *walk, const Block *block)
{
    Cell low = block->size;
    Cell high = {0, 0};
    const uint32_t *gid = block->gids;
    for (int y = 0; y < block->size.y; y++) {
        for (int x = 0; x < block->size.x; x++) {
            if (*gid++) {
                low = (Cell){min_int(low.x, x), min_int(low.y, y)};
                high = (Cell){max_int(high.x, x + 1), y + 1};
            }
        }
    }
    const Point corner = block->corner;
    return high.y == 0 || map_add_bounds(walk->map, block->node,
                                         (Bounds){{corner.x + low.x, corner.y + low.y},
                                                  {corner.x + high.x, corner.y + high.y}});
}

bool tile_layer_measure(TiledMap *map, const TiledLayer *layer)
{
    return !map->infinite || visit_blocks(map, layer, true, measure_block);
}

static const Stroke *stroke_of(Walk *walk, uint32_t gid)
{
    const size_t slot = gid % STROKES_KEPT;
    if (walk->cache.gids[slot] != gid) {
        uint32_t id = 0;
        const Part *tileset = parts_tileset_of(&walk->map->parts, gid, &id);
        if (!map_stroke(walk->map, walk->layer, NULL, tileset, id, &walk->cache.strokes[slot]))
            return NULL;
        walk->cache.gids[slot] = gid;
    }
    return &walk->cache.strokes[slot];
}

static int within_reach(double cells)
{
    return (int)fmin(fmax(cells, -LEVEL_MAX_SIDE), LEVEL_MAX_SIDE);
}

static bool paint_block(Walk *walk, const Block *block)
{
    TiledMap *map = walk->map;
    const Cell corner = {within_reach(block->corner.x - map->extent.low.x),
                         within_reach(block->corner.y - map->extent.low.y)};
    const uint32_t *gid = block->gids;
    for (int y = 0; y < block->size.y; y++) {
        for (int x = 0; x < block->size.x; x++, gid++) {
            const Cell cell = {corner.x + x, corner.y + y};
            if (!*gid || !level_contains(map->level, cell))
                continue;
            const Stroke *stroke = stroke_of(walk, *gid);
            if (!stroke)
                return false;
            if (stroke->kind != STROKE_NONE)
                map_paint(map, cell, *stroke);
        }
    }
    return true;
}

bool tile_layer_paint(TiledMap *map, const TiledLayer *layer)
{
    return visit_blocks(map, layer, true, paint_block);
}
