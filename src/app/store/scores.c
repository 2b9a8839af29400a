#include "app/store/scores.h"

#include <inttypes.h>
#include <limits.h>
#include <string.h>

#include "app/store/stored_text.h"

static const char *const KEYWORDS[] = {"best"};

bool score_key_from(ScoreKey *key, const char *word)
{
    *key = (ScoreKey){0};
    if (!word || !word[0] || !text_copy(key->text, sizeof key->text, word))
        return false;
    for (char *letter = key->text; *letter; letter++)
        if (*letter >= 'A' && *letter <= 'Z')
            *letter = (char)(*letter - 'A' + 'a');
    return key->text[strspn(key->text, "abcdefghijklmnopqrstuvwxyz0123456789-_")] == '\0';
}

ScoreKey score_key(const Level *level, const LevelSource *source)
{
    ScoreKey key;
    const Level played = level_without_marks(level);
    if (!source->shipped || source->current[0] || !score_key_from(&key, source->level))
        snprintf(key.text, sizeof key.text, "map-%016" PRIx64, recording_level_hash(&played));
    return key;
}

static int find_row(const Scores *scores, const ScoreKey *level, Difficulty difficulty)
{
    for (int row = 0; row < scores->count; row++)
        if (scores->best[row].difficulty == difficulty &&
            strcmp(scores->best[row].level.text, level->text) == 0)
            return row;
    return -1;
}

const Score *scores_find(const Scores *scores, const ScoreKey *level, Difficulty difficulty)
{
    const int row = find_row(scores, level, difficulty);
    return row < 0 ? NULL : &scores->best[row];
}

ScoreVerdict scores_offer(Scores *scores, const Score *score)
{
    const int row = find_row(scores, &score->level, score->difficulty);
    if (row >= 0 && scores->best[row].points >= score->points)
        return SCORE_NOT_BEST;
    if (row < 0 && scores->count == SCORES_MAX)
        return SCORE_NO_ROOM;
    scores->best[row < 0 ? scores->count++ : row] = *score;
    return SCORE_BEST;
}

static int64_t read_count(Text *text, const char *what, int64_t most)
{
    int64_t value = 0;
    return text_integer(text, what, 0, most, &value) ? value : 0;
}

static void read_line(void *into, int keyword, Text *text)
{
    (void)keyword;
    Score score = {0};
    if (!score_key_from(&score.level, text_word(text)))
        text_fail(text, "the level should be up to %d letters, digits and dashes",
                  SCORE_KEY_SIZE - 1);
    score.difficulty = stored_difficulty(text);
    score.points = read_count(text, "the score", INT64_MAX);
    score.wave = (int)read_count(text, "the wave", INT_MAX);
    score.kills = (int)read_count(text, "the number of kills", INT_MAX);
    score.ticks = read_count(text, "the number of ticks", INT64_MAX);
    if (!text->failed && scores_offer(into, &score) == SCORE_NO_ROOM)
        text_fail(text, "there are more than %d scores", SCORES_MAX);
}

static const StoredFormat FORMAT = {"scores", SCORES_VERSION, NAMES_OF(KEYWORDS, 1), read_line};

bool scores_read(Scores *scores, Text *text)
{
    return stored_read(&FORMAT, text, scores);
}

void scores_write(const Scores *scores, FILE *file)
{
    stored_write_header(&FORMAT, file);
    fputs("# level, difficulty, score, wave, kills, ticks\n", file);
    for (const Score *score = scores->best; score < scores->best + scores->count; score++)
        fprintf(file, "%s %s %s %" PRId64 " %d %d %" PRId64 "\n", KEYWORDS[0], score->level.text,
                DIFFICULTIES[score->difficulty].name, score->points, score->wave, score->kills,
                score->ticks);
}
