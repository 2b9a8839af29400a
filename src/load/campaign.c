#include "load/campaign.h"

#include "game/mission/mission_file.h"

static bool load_file(const Assets *assets, const char *path, Mission *mission, Level *level,
                      Problem *problem)
{
    return assets_may_read(assets, path, problem) && mission_load(mission, level, path, problem);
}

bool campaign_load(const Assets *assets, int number, Mission *mission, Level *level,
                   Problem *problem)
{
    char path[PATH_SIZE + SHIPPED_NAME_SIZE];
    *level = (Level){0};
    if (!assets->folder[0])
        return problem_set(problem, "the campaign's missions are missing; install again, or set "
                                    "FLOODWALL_ASSETS to their folder");
    snprintf(path, sizeof path, "%s/missions/%02d.mission", assets->folder, number);
    if (!load_file(assets, path, mission, level, problem))
        return false;
    mission->number = number;
    return true;
}

bool assets_load_mission(const Assets *assets, const char *name, Setup *setup, Level *level,
                         Problem *problem)
{
    int64_t number = 0;
    *level = (Level){0};
    const bool numbered = text_to_integer(name, &number);
    if (numbered && (number < 1 || number > CAMPAIGN_MISSIONS))
        return problem_set(problem, "there is no mission %.40s; use 1 to %d, or the path of a file",
                           name, CAMPAIGN_MISSIONS);
    if (numbered ? !campaign_load(assets, (int)number, &setup->mission, level, problem)
                 : !load_file(assets, name, &setup->mission, level, problem))
        return false;
    setup->mode = mission_has_squads(&setup->mission) ? MODE_SQUADS : MODE_SURVIVAL;
    return true;
}
