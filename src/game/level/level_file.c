/* A level is read twice: first to check and measure it, and only then, with memory set aside, to
 * keep it. So a file past a limit is refused before anything large is allocated. */
#include "game/level/level_file.h"

#include <string.h>

#include "os/atomic_file.h"
#include "os/file.h"

enum { LEVEL_FILE_MAX = 160 << 20, NOT_A_CELL = TERRAIN_COUNT };

typedef enum { KEY_TYPE, KEY_HEIGHT, KEY_WIDTH, KEY_NAME, KEY_CURRENT, KEY_MAP, KEY_COUNT } Key;

static const char *const KEY_NAMES[KEY_COUNT] = {"type", "height",  "width",
                                                 "name", "current", "map"};
static const Names KEYS = NAMES_OF(KEY_NAMES, KEY_COUNT);

typedef struct {
    uint8_t terrain[256]; /* of each byte, or NOT_A_CELL */
} Alphabet;

/* What the first reading finds. */
typedef struct {
    int key_line[KEY_COUNT];             /* 0 if absent */
    int64_t stated_width, stated_height; /* likewise */
    char name[LEVEL_NAME_SIZE];
    char current[PATH_SIZE];
    int first_row_line;
    int width, height;
    int start_line, start_column;
    bool can_stand;
} Survey;

static Alphabet make_alphabet(void)
{
    Alphabet alphabet;
    memset(alphabet.terrain, NOT_A_CELL, sizeof alphabet.terrain);
    for (int terrain = 0; terrain < TERRAIN_PLAIN_COUNT; terrain++)
        alphabet.terrain[(uint8_t)TERRAINS[terrain].letter] = (uint8_t)terrain;
    alphabet.terrain['G'] = TERRAIN_GROUND;
    alphabet.terrain['O'] = alphabet.terrain[' '] = TERRAIN_VOID;
    memcpy(&alphabet.terrain['a'], &alphabet.terrain['A'], 26);
    return alphabet;
}

static bool fail_letter(Text *text, size_t at)
{
    const char *letter = text->line + at;
    const int size = (int)text_character_size(letter);
    text->mark = at;
    if (*letter == '\t')
        return text_fail(text, "a tab is no cell, and its width is unclear; use spaces or @");
    return text_fail(text, "unknown letter \"%.*s\"; a cell is one of . G S 2-9 W T @ O # P E",
                     max_int(size, 1), letter);
}

/* The current line as Terrain; `cells` has room for all of it. */
static bool decode_row(Text *text, uint8_t *cells)
{
    const Alphabet alphabet = make_alphabet();
    for (size_t x = 0; x < text->length; x++) {
        const uint8_t terrain = alphabet.terrain[(uint8_t)text->line[x]];
        if (terrain == NOT_A_CELL)
            return fail_letter(text, x);
        cells[x] = terrain;
    }
    return true;
}

static bool check_width(Text *text, size_t width)
{
    text->mark = text->length < width ? text->length : width;
    return text->length == width ||
           text_fail(text, "this row has %zu cells, but the header says width %zu; make them agree",
                     text->length, width);
}

bool level_read_row(Level *level, int y, Text *text)
{
    return check_width(text, (size_t)level->width) &&
           decode_row(text, level->cells + level_index(level, (Cell){0, y}));
}

/* A title may begin with a key too, as "Map of the keep" does. */
static bool is_header(Text *text)
{
    const int key = names_find(KEYS, text_key(text));
    if (key == KEY_CURRENT)
        return text_rest_is_value(text);
    const char *value = text_word(text);
    if (key < 0) /* "curent sea.png" is a slip, and to skip it as a title would lose the picture */
        return value && path_names_picture(value) && !text_word(text);
    if (key == KEY_MAP)
        return !value;
    if (key == KEY_NAME)
        return true;
    return !value || text_is_digit(*value) || text_equal(value, "octile") || !text_word(text);
}

