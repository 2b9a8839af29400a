#include "game/world/player.h"

enum { FIRST_BRICKS = 80, BRICKS_MAX = 999 };

void player_init(Player *player, Cell start)
{
    *player = (Player){.position = cell_centre(start),
                       .last = cell_centre(start),
                       .facing = {1, 0},
                       .bricks = FIRST_BRICKS};
    for (int weapon = 0; weapon < WEAPON_COUNT; weapon++)
        player->has_weapon[weapon] = WEAPONS[weapon].first_wave == 1;
    for (int i = 0; i < UPGRADE_COUNT; i++)
        player->stat[UPGRADES[i].stat] = UPGRADES[i].base;
    player->health = player->stat[STAT_MAX_HEALTH];
}

void player_upgrade(Player *player, int upgrade)
{
    const UpgradeInfo *info = &UPGRADES[upgrade];
    player->upgrades[upgrade]++;
    player->stat[info->stat] += info->gain;
    if (info->stat == STAT_MAX_HEALTH)
        player_mend(player, info->gain);
}

void player_mend(Player *player, float health)
{
    player->health = clamp_float(player->health + health, 0, player->stat[STAT_MAX_HEALTH]);
}

void player_gain_bricks(Player *player, float bricks)
{
    player->bricks = clamp_float(player->bricks + bricks, 0, BRICKS_MAX);
}

Hull player_hull(void)
{
    return (Hull){PLAYER_RADIUS, terrain_stopping_feet()};
}
