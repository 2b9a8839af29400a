/* Bodies against terrain, walls, pushes and currents. */
#include "checks.h"
#include "crowd_rooms.h"

#include <math.h>

enum { MUD = 4, BRICK = 200 }; /* costs on the grid */

static void assert_nobody_in_wall(const Room *room, float radius)
{
    const ff_crowd_view *view = ff_crowd_read(room->crowd);
    for (size_t i = 0; i < view->count; i++)
        assert_false(body_is_in_wall(room->grid, (ff_vec2){view->x[i], view->y[i]}, radius));
}

static void assert_near(float value, float expected, float tolerance)
{
    if (!(fabsf(value - expected) <= tolerance))
        fail_msg("%g is not within %g of %g", value, tolerance, expected);
}

TEST(an_agent_walks_at_its_speed_over_its_pace_whatever_the_length_of_a_step)
{
    const float lengths[] = {1.0F / 500, TICK, 1.0F / 50, 0.1F, 1};
    for (size_t i = 0; i < sizeof lengths / sizeof *lengths; i++) {
        Room room = room_walled(40, 3, 1);
        map_fill(room.grid, (ff_cell){10, 1}, (ff_cell){11, 1}, MUD);
        const ff_agent agent = room_add(&room, room.group, 2, 1.5F);
        room_send(room.group, 38, 1);
        for (int step = 0; step < (int)roundf(6 / lengths[i]); step++)
            assert_int_equal(ff_crowd_step(room.crowd, lengths[i]), FF_OK);
        /* Two seconds to the mud and two in it, and a tenth to get going. */
        assert_near(ff_crowd_position(room.crowd, agent).x, 12 + 1.9F * 4, 0.3F);
        assert_near(ff_crowd_velocity(room.crowd, agent).x, 4, 0.01F);
        assert_near(ff_crowd_read(room.crowd)->last_x[0],
                    ff_crowd_position(room.crowd, agent).x - 4 * lengths[i], 0.01F);
        assert_near(ff_crowd_held_up(room.crowd, agent), 0, 0.02F);
        room_free(&room);
    }
}

TEST(a_speed_or_field_weight_of_zero_stops_a_group)
{
    const ff_group_setting settings[] = {FF_GROUP_SPEED, FF_GROUP_FIELD};
    for (size_t i = 0; i < 2; i++) {
        Room room = room_walled(20, 5, 1);
        const ff_agent agent = room_add(&room, room.group, 2, 2);
        room_send(room.group, 18, 2);
        assert_int_equal(ff_group_set(room.group, settings[i], 0), FF_OK);
        room_step(&room, 60);
        assert_near(ff_crowd_position(room.crowd, agent).x, 2, 0);
        room_free(&room);
    }
}

TEST(a_push_moves_the_light_further_than_the_heavy)
{
    Room room = room_walled(30, 10, 1);
    ff_group *heavy = ff_group_create(room.crowd, &(ff_group_options){.mass = 4});
    const ff_agent agents[] = {room_add(&room, room.group, 5, 3), room_add(&room, heavy, 5, 7)};
    for (int i = 0; i < 2; i++)
        assert_int_equal(ff_crowd_push(room.crowd, agents[i], (ff_vec2){40, 0}), FF_OK);
    assert_near(ff_crowd_velocity(room.crowd, agents[1]).x, 10, 0);
    room_step(&room, 90);
    assert_near(ff_crowd_position(room.crowd, agents[0]).x, 5 + 3.5F, 0.05F);
    assert_near(ff_crowd_position(room.crowd, agents[1]).x, 5 + 3.5F / 4, 0.05F);
    assert_near(ff_crowd_velocity(room.crowd, agents[0]).x, 0, 0);
    room_free(&room);
}

TEST(a_wall_dropped_on_a_crowd_has_nobody_in_it_after_one_step)
{
    const float radii[] = {0.2F, 0.3F, 0.5F, 0.9F};
    for (size_t i = 0; i < sizeof radii / sizeof *radii; i++) {
        Room room = room_walled(40, 40, i);
        ff_group *group = ff_group_create(room.crowd, &(ff_group_options){.radius = radii[i]});
        room_pour(&room, group, (ff_cell){20, 20}, 150);
        room_send(group, 20, 20);
        for (int side = 1; side <= 16; side *= 2) {
            room_step(&room, 20);
            room_wall(&room, 20 - side / 2, 20 - side / 2, 20 + side / 2, 20 + side / 2);
            room_step(&room, 1);
            assert_nobody_in_wall(&room, radii[i]);
        }
        room_free(&room);
    }
}

