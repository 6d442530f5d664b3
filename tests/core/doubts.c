/* Shows the tests what only the Flats dialog shows a user: the doubts. Pictures
 * are arrays of the page's size. */
#include <gmodule.h>

#include "api/flats.h"

typedef struct
{
  SfPoint at;
  guint32 color;
  gfloat doubt;
} Dot;

G_MODULE_EXPORT SfPage *analyse (const guint8 *greys, gint width, gint height);
G_MODULE_EXPORT void forget (SfPage *page);
G_MODULE_EXPORT guint carry (const SfPage *page, const SfPage *before,
                             const SfColorRun *runs, guint n_runs, Dot *dots);
G_MODULE_EXPORT void color (const SfPage *page, const Dot *dots, guint n_dots,
                            gint width, gint height, guint32 *colors,
                            guint32 *ranks);

SfPage *
analyse (const guint8 *greys, gint width, gint height)
{
  return sf_page_analyse (
      &(SfSource){ .channels = 1, .pixels = greys, .stride = width }, width,
      height, NULL, NULL, NULL, (SfThreads){ 0 }, NULL);
}

void
forget (SfPage *page)
{
  sf_page_free (page);
}

guint
carry (const SfPage *page, const SfPage *before, const SfColorRun *runs,
       guint n_runs, Dot *dots)
{
  g_autoptr (GArray)
      doubts = g_array_new (FALSE, FALSE, sizeof (gfloat)),
      hints = sf_page_elect (
          page, &(SfElection){ runs, n_runs, 0.5, .before = before }, doubts,
          NULL);

  for (guint i = 0; i < hints->len; i++)
    {
      SfColorRun hint = g_array_index (hints, SfColorRun, i);

      dots[i] = (Dot){ { hint.x, hint.y },
                       hint.color,
                       g_array_index (doubts, gfloat, i) };
    }
  return hints->len;
}

static void
draw_run (const SfColorRun *run, gpointer next)
{
  for (gint x = run->x; x < run->end; x++)
    *(*(guint32 **) next)++ = run->color;
}

void
color (const SfPage *page, const Dot *dots, guint n_dots, gint width,
       gint height, guint32 *colors, guint32 *ranks)
{
  static const guint32 rgbs[4096];
  g_autoptr (GArray) hints = g_array_new (FALSE, FALSE, sizeof (SfHint));
  SfRect whole = { 0, 0, width, height };

  for (guint i = 0; i < n_dots; i++)
    g_array_append_vals (
        hints,
        &(SfHint){ &dots[i].at, 1, dots[i].color, .doubt = dots[i].doubt }, 1);

  g_autoptr (SfFlats) flats =
      sf_flats_run (page,
                    &(SfFlatsRequest){ .hints = (SfHint *) hints->data,
                                       .n_hints = n_dots,
                                       .rgbs = rgbs,
                                       .n_colors = G_N_ELEMENTS (rgbs),
                                       .detail = 0.5,
                                       .wants_maps = TRUE },
                    NULL);

  sf_flats_foreach_run (flats, SF_MAP_COLORS, whole, draw_run, &colors);
  sf_flats_foreach_run (flats, SF_MAP_DOUBTS, whole, draw_run, &ranks);
}
