/* A finished forecast, in lines and in words. */
#ifndef VIEW_OVERLAYS_FORECAST_DRAWING_H
#define VIEW_OVERLAYS_FORECAST_DRAWING_H

#include "view/overlays/forecast.h"

typedef struct {
    char text[64]; /* empty if there is nothing to say */
    Colour colour;
} Caption;

/* What matters most: gates shut out or let in, a lure's catch, or the greatest change of length. */
Caption forecast_caption(const Forecast *forecast);

/* Each route that would change, dashed, beside the one that it would replace. */
void forecast_draw(const Forecast *forecast, const Frame *frame);

#endif
