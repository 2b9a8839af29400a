#include "game/world/board.h"

#include <stdlib.h>

static uint8_t grid_code(Terrain terrain)
{
    return terrain == TERRAIN_VOID || terrain == TERRAIN_ROCK ? FF_COST_IMPASSABLE
                                                              : (uint8_t)terrain;
}

static bool fill_grid(Board *board)
{
    const Level *level = &board->level;
    uint8_t row[LEVEL_MAX_SIDE];
    for (int y = 0; y < level->height; y++) {
        const uint8_t *cells = &level->cells[level_index(level, (Cell){0, y})];
        for (int x = 0; x < level->width; x++) {
            row[x] = grid_code(cells[x]);
            board->walls += cells[x] == TERRAIN_WALL;
        }
        if (ff_grid_set_row(board->grid, y, row) != FF_OK)
            return false;
    }
    return true;
}

bool board_init(Board *board, const Level *level, Problem *problem)
{
    *board = (Board){.chunks_wide = (level->width + BOARD_CHUNK - 1) / BOARD_CHUNK,
                     .chunks_high = (level->height + BOARD_CHUNK - 1) / BOARD_CHUNK};
    if (!level_copy(&board->level, level, problem))
        return false;
    board->grid = ff_grid_create(level->width, level->height);
    board->damage = calloc(level_area(level), sizeof *board->damage);
    board->beneath = calloc(level_area(level), sizeof *board->beneath);
    board->revisions =
        calloc((size_t)board->chunks_wide * (size_t)board->chunks_high, sizeof *board->revisions);
    if (board->grid && board->damage && board->beneath && board->revisions && fill_grid(board))
        return true;
    board_free(board);
    return problem_set(problem,
                       "not enough memory to play a level of %d by %d cells; try a smaller one",
                       level->width, level->height);
}

void board_free(Board *board)
{
    level_free(&board->level);
    ff_grid_destroy(board->grid);
    free(board->damage);
    free(board->beneath);
    free(board->revisions);
    *board = (Board){0};
}

void board_set(Board *board, Cell cell, Terrain terrain)
{
    const size_t index = level_index(&board->level, cell);
    board->walls += (terrain == TERRAIN_WALL) - (board->level.cells[index] == TERRAIN_WALL);
    board->level.cells[index] = (uint8_t)terrain;
    board->damage[index] = 0;
    board->beneath[index] = 0;
    if (ff_grid_set_cost(board->grid, cell, grid_code(terrain)) != FF_OK)
        board->out_of_memory = true;
    board->revisions[cell.y / BOARD_CHUNK * board->chunks_wide + cell.x / BOARD_CHUNK]++;
    board->revision++;
}
