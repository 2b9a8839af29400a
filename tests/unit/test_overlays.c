#include "pixels.h"
#include "view/overlays/explainer.h"
#include "view/overlays/heat.h"

/* The player is at (2, 3); the room at the bottom right is sealed by rock. */
static const char ROOMS[] = "............\n"
                            "......SS....\n"
                            "......SS....\n"
                            "..P.........\n"
                            "........TTTT\n"
                            "....WW..T...\n"
                            "....WW..T...\n"
                            "........T...\n";

static Easel easel_on_rooms(void)
{
    World *world = quiet_world(ROOMS);
    run_ticks(world, 1);
    return easel_for(world, 480, 320);
}

/* Draws, and counts the pixels that differ from `plain` in the middle of a cell. */
static int marks_in(Easel *easel, const Canvas *plain, Cell cell)
{
    easel_draw(easel);
    return count_differences(&easel->canvas, plain, box_inset(easel_cell(easel, cell), 4));
}

static int brightness(const Easel *easel, Cell cell)
{
    const Box box = easel_cell(easel, cell);
    return (int)(pixel_at(&easel->canvas, (Vec2){box.x + 6, box.y + 6}) >> 8 & 255);
}

static void each_overlay_shows_on_its_own_and_leaves_nothing_behind(void **state)
{
    (void)state;
    Easel easel = easel_on_rooms();
    Canvas plain = easel_picture(&easel);
    for (Overlay overlay = 0; overlay < OVERLAY_COUNT; overlay++) {
        easel.options.overlays = overlay_bit(overlay);
        easel_draw(&easel);
        assert_true(count_differences(&easel.canvas, &plain, canvas_bounds(&plain)) > 1500);
        easel.options.overlays = 0;
        easel_draw(&easel);
        assert_int_equal(count_differences(&easel.canvas, &plain, canvas_bounds(&plain)), 0);
    }
    canvas_free(&plain);
    easel_free(&easel);
}

/* An arrow's head holds most of its ink. */
static Vec2 arrow_in(const Easel *easel, const Canvas *plain, Cell cell)
{
    const Box box = easel_cell(easel, cell);
    const Area area = canvas_clipped(plain, box).clip;
    Vec2 sum = {0, 0};
    for (int y = area.top; y < area.bottom; y++) {
        for (int x = area.left; x < area.right; x++) {
            const Vec2 at = cell_centre((Cell){x, y});
            const float ink =
                (float)(pixel_at(&easel->canvas, at) & 255) - (float)(pixel_at(plain, at) & 255);
            sum = vec_step(sum, vec_sub(at, cell_centre(cell_at(box_centre(box)))), ink);
        }
    }
    return vec_unit(sum);
}

static void every_arrow_points_as_the_field_does_and_none_shows_without_a_route(void **state)
{
    (void)state;
    Easel easel = easel_on_rooms();
    Canvas plain = easel_picture(&easel);
    easel.options.overlays = overlay_bit(OVERLAY_ARROWS);
    easel_draw(&easel);
    const ff_field *field = routes_field(&easel.world->routes, KIND_SWARMER, ROUTE_OPEN);
    for (size_t i = 0; i < level_area(&easel.world->board.level); i++) {
        const Cell cell = level_cell(&easel.world->board.level, i);
        assert_true(vec_distance(arrow_in(&easel, &plain, cell), ff_field_direction(field, cell)) <
                    0.2F);
    }
    canvas_free(&plain);
    easel_free(&easel);
}

static void heat_dims_with_distance_and_stays_off_what_has_no_route(void **state)
{
    (void)state;
    Easel easel = easel_on_rooms();
    easel.options.overlays = overlay_bit(OVERLAY_INTEGRATION);
    easel_draw(&easel);
    assert_true(brightness(&easel, (Cell){4, 3}) > brightness(&easel, (Cell){7, 3}) + 20);
    assert_true(brightness(&easel, (Cell){7, 3}) > brightness(&easel, (Cell){11, 3}) + 20);
    assert_true(brightness(&easel, (Cell){10, 6}) < 40);
    easel_free(&easel);
}

