/* Cross-hatching and dark screentone leave crowds of tiny cells, of which each
 * crowd is one area. */
#pragma once

#include "groups.h"

/* Lists the cells of the crowds in a finished map. */
void sf_map_find_textures (SfMap *map);

/* Joins the cells of each crowd, unless they have several colours. */
void sf_groups_join_textures (SfGroups *all);
