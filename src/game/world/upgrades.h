/* The numbers that describe the player, and the upgrades that raise them. */
#ifndef GAME_WORLD_UPGRADES_H
#define GAME_WORLD_UPGRADES_H

typedef enum {
    STAT_MAX_HEALTH,
    STAT_SPEED, /* cells a second */
    STAT_DAMAGE,
    STAT_FIRE_RATE,
    STAT_PIERCE, /* times that a spent bullet flies on */
    STAT_KNOCKBACK,
    STAT_BLAST_SIZE,
    STAT_DASH_RATE,
    STAT_WALL_STRENGTH,
    STAT_WALL_THORNS, /* damage a second to whoever strikes a wall */
    STAT_MUD_BONUS,   /* added share of damage to enemies in mud */
    STAT_BRICK_YIELD, /* bricks a kill */
    STAT_MENDING,     /* health after each wave */
    STAT_REACH,       /* cells from which pickups come */
    STAT_COUNT
} Stat;

typedef struct {
    const char *name;
    const char *effect; /* a short sentence for the card */
    Stat stat;
    float base; /* the stat with no upgrade */
    float gain;
    int most; /* times it can be taken */
} UpgradeInfo;

enum { UPGRADE_COUNT = STAT_COUNT, UPGRADE_OFFERS = 3 };

extern const UpgradeInfo UPGRADES[UPGRADE_COUNT];

#endif
