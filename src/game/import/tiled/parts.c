#include "game/import/tiled/parts.h"

#include <stdlib.h>
#include <string.h>

#include "game/import/tiled/tile_data.h"
#include "os/file.h"

#define BLANKS " \t\r\n"

Parts parts_begin(void)
{
    return (Parts){.bytes_left = TILED_BYTES_MAX, .values_left = TILED_VALUES_MAX};
}

void parts_free(Parts *parts)
{
    while (parts->first) {
        Part *part = parts->first;
        parts->first = part->next;
        node_free(part->root);
        free(part->tileset.tiles);
        free(part->missing);
        free(part->source);
        free(part->path);
        free(part);
    }
    free(parts->uses);
    *parts = (Parts){0};
}

/* A maze may be drawn with these brackets too, but not with what must follow them. */
bool parts_is_markup(const char *head)
{
    head += strspn(head, BLANKS);
    if (*head == '{')
        return head[1 + strspn(head + 1, BLANKS)] == '"';
    return *head == '<' && (head[1] == '?' || head[1] == '!' || (head[1] >= 'a' && head[1] <= 'z'));
}

Node *parts_parse(Parts *parts, Text *text, Problem *problem)
{
    size_t size = 0;
    char *utf8 = text->stated_size > parts->bytes_left
                     ? NULL
                     : text_read_rest(text, parts->bytes_left + 1, &size);
    Node *root = NULL;
    if (text->failed) {
        *problem = *text->problem;
    } else if (!utf8 || size > parts->bytes_left) {
        problem_set(problem,
                    "%.500s: the map, with its tilesets and templates, passes the limit of %d "
                    "bytes; save its layers compressed",
                    text->name, TILED_BYTES_MAX);
    } else if (strlen(utf8) < size || !parts_is_markup(utf8)) {
        problem_set(problem, "%.500s: this is neither XML nor JSON; save it again from Tiled",
                    text->name);
    } else {
        /* Expat allows nothing before <?xml, but to skip blank lines would miscount the rest. */
        const char *first = utf8 + strspn(utf8, BLANKS);
        const char *start = strncmp(first, "<?xml", 5) == 0 ? first : utf8;
        const NodeSource source = {text->name, start, size - (size_t)(start - utf8),
                                   text->encoding != TEXT_UTF8, &parts->values_left};
        root = *first == '{' ? node_parse_json(source, problem) : node_parse_xml(source, problem);
    }
    parts->bytes_left -= size < parts->bytes_left ? size : parts->bytes_left;
    free(utf8);
    return root;
}

static bool no_memory(const Node *node, Problem *problem)
{
    return node_fail(node, problem, "not enough memory; try a smaller map");
}

static char *copy_of(const char *text)
{
    char *copy = malloc(strlen(text) + 1);
    return copy ? memcpy(copy, text, strlen(text) + 1) : NULL;
}

static Part *add_part(Parts *parts, const Node *user, Problem *problem)
{
    if (parts->count == TILED_PARTS_MAX) {
        node_fail(user, problem, "the map passes the limit of %d tilesets and templates; use fewer",
                  TILED_PARTS_MAX);
        return NULL;
    }
    Part *part = malloc(sizeof *part);
    if (!part) {
        no_memory(user, problem);
        return NULL;
    }
    *part = (Part){.tileset.anchor = {0, 1}, .next = parts->first};
    parts->first = part;
    parts->count++;
    return part;
}

static int by_id(const void *a, const void *b)
{
    const uint32_t first = ((const Tile *)a)->id;
    const uint32_t second = ((const Tile *)b)->id;
    return (first > second) - (first < second);
}

static Point anchor_of(const char *alignment)
{
    if (!alignment || text_equal(alignment, "unspecified"))
        return (Point){0, 1};
    return (Point){strstr(alignment, "left")    ? 0
                   : strstr(alignment, "right") ? 1
                                                : 0.5,
                   strstr(alignment, "top")      ? 0
                   : strstr(alignment, "bottom") ? 1
                                                 : 0.5};
}

/* Old JSON has a tile's shapes and its properties in two places. */
static void merge_tiles(Tileset *tileset)
{
    qsort(tileset->tiles, tileset->count, sizeof(Tile), by_id);
    size_t kept = 0;
    for (size_t i = 0; i < tileset->count; i++) {
        const Tile tile = tileset->tiles[i];
        Tile *last = kept > 0 ? &tileset->tiles[kept - 1] : NULL;
        if (last && last->id == tile.id)
            *last = (Tile){tile.id, marks_over(last->marks, tile.marks),
                           last->has_shapes || tile.has_shapes};
        else
            tileset->tiles[kept++] = tile;
    }
    tileset->count = kept;
}

