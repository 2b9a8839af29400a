/* What a map draws on: its tilesets and its templates, inline or in files of their own. */
#ifndef GAME_IMPORT_TILED_PARTS_H
#define GAME_IMPORT_TILED_PARTS_H

#include "game/import/tiled/marks.h"
#include "game/import/tiled/shape.h"
#include "text/reader.h"

enum { TILED_PARTS_MAX = 1024 };

typedef struct {
    uint32_t id;
    Marks marks;
    bool has_shapes;
} Tile;

typedef struct {
    Tile *tiles; /* those that say anything, by id */
    size_t count;
    Point tile_size; /* pixels */
    Point anchor;    /* where a tile object's position is, as a share of its size */
} Tileset;

typedef struct Part Part;

/* What is said of an object, by itself or by its template. */
typedef struct {
    Marks marks;
    const Node *outline; /* the child that gives its kind of shape; NULL for a rectangle */
    Point size;
    double rotation;
    bool is_tile;
    const Part *tileset; /* of that tile; NULL if no tileset has it */
    uint32_t tile;
} ObjectForm;

struct Part {
    char *source, *path; /* where it was sought, and where it was found; NULL if it is inline */
    uint32_t hash;       /* of `source` */
    bool is_tileset;
    Node *root;
    Problem *missing; /* why it could not be read, or NULL */
    Tileset tileset;
    ObjectForm object;
    Part *next;
};

typedef struct {
    uint32_t first_gid;
    const Part *part;
} TilesetUse;

typedef struct {
    Part *first;
    int count;
    size_t bytes_left;
    int values_left;
    TilesetUse *uses; /* the map's own, by first gid */
    size_t use_count;
} Parts;

Parts parts_begin(void);
void parts_free(Parts *parts);

/* Whether a text that begins so is XML or JSON. */
bool parts_is_markup(const char *head);

/* The whole of a text, from its start. NULL with a problem if it cannot be read. */
Node *parts_parse(Parts *parts, Text *text, Problem *problem);

/* One that cannot be read is no failure: its part says that it is missing. */
bool parts_add_tilesets(Parts *parts, const Node *map, Problem *problem);

/* The map's tileset that has this gid, and the tile's id in it; NULL if there is none. */
const Part *parts_tileset_of(const Parts *parts, uint32_t gid, uint32_t *id);

/* NULL if the tileset says nothing of it. */
const Tile *parts_tile(const Part *tileset, uint32_t id);

/* An object of the map, over its template. `missing` is set if that cannot be read. */
bool parts_read_object(Parts *parts, const Node *object, ObjectForm *form, const Problem **missing,
                       Problem *problem);

#endif
