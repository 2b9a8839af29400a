#include "app/scene/pacer.h"

#include "base/geometry.h"

int pacer_advance(Pacer *pacer, double seconds, double speed)
{
    pacer->owed += fmin(fmax(seconds * TICK_RATE, 0), PACER_CATCH_UP_TICKS) * speed;
    const int ticks = (int)pacer->owed;
    pacer->owed -= ticks;
    return ticks;
}

double pacer_next_frame(double due, double now, double period)
{
    return now - due > 2 * period ? now : due + period;
}
