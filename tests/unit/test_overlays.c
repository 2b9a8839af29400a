#include "game/rules/tick.h"
#include "pixels.h"
#include "view/hud/explainer.h"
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

static RenderFixture fixture_on_rooms(void)
{
    World *world = quiet_world(ROOMS);
    run_ticks(world, 1);
    return fixture_for(world, 480, 320);
}

/* Draws, and counts the pixels that differ from `plain` in the middle of a cell. */
static int marks_in(RenderFixture *fixture, const Canvas *plain, Cell cell)
{
    fixture_draw(fixture);
    return count_differences(&fixture->canvas, plain, box_inset(fixture_cell(fixture, cell), 4));
}

static int brightness(const RenderFixture *fixture, Cell cell)
{
    const Box box = fixture_cell(fixture, cell);
    return (int)(pixel_at(&fixture->canvas, (Vec2){box.x + 6, box.y + 6}) >> 8 & 255);
}

static void each_overlay_shows_on_its_own_and_leaves_nothing_behind(void **state)
{
    (void)state;
    RenderFixture fixture = fixture_on_rooms();
    Canvas plain = fixture_picture(&fixture);
    for (Overlay overlay = 0; overlay < OVERLAY_COUNT; overlay++) {
        fixture.options.overlays = overlay_bit(overlay);
        fixture_draw(&fixture);
        assert_true(count_differences(&fixture.canvas, &plain, canvas_bounds(&plain)) > 1500);
        fixture.options.overlays = 0;
        fixture_draw(&fixture);
        assert_int_equal(count_differences(&fixture.canvas, &plain, canvas_bounds(&plain)), 0);
    }
    canvas_free(&plain);
    fixture_free(&fixture);
}

/* An arrow's head holds most of its ink. */
static Vec2 arrow_in(const RenderFixture *fixture, const Canvas *plain, Cell cell)
{
    const Box box = fixture_cell(fixture, cell);
    const Area area = canvas_clipped(plain, box).clip;
    Vec2 sum = {0, 0};
    for (int y = area.top; y < area.bottom; y++) {
        for (int x = area.left; x < area.right; x++) {
            const Vec2 at = cell_centre((Cell){x, y});
            const float ink =
                (float)(pixel_at(&fixture->canvas, at) & 255) - (float)(pixel_at(plain, at) & 255);
            sum = vec_step(sum, vec_sub(at, cell_centre(cell_at(box_centre(box)))), ink);
        }
    }
    return vec_unit(sum);
}

static void every_arrow_points_as_the_field_does_and_none_shows_without_a_route(void **state)
{
    (void)state;
    RenderFixture fixture = fixture_on_rooms();
    Canvas plain = fixture_picture(&fixture);
    fixture.options.overlays = overlay_bit(OVERLAY_ARROWS);
    fixture_draw(&fixture);
    const ff_field *field = routes_field(&fixture.world->routes, KIND_SWARMER, ROUTE_OPEN);
    for (size_t i = 0; i < level_area(&fixture.world->board.level); i++) {
        const Cell cell = level_cell(&fixture.world->board.level, i);
        assert_true(
            vec_distance(arrow_in(&fixture, &plain, cell), ff_field_direction(field, cell)) < 0.2F);
    }
    canvas_free(&plain);
    fixture_free(&fixture);
}

static void heat_dims_with_distance_and_stays_off_what_has_no_route(void **state)
{
    (void)state;
    RenderFixture fixture = fixture_on_rooms();
    fixture.options.overlays = overlay_bit(OVERLAY_INTEGRATION);
    fixture_draw(&fixture);
    assert_true(brightness(&fixture, (Cell){4, 3}) > brightness(&fixture, (Cell){7, 3}) + 20);
    assert_true(brightness(&fixture, (Cell){7, 3}) > brightness(&fixture, (Cell){11, 3}) + 20);
    assert_true(brightness(&fixture, (Cell){10, 6}) < 40);
    fixture_free(&fixture);
}

static void a_dead_end_at_a_contours_value_is_not_lit_like_the_line(void **state)
{
    (void)state;
    World *world = quiet_world("P..........");
    run_ticks(world, 1);
    RenderFixture fixture = fixture_for(world, 330, 300);
    fixture.options.overlays = overlay_bit(OVERLAY_INTEGRATION);
    fixture_draw(&fixture);
    const uint32_t end =
        pixel_at(&fixture.canvas, camera_to_pixel(&fixture.camera, (Vec2){10.75F, 0.5F}));
    const uint32_t before =
        pixel_at(&fixture.canvas, camera_to_pixel(&fixture.camera, (Vec2){10, 0.5F}));
    assert_true((end >> 8 & 255) <= (before >> 8 & 255));
    fixture_free(&fixture);
}

