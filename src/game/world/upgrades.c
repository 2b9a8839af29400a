#include "game/world/upgrades.h"

const UpgradeInfo UPGRADES[UPGRADE_COUNT] = {
    {"Thick skin", "25 more health, at once.", STAT_MAX_HEALTH, 100, 25, 6},
    {"Light boots", "Move 8% faster.", STAT_SPEED, 6, 0.48F, 3},
    {"Heavy rounds", "Every weapon does 20% more damage.", STAT_DAMAGE, 1, 0.2F, 99},
    {"Quick trigger", "Every weapon fires 15% faster.", STAT_FIRE_RATE, 1, 0.15F, 99},
    {"Needle point", "A spent bullet flies on at half strength.", STAT_PIERCE, 0, 1, 2},
    {"Backwash", "Hits throw enemies 50% further back.", STAT_KNOCKBACK, 1, 0.5F, 3},
    {"Depth charge", "Blasts reach 20% further.", STAT_BLAST_SIZE, 1, 0.2F, 4},
    {"Second wind", "The dash is ready 40% sooner.", STAT_DASH_RATE, 1, 0.667F, 1},
    {"Mortar", "Walls stand 60% longer.", STAT_WALL_STRENGTH, 1, 0.6F, 5},
    {"Barnacles", "Walls hurt whoever strikes them.", STAT_WALL_THORNS, 0, 6, 4},
    {"Quicksand", "Enemies in mud take 40% more damage.", STAT_MUD_BONUS, 0, 0.4F, 4},
    {"Salvage", "Kills give 50% more bricks.", STAT_BRICK_YIELD, 0.2F, 0.1F, 3},
    {"Dry socks", "Mend 15 more health after each wave.", STAT_MENDING, 10, 15, 99},
    {"Long arm", "Pickups come to you from 5 cells further.", STAT_REACH, 1.5F, 5, 3},
};
