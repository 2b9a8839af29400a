/* Cost layers. */
#include "histories.h"

TEST(a_field_is_exact_for_the_summed_cost_after_any_edits_and_slices)
{
    check_histories((Histories){1, WITH_LAYERS, .count = 30, .rounds = 6, .side = 60});
}

TEST(layers_add_after_the_profile_and_never_open_or_close_a_cell)
{
    ff_grid *grid = map_from_rows((const char *[]){".S#9.", NULL});
    uint8_t profile[256];
    for (int cost = 0; cost < 256; cost++)
        profile[cost] = cost == 9 ? FF_COST_IMPASSABLE : (uint8_t)(cost == 3 ? 10 : cost);
    ff_field *field = ff_field_create(grid, &(ff_field_options){.profile = profile});
    ff_layer *layers[2] = {ff_layer_create(grid), ff_layer_create(grid)};
    for (int i = 0; i < 2; i++) {
        ff_layer_set_row(layers[i], 0, (const uint8_t[]){0, 4, 1, 1, 255});
        assert_int_equal(ff_field_add_layer(field, layers[i]), FF_OK);
    }
    static const uint8_t sums[] = {1, 18, FF_COST_IMPASSABLE, FF_COST_IMPASSABLE, 254};
    for (int x = 0; x < 5; x++)
        assert_int_equal(ff_field_cost(field, (ff_cell){x, 0}), sums[x]);
    assert_int_equal(ff_grid_cost(grid, (ff_cell){1, 0}), 3);

    ff_layer_clear(layers[0]);
    assert_int_equal(ff_layer_cost(layers[0], (ff_cell){4, 0}), 0);
    assert_int_equal(ff_field_cost(field, (ff_cell){1, 0}), 14);
    assert_int_equal(ff_field_remove_layer(field, layers[1]), FF_OK);
    ff_layer_destroy(layers[1]);
    assert_int_equal(ff_field_cost(field, (ff_cell){1, 0}), 10);
    assert_int_equal(ff_field_update(field), FF_OK);
    ff_field_destroy(field);
    ff_layer_destroy(layers[0]);
    ff_grid_destroy(grid);
}

TEST(a_follower_goes_round_danger_that_lies_across_its_line_of_sight)
{
    ff_grid *grid = ff_grid_create(40, 21);
    ff_layer *danger = ff_layer_create(grid);
    ff_field *field = solve(grid, (ff_field_options){.line_of_sight = true}, (ff_cell){38, 10});
    ff_field_add_layer(field, danger);
    ff_field_update(field);
    assert_true(ff_field_sees_goal(field, (ff_cell){1, 10}));
    for (int i = 0; i < 49; i++)
        ff_layer_set_cost(danger, (ff_cell){17 + i % 7, 7 + i / 7}, 5);
    ff_field_update(field);
    assert_false(ff_field_sees_goal(field, (ff_cell){1, 10}));

    ff_vec2 at = {1.5F, 10.5F};
    for (int step = 0; step < 400; step++) {
        ff_vec2 way = ff_field_steer(field, at);
        at = (ff_vec2){at.x + 0.1F * way.x, at.y + 0.1F * way.y};
        assert_int_equal(ff_layer_cost(danger, (ff_cell){(int)at.x, (int)at.y}), 0);
    }
    assert_true(same_cell((ff_cell){(int)at.x, (int)at.y}, (ff_cell){38, 10}));
    ff_field_destroy(field);
    ff_layer_destroy(danger);
    ff_grid_destroy(grid);
}

TEST(a_layer_edit_redoes_only_what_it_affects)
{
    ff_grid *grid = ff_grid_create(256, 256);
    ff_layer *layer = ff_layer_create(grid);
    ff_field *field = field_for(&(Question){
        grid, {0}, &(ff_cell){10, 10}, 1, &(Extras){.layers = {layer}, .layer_count = 1}});
    ff_layer_set_cost(layer, (ff_cell){104, 56}, 9);
    ff_field_update(field);
    assert_int_equal(ff_field_get_stats(field).cells_redone, 16 * 16);
    double with_extra = ff_field_distance(field, (ff_cell){104, 56});
    ff_layer_clear(layer);
    ff_field_update(field);
    assert_in_range(ff_field_get_stats(field).cells_redone, 16 * 16, 3 * 16 * 16);
    assert_true(fabs(with_extra - ff_field_distance(field, (ff_cell){104, 56}) - 9) < 1e-9);
    ff_field_destroy(field);
    ff_layer_destroy(layer);
    ff_grid_destroy(grid);
}

TEST(a_layer_that_was_written_long_ago_counts_from_when_it_is_added_until_it_is_removed)
{
    ff_grid *grid = ff_grid_create(80, 80);
    ff_layer *layer = ff_layer_create(grid);
    const ff_cell far = {40, 40};
    ff_layer_set_cost(layer, far, 9);
    ff_field *field = solve(grid, (ff_field_options){0}, (ff_cell){0, 40});
    ff_layer *even = ff_layer_create(grid);
    for (int i = 0; i < 80 * 80; i++)
        ff_layer_set_cost(even, (ff_cell){i % 80, i / 80}, 2);

    ff_field_add_layer(field, even);
    assert_int_equal(ff_field_update(field), FF_OK);
    assert_true(ff_field_distance(field, far) == 3 * 40);
    ff_field_remove_layer(field, even);
    ff_field_add_layer(field, layer);
    assert_int_equal(ff_field_update(field), FF_OK);
    assert_true(ff_field_distance(field, far) == 40 + 9);
    ff_field_destroy(field);
    ff_layer_destroy(layer);
    ff_layer_destroy(even);
    ff_grid_destroy(grid);
}

