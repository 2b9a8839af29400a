/* Taking a replay to any of its ticks. A world only runs forward, so the way back is to replay from
 * the start. The ticks run in slices, one a frame, with no sound and no effects. */
#ifndef APP_SCENE_SEEK_H
#define APP_SCENE_SEEK_H

#include "app/scene/scene.h"

/* The scene is replaying. The tick is kept within the recording. */
void seek_to(Scene *scene, int64_t tick);

/* From where it is, or is going. */
void seek_by(Scene *scene, int64_t ticks);

/* Where it is going; or, at rest, where it is. */
int64_t seek_target(const Scene *scene);

/* How far the replaying has got. */
int64_t seek_reached(const Scene *scene);

/* Runs one slice, and clears seek.active on arrival. The scene may then have another world, with
 * a pool of so many threads. When it fails, the scene stays where it was. */
bool seek_advance(Scene *scene, int threads, Problem *problem);

#endif