static void a_dead_end_at_a_contours_value_is_not_lit_like_the_line(void **state)
{
    (void)state;
    World *world = quiet_world("P..........");
    run_ticks(world, 1);
    Easel easel = easel_for(world, 330, 300);
    easel.options.overlays = overlay_bit(OVERLAY_INTEGRATION);
    easel_draw(&easel);
    const uint32_t end =
        pixel_at(&easel.canvas, camera_to_pixel(&easel.camera, (Vec2){10.75F, 0.5F}));
    const uint32_t before =
        pixel_at(&easel.canvas, camera_to_pixel(&easel.camera, (Vec2){10, 0.5F}));
    assert_true((end >> 8 & 255) <= (before >> 8 & 255));
    easel_free(&easel);
}

static void the_waders_heat_covers_the_water(void **state)
{
    (void)state;
    Easel easel = easel_on_rooms();
    easel.options.overlays = overlay_bit(OVERLAY_INTEGRATION);
    easel_draw(&easel);
    const int for_swarmers = brightness(&easel, (Cell){5, 6});
    easel.options.kind = KIND_WADER;
    easel_draw(&easel);
    assert_true(brightness(&easel, (Cell){5, 6}) > for_swarmers + 30);
    easel_free(&easel);
}

/* CIE L*, which owes nothing to the space that the shades are made in. */
static float lightness(Colour colour)
{
    static const float SHARES[] = {0.0722F, 0.7152F, 0.2126F};
    float light = 0;
    for (int i = 0; i < 3; i++)
        light += SHARES[i] * powf(((float)(colour >> 8 * i & 255) / 255 + 0.055F) / 1.055F, 2.4F);
    return 116 * cbrtf(light) - 16;
}

static void the_heat_maps_shades_fall_in_even_steps_of_lightness(void **state)
{
    (void)state;
    Heat heat;
    heat_init(&heat);
    const float step = (lightness(heat.shades[0]) - lightness(heat.shades[255])) / 5;
    assert_true(step > 9);
    for (int i = 0; i < 255; i += 51)
        assert_float_equal(lightness(heat.shades[i]) - lightness(heat.shades[i + 51]), step,
                           0.15F * step);
}

static void the_wavefront_holds_back_arrows_beyond_it(void **state)
{
    (void)state;
    Easel easel = easel_on_rooms();
    Canvas plain = easel_picture(&easel);
    easel.options.overlays = overlay_bit(OVERLAY_ARROWS);
    easel.options.revealing = true;
    easel.options.reveal = 3.1F;
    assert_true(marks_in(&easel, &plain, (Cell){5, 3}) > 0);
    assert_int_equal(marks_in(&easel, &plain, (Cell){6, 3}), 0);
    canvas_free(&plain);
    easel_free(&easel);
}

static void a_wall_briefly_lights_just_the_cells_whose_route_it_changed(void **state)
{
    (void)state;
    Easel easel = easel_on_rooms();
    Canvas plain = easel_picture(&easel);
    give(easel.world, command_at(COMMAND_WALL, (Cell){6, 3}));
    assert_true(marks_in(&easel, &plain, (Cell){10, 3}) > 0);
    assert_int_equal(marks_in(&easel, &plain, (Cell){0, 0}), 0);
    easel.options.seconds = 0.1F;
    easel.options.frozen = true;
    for (int frame = 0; frame < 15; frame++)
        easel_draw(&easel);
    assert_int_equal(marks_in(&easel, &plain, (Cell){10, 3}), 0);
    canvas_free(&plain);
    easel_free(&easel);
}

static void the_shut_out_are_shown_the_siege_field(void **state)
{
    (void)state;
    World *world = quiet_world("P..#....\n...#....\n");
    add_enemy(world, KIND_SWARMER, (Vec2){7.5F, 1.5F});
    run_ticks(world, 10);
    Easel easel = easel_for(world, 480, 320);
    Canvas plain = easel_picture(&easel);
    easel.options.overlays = overlay_bit(OVERLAY_ARROWS);
    easel_draw(&easel);
    assert_true(arrow_in(&easel, &plain, (Cell){5, 0}).x < -0.9F);
    canvas_free(&plain);
    easel_free(&easel);
}

