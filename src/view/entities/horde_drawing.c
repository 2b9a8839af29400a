#include "view/entities/horde_drawing.h"

#include "draw/pixel4.h"
#include "view/shapes/figures.h"

/* Pixels to a cell, from which each is used. */
#define SPRITE_SCALE 1.8F
#define LIQUID_SCALE 10.0F

#define LARGEST_SPRITE 13.0F /* pixels of radius; there are few enough larger to draw each */
#define DENSE 0xFFFFC4B0U

enum { QUARTER = 12, HEADINGS = 4 * QUARTER, OFFSETS = 4 };

typedef struct {
    const HordeDrawing *drawing;
    const Frame *frame;
    float sizes[KIND_COUNT]; /* of each figure; 0 for a speck */
    Colour specks[KIND_COUNT];
    bool any_on_top;
    float reach; /* cells: the furthest that anyone's picture lies from where it is sorted */
} Job;

void horde_drawing_free(HordeDrawing *drawing)
{
    for (int kind = 0; kind < KIND_COUNT; kind++) {
        canvas_free(&drawing->sprites[kind].sheet);
        canvas_free(&drawing->furious[kind].sheet);
    }
    liquid_free(&drawing->liquid);
}

/* Headings are spaced evenly round a diamond rather than a circle, which needs no arctangent. */
static int heading_of(float x, float y)
{
    const float side = x / (fabsf(x) + fabsf(y) + 1e-9F);
    return (int)((y >= 0 ? 1 - side : 3 + side) * QUARTER + 0.5F) % HEADINGS;
}

static Vec2 heading_vector(int heading)
{
    const float turn = (float)heading / QUARTER;
    const float x = turn <= 2 ? 1 - turn : turn - 3;
    return vec_unit((Vec2){x, (turn <= 2 ? 1.0F : -1.0F) * (1 - fabsf(x))});
}

static Colour liquid_colour(Kind kind)
{
    return kind == KIND_BLUE ? 0xFF2F8CFFU : kind == KIND_RED ? 0xFFFF4538U : COLOUR_FLOOD;
}

static void prepare_sprites(Sprites *sprites, Kind kind, float size, bool haloed, bool furious)
{
    if (sprites->size == size || size > LARGEST_SPRITE)
        return;
    const int side = (int)(2 * FIGURE_REACH * size) + 2;
    canvas_free(&sprites->sheet);
    sprites->size = canvas_create(&sprites->sheet, side, side * HEADINGS * OFFSETS) ? size : 0;
    for (int i = 0; i < HEADINGS * OFFSETS && sprites->size > 0; i++) {
        const Canvas sprite = canvas_wrap(canvas_row(&sprites->sheet, i * side), side, side, side);
        const Vec2 at = {(float)side / 2 + (i & 1 ? 0.25F : -0.25F),
                         (float)side / 2 + (i & 2 ? 0.25F : -0.25F)};
        if (haloed)
            canvas_disc(&sprite, at, 1.55F * size, colour_fade(liquid_colour(kind), 0.3F));
        (furious ? figure_draw_furious
                 : figure_draw)(&sprite, kind, (Pose){at, heading_vector(i / OFFSETS), size}, 0);
    }
}

/* Shared among the four pixels round it. Where many fall together they brighten toward white. */
static void draw_speck(const Canvas *canvas, Vec2 at, Colour colour, float strength)
{
    const int left = floor_int(at.x - 0.5F);
    const int top = floor_int(at.y - 0.5F);
    const Vec2 past = {at.x - 0.5F - (float)left, at.y - 0.5F - (float)top};
    const Area clip = canvas->clip;
    if (left < clip.left || left + 1 >= clip.right || top + 1 < clip.top || top >= clip.bottom)
        return;
    uint32_t outside[2] = {0};
    uint32_t *upper = top >= clip.top ? canvas_row(canvas, top) + left : outside;
    uint32_t *lower = top + 1 < clip.bottom ? canvas_row(canvas, top + 1) + left : outside;
    const Pixel4 under = {upper[0], upper[1], lower[0], lower[1]};
    const Pixel4Float share = strength * pixel4_abs((Pixel4Float){1, 0, 1, 0} - past.x) *
                              pixel4_abs((Pixel4Float){1, 1, 0, 0} - past.y);
    const Pixel4 dense = (Pixel4)((Pixel4Int)(under >> 16 & 255) > 232);
    const Pixel4 weight = pixel4_whole(pixel4_saturate(share) * 256);
    const Pixel4 mixed =
        pixel4_blend(under, (DENSE & dense) | (colour & ~dense), weight - (weight >> 1 & dense));
    upper[0] = mixed[0];
    upper[1] = mixed[1];
    lower[0] = mixed[2];
    lower[1] = mixed[3];
}

