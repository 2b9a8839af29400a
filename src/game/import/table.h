/* A table of costs as a level, as spreadsheets and scripts save one. */
#ifndef GAME_IMPORT_TABLE_H
#define GAME_IMPORT_TABLE_H

#include "game/level/legend.h"
#include "game/level/report.h"
#include "text/reader.h"

/* What parts the fields, if a file of that name that begins so is a table; otherwise 0. */
char table_separator(const char *name, const char *head);

/* `utf8` is all of `text`, which is failed if need be. The caller frees `level` either way. */
bool table_import(Level *level, Text *text, const char *utf8, char separator, const Legend *legend,
                  LevelReport *report);

#endif