TEST(an_agent_with_nowhere_to_go_is_buried_until_there_is_room)
{
    Room room = room_walled(9, 9, 1);
    const ff_agent agent = room_add(&room, room.group, 4.5F, 4.5F);
    room_wall(&room, 0, 0, 8, 8);
    room_step(&room, 2);
    assert_true(ff_crowd_state(room.crowd, agent) & FF_AGENT_BURIED);
    room_ground(&room, 7, 7, 7, 7);
    room_step(&room, 1);
    assert_false(ff_crowd_state(room.crowd, agent) & FF_AGENT_BURIED);
    assert_nobody_in_wall(&room, 0.3F);
    room_free(&room);
}

TEST(the_fastest_do_not_tunnel_through_a_diagonal_wall)
{
    Room room = room_walled(20, 20, 1);
    for (int i = 0; i < 20; i++)
        room_wall(&room, i, i, i, i);
    ff_group *fast =
        ff_group_create(room.crowd, &(ff_group_options){.radius = 0.1F, .speed = FF_MAX_SPEED});
    room_pour(&room, fast, (ff_cell){4, 14}, 40);
    assert_int_equal(ff_group_chase(fast, (ff_vec2){12, 8}, NULL, NULL, 0), FF_OK);
    const ff_crowd_view *view = ff_crowd_read(room.crowd);
    for (size_t tick = 0; tick < 300; tick++) {
        assert_int_equal(
            ff_crowd_push(room.crowd, view->agent[tick % 40], (ff_vec2){1e30F, -1e30F}), FF_OK);
        room_step(&room, 1);
        for (size_t i = 0; i < view->count; i++)
            assert_true(view->x[i] < view->y[i]);
        assert_nobody_in_wall(&room, 0.1F);
    }
    room_free(&room);
}

TEST(every_size_and_speed_finds_its_way_through_cluttered_ground)
{
    const float radii[] = {0.2F, 0.3F, 0.45F, 0.5F, 0.6F, 0.8F, 1, 1.4F};
    for (uint64_t seed = 0; seed < 48; seed++) {
        const float radius = radii[seed % 8];
        Room room =
            room_on(map_create(radius > 0.5F ? MAP_BLOCKS : MAP_RANDOM, 40, 40, seed), NULL, seed);
        ff_group *group = ff_group_create(
            room.crowd, &(ff_group_options){.radius = radius, .speed = seed / 8 % 2 ? 20 : 5});
        const ff_cell from = map_passable_cell(room.grid, &room.random);
        const ff_cell to = map_passable_cell(room.grid, &room.random);
        const ff_agent agent = room_add(&room, group, (float)from.x + 0.5F, (float)from.y + 0.5F);
        room_send(group, to.x, to.y);
        while (!(ff_crowd_state(room.crowd, agent) & FF_AGENT_ARRIVED)) {
            assert_in_range(room.ticks, 0, 3000);
            room_step(&room, 1);
            assert_nobody_in_wall(&room, radius);
        }
        room_free(&room);
    }
}

/* Its routes lead through brick at a cost, and brick stops its body. */
static ff_group *create_sappers(const Room *room, float radius)
{
    uint8_t profile[256];
    uint8_t pace[256];
    for (int cost = 0; cost < 256; cost++)
        profile[cost] = pace[cost] = (uint8_t)cost;
    profile[BRICK] = 12;
    pace[BRICK] = FF_COST_IMPASSABLE;
    return ff_group_create(room->crowd,
                           &(ff_group_options){.radius = radius, .profile = profile, .pace = pace});
}

/* Breaks each wall that the sapper has pressed against for half a second, until it arrives. */
static int walls_dug(Room *room, ff_agent sapper)
{
    int dug = 0;
    for (int pressing = 0; !(ff_crowd_state(room->crowd, sapper) & FF_AGENT_ARRIVED);) {
        assert_in_range(room->ticks, 0, 1500);
        room_step(room, 1);
        ff_cell wall;
        pressing = ff_crowd_blocker(room->crowd, sapper, &wall) ? pressing + 1 : 0;
        if (pressing == 45) {
            assert_int_equal(ff_grid_cost(room->grid, wall), BRICK);
            assert_true(ff_crowd_held_up(room->crowd, sapper) > 0.5F);
            room_ground(room, wall.x, wall.y, wall.x, wall.y);
            dug++;
            pressing = 0;
        }
    }
    return dug;
}

