#include "app/store/stored_text.h"
#include "app/store/wins.h"
#include "round_trip.h"

/* What the bytes hold, as it would be saved; or NULL. The caller frees it. */
static char *resaved(const void *bytes, size_t size, Problem *problem)
{
    Text text;
    char *saved = NULL;
    size_t saved_size = 0;
    Wins *wins = malloc(sizeof *wins);
    require(wins != NULL, "there is memory");
    wins->count = 0;
    if (text_open_memory(&text, "fuzz.txt", bytes, size, STORED_BYTES_MAX, problem) &&
        wins_read(wins, &text)) {
        FILE *file = open_memstream(&saved, &saved_size);
        require(file != NULL, "there is memory");
        wins_write(wins, file);
        fclose(file);
    }
    for (int i = 0; i < wins->count; i++)
        require(!strpbrk(wins->items[i].mission.text, "/. "), "a key is one word");
    free(wins);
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
    require(second && strcmp(first, second) == 0, "the wins survive a save");
    free(first);
    free(second);
    return 0;
}
