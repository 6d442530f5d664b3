/* One score judges every place: how many of the recorded borders lie on an
 * edge. An edge is a step in colour that is much larger than those beside it,
 * so neither shading nor grain makes or hides one. Borders that are sharp, or
 * have their recorded colours, count again, which settles a symmetric page.
 * Only a sample of the borders is looked at. */
#include "register.h"

#include "profile.h"

/* A glance takes every so many, and spares most of the tiles of a large group.
 */
#define FIRST_GLANCE 4
#define OTHER_GLANCES 16

/* A colour that is off by so much may be the recorded one under shading. */
#define SHADED 64
#define SURE 0.9
/* At least one border in so many must be left after a crop. */
#define LEAST_LEFT 8
/* A scale that was searched for is less exact than one that was proposed. */
#define CLEARLY_BETTER 1.05

/* One from each equal share of the borders, at an uneven place in it. */
FillQuery
fill_query_new (const FillRuns *labels, const FillColors *colors,
                FillStack *stack, SfRect page)
{
  g_autoptr (GArray) borders = fill_runs_list_borders (labels);
  FillQuery query = { labels, colors, stack,
                      page,   page,   .has_borders = borders->len > 0 };

  for (guint64 i = 0; i < FILL_N_SAMPLES && borders->len; i++)
    query.samples[i] = g_array_index (borders, FillBorder,
                                      (i * 64 + i * 39 % 64) * borders->len / 64
                                          / FILL_N_SAMPLES);
  return query;
}

/* `values` has two from each side. */
static gboolean
is_edge (const guint32 *values, gint times)
{
  return fill_values_differ_by (values[1], values[2])
         > times
               * MAX (fill_values_differ_by (values[0], values[1]),
                      fill_values_differ_by (values[2], values[3]));
}

static gint
measure_miss (const FillQuery *query, guint32 label, guint32 value)
{
  return query->colors ? fill_values_differ_by (
             fill_expect_value (query->colors, label), value)
                       : G_MAXINT;
}

/* Adds eight points across the border: four that are close, and four that are
 * far enough apart to span a blurred edge. FALSE if it is out of bounds. */
static gboolean
add_probes (GArray *points, const FillQuery *query, const FillPlace *place,
            const FillBorder *border)
{
  gint axis = border->step.y ^ place->swaps,
       way = place->scale[axis] < 0 ? -1 : 1,
       reach = MAX (fill_place_get_blur (place), MAX (query->blur, 1)),
       near = MAX (fill_place_get_blur (place) / 2 - 1, 0),
       steps[] = { -2 * near - 2,  -near - 1,  near,  2 * near + 1,
                   -2 * reach - 1, -reach - 1, reach, 2 * reach };
  SfPoint across = { axis ? 0 : way, axis ? way : 0 };
  FillPlace beyond = *place;

  beyond.shift[axis] += 0.5 * way;

  SfPoint at = fill_place_point (&beyond, border->at.x + 0.5 * border->step.y,
                                 border->at.y + 0.5 * border->step.x);

  if (!sf_rect_contains (query->bounds, at))
    return FALSE;
  for (gsize i = 0; i < G_N_ELEMENTS (steps); i++)
    {
      SfPoint probe = sf_point_go (at, across, steps[i]);

      g_array_append_val (points, probe);
    }
  return TRUE;
}

/* The share of the bounds that comes from the old page. */
static gdouble
measure_cover (const FillQuery *query, const FillPlace *place)
{
  const SfColorRun *last = FILL_RUN (query->labels, query->labels->len - 1);
  SfPoint a = fill_place_point (place, 0, 0),
          b = fill_place_point (place, last->end, last->y + 1);
  SfRect old = { MIN (a.x, b.x), MIN (a.y, b.y), ABS (a.x - b.x),
                 ABS (a.y - b.y) },
         both = sf_rect_intersect (
             sf_rect_pad (old, fill_place_get_blur (place)), query->bounds);

  return (gdouble) both.width * both.height / query->bounds.width
         / query->bounds.height;
}

FillFit
fill_register_judge (const FillQuery *query, FillPlace place, guint stride)
{
  g_autoptr (GArray) points = g_array_new (FALSE, FALSE, sizeof (SfPoint));
  const FillBorder *seen[FILL_N_SAMPLES];
  guint count = 0, on_edge = 0, bonus = 0, in_color = 0;

  if (!query->has_borders)
    return (FillFit){ place, 1, 1, 1 };
  for (guint i = 0; i < FILL_N_SAMPLES; i += stride)
    if (add_probes (points, query, &place, &query->samples[i]))
      seen[count++] = &query->samples[i];
  if (!count)
    return (FillFit){ place };

  g_autofree guint32 *values =
      fill_stack_probe (query->stack, (SfPoint *) points->data, points->len);

  for (gsize i = 0; i < count; i++)
    {
      const guint32 *across = values + 8 * i;
      gint before = measure_miss (query, seen[i]->before, across[1]),
           after = measure_miss (query, seen[i]->after, across[2]);

      bonus += is_edge (across, 1) + (before == 0) + (after == 0);
      on_edge += is_edge (across, 2) || is_edge (across + 4, 2);
      in_color += MAX (before, after) <= SHADED;
    }
  /* With no colours to go by, the nearer of two like shapes is the likelier. */
  gdouble cover = measure_cover (query, &place),
          weight = query->colors ? 1 : cover;

  /* Only a crop excuses a border for falling outside. */
  if (cover < 1)
    count = FILL_N_SAMPLES / stride;
  return (FillFit){ place, (gdouble) on_edge / count,
                    (gdouble) in_color / count,
                    on_edge >= FILL_GOOD_FIT * count
                            && count * stride * LEAST_LEFT >= FILL_N_SAMPLES
                        ? 1 + (guint) (weight * (on_edge + in_color + bonus))
                        : 0,
                    bonus == 3 * count && !fill_place_get_blur (&place) };
}

static FillFit
find_best (const FillQuery *query, const GArray *places, FillFit best)
{
  for (guint i = 0; i < places->len; i++)
    {
      FillFit fit = fill_register_judge (
          query, g_array_index (places, FillPlace, i), OTHER_GLANCES);

      if (fit.on_edge < FILL_GOOD_FIT / 2)
        continue;
      fit = fill_register_judge (query, fit.place, 1);
      best = fit.score > best.score ? fit : best;
    }
  return best;
}

FillFit
fill_register_choose (const FillQuery *query, const GArray *places)
{
  FillFit first = fill_register_judge (
      query, g_array_index (places, FillPlace, 0), FIRST_GLANCE);

  if (MIN (first.on_edge, first.in_color) < SURE)
    return find_best (query, places, (FillFit){ first.place });
  first.score *= FIRST_GLANCE;
  return first;
}

FillFit
fill_register_search (const FillQuery *query, FillFit best, gboolean scales)
{
  const FillRuns *now = fill_stack_read_all (query->stack, query->page);
  g_autoptr (GArray) cropped =
      fill_profile_match (query->labels, now, query->bounds, FALSE);
  FillFit crop = find_best (query, cropped, (FillFit){ best.place });

  /* A slight crop passes for a slight scale, which is the rarer. */
  if (crop.score > best.score
      || (crop.on_edge >= SURE && fill_place_get_blur (&best.place)))
    best = crop;
  if (!scales || (best.score && !fill_place_get_blur (&best.place)))
    return best;

  g_autoptr (GArray) scaled =
      fill_profile_match (query->labels, now, query->bounds, TRUE);
  FillFit fit = find_best (query, scaled, best);

  return fit.score > CLEARLY_BETTER * best.score ? fit : best;
}
