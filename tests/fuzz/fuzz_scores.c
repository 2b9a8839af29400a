#include "app/store/scores.h"
#include "app/store/stored_text.h"
#include "round_trip.h"

/* What the bytes hold, as it would be saved; or NULL. The caller frees it. */
static char *resaved(const void *bytes, size_t size, Problem *problem)
{
    Text text;
    char *saved = NULL;
    size_t saved_size = 0;
    Scores *scores = malloc(sizeof *scores);
    require(scores != NULL, "there is memory");
    scores->count = 0;
    if (text_open_memory(&text, "fuzz.txt", bytes, size, STORED_BYTES_MAX, problem) &&
        scores_read(scores, &text)) {
        FILE *file = open_memstream(&saved, &saved_size);
        require(file != NULL, "there is memory");
        scores_write(scores, file);
        fclose(file);
    }
    for (int i = 0; i < scores->count; i++)
        require(!strpbrk(scores->best[i].level.text, "/. "), "a level's key is safe in a path");
    free(scores);
    return saved;
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    Problem problem = {{0}};
    char *first = resaved(bytes, size, &problem);
    if (!first) {
        require_message(&problem, "fuzz.txt:");
        return 0;
    }
    char *second = resaved(first, strlen(first), &problem);
    require(second && strcmp(first, second) == 0, "the scores survive a save");
    free(first);
    free(second);
    return 0;
}
