#include "view/hud/hint_bar.h"

/* Between hints, at a UI scale of 1. */
#define WIDEST_GAP 18.0F
#define LEAST_GAP 11.0F

static float hint_width(const Ui *ui, KeyHint hint)
{
    return theme_key_hint(&(Ui){NULL, ui->fonts, ui->scale}, (Vec2){0, 0}, hint);
}

void hint_bar_draw(const Ui *ui, const KeyHint *hints, int count, float y)
{
    const float room = (float)ui->canvas->width;
    float width = 0;
    for (int i = 0; i < count; i++)
        width += hint_width(ui, hints[i]);

    int shown = count;
    int cut = count; /* from here on, only the essential show */
    while (cut > 0 && width + (float)(shown + 1) * LEAST_GAP * ui->scale > room) {
        if (!hints[--cut].essential) {
            width -= hint_width(ui, hints[cut]);
            shown--;
        }
    }

    const float gap = clamp_float((room - width) / (float)(shown + 1), 0, WIDEST_GAP * ui->scale);
    float x = (room - width - gap * (float)(shown - 1)) / 2;
    for (int i = 0; i < count; i++)
        if (i < cut || hints[i].essential)
            x += gap + theme_key_hint(ui, (Vec2){x, y}, hints[i]);
}
