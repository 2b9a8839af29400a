#include "game/import/tiled/marks.h"

#include <string.h>

#include "base/text_values.h"
#include "game/level/legend.h"

static bool contains(const char *text, const char *part)
{
    for (; *text; text++) {
        size_t same = 0;
        while (part[same] && text_upper(text[same]) == text_upper(part[same]))
            same++;
        if (!part[same])
            return true;
    }
    return false;
}

bool marks_name_is_solid(const char *name)
{
    return contains(name, "collision") || contains(name, "wall") || contains(name, "solid") ||
           contains(name, "obstacle");
}

/* By its letters alone, so that "Spawn Point", "spawn_point" and "gate 2" all count. */
static MarkedRole role_of(const char *name)
{
    static const char *const STARTS[] = {"start",      "player",      "spawn",      "spawnpoint",
                                         "startpoint", "playerstart", "playerspawn"};
    char letters[16];
    size_t count = 0;
    for (; name && *name && count + 1 < sizeof letters; name++) {
        if (text_wide_space_size(name))
            name += text_wide_space_size(name) - 1;
        else if (!text_is_digit(*name) && !strchr(" _-.#", *name))
            letters[count++] = *name;
    }
    letters[count] = '\0';
    if (text_equal(letters, "gate"))
        return ROLE_OF_GATE;
    return names_find((Names)NAMES_OF(STARTS, sizeof STARTS / sizeof STARTS[0]), letters) >= 0
               ? ROLE_OF_START
               : ROLE_OF_NOTHING;
}

static bool is_true(const char *value)
{
    return text_equal(value, "true") || text_equal(value, "1") || text_equal(value, "yes");
}

static void read_value(Marks *marks, const Node *node)
{
    const char *terrain = node_property(node, "terrain");
    const char *cost = node_property(node, "cost");
    if (terrain && *terrain) {
        marks->has_value = cell_value_parse(terrain, &marks->value);
        marks->bad_terrain = marks->has_value ? NULL : node;
    }
    /* A cost says more than "ground" or "mud" does, but opens no rock or water. */
    const Terrain named = marks->has_value ? marks->value.terrain : TERRAIN_GROUND;
    if (!cost || !*cost || !terrain_walkable(named) || named == TERRAIN_START ||
        named == TERRAIN_GATE)
        return;
    CellValue priced;
    if (!cell_value_parse_cost(cost, &priced)) {
        marks->bad_cost = node;
        return;
    }
    if (named != TERRAIN_MUD || priced.terrain != TERRAINS[TERRAIN_MUD].cost)
        marks->value = priced;
    marks->has_value = true;
    marks->bad_terrain = NULL;
}

Marks marks_of(const Node *node)
{
    const char *collides = node_property(node, "collides");
    const char *solid = node_property(node, "solid");
    Marks marks = {.solid = is_true(collides) || is_true(solid)};
    marks.passable = !marks.solid && (collides || solid);
    read_value(&marks, node);
    /* Tiled 1.9 calls the type a class. */
    static const char *const KEYS[] = {"name", "class", "type"};
    for (size_t i = 0; i < sizeof KEYS / sizeof KEYS[0]; i++) {
        const MarkedRole role = role_of(node_attribute(node, KEYS[i]));
        marks.role = role > marks.role ? role : marks.role;
    }
    return marks;
}

Marks marks_over(Marks marks, Marks base)
{
    if (!marks.solid && !marks.passable) {
        marks.solid = base.solid;
        marks.passable = base.passable;
    }
    if (!marks.has_value && !marks.bad_cost && !marks.bad_terrain) {
        marks.has_value = base.has_value;
        marks.value = base.value;
        marks.bad_cost = base.bad_cost;
        marks.bad_terrain = base.bad_terrain;
    }
    marks.role = marks.role ? marks.role : base.role;
    return marks;
}
