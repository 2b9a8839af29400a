/* A line on which to pick a moment of a recording, by a click or a drag. */
#ifndef UI_TIMELINE_H
#define UI_TIMELINE_H

#include "ui/gui.h"

enum { TIMELINE_MARKS_MAX = 64 };

/* Places along it are shares of its length, from 0 to 1. Begin with zero. */
typedef struct {
    float marks[TIMELINE_MARKS_MAX];
    int mark_count;
    bool held;     /* the knob is being dragged */
    bool pointed;  /* it is held, or the pointer is over it */
    float pointer; /* where, in either case */
} Timeline;

/* Fills the line as far as `reached`, with the knob at `knob`. True when the knob has been let go,
 * at timeline->pointer. */
bool widget_timeline(Gui *gui, Box box, Timeline *timeline, float reached, float knob);

/* Above the place that is pointed at. */
void timeline_label(const Gui *gui, Box box, const Timeline *timeline, const char *text);

#endif
