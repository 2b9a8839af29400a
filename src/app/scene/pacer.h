/* Turns the time between frames into whole ticks of the game. */
#ifndef APP_SCENE_PACER_H
#define APP_SCENE_PACER_H

/* After a stall the game loses time instead of racing to make it up. */
enum { PACER_CATCH_UP_TICKS = 4 };

typedef struct {
    double owed; /* the fraction of a tick that has passed since the last one */
} Pacer;

/* How many ticks are due after so many seconds. `speed` is 1 for real time. */
int pacer_advance(Pacer *pacer, double seconds, double speed);

/* When the frame after one that was due at `due` should begin, all in seconds. Keeps the beat
 * when a frame is a little late, and starts afresh when it is very late. */
double pacer_next_frame(double due, double now, double period);

#endif
