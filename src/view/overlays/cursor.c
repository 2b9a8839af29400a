#include "view/overlays/cursor.h"

#include "game/rules/walls.h"
#include "view/shapes/wall_block.h"
#include "view/terrain/surface.h"

static void draw_caption(const Frame *frame, Box cell, const char *text, Colour colour,
                         float opacity)
{
    const Ui *ui = &frame->ui;
    const TextStyle style = {12 * ui->scale, WEIGHT_MEDIUM, colour_fade(colour, opacity),
                             ALIGN_CENTRE, 0};
    const float width = text_width(ui->fonts, style, text) + 16 * ui->scale;
    const Box pill = {
        clamp_float(cell.x + (cell.w - width) / 2, 2, (float)frame->canvas->width - width - 2),
        cell.y - 27 * ui->scale, width, 21 * ui->scale};
    canvas_box(ui->canvas, pill, pill.h / 2, colour_fade(COLOUR_PANEL, opacity));
    text_draw(ui->canvas, ui->fonts, style, box_centre(pill), text);
}

/* What would be built, a bar for a wall that would go, or a cross: colour is never the only sign.
 */
static void draw_ghost(const Frame *frame, Cell cell, Terrain terrain, float refusal)
{
    const Canvas *canvas = frame->canvas;
    const Board *board = &frame->world->board;
    const Box box = frame_cell_box(frame, cell);
    const Vec2 centre = box_centre(box);
    const float line = fmaxf(1.5F * frame->ui.scale, 0.045F * box.w);
    const float arm = 0.17F * box.w;
    const float radius = 0.14F * box.w;
    const BuildVerdict verdict = walls_check(frame->world, cell, terrain);
    if (verdict == BUILD_OK) {
        if (terrain == TERRAIN_WALL)
            wall_block_draw_alone(canvas, box, 0.26F);
        else
            canvas_box(canvas, box, 2 * radius, colour_fade(surface_colour(terrain), 0.8F));
        canvas_outline(canvas, box, radius, line, colour_fade(COLOUR_BRICK, 0.85F));
    } else if (board_terrain(board, cell) == terrain && terrain == TERRAIN_WALL) {
        canvas_outline(canvas, box_inset(box, -line), radius + line, line, COLOUR_WHITE);
        canvas_disc(canvas, vec_step(centre, (Vec2){0, -0.12F}, box.h), 1.6F * arm, COLOUR_PANEL);
        canvas_line(canvas, (Vec2){centre.x - 0.8F * arm, centre.y - 0.12F * box.h},
                    (Vec2){centre.x + 0.8F * arm, centre.y - 0.12F * box.h}, line, COLOUR_WHITE);
    } else {
        const Colour colour = colour_fade(COLOUR_DANGER, 0.75F + 0.25F * refusal);
        canvas_outline(canvas, box, radius, line, colour);
        for (int side = -1; side <= 1; side += 2)
            canvas_line(canvas, (Vec2){centre.x - arm, centre.y - arm * (float)side},
                        (Vec2){centre.x + arm, centre.y + arm * (float)side}, line, colour);
        /* The pointer also aims, so reasons that speak for themselves wait for a click. */
        const float opacity =
            verdict == BUILD_NO_BRICKS || verdict == BUILD_GATE ? 1 : fminf(3 * refusal, 1);
        draw_caption(frame, box, BUILD_REASONS[verdict], COLOUR_TEXT, opacity);
    }
}

static void draw_brush(const Frame *frame, Cell centre, int width)
{
    const float line = fmaxf(1, roundf(1.5F * frame->ui.scale));
    const int reach = min_int(width, BRUSH_MAX) / 2 + 1;
    for (int dy = -reach; dy <= reach; dy++) {
        for (int dx = -reach; dx <= reach; dx++) {
            const Box box = frame_cell_box(frame, (Cell){centre.x + dx, centre.y + dy});
            const bool inside = brush_covers(width, dx, dy);
            if (inside)
                canvas_rect(frame->canvas, box, colour_fade(COLOUR_WHITE, 0.1F));
            if (inside != brush_covers(width, dx - 1, dy))
                canvas_rect(frame->canvas, (Box){box.x - 1, box.y - 1, line, box.h + line},
                            COLOUR_TEXT);
            if (inside != brush_covers(width, dx, dy - 1))
                canvas_rect(frame->canvas, (Box){box.x - 1, box.y - 1, box.w + line, line},
                            COLOUR_TEXT);
        }
    }
}

void cursor_draw(const Frame *frame, float refusal)
{
    const ViewOptions *options = frame->options;
    if (!options->pointing || !level_contains(&frame->world->board.level, options->pointer))
        return;
    if (options->brush > 0)
        draw_brush(frame, options->pointer, options->brush);
    else if (options->ghost != TERRAIN_VOID && frame->world->outcome == OUTCOME_OPEN)
        draw_ghost(frame, options->pointer, options->ghost, refusal);
    else if (options->explain && options->overlays)
        canvas_outline(frame->canvas, frame_cell_box(frame, options->pointer), 0.14F * frame->scale,
                       1.5F * frame->ui.scale, COLOUR_GOLD);
}
