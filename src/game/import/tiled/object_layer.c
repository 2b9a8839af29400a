#include <stdlib.h>
#include <string.h>

#include "game/import/tiled/map.h"

#define COORDINATE_MAX 1e12
#define BLANKS " \t\r\n"

/* An object that does something to the cells under it. */
typedef struct {
    TiledMap *map;
    const Node *node;
    Stroke stroke;
    Shape shape;
    bool painted;
} Obstacle;

static bool take_coordinate(const char **at, double *value)
{
    char word[40];
    *at += strspn(*at, BLANKS);
    const size_t length = strcspn(*at, "," BLANKS);
    if (length >= sizeof word)
        return false;
    text_copy(word, length + 1, *at);
    *at += length + ((*at)[length] == ',');
    return text_to_decimal(word, value) && fabs(*value) <= COORDINATE_MAX;
}

/* The caller frees `*points` either way. */
static bool read_points(TiledMap *map, const Node *outline, Point **points, size_t *count)
{
    const char *at = node_attribute(outline, "points");
    size_t commas = 0;
    for (const char *letter = at; letter && *letter; letter++)
        commas += *letter == ',';
    if (commas == 0)
        return node_fail(outline, map->problem, "its %s has no points; remove it", outline->name);
    /* A template's points are read for each object that has them. */
    if (!map_add_work(map, outline, (double)strlen(at)))
        return false;
    *points = malloc(commas * sizeof **points);
    if (!*points)
        return node_fail(outline, map->problem, "not enough memory; try a smaller map");
    for (*count = 0; at[strspn(at, BLANKS)]; (*count)++)
        if (*count == commas || !take_coordinate(&at, &(*points)[*count].x) ||
            !take_coordinate(&at, &(*points)[*count].y))
            return node_fail(outline, map->problem,
                             "point %zu of its %s is not two numbers; save the map again",
                             *count + 1, outline->name);
    return true;
}

static void size_tile_object(const TiledMap *map, const ObjectForm *form, Shape *shape)
{
    const Tileset *tileset = form->tileset ? &form->tileset->tileset : NULL;
    const Point anchor = tileset ? tileset->anchor : (Point){0, 1};
    /* The oldest maps leave out the size, which is the tile's. */
    if (shape->size.x == 0 && shape->size.y == 0)
        shape->size = tileset && tileset->tile_size.x > 0 ? tileset->tile_size : map->tile_size;
    shape->corner = (Point){-anchor.x * shape->size.x, -anchor.y * shape->size.y};
}

static bool read_shape(Obstacle *obstacle, const TiledLayer *layer, const ObjectForm *form,
                       Point **points)
{
    TiledMap *map = obstacle->map;
    Shape *shape = &obstacle->shape;
    const Node *outline = form->outline;
    Point place = {0, 0};
    if (!node_number(obstacle->node, "x", &place.x, map->problem) ||
        !node_number(obstacle->node, "y", &place.y, map->problem))
        return false;
    *shape = (Shape){.size = form->size,
                     .origin = {place.x + layer->offset.x, place.y + layer->offset.y},
                     .turn = shape_turn(form->rotation),
                     .cell = map->tile_size};
    if (form->is_tile) {
        size_tile_object(map, form, shape);
    } else if (outline && node_is(outline, "point")) {
        shape->size = (Point){0, 0};
    } else if (outline && node_is(outline, "ellipse")) {
        shape->kind = SHAPE_ELLIPSE;
    } else if (outline && !node_is(outline, "text")) {
        shape->kind = node_is(outline, "polygon") ? SHAPE_POLYGON : SHAPE_POLYLINE;
        if (!read_points(map, outline, points, &shape->count))
            return false;
        shape->points = *points;
    }
    return true;
}

static bool visit_object(Obstacle *obstacle, const TiledLayer *layer, bool (*visit)(Obstacle *))
{
    TiledMap *map = obstacle->map;
    ObjectForm form;
    const Problem *missing = NULL;
    if (!parts_read_object(&map->parts, obstacle->node, &form, &missing, map->problem) ||
        !map_stroke(map, layer, &form.marks, form.tileset, form.tile, &obstacle->stroke))
        return false;
    const bool solid = obstacle->stroke.kind == STROKE_SOLID;
    if (missing && solid)
        return node_fail(obstacle->node, map->problem,
                         "its template is needed to know its shape, but cannot be read (%.500s); "
                         "put it back, or detach the object from it",
                         missing->text);
    if (missing && !map->missing)
        map->missing = missing;
    const bool is_label = form.outline && node_is(form.outline, "text");
    if (obstacle->stroke.kind == STROKE_NONE || (is_label && obstacle->stroke.kind != STROKE_PLACE))
        return true;
    Point *points = NULL;
    const bool ok = read_shape(obstacle, layer, &form, &points) && visit(obstacle);
    free(points);
    return ok;
}

static bool visit_objects(TiledMap *map, const TiledLayer *layer, bool (*visit)(Obstacle *))
{
    for (const Node *node = layer->node->first_child; node; node = node->next)
        if (node_is(node, "object") &&
            !visit_object(&(Obstacle){.map = map, .node = node}, layer, visit))
            return false;
    return true;
}

static bool measure(Obstacle *obstacle)
{
    TiledMap *map = obstacle->map;
    Shape *shape = &obstacle->shape;
    const Bounds bounds = shape_bounds(shape);
    if (!map->infinite)
        return map_add_work(map, obstacle->node, shape_work(shape, map->size));
    /* The level's corner is not known yet, but the whole shape will lie within it. */
    shape->origin.x -= bounds.low.x * shape->cell.x;
    shape->origin.y -= bounds.low.y * shape->cell.y;
    return map_add_bounds(map, obstacle->node, bounds) &&
           map_add_work(map, obstacle->node,
                        shape_work(shape, (Cell){LEVEL_MAX_SIDE, LEVEL_MAX_SIDE}));
}

bool object_layer_measure(TiledMap *map, const TiledLayer *layer)
{
    return visit_objects(map, layer, measure);
}

static void paint_cell(void *context, Cell cell)
{
    Obstacle *obstacle = context;
    obstacle->painted = true;
    map_paint(obstacle->map, cell, obstacle->stroke);
}

static bool paint(Obstacle *obstacle)
{
    TiledMap *map = obstacle->map;
    Shape *shape = &obstacle->shape;
    const Terrain terrain = obstacle->stroke.value.terrain;
    shape->origin.x -= map->extent.low.x * shape->cell.x;
    shape->origin.y -= map->extent.low.y * shape->cell.y;
    if (terrain == TERRAIN_START) /* one cell, however large its object */
        *shape = (Shape){.origin = shape_centre(shape), .turn = {1, 0}, .cell = {1, 1}};
    map->out_of_memory |=
        !shape_cover(shape, (Cell){map->level->width, map->level->height}, paint_cell, obstacle);
    if (obstacle->stroke.kind == STROKE_PLACE && !obstacle->painted)
        report_warn(map->report, "a %s lies outside the map, and is left out",
                    TERRAINS[terrain].name);
    return true;
}

bool object_layer_paint(TiledMap *map, const TiledLayer *layer)
{
    return visit_objects(map, layer, paint);
}