static bool read_key(Survey *survey, Key key, Text *text)
{
    if (survey->key_line[key])
        return text_fail(text, "a second %s line, after the one on line %d; keep one",
                         KEY_NAMES[key], survey->key_line[key]);
    survey->key_line[key] = text->line_number;
    switch (key) {
    case KEY_TYPE:
        return text_equal(text_rest(text), "octile") ||
               text_fail(text,
                         "the map's type is \"%.40s\", whose rules of movement may differ; "
                         "only \"type octile\" can be read",
                         text->word);
    case KEY_HEIGHT:
        return text_integer(text, "the height", 1, LEVEL_MAX_SIDE, &survey->stated_height);
    case KEY_WIDTH:
        return text_integer(text, "the width", 1, LEVEL_MAX_SIDE, &survey->stated_width);
    case KEY_NAME:
        return text_name(text, survey->name, sizeof survey->name);
    case KEY_CURRENT:
        return text_path(text, survey->current, sizeof survey->current);
    default:
        return true;
    }
}

/* Whether a line that is no key was meant as one: it begins with a word that no row could. */
static bool is_unknown_key(const Text *text)
{
    const Alphabet alphabet = make_alphabet();
    bool strange = false;
    for (const char *at = text->word; *at; at++) {
        if (text_upper(*at) < 'A' || text_upper(*at) > 'Z')
            return false;
        strange |= alphabet.terrain[(uint8_t)*at] == NOT_A_CELL;
    }
    return strange && text->cursor < text->length;
}

/* Leaves the first row as the current line. False if there is none. */
static bool survey_header(Survey *survey, Text *text)
{
    const bool headed = text_skip_title(text, is_header);
    while (text_next_filled_line(text)) {
        const int key = headed ? names_find(KEYS, text_key(text)) : -1;
        if (key >= 0) {
            if (read_key(survey, (Key)key, text))
                text_line_end(text);
        } else if (headed && !survey->key_line[KEY_MAP] && is_unknown_key(text)) {
            char list[80];
            text_fail(text, "unknown header key \"%.40s\"; use %s", text->word,
                      names_list(KEYS, list, sizeof list));
        } else {
            return true;
        }
    }
    return false;
}

static bool survey_start(Survey *survey, Text *text, size_t x)
{
    text->mark = x;
    if (survey->start_line)
        return text_fail(text, "a second start P, after the one at line %d, column %d; keep one",
                         survey->start_line, survey->start_column);
    survey->start_line = text->line_number;
    survey->start_column = (int)x + 1;
    return true;
}

static bool survey_row(Survey *survey, Text *text)
{
    uint8_t cells[TEXT_LINE_MAX];
    if (!decode_row(text, cells))
        return false;
    /* With a stated height blank lines are passed over; without, they are rows of void. */
    survey->height =
        survey->stated_height ? survey->height + 1 : text->line_number - survey->first_row_line + 1;
    survey->width = max_int(survey->width, (int)text->length);
    if (survey->stated_height && survey->height > survey->stated_height)
        return text_fail_at(text, text->line_number, 1,
                            "this is row %d, but the header says height %d; make them agree",
                            survey->height, (int)survey->stated_height);
    if (survey->stated_width && !check_width(text, (size_t)survey->stated_width))
        return false;
    if (survey->width > LEVEL_MAX_SIDE || survey->height > LEVEL_MAX_SIDE)
        return text_fail_at(text, text->line_number, min_int(survey->width, LEVEL_MAX_SIDE + 1),
                            "the level passes the limit of %d cells on a side; make it smaller",
                            LEVEL_MAX_SIDE);
    for (size_t x = 0; x < text->length; x++) {
        survey->can_stand |= terrain_walkable(cells[x]);
        if (cells[x] == TERRAIN_START && !survey_start(survey, text, x))
            return false;
    }
    return true;
}

/* Our other formats begin with a word that no row can. */
static bool check_is_level(Text *text)
{
    const char *word = text_key(text);
    if (text_equal(word, "version"))
        return text_fail(text, "this looks like a scenario file, and not a level; "
                               "verify takes the map first, and then its scenarios");
    if (text_equal(word, "floodwall") && text_equal(text_word(text), "recording"))
        return text_fail_at(text, text->line_number, 1,
                            "this is a recording, and not a level; play it with --replay");
    return true;
}

