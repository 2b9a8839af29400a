/* What a reader made of a level's file, to tell the user. */
#ifndef GAME_LEVEL_REPORT_H
#define GAME_LEVEL_REPORT_H

#include "game/level/level.h"

enum { LEVEL_SUMMARY_SIZE = 640 };

typedef struct {
    bool imported;     /* the file is no ordinary level, or needed a flag or a guess to be read */
    char solid[300];   /* what was taken for solid, as in: layer "Walls" */
    char warning[700]; /* what is doubtful, or empty */
} LevelReport;

/* Each adds to what is there, for as long as it fits. */
void report_solid(LevelReport *report, const char *format, ...) PRINTF_LIKE(2, 3);
void report_warn(LevelReport *report, const char *format, ...) PRINTF_LIKE(2, 3);

/* One line: the size, what was taken for solid, the start and the gates. */
void report_summary(const LevelReport *report, const Level *level,
                    char summary[LEVEL_SUMMARY_SIZE]);

#endif
