/* DetourCrowd on a grid, behind an interface for C. */
#ifndef TESTS_BENCH_DETOUR_PEER_H
#define TESTS_BENCH_DETOUR_PEER_H

#include "flowfield.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct DetourPeer DetourPeer;

/* Builds a navigation mesh of the passable cells, for bodies like a default group's. With
 * `samples_least`, avoidance tries about a seventh as many velocities as by default. NULL on
 * any failure. */
DetourPeer *detour_create(const ff_grid *grid, int capacity, bool samples_least);
void detour_destroy(DetourPeer *peer);

/* Returns its number, or -1. */
int detour_add(DetourPeer *peer, ff_vec2 position, ff_vec2 goal);
void detour_remove(DetourPeer *peer, int agent);
void detour_step(DetourPeer *peer, float seconds);
ff_vec2 detour_position(DetourPeer *peer, int agent);

#ifdef __cplusplus
}
#endif

#endif
