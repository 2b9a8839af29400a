#include "app/scene/building.h"

#include "app/scene/cell_line.h"
#include "game/rules/walls.h"

Trail trail_of_pointer(const Input *input, const Camera *camera)
{
    Trail trail = {.count = 0};
    for (int i = 0; i < input->now.path_length; i++)
        trail.cells[trail.count++] = cell_at(camera_to_level(camera, input->now.path[i]));
    trail.cells[trail.count++] = cell_at(camera_to_level(camera, input->pointer));
    return trail;
}

void trail_follow(const Trail *trail, Cell *last, void (*visit)(void *context, Cell cell),
                  void *context)
{
    for (int i = 0; i < trail->count; i++) {
        for (CellLine line = cell_line(*last, trail->cells[i]); cell_line_next(&line);)
            visit(context, line.at);
        *last = trail->cells[i];
    }
}

/* Mud that came with the level stays. */
static bool is_removable(const Board *board, Cell cell, Terrain material)
{
    return board_terrain(board, cell) == material &&
           (material == TERRAIN_WALL || board->beneath[level_index(&board->level, cell)] != 0);
}

typedef struct {
    const Building *building;
    Scene *scene;
} Work;

static void command_cell(const Work *work, Cell cell)
{
    const Building *building = work->building;
    const CommandType lay = building->material == TERRAIN_MUD ? COMMAND_MUD : COMMAND_WALL;
    scene_command(work->scene, command_at(building->removing ? COMMAND_REMOVE : lay, cell));
}

/* A drag passes over rock and the like without complaint. */
static void drag_over(void *context, Cell cell)
{
    const Work *work = context;
    const World *world = scene_world(work->scene);
    const Terrain material = work->building->material;
    if (work->building->removing ? is_removable(&world->board, cell, material)
                                 : walls_check(world, cell, material) != BUILD_TAKEN)
        command_cell(work, cell);
}

static Terrain material_asked_for(const Input *input, const World *world)
{
    if (input->now.clicked == BUTTON_RIGHT || input_pressed(input, ACTION_WALL))
        return TERRAIN_WALL;
    return input_pressed(input, ACTION_MUD) && world_has_player(world) ? TERRAIN_MUD : TERRAIN_VOID;
}

static bool still_held(const Input *input, Terrain material)
{
    if (material == TERRAIN_MUD)
        return input_held(input, ACTION_MUD);
    return input_button_held(input, BUTTON_RIGHT) || input_held(input, ACTION_WALL);
}

void building_control(Building *building, Scene *scene, const Input *input, const Trail *trail,
                      bool may_begin)
{
    const World *world = scene_world(scene);
    Work work = {building, scene};
    if (building->material != TERRAIN_VOID) {
        trail_follow(trail, &building->last, drag_over, &work);
        if (!still_held(input, building->material))
            building->material = TERRAIN_VOID;
    }

    const Terrain material = material_asked_for(input, world);
    if (material == TERRAIN_VOID || !may_begin)
        return;
    const Cell cell = trail_end(trail);
    *building = (Building){material, is_removable(&world->board, cell, material), cell};
    if (world->setup.mode == MODE_SANDBOX)
        scene_command(scene, (Command){.type = COMMAND_STROKE});
    if (level_contains(&world->board.level, cell))
        command_cell(&work, cell);
}
