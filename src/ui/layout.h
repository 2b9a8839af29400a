/* Layout by cutting: each cut takes a strip off a box, and returns the strip. */
#ifndef UI_LAYOUT_H
#define UI_LAYOUT_H

#include "draw/canvas.h"

static inline Box cut_top(Box *box, float height)
{
    box->y += height;
    box->h -= height;
    return (Box){box->x, box->y - height, box->w, height};
}

static inline Box cut_bottom(Box *box, float height)
{
    box->h -= height;
    return (Box){box->x, box->y + box->h, box->w, height};
}

static inline Box cut_left(Box *box, float width)
{
    box->x += width;
    box->w -= width;
    return (Box){box->x - width, box->y, width, box->h};
}

static inline Box cut_right(Box *box, float width)
{
    box->w -= width;
    return (Box){box->x + box->w, box->y, width, box->h};
}

/* A row from the top, with a gap left after it. */
static inline Box cut_row(Box *box, float height, float gap)
{
    const Box row = cut_top(box, height);
    cut_top(box, gap);
    return row;
}

/* One of so many equal columns, with gaps between. */
static inline Box layout_column(Box box, int column, int columns, float gap)
{
    const float pitch = (box.w + gap) / (float)columns;
    return (Box){box.x + (float)column * pitch, box.y, pitch - gap, box.h};
}

/* The place of an item in a grid that is filled row by row. */
static inline Box layout_grid(Box box, int item, int columns, float height, float gap)
{
    const int row = item / columns;
    const Box column = layout_column(box, item % columns, columns, gap);
    return (Box){column.x, box.y + (float)row * (height + gap), column.w, height};
}

static inline float layout_grid_height(int items, int columns, float height, float gap)
{
    const int rows = (items + columns - 1) / columns;
    return (float)rows * (height + gap) - gap;
}

static inline Box layout_centred(Box box, float width, float height)
{
    return (Box){box.x + (box.w - width) / 2, box.y + (box.h - height) / 2, width, height};
}

/* Less a margin at the left and the right. */
static inline Box layout_padded(Box box, float margin)
{
    return (Box){box.x + margin, box.y, box.w - 2 * margin, box.h};
}

static inline Vec2 layout_left(Box box)
{
    return (Vec2){box.x, box.y + box.h / 2};
}

#endif
