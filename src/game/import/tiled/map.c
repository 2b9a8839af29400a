#include "game/import/tiled/map.h"

static bool check_values(TiledMap *map, const Marks *marks)
{
    char list[200];
    if (marks->bad_terrain && !map->told_terrain) {
        map->told_terrain = true;
        report_warn(map->report, "the terrain \"%.40s\" is ignored: use %s",
                    node_property(marks->bad_terrain, "terrain"),
                    cell_value_names(list, sizeof list));
    }
    return !marks->bad_cost ||
           node_fail(marks->bad_cost, map->problem,
                     "its cost is \"%.40s\"; use a whole number from 1 to 254, or 255 for "
                     "impassable",
                     node_property(marks->bad_cost, "cost"));
}

static void tell_once(TiledMap *map, bool *told, const char *what)
{
    if (!*told)
        report_solid(map->report, "%s", what);
    *told = true;
}

static bool is_solid(TiledMap *map, const TiledLayer *layer, const Marks *own, const Tile *tile)
{
    if (layer->marks.solid || map->options->solid_count > 0)
        return layer->marks.solid;
    if (own->solid)
        tell_once(map, &map->told_properties, "collides or solid properties");
    else if (tile && tile->has_shapes)
        tell_once(map, &map->told_shapes, "tiles with collision shapes");
    return own->solid || (tile && tile->has_shapes);
}

/* An object's cost may well be its price, so only a good one on a plain shape counts. */
static Marks object_marks(Marks marks, bool is_tile)
{
    const bool priced = marks.has_value && terrain_is_rough(marks.value.terrain);
    marks.has_value &= !(is_tile && priced);
    marks.bad_cost = NULL;
    return marks;
}

bool map_stroke(TiledMap *map, const TiledLayer *layer, const Marks *object, const Part *tileset,
                uint32_t id, Stroke *stroke)
{
    const Tile *tile = parts_tile(tileset, id);
    Marks own = tile ? tile->marks : (Marks){0};
    if (object)
        own = marks_over(object_marks(*object, tileset != NULL), own);
    if (tileset && tileset->missing && !layer->marks.solid && !map->missing)
        map->missing = tileset->missing;
    const Marks all = marks_over(own, layer->marks);
    if (!check_values(map, &all))
        return false;
    const Terrain terrain = all.has_value ? all.value.terrain : TERRAIN_GROUND;
    const bool impassable = !terrain_walkable(terrain);
    if (object && own.role != ROLE_OF_NOTHING)
        *stroke = (Stroke){STROKE_PLACE,
                           {.terrain = own.role == ROLE_OF_START ? TERRAIN_START : TERRAIN_GATE}};
    else if (terrain == TERRAIN_START || terrain == TERRAIN_GATE)
        *stroke = (Stroke){STROKE_PLACE, all.value};
    else if (is_solid(map, layer, &own, tile))
        *stroke = (Stroke){STROKE_SOLID, impassable ? all.value : cell_value_of_cost(UINT8_MAX)};
    else
        *stroke = (Stroke){all.has_value ? STROKE_TERRAIN : STROKE_NONE, all.value};
    if (stroke->kind == STROKE_TERRAIN && impassable)
        tell_once(map, &map->told_impassable, "terrain or cost properties");
    map->marks_places |= stroke->kind == STROKE_PLACE;
    map->marks_terrain |= stroke->kind == STROKE_TERRAIN || stroke->kind == STROKE_SOLID;
    return true;
}

static void tell_second_start(TiledMap *map)
{
    if (!map->told_starts)
        report_warn(map->report, "there is more than one start, and the first is taken");
    map->told_starts = true;
}

void map_paint(TiledMap *map, Cell cell, Stroke stroke)
{
    const size_t index = level_index(map->level, cell);
    const bool is_start = stroke.value.terrain == TERRAIN_START;
    if ((uint8_t)stroke.kind < map->strokes[index] || map->level->cells[index] == TERRAIN_START)
        return;
    if (is_start && map->has_start) {
        tell_second_start(map);
        return;
    }
    map->has_start |= is_start;
    map->strokes[index] = (uint8_t)stroke.kind;
    map->out_of_memory |= !level_put(map->level, index, stroke.value);
}

bool map_add_work(TiledMap *map, const Node *node, double cells)
{
    map->work += cells;
    return map->work <= TILED_WORK_MAX ||
           node_fail(node, map->problem,
                     "the layers and objects together pass the limit of %d cells, or 1 GiB "
                     "unpacked; remove some",
                     TILED_WORK_MAX);
}

bool map_add_bounds(TiledMap *map, const Node *node, Bounds bounds)
{
    if (!map->infinite)
        return true;
    Bounds *extent = &map->extent;
    const Point low = {floor(bounds.low.x), floor(bounds.low.y)};
    extent->low = (Point){fmin(extent->low.x, low.x), fmin(extent->low.y, low.y)};
    extent->high = (Point){fmax(extent->high.x, fmax(ceil(bounds.high.x), low.x + 1)),
                           fmax(extent->high.y, fmax(ceil(bounds.high.y), low.y + 1))};
    const Point size = {extent->high.x - extent->low.x, extent->high.y - extent->low.y};
    return (size.x <= LEVEL_MAX_SIDE && size.y <= LEVEL_MAX_SIDE) ||
           node_fail(node, map->problem,
                     "with this the infinite map spans %.0f by %.0f cells, past the limit of %d "
                     "on a side; erase what lies far out",
                     size.x, size.y, LEVEL_MAX_SIDE);
}
