/* An orthogonal map from the Tiled editor, in XML or JSON, as a level. */
#ifndef GAME_IMPORT_TILED_TILED_H
#define GAME_IMPORT_TILED_TILED_H

#include "game/import/options.h"
#include "game/level/report.h"
#include "text/reader.h"

/* Whether a text that begins so is XML or JSON. */
bool tiled_recognise(const char *head);

/* From a text at its start, whose name says where its tilesets and templates are. The caller frees
 * `level` either way. */
bool tiled_import(Level *level, Text *text, const ImportOptions *options, LevelReport *report,
                  Problem *problem);

#endif
