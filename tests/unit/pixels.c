#include "pixels.h"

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

Easel easel_for(World *world, int width, int height)
{
    Problem problem;
    Easel easel = {.world = world, .fonts = fonts_open(NULL, &problem), .options = {.ui_scale = 1}};
    if (!easel.fonts)
        fail_msg("%s", problem.text);
    easel.view = view_create(easel.fonts);
    assert_non_null(easel.view);
    easel.canvas = black_canvas(width, height);
    camera_resize(&easel.camera, width, height, width, height);
    camera_show(&easel.camera, world->board.level.width, world->board.level.height,
                view_focus(world, 0));
    camera_fit(&easel.camera);
    return easel;
}

void easel_free(Easel *easel)
{
    canvas_free(&easel->canvas);
    view_destroy(easel->view);
    fonts_close(easel->fonts);
    world_destroy(easel->world);
}

void easel_draw(Easel *easel)
{
    world_refresh(easel->world);
    view_observe(easel->view, easel->world);
    events_clear(&easel->world->events);
    view_draw(easel->view, &easel->canvas, easel->world, &easel->camera, &easel->options);
}

Canvas easel_picture(Easel *easel)
{
    easel_draw(easel);
    return copy_of(&easel->canvas);
}

Box easel_cell(const Easel *easel, Cell cell)
{
    return box_around(camera_to_pixel(&easel->camera, cell_centre(cell)), easel->camera.scale / 2);
}
