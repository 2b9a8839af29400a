#include "pixels.h"
#include "game/rules/tick.h"

Canvas black_canvas(int width, int height)
{
    Canvas canvas;
    assert_true(canvas_create(&canvas, width, height));
    canvas_fill(&canvas, COLOUR_BLACK);
    return canvas;
}

uint32_t pixel_at(const Canvas *canvas, Vec2 at)
{
    assert_true(box_contains(canvas_bounds(canvas), at));
    return canvas_row(canvas, (int)at.y)[(int)at.x] & 0xFFFFFF;
}

float lit_area(const Canvas *canvas)
{
    uint32_t sum = 0;
    for (int y = 0; y < canvas->height; y++)
        for (int x = 0; x < canvas->width; x++)
            sum += canvas_row(canvas, y)[x] >> 8 & 255;
    return (float)sum / 255;
}

int count_differences(const Canvas *a, const Canvas *b, Box box)
{
    const Area area = canvas_clipped(a, box).clip;
    int count = 0;
    for (int y = area.top; y < area.bottom; y++)
        for (int x = area.left; x < area.right; x++)
            count += ((canvas_row(a, y)[x] ^ canvas_row(b, y)[x]) & 0xFFFFFF) != 0;
    return count;
}

Canvas copy_of(const Canvas *canvas)
{
    Canvas copy;
    assert_true(canvas_create(&copy, canvas->width, canvas->height));
    canvas_blit(&copy, canvas, 0, 0);
    return copy;
}

RenderFixture fixture_for(World *world, int width, int height)
{
    Problem problem;
    RenderFixture fixture = {
        .world = world, .fonts = fonts_open(NULL, &problem), .options = {.ui_scale = 1}};
    if (!fixture.fonts)
        fail_msg("%s", problem.text);
    fixture.view = view_create(fixture.fonts);
    assert_non_null(fixture.view);
    fixture.canvas = black_canvas(width, height);
    camera_resize(&fixture.camera, width, height, width, height);
    camera_show(&fixture.camera, world->board.level.width, world->board.level.height,
                view_focus(world, 0));
    camera_fit(&fixture.camera);
    return fixture;
}

void fixture_free(RenderFixture *fixture)
{
    canvas_free(&fixture->canvas);
    view_destroy(fixture->view);
    fonts_close(fixture->fonts);
    world_destroy(fixture->world);
}

void fixture_draw(RenderFixture *fixture)
{
    world_refresh(fixture->world);
    view_observe(fixture->view, fixture->world);
    events_clear(&fixture->world->events);
    view_draw(fixture->view, &fixture->canvas, fixture->world, &fixture->camera, &fixture->options);
}

Canvas fixture_picture(RenderFixture *fixture)
{
    fixture_draw(fixture);
    return copy_of(&fixture->canvas);
}

Box fixture_cell(const RenderFixture *fixture, Cell cell)
{
    return box_around(camera_to_pixel(&fixture->camera, cell_centre(cell)),
                      fixture->camera.scale / 2);
}