TEST(what_is_left_in_a_layer_counts_as_its_cells_go_back_to_0_one_by_one)
{
    ff_grid *grid = ff_grid_create(40, 1);
    ff_layer *layer = ff_layer_create(grid);
    ff_field *field = solve(grid, (ff_field_options){0}, (ff_cell){0, 0});
    ff_field_add_layer(field, layer);
    for (int x = 1; x < 40; x++)
        ff_layer_set_cost(layer, (ff_cell){x, 0}, 1);
    for (int x = 1; x < 40; x++) {
        ff_layer_set_cost(layer, (ff_cell){x, 0}, 0);
        assert_int_equal(ff_field_update(field), FF_OK);
        assert_true(ff_field_distance(field, (ff_cell){39, 0}) == 39 + (39 - x));
    }
    ff_field_destroy(field);
    ff_layer_destroy(layer);
    ff_grid_destroy(grid);
}

TEST(bad_arguments_to_a_layer_are_refused)
{
    ff_grid *grid = ff_grid_create(3, 2);
    ff_layer *layer = ff_layer_create(grid);
    const uint8_t row[3] = {1, 1, 1};
    assert_null(ff_layer_create(NULL));
    assert_int_equal(ff_layer_set_cost(NULL, (ff_cell){0, 0}, 1), FF_ERROR_ARGUMENT);
    assert_int_equal(ff_layer_set_cost(layer, (ff_cell){3, 0}, 1), FF_ERROR_ARGUMENT);
    assert_int_equal(ff_layer_set_cost(layer, (ff_cell){0, -1}, 1), FF_ERROR_ARGUMENT);
    assert_int_equal(ff_layer_set_row(NULL, 0, row), FF_ERROR_ARGUMENT);
    assert_int_equal(ff_layer_set_row(layer, 2, row), FF_ERROR_ARGUMENT);
    assert_int_equal(ff_layer_set_row(layer, 0, NULL), FF_ERROR_ARGUMENT);
    assert_int_equal(ff_layer_cost(layer, (ff_cell){INT32_MAX, INT32_MIN}), 0);
    assert_int_equal(ff_layer_cost(NULL, (ff_cell){0, 0}), 0);
    ff_layer_clear(NULL);
    ff_layer_destroy(NULL);
    ff_layer_destroy(layer);
    ff_grid_destroy(grid);
}

TEST(a_field_refuses_a_layer_of_another_size_or_twice_or_one_too_many)
{
    ff_grid *grid = ff_grid_create(3, 2);
    ff_grid *other_grid = ff_grid_create(2, 3);
    ff_layer *other = ff_layer_create(other_grid);
    ff_field *field = ff_field_create(grid, NULL);
    assert_int_equal(ff_field_add_layer(field, other), FF_ERROR_ARGUMENT);
    assert_int_equal(ff_field_add_layer(field, NULL), FF_ERROR_ARGUMENT);
    assert_int_equal(ff_field_add_layer(NULL, other), FF_ERROR_ARGUMENT);
    assert_int_equal(ff_field_remove_layer(field, other), FF_ERROR_ARGUMENT);
    assert_int_equal(ff_field_remove_layer(NULL, other), FF_ERROR_ARGUMENT);
    ff_layer *layers[FF_MAX_LAYERS + 1];
    for (int i = 0; i <= FF_MAX_LAYERS; i++) {
        layers[i] = ff_layer_create(grid);
        ff_layer_set_cost(layers[i], (ff_cell){0, 0}, 1);
        assert_int_equal(ff_field_add_layer(field, layers[i]),
                         i < FF_MAX_LAYERS ? FF_OK : FF_ERROR_ARGUMENT);
        assert_int_equal(ff_field_add_layer(field, layers[i]), FF_ERROR_ARGUMENT);
    }
    assert_int_equal(ff_field_cost(field, (ff_cell){0, 0}), 1 + FF_MAX_LAYERS);
    for (int i = 0; i <= FF_MAX_LAYERS; i++)
        ff_layer_destroy(layers[i]);
    ff_field_destroy(field);
    ff_layer_destroy(other);
    ff_grid_destroy(other_grid);
    ff_grid_destroy(grid);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_field_is_exact_for_the_summed_cost_after_any_edits_and_slices),
        cmocka_unit_test(layers_add_after_the_profile_and_never_open_or_close_a_cell),
        cmocka_unit_test(a_follower_goes_round_danger_that_lies_across_its_line_of_sight),
        cmocka_unit_test(a_layer_edit_redoes_only_what_it_affects),
        cmocka_unit_test(
            a_layer_that_was_written_long_ago_counts_from_when_it_is_added_until_it_is_removed),
        cmocka_unit_test(what_is_left_in_a_layer_counts_as_its_cells_go_back_to_0_one_by_one),
        cmocka_unit_test(bad_arguments_to_a_layer_are_refused),
        cmocka_unit_test(a_field_refuses_a_layer_of_another_size_or_twice_or_one_too_many),
    };
    return cmocka_run_group_tests_name("layers", tests, NULL, NULL);
}
