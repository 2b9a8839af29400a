#include "detour_peer.h"

#include <recastnavigation/DetourCrowd.h>
#include <recastnavigation/DetourNavMeshBuilder.h>
#include <recastnavigation/Recast.h>

#include <memory>

struct DetourPeer {
    dtNavMesh mesh;
    dtCrowd crowd;
};

namespace
{

constexpr int VOXELS_A_CELL = 10;
constexpr float VOXEL = 1.0F / VOXELS_A_CELL;
constexpr float RADIUS = 0.3F;
constexpr int HEIGHT = 10; /* voxels */

template <typename T> using Owned = std::unique_ptr<T, void (*)(T *)>;

bool lay_floor(rcContext *context, const ff_grid *grid, rcHeightfield &floor)
{
    const int width = ff_grid_width(grid);
    const int height = ff_grid_height(grid);
    const float low[] = {0, 0, 0};
    const float high[] = {static_cast<float>(width), 2, static_cast<float>(height)};
    bool ok = rcCreateHeightfield(context, floor, width * VOXELS_A_CELL, height * VOXELS_A_CELL,
                                  low, high, VOXEL, VOXEL);
    for (int y = 0; ok && y < floor.height; y++)
        for (int x = 0; ok && x < floor.width; x++)
            if (ff_grid_cost(grid, {x / VOXELS_A_CELL, y / VOXELS_A_CELL}) != FF_COST_IMPASSABLE)
                ok = rcAddSpan(context, floor, x, y, 0, 1, RC_WALKABLE_AREA, 1);
    return ok;
}

bool build_polygons(const ff_grid *grid, rcPolyMesh &polygons)
{
    rcContext context(false);
    const Owned<rcHeightfield> floor(rcAllocHeightfield(), rcFreeHeightField);
    const Owned<rcCompactHeightfield> open(rcAllocCompactHeightfield(), rcFreeCompactHeightfield);
    const Owned<rcContourSet> contours(rcAllocContourSet(), rcFreeContourSet);
    return floor && open && contours && lay_floor(&context, grid, *floor) &&
           rcBuildCompactHeightfield(&context, HEIGHT, 1, *floor, *open) &&
           rcErodeWalkableArea(&context, static_cast<int>(RADIUS * VOXELS_A_CELL), *open) &&
           rcBuildDistanceField(&context, *open) && rcBuildRegions(&context, *open, 0, 64, 400) &&
           rcBuildContours(&context, *open, 1.3F, 12 * VOXELS_A_CELL, *contours) &&
           rcBuildPolyMesh(&context, *contours, DT_VERTS_PER_POLYGON, polygons);
}

bool build_mesh(const ff_grid *grid, dtNavMesh &mesh)
{
    const Owned<rcPolyMesh> polygons(rcAllocPolyMesh(), rcFreePolyMesh);
    if (!polygons || !build_polygons(grid, *polygons))
        return false;
    for (int i = 0; i < polygons->npolys; i++)
        polygons->flags[i] = 1;
    dtNavMeshCreateParams params = {};
    params.verts = polygons->verts;
    params.vertCount = polygons->nverts;
    params.polys = polygons->polys;
    params.polyFlags = polygons->flags;
    params.polyAreas = polygons->areas;
    params.polyCount = polygons->npolys;
    params.nvp = polygons->nvp;
    rcVcopy(params.bmin, polygons->bmin);
    rcVcopy(params.bmax, polygons->bmax);
    params.walkableHeight = HEIGHT * VOXEL;
    params.walkableRadius = RADIUS;
    params.walkableClimb = params.cs = params.ch = VOXEL;
    params.buildBvTree = true;
    unsigned char *data = nullptr;
    int size = 0;
    return dtCreateNavMeshData(&params, &data, &size) &&
           dtStatusSucceed(mesh.init(data, size, DT_TILE_FREE_DATA));
}

} // namespace

DetourPeer *detour_create(const ff_grid *grid, int capacity, bool samples_least)
{
    auto peer = std::make_unique<DetourPeer>();
    if (!build_mesh(grid, peer->mesh) || !peer->crowd.init(capacity, RADIUS, &peer->mesh))
        return nullptr;
    if (samples_least) {
        dtObstacleAvoidanceParams avoidance = *peer->crowd.getObstacleAvoidanceParams(0);
        avoidance.adaptiveDivs = 5;
        avoidance.adaptiveDepth = 1;
        peer->crowd.setObstacleAvoidanceParams(0, &avoidance);
    }
    return peer.release();
}

void detour_destroy(DetourPeer *peer)
{
    delete peer;
}

int detour_add(DetourPeer *peer, ff_vec2 position, ff_vec2 goal)
{
    dtCrowdAgentParams params = {};
    params.radius = RADIUS;
    params.height = HEIGHT * VOXEL;
    params.maxSpeed = 4;
    params.maxAcceleration = 38; /* as the crowd's, from standing */
    /* It picks neighbours from the first 32 in range, so a longer range blinds it in a crowd. */
    params.collisionQueryRange = 4 * RADIUS;
    params.pathOptimizationRange = 30 * RADIUS;
    params.updateFlags = DT_CROWD_ANTICIPATE_TURNS | DT_CROWD_OBSTACLE_AVOIDANCE |
                         DT_CROWD_OPTIMIZE_VIS | DT_CROWD_OPTIMIZE_TOPO;
    const float from[] = {position.x, VOXEL, position.y};
    const float to[] = {goal.x, VOXEL, goal.y};
    const float reach[] = {1, 1, 1};
    dtPolyRef polygon = 0;
    float nearest[3];
    peer->crowd.getNavMeshQuery()->findNearestPoly(to, reach, peer->crowd.getFilter(0), &polygon,
                                                   nearest);
    const int agent = peer->crowd.addAgent(from, &params);
    return agent >= 0 && peer->crowd.requestMoveTarget(agent, polygon, nearest) ? agent : -1;
}

void detour_remove(DetourPeer *peer, int agent)
{
    peer->crowd.removeAgent(agent);
}

void detour_step(DetourPeer *peer, float seconds)
{
    peer->crowd.update(seconds, nullptr);
}

ff_vec2 detour_position(DetourPeer *peer, int agent)
{
    const float *position = peer->crowd.getAgent(agent)->npos;
    return {position[0], position[2]};
}