static bool read_tileset(Tileset *tileset, const Node *node, Problem *problem)
{
    size_t children = 1;
    for (const Node *child = node->first_child; child; child = child->next)
        children++;
    tileset->anchor = anchor_of(node_attribute(node, "objectalignment"));
    tileset->tiles = malloc(children * sizeof(Tile));
    if (!tileset->tiles)
        return no_memory(node, problem);
    for (const Node *child = node->first_child; child; child = child->next) {
        int64_t id = 0;
        if (!node_is(child, "tile"))
            continue;
        if (!node_integer(child, "id", 0, GID_MASK, &id, problem))
            return false;
        tileset->tiles[tileset->count++] =
            (Tile){(uint32_t)id, marks_of(child),
                   node_child(node_child(child, "objectgroup"), "object") != NULL};
    }
    merge_tiles(tileset);
    return node_number(node, "tilewidth", &tileset->tile_size.x, problem) &&
           node_number(node, "tileheight", &tileset->tile_size.y, problem);
}

/* From the folder of the file that names it. */
static bool source_path(char path[PATH_SIZE], const Node *user, const char *source)
{
    if (!text_copy(path, PATH_SIZE, source))
        return false;
    for (char *slash = strchr(path, '\\'); slash; slash = strchr(slash, '\\'))
        *slash = '/';
    return path_beside(path, user->file, path);
}

/* Or else in that folder, where it lands when the two are sent on together. The caller frees it. */
static char *locate(const char *path, const Node *user)
{
    char beside[PATH_SIZE];
    const bool moved = file_stamp(path).kind == PATH_MISSING &&
                       path_beside(beside, user->file, path_name(path)) &&
                       file_stamp(beside).kind == PATH_REGULAR;
    return copy_of(moved ? beside : path);
}

static uint32_t hash_of(const char *text)
{
    uint32_t hash = 0;
    for (; *text; text++)
        hash = hash * 31 + (uint8_t)*text;
    return hash;
}

/* Nothing is opened but a file with something in it: a pipe or a device could wait for ever, and so
 * could one of the system's files, which claim to be empty. */
static bool read_file(Parts *parts, Part *part, const char *kind, Problem *problem)
{
    const FileStamp stamp = file_stamp(part->path);
    Text text;
    Problem cause;
    if (stamp.kind != PATH_REGULAR || stamp.size == 0)
        return problem_set(problem, "%.500s: %s", part->path,
                           stamp.kind == PATH_MISSING   ? "there is no such file"
                           : stamp.kind == PATH_REGULAR ? "the file is empty"
                                                        : "this is not an ordinary file");
    if (!text_open(&text, part->path, TILED_BYTES_MAX, &cause))
        return problem_set(problem, "%s", cause.text);
    part->root = parts_parse(parts, &text, problem);
    text_close(&text);
    return part->root && (node_is(part->root, kind) ||
                          problem_set(problem, "%.500s: this is no %s", part->path, kind));
}

static bool read_template(Parts *parts, Part *part, Problem *problem);

/* `kind` is "tileset" or "template". Each file is read once. */
static const Part *part_in_file(Parts *parts, const Node *user, const char *source,
                                const char *kind, Problem *problem)
{
    const bool is_tileset = strcmp(kind, "tileset") == 0;
    char path[PATH_SIZE];
    if (!source_path(path, user, source)) {
        node_fail(user, problem, "the path of its %s is too long; shorten it", kind);
        return NULL;
    }
    const uint32_t hash = hash_of(path);
    for (const Part *part = parts->first; part; part = part->next)
        if (part->hash == hash && part->source && part->is_tileset == is_tileset &&
            strcmp(part->source, path) == 0)
            return part;
    Part *part = add_part(parts, user, problem);
    if (!part)
        return NULL;
    part->is_tileset = is_tileset;
    part->hash = hash;
    part->source = copy_of(path);
    part->path = locate(path, user);
    Problem *cause = malloc(sizeof *cause);
    if (!part->source || !part->path || !cause) {
        free(cause);
        no_memory(user, problem);
        return NULL;
    }
    const bool read = read_file(parts, part, kind, cause) &&
                      (is_tileset ? read_tileset(&part->tileset, part->root, cause)
                                  : read_template(parts, part, cause));
    if (read) {
        free(cause);
    } else {
        part->missing = cause;
        part->tileset.count = 0;
    }
    return part;
}

