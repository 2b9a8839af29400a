/* The missions that have been won, and their text form, progress.txt. See docs/settings.md. */
#ifndef APP_STORE_WINS_H
#define APP_STORE_WINS_H

#include "app/store/scores.h"
#include "load/campaign.h"

enum { PROGRESS_VERSION = 1, WINS_MAX = 1024 };

/* All the wins of one mission on one difficulty. */
typedef struct {
    ScoreKey mission;
    Difficulty difficulty;
    unsigned marks; /* as from mission_marks_earned, whichever win earned each */
    int64_t ticks;  /* of the fastest */
    bool unsaved;   /* by this program, and not yet in its file */
} Win;

typedef struct {
    Win items[WINS_MAX];
    int count;
} Wins;

/* One of the campaign goes by its number. Any other goes by its name, map and marks, so that its
 * wins follow it when the file is moved. */
ScoreKey campaign_key(int number);
ScoreKey mission_key(const Mission *mission, const Level *level);

/* Joins it to what is held. False if there is no room for it. */
bool wins_add(Wins *wins, const Win *win);

/* Those of a mission on this difficulty and on harder ones, joined. Its ticks are 0 if none. */
Win wins_of(const Wins *wins, const ScoreKey *mission, Difficulty difficulty);

/* A win on any difficulty counts for these three. */
bool campaign_is_won(const Wins *wins, int number);
bool campaign_is_open(const Wins *wins, int number);

/* The first that is not won, or 0. */
int campaign_next(const Wins *wins);

/* How many of the campaign's marks wins_of gives. */
int campaign_marks(const Wins *wins, Difficulty difficulty);

/* Reads an open text and closes it. Its wins join those already held, up to any fault. */
bool wins_read(Wins *wins, Text *text);
void wins_write(const Wins *wins, FILE *file);

#endif