TEST(a_sapper_presses_against_the_wall_on_its_route_and_says_which)
{
    for (int trial = 0; trial < 8; trial++) {
        const bool is_diagonal = trial & 1;
        const bool is_large = trial & 2;
        const bool is_cut_off = trial & 4;
        Room room = room_walled(24, 24, 1);
        for (int y = 1; y < 23; y++)
            assert_int_equal(ff_grid_set_cost(room.grid, (ff_cell){is_diagonal ? y : 12, y}, BRICK),
                             FF_OK);
        if (is_cut_off)
            room_wall(&room, 20, 3, 20, 3);
        ff_group *sappers = create_sappers(&room, is_large ? 0.8F : 0.3F);
        const ff_agent sapper = room_add(&room, sappers, 3.5F, 20.5F);
        room_send(sappers, 20, 3);
        assert_in_range(walls_dug(&room, sapper), is_large ? 2 : 1, is_large ? 4 : 1);
        assert_true(ff_crowd_position(room.crowd, sapper).x > 18);
        room_free(&room);
    }
}

static void flow_evenly(void *context, const float *x, const float *y, size_t count,
                        ff_vec2 *currents)
{
    (void)x;
    (void)y;
    for (size_t i = 0; i < count; i++)
        currents[i] = *(const ff_vec2 *)context;
}

TEST(agents_with_no_goal_drift_with_the_current_and_round_what_is_in_it)
{
    Room room = room_walled(40, 12, 1);
    room_wall(&room, 10, 4, 10, 8);
    ff_vec2 current = {0.5F, 0};
    assert_int_equal(ff_crowd_set_current(room.crowd, flow_evenly, &current), FF_OK);
    const ff_agent agent = room_add(&room, room.group, 3, 6.2F);
    room_step(&room, 600);
    assert_true(ff_crowd_position(room.crowd, agent).x > 15);
    assert_near(ff_crowd_velocity(room.crowd, agent).x, 2, 0.01F);

    current.x = NAN;
    room_step(&room, 60);
    assert_near(ff_crowd_velocity(room.crowd, agent).x, 0, 0);
    room_free(&room);
}

TEST(a_current_slows_those_who_go_against_it_by_their_groups_weight)
{
    Room room = room_walled(60, 12, 1);
    ff_vec2 current = {-1, 0};
    assert_int_equal(ff_crowd_set_current(room.crowd, flow_evenly, &current), FF_OK);
    assert_int_equal(ff_group_set(room.group, FF_GROUP_CURRENT, 0.4F), FF_OK);
    const ff_agent agent = room_add(&room, room.group, 3, 6.5F);
    room_send(room.group, 58, 6);
    room_step(&room, 480); /* one whole tide, of which a quarter is slack */
    assert_near(ff_crowd_position(room.crowd, agent).x, 3 + 8 * 4 * (1 - 0.4F * 0.75F), 0.8F);
    room_free(&room);
}

TEST(no_current_holds_an_agent_for_ever)
{
    for (uint64_t seed = 0; seed < 32; seed++) {
        Room room =
            room_on(map_create(seed % 2 ? MAP_RANDOM : MAP_BLOCKS, 24, 24, seed), NULL, seed);
        ff_vec2 current = {5 * cosf((float)seed), 5 * sinf((float)seed)};
        assert_int_equal(ff_crowd_set_current(room.crowd, flow_evenly, &current), FF_OK);
        const ff_cell from = map_passable_cell(room.grid, &room.random);
        const ff_cell to = map_passable_cell(room.grid, &room.random);
        const ff_agent agent =
            room_add(&room, room.group, (float)from.x + 0.5F, (float)from.y + 0.5F);
        room_send(room.group, to.x, to.y);
        while (!(ff_crowd_state(room.crowd, agent) & FF_AGENT_ARRIVED)) {
            assert_in_range(room.ticks, 0, 4000);
            room_step(&room, 1);
        }
        room_free(&room);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_agent_walks_at_its_speed_over_its_pace_whatever_the_length_of_a_step),
        cmocka_unit_test(a_speed_or_field_weight_of_zero_stops_a_group),
        cmocka_unit_test(a_push_moves_the_light_further_than_the_heavy),
        cmocka_unit_test(a_wall_dropped_on_a_crowd_has_nobody_in_it_after_one_step),
        cmocka_unit_test(an_agent_with_nowhere_to_go_is_buried_until_there_is_room),
        cmocka_unit_test(the_fastest_do_not_tunnel_through_a_diagonal_wall),
        cmocka_unit_test(every_size_and_speed_finds_its_way_through_cluttered_ground),
        cmocka_unit_test(a_sapper_presses_against_the_wall_on_its_route_and_says_which),
        cmocka_unit_test(agents_with_no_goal_drift_with_the_current_and_round_what_is_in_it),
        cmocka_unit_test(a_current_slows_those_who_go_against_it_by_their_groups_weight),
        cmocka_unit_test(no_current_holds_an_agent_for_ever),
    };
    return cmocka_run_group_tests_name("crowd bodies", tests, NULL, NULL);
}
