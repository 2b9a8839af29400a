/* A tile layer's data, in any of Tiled's encodings, as global tile ids. */
#ifndef GAME_IMPORT_TILED_TILE_DATA_H
#define GAME_IMPORT_TILED_TILE_DATA_H

#include "game/import/tiled/node.h"

enum { GID_MASK = 0x0FFFFFFF }; /* the four bits above flip and turn the tile */

typedef struct {
    const char *encoding, *compression; /* borrowed; either may be NULL */
} TileFormat;

TileFormat tile_data_format(const Node *layer);

/* `block` is a layer's <data>, or one of its chunks, and must hold exactly `count` tiles, 1 or
 * more. They are given without their flip bits; 0 is no tile. */
bool tile_data_decode(TileFormat format, const Node *block, uint32_t *gids, size_t count,
                      Problem *problem);

#endif
