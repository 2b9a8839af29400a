/* Plays one scene in a real window, and times each frame as the game makes it: a tick, drawing and
 * presenting. frame_scene.c is compiled twice: against this tree, and against release 1.0.0. */
#ifndef TESTS_BENCH_FRAME_SCENE_H
#define TESTS_BENCH_FRAME_SCENE_H

#include <stdbool.h>

enum { SCENE_FRAMES = 100 };

typedef enum {
    SHOT_FOLLOW, /* a bot plays, and the camera follows as in the game */
    SHOT_WALK,   /* the player walks and fires, so that the ground scrolls */
    SHOT_WHOLE,  /* the whole level */
    SHOT_ZOOM    /* in from end to end and back, at a new scale in nearly every frame */
} CameraWork;

typedef struct {
    const char *name, *level;
    int width, height;
    int threads;
    int enemies; /* 0 for the waves of an ordinary game */
    bool overlays;
    CameraWork shot;
} BenchScene;

/* In ms. */
typedef struct {
    double tick, draw, present;
} FrameTime;

/* Prints the cause if it fails. */
bool time_scene(const BenchScene *scene, int seed, FrameTime times[SCENE_FRAMES]);
bool release_1_time_scene(const BenchScene *scene, int seed, FrameTime times[SCENE_FRAMES]);

#endif
