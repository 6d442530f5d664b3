/* Each group has its own series of colours, and takes the first that is free
 * and clearly unlike its neighbours'. So a hint elsewhere seldom changes it. */
#include "groups.h"

#define CLEARLY_UNLIKE 90
#define TRIES 24
/* No channel is darker, so that lines show on every colour. */
#define DARKEST 64

static guint32
propose (guint32 group, guint32 attempt)
{
  guint64 bits = (sf_pair_key (attempt, group) + 1) * 0x9e3779b97f4a7c15;
  guint32 rgb = 0;

  bits = (bits ^ bits >> 31) * 0xd6e8feb86659fd93;
  for (gint i = 0; i < 3; i++, bits <<= 16)
    rgb =
        rgb << 8 | (DARKEST + (guint32) (bits >> 48) * (255 - DARKEST) / 65536);
  return rgb;
}

/* The largest difference in a channel, to the most alike of the neighbours. */
static gint
contrast (const SfGroups *all, const SfList *colors, guint32 root, guint32 rgb)
{
  gint least = CLEARLY_UNLIKE;

  SF_FOREACH_NEIGHBOUR (neighbour, all, root)
    {
      guint32 color = all->groups[neighbour->group].color;
      guint32 other = color == SF_NO_COLOR
                          ? SF_NO_RGB
                          : SF_LIST_AT (colors, guint32, color);
      gint most = 0;

      if (other == SF_NO_RGB)
        continue;
      for (gint shift = 0; shift < 24; shift += 8)
        most = MAX (most, ABS ((gint) (rgb >> shift & 255)
                               - (gint) (other >> shift & 255)));
      least = MIN (least, most);
    }
  return least;
}

static gboolean *
is_taken (SfGroups *all, SfTable *taken, guint32 rgb)
{
  return sf_table_get (all->job, taken, rgb, sizeof (gboolean));
}

static void
choose (SfGroups *all, SfList *colors, SfTable *taken, guint32 root)
{
  guint32 best = propose (root, 0);
  gint best_contrast = -1;

  for (guint32 attempt = 0; attempt < TRIES && best_contrast < CLEARLY_UNLIKE;
       attempt++)
    {
      guint32 rgb = propose (root, attempt);
      gint here = contrast (all, colors, root, rgb);

      if (here > best_contrast && !*is_taken (all, taken, rgb))
        {
          best = rgb;
          best_contrast = here;
        }
    }
  *is_taken (all, taken, best) = TRUE;
  all->groups[root].color = colors->length;
  SF_LIST_PUSH (all->job, colors, guint32, best);
  sf_job_tick (all->job);
}

void
sf_groups_tell_apart (SfGroups *all, SfList *colors)
{
  SfTable taken = { 0 };

  sf_groups_link (all);
  for (gsize i = 0; i < colors->length; i++)
    *is_taken (all, &taken, SF_LIST_AT (colors, guint32, i)) = TRUE;
  /* Those with the most neighbours go first, while they still have a choice. */
  for (guint32 least = 1 << 12, most = G_MAXUINT32; most > 0;
       most = least, least /= 4)
    for (guint32 g = 0; g < all->count; g++)
      if (all->groups[g].parent == g && all->groups[g].color == SF_NO_COLOR
          && all->starts[g + 1] - all->starts[g] >= least)
        choose (all, colors, &taken, g);
  sf_table_clear (all->job, &taken);
}
