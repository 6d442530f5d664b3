/* In a page that was turned or scaled, the middle of a line is rounded another
 * way, and a gap may be cut at another place. So each patch of pixels that
 * would change is judged by its outline. A correction takes a border off bare
 * paper, or gives one to a line that had none. */
#include "jitter.h"

/* So many pixels of border on a line may come from a speck that changes sides.
 */
#define SPECK 64

typedef struct
{
  guint parent;
  guint32 old, new;
  gint64 outline[2][2]; /* what goes and what comes, on paper and on ink */
  gboolean is_scribbled;
  gint64 area;
  guint32 heir; /* its new colour, or FILL_ABSENT */
} Patch;

static Patch *
find_patch (GArray *patches, guint index)
{
  Patch *all = (Patch *) patches->data;

  while (all[index].parent != index)
    index = all[index].parent = all[all[index].parent].parent;
  return &all[index];
}

/* Returns a picture of indices into `patches`. */
static FillRuns *
find_patches (GArray *patches, const FillRuns *old, const FillRuns *new)
{
  FillRuns *indices = fill_runs_new ();
  guint32 was, is, here, above;

  FILL_WALK (walk, { old, &was }, { new, &is })
    if (was != is)
      {
        fill_walk_put (&walk, indices, patches->len);
        g_array_append_vals (
            patches, &(Patch){ patches->len, was, is, .heir = FILL_ABSENT }, 1);
      }
  FILL_WALK (walk, { indices, &here }, { indices, &above, 1 })
    if (above != FILL_ABSENT)
      {
        Patch *lower = find_patch (patches, here),
              *upper = find_patch (patches, above);

        if (lower->old == upper->old && lower->new == upper->new)
          lower->parent = upper->parent;
      }
  return indices;
}

/* Counts the borders that only `own` has. */
static void
count_borders (const FillDrawing *drawing, GArray *patches,
               const FillRuns *indices, const FillRuns *own,
               const FillRuns *other, gboolean is_new, gint blur)
{
  g_autoptr (GArray) borders = fill_runs_list_borders (own);

  for (guint i = 0; i < borders->len; i++)
    {
      const FillBorder *border = &g_array_index (borders, FillBorder, i);
      SfPoint at = border->at, back = sf_point_go (at, border->step, -1);
      guint32 sides[] = { fill_runs_at (indices, at),
                          fill_runs_at (indices, back) };
      gboolean is_on_ink = FALSE;

      if (sides[0] == sides[1]
          || fill_runs_at (other, at) != fill_runs_at (other, back))
        continue;
      for (gint j = -blur / 2 - 1; j <= blur / 2; j++)
        is_on_ink |=
            sf_page_is_ink (drawing->analysis, at.x + j * border->step.x,
                            at.y + j * border->step.y);
      for (gint j = 0; j < 2; j++)
        if (sides[j] != FILL_ABSENT)
          find_patch (patches, sides[j])->outline[is_new][is_on_ink]++;
    }
}

static gboolean
is_called_for (const Patch *patch, gint blur)
{
  const gint64 *going = patch->outline[0], *coming = patch->outline[1];
  gint64 gain = going[0] - coming[0] + coming[1] - going[1];
  gboolean leaves_paper = going[0] > 2 * (coming[0] + 2 * (gint64) blur) + 1;

  return patch->is_scribbled
         || gain > (leaves_paper ? 0 : SPECK * MAX (blur, 2) / 2);
}

FillRuns *
fill_find_jitter (const FillSurvey *survey, const FillRuns *old,
                  const FillRuns *new, gint blur)
{
  const FillDrawing *drawing = &survey->drawing;
  g_autoptr (GArray) patches = g_array_new (FALSE, FALSE, sizeof (Patch));
  g_autoptr (FillRuns) indices = find_patches (patches, old, new),
                       whole = fill_runs_overlay (new, old);
  FillRuns *jitter = fill_runs_new ();
  guint32 unused, index, label;

  count_borders (drawing, patches, indices, whole, new, FALSE, blur);
  count_borders (drawing, patches, indices, new, whole, TRUE, blur);
  FILL_WALK (walk,
             { survey->scribbles ? survey->scribbles->runs : NULL, &unused },
             { indices, &index })
    if (index != FILL_ABSENT
        && !sf_page_is_ink (drawing->analysis, (walk.x + walk.end) / 2, walk.y))
      find_patch (patches, index)->is_scribbled = TRUE;
  FILL_WALK (walk, { indices, &index }, { old, &label })
    if (!is_called_for (find_patch (patches, index), blur))
      fill_walk_put (&walk, jitter, label);
  return jitter;
}

typedef struct
{
  guint32 wanted, kept, index;
} Spot;

/* A region whose colour was made up is a patch too, but the larger one. */
static void
inherit (GArray *patches, const Spot *spot, const Spot *beside)
{
  if (spot->index == FILL_ABSENT || spot->kept != beside->kept
      || beside->wanted == beside->kept)
    return;

  Patch *patch = find_patch (patches, spot->index);

  if (beside->index == FILL_ABSENT
      || find_patch (patches, beside->index)->area > patch->area)
    patch->heir = beside->wanted;
}

FillRuns *
fill_take_jitter_along (const FillRuns *kept, const FillRuns *regions,
                        const FillRuns *wanted)
{
  g_autoptr (GArray) patches = g_array_new (FALSE, FALSE, sizeof (Patch));
  g_autoptr (FillRuns) indices = find_patches (patches, kept, regions),
                       heirs = fill_runs_new ();
  Spot here, above, left = { 0 };

  FILL_FOREACH_RUN (run, indices)
    find_patch (patches, run->color)->area += run->end - run->x;
  FILL_WALK (walk, { wanted, &here.wanted }, { wanted, &above.wanted, 1 },
             { kept, &here.kept }, { kept, &above.kept, 1 },
             { indices, &here.index }, { indices, &above.index, 1 })
    {
      left = walk.x ? left : here;
      inherit (patches, &here, &above);
      inherit (patches, &above, &here);
      inherit (patches, &here, &left);
      inherit (patches, &left, &here);
      left = here;
    }
  FILL_WALK (walk, { indices, &here.index }, { kept, &here.kept },
             { wanted, &here.wanted })
    if (here.wanted == here.kept)
      fill_walk_put (&walk, heirs, find_patch (patches, here.index)->heir);
  return fill_runs_overlay (wanted, heirs);
}