static bool use_tileset(Parts *parts, const Node *node, TilesetUse *use, Problem *problem)
{
    const char *source = node_attribute(node, "source");
    int64_t first_gid = 1;
    if (!node_integer(node, "firstgid", 0, GID_MASK, &first_gid, problem))
        return false;
    use->first_gid = (uint32_t)first_gid;
    if (source) {
        use->part = part_in_file(parts, node, source, "tileset", problem);
        return use->part != NULL;
    }
    Part *part = add_part(parts, node, problem);
    use->part = part;
    return part && read_tileset(&part->tileset, node, problem);
}

bool parts_add_tilesets(Parts *parts, const Node *map, Problem *problem)
{
    parts->uses = calloc(TILED_PARTS_MAX, sizeof *parts->uses);
    if (!parts->uses)
        return no_memory(map, problem);
    for (const Node *node = map->first_child; node; node = node->next) {
        TilesetUse use;
        if (!node_is(node, "tileset"))
            continue;
        if (parts->use_count == TILED_PARTS_MAX)
            return node_fail(node, problem, "the map passes the limit of %d tilesets; use fewer",
                             TILED_PARTS_MAX);
        if (!use_tileset(parts, node, &use, problem))
            return false;
        size_t place = parts->use_count++;
        for (; place > 0 && parts->uses[place - 1].first_gid > use.first_gid; place--)
            parts->uses[place] = parts->uses[place - 1];
        parts->uses[place] = use;
    }
    return true;
}

const Part *parts_tileset_of(const Parts *parts, uint32_t gid, uint32_t *id)
{
    size_t low = 0;
    for (size_t high = parts->use_count; low < high;) {
        const size_t middle = (low + high) / 2;
        if (parts->uses[middle].first_gid <= gid)
            low = middle + 1;
        else
            high = middle;
    }
    if (low == 0)
        return NULL;
    *id = gid - parts->uses[low - 1].first_gid;
    return parts->uses[low - 1].part;
}

const Tile *parts_tile(const Part *tileset, uint32_t id)
{
    return tileset && tileset->tileset.count > 0
               ? bsearch(&(Tile){.id = id}, tileset->tileset.tiles, tileset->tileset.count,
                         sizeof(Tile), by_id)
               : NULL;
}

/* Over what `form` holds already. `gid` is 0 unless the object names a tile of its own. */
static bool read_form(const Node *object, ObjectForm *form, uint32_t *gid, Problem *problem)
{
    static const char *const OUTLINES[] = {"ellipse", "polygon", "polyline", "point", "text"};
    for (size_t i = 0; i < sizeof OUTLINES / sizeof OUTLINES[0]; i++)
        if (node_child(object, OUTLINES[i]))
            form->outline = node_child(object, OUTLINES[i]);
    form->marks = marks_over(marks_of(object), form->marks);
    int64_t flipped = 0;
    const bool read = node_integer(object, "gid", INT32_MIN, UINT32_MAX, &flipped, problem) &&
                      node_number(object, "width", &form->size.x, problem) &&
                      node_number(object, "height", &form->size.y, problem) &&
                      node_number(object, "rotation", &form->rotation, problem);
    *gid = (uint32_t)flipped & GID_MASK;
    return read;
}

/* A template numbers its tile by a tileset of its own. */
static bool read_template(Parts *parts, Part *part, Problem *problem)
{
    const Node *tileset = node_child(part->root, "tileset");
    TilesetUse use = {0};
    uint32_t gid = 0;
    if (!read_form(node_child(part->root, "object"), &part->object, &gid, problem) ||
        (tileset && !use_tileset(parts, tileset, &use, problem)))
        return false;
    if (gid > 0 && gid >= use.first_gid) {
        part->object.is_tile = true;
        part->object.tileset = use.part;
        part->object.tile = gid - use.first_gid;
    }
    return true;
}

bool parts_read_object(Parts *parts, const Node *object, ObjectForm *form, const Problem **missing,
                       Problem *problem)
{
    const char *source = node_attribute(object, "template");
    const Part *template = source ? part_in_file(parts, object, source, "template", problem) : NULL;
    uint32_t gid = 0;
    if (source && !template)
        return false;
    *missing = template ? template->missing : NULL;
    *form = template && !template->missing ? template->object : (ObjectForm){0};
    if (!read_form(object, form, &gid, problem))
        return false;
    if (gid > 0) {
        form->is_tile = true;
        form->tileset = parts_tileset_of(parts, gid, &form->tile);
    }
    return true;
}