static void the_waders_heat_covers_the_water(void **state)
{
    (void)state;
    RenderFixture fixture = fixture_on_rooms();
    fixture.options.overlays = overlay_bit(OVERLAY_INTEGRATION);
    fixture_draw(&fixture);
    const int for_swarmers = brightness(&fixture, (Cell){5, 6});
    fixture.options.kind = KIND_WADER;
    fixture_draw(&fixture);
    assert_true(brightness(&fixture, (Cell){5, 6}) > for_swarmers + 30);
    fixture_free(&fixture);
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
    RenderFixture fixture = fixture_on_rooms();
    Canvas plain = fixture_picture(&fixture);
    fixture.options.overlays = overlay_bit(OVERLAY_ARROWS);
    fixture.options.revealing = true;
    fixture.options.reveal = 3.1F;
    assert_true(marks_in(&fixture, &plain, (Cell){5, 3}) > 0);
    assert_int_equal(marks_in(&fixture, &plain, (Cell){6, 3}), 0);
    canvas_free(&plain);
    fixture_free(&fixture);
}

static void a_wall_briefly_lights_just_the_cells_whose_route_it_changed(void **state)
{
    (void)state;
    RenderFixture fixture = fixture_on_rooms();
    Canvas plain = fixture_picture(&fixture);
    give(fixture.world, command_at(COMMAND_WALL, (Cell){6, 3}));
    assert_true(marks_in(&fixture, &plain, (Cell){10, 3}) > 0);
    assert_int_equal(marks_in(&fixture, &plain, (Cell){0, 0}), 0);
    fixture.options.seconds = 0.1F;
    fixture.options.frozen = true;
    for (int frame = 0; frame < 15; frame++)
        fixture_draw(&fixture);
    assert_int_equal(marks_in(&fixture, &plain, (Cell){10, 3}), 0);
    canvas_free(&plain);
    fixture_free(&fixture);
}

static void the_shut_out_are_shown_the_siege_field(void **state)
{
    (void)state;
    World *world = quiet_world("P..#....\n...#....\n");
    add_enemy(world, KIND_SWARMER, (Vec2){7.5F, 1.5F});
    run_ticks(world, 10);
    RenderFixture fixture = fixture_for(world, 480, 320);
    Canvas plain = fixture_picture(&fixture);
    fixture.options.overlays = overlay_bit(OVERLAY_ARROWS);
    fixture_draw(&fixture);
    assert_true(arrow_in(&fixture, &plain, (Cell){5, 0}).x < -0.9F);
    canvas_free(&plain);
    fixture_free(&fixture);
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

static RenderFixture fixture_explaining(const char *rows, Overlay overlay, Cell pointer)
{
    World *world = quiet_world(rows);
    run_ticks(world, 1);
    RenderFixture fixture = fixture_for(world, 900, 300);
    fixture.options.overlays = overlay_bit(overlay);
    fixture.options.pointing = fixture.options.explain = true;
    fixture.options.pointer = pointer;
    return fixture;
}

/* The longest run of the route's gold across the middle of a cell, as a share of the cell. */
static float gold_across(const RenderFixture *fixture, Cell cell)
{
    const Box box = fixture_cell(fixture, cell);
    int longest = 0;
    for (int x = 0, run = 0; x < (int)box.w; x++) {
        const Vec2 at = {box.x + (float)x, box_centre(box).y};
        run = pixel_at(&fixture->canvas, at) == (COLOUR_GOLD & 0xFFFFFFU) ? run + 1 : 0;
        longest = max_int(longest, run);
    }
    return (float)longest / box.w;
}

static void the_route_breaks_for_a_number_and_not_for_an_arrow(void **state)
{
    (void)state;
    for (Overlay overlay = OVERLAY_COST; overlay <= OVERLAY_INTEGRATION; overlay++) {
        RenderFixture fixture = fixture_explaining("P...............", overlay, (Cell){7, 0});
        fixture_draw(&fixture);
        const float gold = gold_across(&fixture, (Cell){4, 0});
        assert_true(overlay == OVERLAY_ARROWS ? gold > 0.9F : gold > 0.05F && gold < 0.5F);
        fixture_free(&fixture);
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
        RenderFixture fixture = fixture_explaining(cases[i].row, OVERLAY_ARROWS, cases[i].pointer);
        fixture.options.explain = false;
        Canvas plain = fixture_picture(&fixture);
        fixture.options.explain = true;
        assert_true(marks_in(&fixture, &plain, cases[i].hidden) > 1000);
        assert_int_equal(marks_in(&fixture, &plain, cases[i].shown), 0);
        canvas_free(&plain);
        fixture_free(&fixture);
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
