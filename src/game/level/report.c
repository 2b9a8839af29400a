#include "game/level/report.h"

#include <stdarg.h>
#include <string.h>

#include "base/text_values.h"

enum { GATES_LISTED = 4 };

/* Adds a part whole and once, or else "...". */
PRINTF_LIKE(4, 0)
static void add_part(char *list, size_t size, const char *between, const char *format,
                     va_list arguments)
{
    char part[sizeof(Problem)];
    vsnprintf(part, sizeof part, format, arguments);
    const size_t used = strlen(list);
    const bool fits = used + strlen(part) + 2 * strlen(between) + sizeof "..." < size;
    if (used > 0 && !fits)
        text_copy(part, sizeof part, "...");
    text_clean(part);
    const size_t length = strlen(part);
    if (strstr(list, part) && (fits || strcmp(list + used - length, part) == 0))
        return;
    text_copy(list + used, size - used, used > 0 ? between : "");
    text_copy(list + strlen(list), size - strlen(list), part);
}

void report_solid(LevelReport *report, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    add_part(report->solid, sizeof report->solid, ", ", format, arguments);
    va_end(arguments);
}

void report_warn(LevelReport *report, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    add_part(report->warning, sizeof report->warning, "; ", format, arguments);
    va_end(arguments);
}

void report_summary(const LevelReport *report, const Level *level, char summary[LEVEL_SUMMARY_SIZE])
{
    size_t solid = 0;
    size_t gate_count = 0;
    char places[80] = "";
    for (size_t i = 0; i < level_area(level); i++) {
        solid += !terrain_walkable(level->cells[i]);
        if (level->cells[i] == TERRAIN_GATE && ++gate_count <= GATES_LISTED) {
            const Cell gate = level_cell(level, i);
            const size_t used = strlen(places);
            snprintf(places + used, sizeof places - used, " %d,%d", gate.x, gate.y);
        }
    }
    char start[40] = "no start (the game picks one)";
    char gates[128] = "no gates (the game picks them)";
    Cell cell;
    if (level_find(level, TERRAIN_START, &cell))
        snprintf(start, sizeof start, "start at %d,%d", cell.x, cell.y);
    if (gate_count > 0)
        snprintf(gates, sizeof gates, "%zu gate%s at%s%s", gate_count, gate_count > 1 ? "s" : "",
                 places, gate_count > GATES_LISTED ? " ..." : "");
    const bool explained = report->solid[0];
    snprintf(summary, LEVEL_SUMMARY_SIZE, "%dx%d cells; %zu solid%s%s%s; %s; %s", level->width,
             level->height, solid, explained ? " (" : "", report->solid, explained ? ")" : "",
             start, gates);
}