static void draw_member(const Job *job, const Canvas *canvas, int index)
{
    const Frame *frame = job->frame;
    const Horde *horde = &frame->world->horde;
    const Bodies *body = &horde->body;
    const Kind kind = horde_kind(horde, index);
    const Vec2 at =
        frame_pixel(frame, horde_drawing_place(&frame->world->horde, index, frame->options->lag));
    const float size = job->sizes[kind];
    if (size == 0) {
        draw_speck(canvas, at, job->specks[kind], 0.35F + 0.85F * frame->scale);
        return;
    }
    const bool furious = horde_is_furious(horde, index);
    const Sprites *sprites = furious ? &job->drawing->furious[kind] : &job->drawing->sprites[kind];
    const int heading = heading_of(body->vx[index], body->vy[index]);
    if (horde_flash(horde, index) || sprites->size != size) {
        const Vec2 facing = vec_unit((Vec2){body->vx[index], body->vy[index]});
        const float flash = (float)horde_flash(horde, index) / HORDE_FLASH_TICKS;
        (furious ? figure_draw_furious : figure_draw)(
            canvas, kind, (Pose){at, vec_is_zero(facing) ? heading_vector(heading) : facing, size},
            flash * (frame->options->calm ? 0.35F : 1));
        return;
    }
    const int side = sprites->sheet.width;
    const int half_x = floor_int(2 * at.x + 1 - (float)side);
    const int half_y = floor_int(2 * at.y + 1 - (float)side);
    const int which = heading * OFFSETS + (half_x & 1) + 2 * (half_y & 1);
    const Canvas sprite = canvas_wrap(canvas_row(&sprites->sheet, which * side), side, side, side);
    canvas_sprite(canvas, &sprite, (half_x - (half_x & 1)) / 2, (half_y - (half_y & 1)) / 2);
}

/* The rows of cells whose members may show between two rows of pixels. */
static Span rows_showing(const Job *job, int top, int bottom)
{
    const Frame *frame = job->frame;
    return (Span){
        max_int(floor_int(((float)top - frame->origin.y) / frame->scale - job->reach), 0),
        min_int(floor_int(((float)bottom - frame->origin.y) / frame->scale + job->reach) + 1,
                frame->world->board.level.height)};
}

/* One row's members in view. The row past the last stands for those not yet sorted into any. */
static Span members_in(const Job *job, Span rows, int row)
{
    const Horde *horde = &job->frame->world->horde;
    if (row >= rows.end)
        return (Span){horde->sorted, horde->count};
    return horde_row(horde, row, (float)job->frame->cells.left - job->reach,
                     (float)job->frame->cells.right + job->reach);
}

static bool goes_on_top(Kind kind)
{
    return KINDS[kind].body_size > 1 || KINDS[kind].tactic == TACTIC_LEAD;
}

static void draw_band(const void *context, const Frame *band)
{
    const Job *job = context;
    const Canvas *canvas = band->canvas;
    const Span rows = rows_showing(job, canvas->clip.top, canvas->clip.bottom);
    const Horde *horde = &job->frame->world->horde;
    /* The large and the leaders go last, or the rest would bury them. */
    for (int top = 0; top <= job->any_on_top; top++) {
        for (int row = min_int(rows.first, rows.end); row <= rows.end; row++) {
            const Span members = members_in(job, rows, row);
            for (int i = members.first; i < members.end; i++)
                if (goes_on_top(horde_kind(horde, i)) == top)
                    draw_member(job, canvas, i);
        }
    }
}

static void pour_liquid(Liquid *liquid, const Job *job, Colour colour)
{
    const Frame *frame = job->frame;
    const Horde *horde = &frame->world->horde;
    if (!liquid_begin(liquid, frame->canvas, frame->scale))
        return;
    const Span rows = rows_showing(job, frame->canvas->clip.top, frame->canvas->clip.bottom);
    for (int row = min_int(rows.first, rows.end); row <= rows.end; row++) {
        const Span members = members_in(job, rows, row);
        for (int i = members.first; i < members.end; i++) {
            const Kind kind = horde_kind(horde, i);
            if (liquid_colour(kind) != colour)
                continue;
            /* It trails a little, as a wake would. */
            const Vec2 place = vec_step(horde_drawing_place(horde, i, frame->options->lag),
                                        (Vec2){horde->body.vx[i], horde->body.vy[i]}, -0.015F);
            liquid_add(liquid, frame_pixel(frame, place),
                       (0.55F + 1.5F * KINDS[kind].radius) * frame->scale);
        }
    }
    liquid_finish(liquid, frame->canvas, colour, frame->world->engine.pool);
}

void horde_drawing_draw(HordeDrawing *drawing, const Frame *frame)
{
    const World *world = frame->world;
    Job job = {.drawing = drawing, .frame = frame};
    for (Kind kind = 0; kind < KIND_COUNT; kind++) {
        if (world->horde.of_kind[kind] == 0)
            continue;
        job.specks[kind] = colour_mix(liquid_colour(kind), kind_colour(kind), 0.4F);
        const bool large = KINDS[kind].body_size > 1;
        job.any_on_top |= goes_on_top(kind);
        if (frame->scale >= SPRITE_SCALE || large) {
            job.sizes[kind] = fmaxf(KINDS[kind].radius * frame->scale, large ? 2.5F : 0.85F);
            prepare_sprites(&drawing->sprites[kind], kind, job.sizes[kind],
                            frame->scale < LIQUID_SCALE, false);
            if (drawing->fury_seen)
                prepare_sprites(&drawing->furious[kind], kind, job.sizes[kind],
                                frame->scale < LIQUID_SCALE, true);
        }
        job.reach = fmaxf(job.reach, 1 + (FIGURE_REACH * job.sizes[kind] + 2) / frame->scale);
    }
    if (frame->scale >= LIQUID_SCALE && world->setup.mode == MODE_SQUADS) {
        pour_liquid(&drawing->liquid, &job, liquid_colour(KIND_RED));
        pour_liquid(&drawing->liquid, &job, liquid_colour(KIND_BLUE));
    } else if (frame->scale >= LIQUID_SCALE) {
        pour_liquid(&drawing->liquid, &job, COLOUR_FLOOD);
    }
    frame_draw_in_bands(frame, draw_band, &job);
}
