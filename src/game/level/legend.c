#include "game/level/legend.h"

#include <string.h>

#include "base/text_values.h"

bool cell_value_parse_cost(const char *word, CellValue *value)
{
    double cost = 0;
    if (!text_to_decimal(word, &cost) || cost < 1 || cost > UINT8_MAX || cost != floor(cost))
        return false;
    *value = cell_value_of_cost((uint8_t)cost);
    return true;
}

bool cell_value_parse(const char *word, CellValue *value)
{
    const int terrain = names_find((Names)NAMES_OF(TERRAINS, TERRAIN_PLAIN_COUNT), word);
    if (terrain < 0)
        return cell_value_parse_cost(word, value);
    *value = (CellValue){.terrain = (uint8_t)terrain};
    return true;
}

const char *cell_value_names(char *list, size_t size)
{
    const char *names[TERRAIN_PLAIN_COUNT];
    int count = 0;
    for (Terrain terrain = 0; terrain < (Terrain)TERRAIN_PLAIN_COUNT; terrain++)
        if (!terrain_is_rough(terrain))
            names[count++] = TERRAINS[terrain].name;
    return names_list((Names)NAMES_OF(names, count), list, size);
}

/* Spaces round a word are dropped, but a word of spaces alone is one space. */
static bool copy_trimmed(char word[LEGEND_KEY_SIZE], const char *from, const char *to)
{
    while (to - from > 1 && *from == ' ')
        from++;
    while (to - from > 1 && to[-1] == ' ')
        to--;
    return snprintf(word, LEGEND_KEY_SIZE, "%.*s", (int)(to - from), from) < LEGEND_KEY_SIZE;
}

bool legend_parse(Legend *legend, const char *text, Problem *problem)
{
    while (*text) {
        /* The first letter is the key's whatever it is, so that , and = can be given. */
        const char *equals = strchr(text + 1, '=');
        const char *end = equals ? equals + strcspn(equals, ",") : NULL;
        LegendEntry entry;
        char word[LEGEND_KEY_SIZE];
        char list[200];
        if (!equals || !copy_trimmed(entry.key, text, equals) || strchr(entry.key + 1, ','))
            return problem_set(problem,
                               "--legend has \"%.40s\"; write each entry as LETTER=TERRAIN, "
                               "as in 'S=start, =ground'",
                               text);
        if (!copy_trimmed(word, equals + 1, end) || !cell_value_parse(word, &entry.value))
            return problem_set(problem,
                               "--legend makes \"%s\" \"%s\"; use a cost from 1 to 255, or %s",
                               entry.key, word, cell_value_names(list, sizeof list));
        if (legend->count == LEGEND_MAX)
            return problem_set(problem, "--legend has more than %d entries; give fewer",
                               LEGEND_MAX);
        if (text_equal(entry.key, "space"))
            text_copy(entry.key, sizeof entry.key, " ");
        legend->entries[legend->count++] = entry;
        text = *end ? end + 1 : end;
    }
    return true;
}

const CellValue *legend_find(const Legend *legend, const char *key)
{
    for (int i = legend->count - 1; i >= 0; i--)
        if (strcmp(legend->entries[i].key, key) == 0)
            return &legend->entries[i].value;
    return NULL;
}
