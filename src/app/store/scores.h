/* The best score for each level and difficulty, and their text form. See docs/settings.md. */
#ifndef APP_STORE_SCORES_H
#define APP_STORE_SCORES_H

#include "game/session/recording.h"
#include "text/reader.h"

enum { SCORES_VERSION = 1, SCORES_MAX = 4096, SCORE_KEY_SIZE = 64 };

/* One word that stands for a level, and is safe in a file's name. */
typedef struct {
    char text[SCORE_KEY_SIZE];
} ScoreKey;

typedef struct {
    ScoreKey level;
    Difficulty difficulty;
    int64_t points;
    int wave, kills;
    int64_t ticks;
    bool unsaved; /* set by this program, and not yet in its file */
} Score;

typedef struct {
    Score best[SCORES_MAX];
    int count;
} Scores;

/* In lower case. False if the word is NULL, long, or not safe. */
bool score_key_from(ScoreKey *key, const char *word);

/* A shipped level goes by its name. Any other goes by its terrain, so that its scores follow it
 * when it is moved or renamed, and an edited level starts afresh. */
ScoreKey score_key(const Level *level, const LevelSource *source);

/* NULL if there is none. */
const Score *scores_find(const Scores *scores, const ScoreKey *level, Difficulty difficulty);

typedef enum { SCORE_BEST, SCORE_NOT_BEST, SCORE_NO_ROOM } ScoreVerdict;

ScoreVerdict scores_offer(Scores *scores, const Score *score);

/* Reads an open text and closes it. Its scores are offered to those already held, as far as it
 * could be read. */
bool scores_read(Scores *scores, Text *text);
void scores_write(const Scores *scores, FILE *file);

#endif