static void the_explainers_marked_sum_is_the_least_and_is_the_cells_value(void **state)
{
    (void)state;
    World *world = quiet_world_on(level_shipped("basin"));
    run_ticks(world, 1);
    const ff_field *field = routes_field(&world->routes, KIND_SWARMER, ROUTE_OPEN);
    for (size_t i = 0; i < level_area(&world->board.level); i++) {
        const Cell cell = level_cell(&world->board.level, i);
        const double value = ff_field_distance(field, cell);
        int marked = 0;
        for (int way = 0; way < 9 && value > 0 && !isinf(value); way++) {
            if (way == 4)
                continue;
            const Choice choice = explainer_choice(field, cell, way % 3 - 1, way / 3 - 1);
            const double excess = choice.onward + choice.step - value;
            assert_true(excess > -1e-3 && (!choice.chosen || excess < 1e-3));
            marked += choice.chosen;
        }
        assert_int_equal(marked, value > 0 && !isinf(value));
    }
    world_destroy(world);
}

static Easel easel_explaining(const char *rows, Overlay overlay, Cell pointer)
{
    World *world = quiet_world(rows);
    run_ticks(world, 1);
    Easel easel = easel_for(world, 900, 300);
    easel.options.overlays = overlay_bit(overlay);
    easel.options.pointing = easel.options.explain = true;
    easel.options.pointer = pointer;
    return easel;
}

/* The longest run of the route's gold across the middle of a cell, as a share of the cell. */
static float gold_across(const Easel *easel, Cell cell)
{
    const Box box = easel_cell(easel, cell);
    int longest = 0;
    for (int x = 0, run = 0; x < (int)box.w; x++) {
        const Vec2 at = {box.x + (float)x, box_centre(box).y};
        run = pixel_at(&easel->canvas, at) == (COLOUR_GOLD & 0xFFFFFFU) ? run + 1 : 0;
        longest = max_int(longest, run);
    }
    return (float)longest / box.w;
}

static void the_route_breaks_for_a_number_and_not_for_an_arrow(void **state)
{
    (void)state;
    for (Overlay overlay = OVERLAY_COST; overlay <= OVERLAY_INTEGRATION; overlay++) {
        Easel easel = easel_explaining("P...............", overlay, (Cell){7, 0});
        easel_draw(&easel);
        const float gold = gold_across(&easel, (Cell){4, 0});
        assert_true(overlay == OVERLAY_ARROWS ? gold > 0.9F : gold > 0.05F && gold < 0.5F);
        easel_free(&easel);
    }
}

static void the_explainers_card_hides_neither_the_goal_nor_the_pointer(void **state)
{
    (void)state;
    static const struct {
        const char *row;
        Cell pointer, hidden, shown;
    } cases[] = {{".......P........", {8, 0}, {14, 0}, {1, 0}},
                 {"..............P.", {8, 0}, {1, 0}, {15, 0}},
                 {".P..............", {13, 0}, {7, 0}, {0, 0}},
                 {"........P.......", {13, 0}, {0, 0}, {15, 0}}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        Easel easel = easel_explaining(cases[i].row, OVERLAY_ARROWS, cases[i].pointer);
        easel.options.explain = false;
        Canvas plain = easel_picture(&easel);
        easel.options.explain = true;
        assert_true(marks_in(&easel, &plain, cases[i].hidden) > 1000);
        assert_int_equal(marks_in(&easel, &plain, cases[i].shown), 0);
        canvas_free(&plain);
        easel_free(&easel);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_overlay_shows_on_its_own_and_leaves_nothing_behind),
        cmocka_unit_test(every_arrow_points_as_the_field_does_and_none_shows_without_a_route),
        cmocka_unit_test(heat_dims_with_distance_and_stays_off_what_has_no_route),
        cmocka_unit_test(a_dead_end_at_a_contours_value_is_not_lit_like_the_line),
        cmocka_unit_test(the_waders_heat_covers_the_water),
        cmocka_unit_test(the_heat_maps_shades_fall_in_even_steps_of_lightness),
        cmocka_unit_test(the_wavefront_holds_back_arrows_beyond_it),
        cmocka_unit_test(a_wall_briefly_lights_just_the_cells_whose_route_it_changed),
        cmocka_unit_test(the_shut_out_are_shown_the_siege_field),
        cmocka_unit_test(the_explainers_marked_sum_is_the_least_and_is_the_cells_value),
        cmocka_unit_test(the_route_breaks_for_a_number_and_not_for_an_arrow),
        cmocka_unit_test(the_explainers_card_hides_neither_the_goal_nor_the_pointer),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