static bool survey_level(Survey *survey, Text *text)
{
    if (!survey_header(survey, text))
        return text_fail_at(text, max_int(text->line_number, 1), 1,
                            "the level is empty; add rows of cells, with . for ground");
    if (!check_is_level(text))
        return false;
    survey->first_row_line = text->line_number;
    while (survey_row(survey, text) && text_next_filled_line(text))
        continue;
    if (survey->height < survey->stated_height)
        text_fail_at(text, text->line_number + 1, 1,
                     "the file ends after %d rows, but the header says height %d; make them agree",
                     survey->height, (int)survey->stated_height);
    if (!survey->can_stand)
        text_fail_at(text, survey->first_row_line, 1,
                     "the level has nowhere to stand; add some ground, written as .");
    return !text->failed;
}

static bool read_rows(Level *level, const Survey *survey, Text *text)
{
    text_seek(text, survey->first_row_line);
    for (int y = 0; y < level->height; y++) {
        const bool found =
            survey->stated_height ? text_next_filled_line(text) : text_next_line(text);
        if (!found || text->length > (size_t)level->width)
            return text_fail(text, "the file changed while it was being read; try again");
        if (!decode_row(text, level->cells + level_index(level, (Cell){0, y})))
            return false;
    }
    return true;
}

static void read_level(Level *level, Text *text)
{
    Survey survey = {0};
    Problem cause;
    if (!survey_level(&survey, text))
        return;
    if (!level_create(level, survey.width, survey.height, TERRAIN_VOID, &cause)) {
        text_fail_at(text, 0, 0, "%s", cause.text);
        return;
    }
    if (survey.name[0])
        text_copy(level->name, sizeof level->name, survey.name);
    else
        path_stem(level->name, sizeof level->name, text->name);
    text_clean(level->name);
    if (survey.current[0] && !path_beside(level->current_path, text->name, survey.current))
        text_fail_at(text, survey.key_line[KEY_CURRENT], 0, "the path is too long; shorten it");
    read_rows(level, &survey, text);
}

static bool read_and_close(Level *level, Text *text)
{
    read_level(level, text);
    if (text_close(text))
        return true;
    level_free(level);
    return false;
}

bool level_load(Level *level, const char *path, Problem *problem)
{
    Text text;
    *level = (Level){0};
    return text_open(&text, path, LEVEL_FILE_MAX, problem) && read_and_close(level, &text);
}

bool level_parse(Level *level, const char *name, const void *bytes, size_t size, Problem *problem)
{
    Text text;
    *level = (Level){0};
    return text_open_memory(&text, name, bytes, size, LEVEL_FILE_MAX, problem) &&
           read_and_close(level, &text);
}

void level_write_row(const Level *level, int y, FILE *file)
{
    char row[LEVEL_MAX_SIDE + 1];
    for (int x = 0; x < level->width; x++)
        row[x] = TERRAINS[level_terrain(level, (Cell){x, y})].letter;
    row[level->width] = '\n';
    fwrite(row, 1, (size_t)level->width + 1, file);
}

static bool has_somewhere_to_stand(const Level *level)
{
    for (size_t i = 0; i < level_area(level); i++)
        if (terrain_walkable(level->cells[i]))
            return true;
    return false;
}

bool level_save(const Level *level, const char *path, Problem *problem)
{
    char current[PATH_SIZE] = "";
    AtomicFile save;
    if (!has_somewhere_to_stand(level))
        return problem_set(problem, "the level has nowhere to stand, so it would not open again; "
                                    "paint some ground first");
    if (level->current_path[0] && !path_from(current, path, level->current_path))
        return problem_set(problem, "the path of the current's picture is too long; move it");
    if (!atomic_file_begin(&save, path, problem))
        return false;
    fprintf(save.file, "type octile\nheight %d\nwidth %d\n", level->height, level->width);
    text_write_name(save.file, "name", level->name);
    if (current[0])
        text_write_path(save.file, "current", current);
    fputs("map\n", save.file);
    for (int y = 0; y < level->height; y++)
        level_write_row(level, y, save.file);
    return atomic_file_finish(&save, problem);
}
