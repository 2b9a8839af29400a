#include "flowfield/goals.h"

#include "flowfield/array.h"

bool ff__goal_list_reserve(GoalList *list, size_t count)
{
    if (count <= list->capacity)
        return true;
    Goal *items = array_with_room(list->items, &list->capacity, count, sizeof *items);
    if (items)
        list->items = items;
    return items != NULL;
}

void ff__goals_free(Goals *goals)
{
    free(goals->list.items);
    free(goals->first_in_tile);
    ff__tiles_free(&goals->starts);
}

size_t ff__goals_bytes(const Goals *goals, const Layout *layout)
{
    return goals->list.capacity * sizeof(Goal) + goals->starts.bytes +
           (goals->first_in_tile ? layout_tile_slots(layout) * sizeof(uint32_t) : 0);
}

TileMask ff__goals_at_their_start(const Goals *goals, const Tiles *tiles, TileAt at)
{
    TileMask mask = {{0}};
    const Tile *tile = *tiles_slot(tiles, at);
    if (goals->is_fleeing) {
        const Tile *starts = *tiles_slot(&goals->starts, at);
        for (int y = 0; y < TILE_SIDE; y++)
            for (int x = 0; x < TILE_SIDE; x++)
                mask.rows[y] |= (uint16_t)((tile->totals[y][x] == starts->totals[y][x]) << x);
    }
    uint32_t link = goals->has_weights ? goals->first_in_tile[tile_number(&tiles->layout, at)] : 0;
    for (; link; link = goals->list.items[link - 1].next) {
        const Goal *goal = &goals->list.items[link - 1];
        if (tiles_total(tiles, goal->cell) == goal->start)
            mask.rows[goal->cell.y & TILE_LAST] |= (uint16_t)(1 << (goal->cell.x & TILE_LAST));
    }
    return mask;
}
