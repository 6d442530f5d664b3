/* One score judges every place: how many of the recorded borders lie on an
 * edge. An edge is a step in colour that is much larger than those beside it,
 * so neither shading nor grain makes or hides one. Borders that are sharp, or
 * have their recorded colours, count again, which settles a symmetric page.
 * Only a sample of the borders is looked at. */
#include "register.h"

#include "profile.h"

#define N_SAMPLES 256
/* A glance takes every so many, and spares most of the tiles of a large group.
 */
#define FIRST_GLANCE 4
#define OTHER_GLANCES 16

/* A colour that is off by so much may be the recorded one under shading. */
#define SHADED 64
#define SURE 0.9
#define SOFT_REACH 4
/* At least one border in so many must be left after a crop. */
#define LEAST_LEFT 8
/* A scale that was searched for is less exact than one that was proposed. */
#define CLEARLY_BETTER 1.05

typedef struct
{
  guint64 total, passed;
  GArray *borders; /* FillBorder */
} Sampler;

static void
count_border (const FillBorder *border, gpointer sampler)
{
  ((Sampler *) sampler)->total += border->length;
}

/* One from each equal share of the borders, at an uneven place in it. */
static void
sample_border (const FillBorder *border, gpointer data)
{
  Sampler *sampler = data;

  for (guint i; (i = sampler->borders->len) < N_SAMPLES;)
    {
      guint64 next = (i * 64 + i * 39 % 64) * sampler->total / 64 / N_SAMPLES;
      FillBorder sample = *border;

      if (next >= sampler->passed + border->length)
        break;
      sample.at.x += (gint) (next - sampler->passed);
      g_array_append_val (sampler->borders, sample);
    }
  sampler->passed += border->length;
}

static GArray *
take_samples (const FillRuns *labels)
{
  Sampler sampler = { .borders =
                          g_array_new (FALSE, FALSE, sizeof (FillBorder)) };

  fill_runs_foreach_border (labels, count_border, &sampler);
  fill_runs_foreach_border (labels, sample_border, &sampler);
  return sampler.borders;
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
  gint axis = border->is_level ^ place->swaps,
       way = place->scale[axis] < 0 ? -1 : 1,
       reach =
           MAX (fill_place_get_blur (place), query->is_soft ? SOFT_REACH : 1),
       near = MAX (fill_place_get_blur (place) / 2 - 1, 0),
       steps[] = { -2 * near - 2,  -near - 1,  near,  2 * near + 1,
                   -2 * reach - 1, -reach - 1, reach, 2 * reach };
  SfPoint across = { axis ? 0 : way, axis ? way : 0 };
  FillPlace beyond = *place;

  beyond.shift[axis] += 0.5 * way;

  SfPoint at = fill_place_point (&beyond, border->at.x + 0.5 * border->is_level,
                                 border->at.y + 0.5 * !border->is_level);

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
  const SfColorRun *last =
      &g_array_index (query->labels, SfColorRun, query->labels->len - 1);
  SfPoint a = fill_place_point (place, 0, 0),
          b = fill_place_point (place, last->end, last->y + 1);
  SfRect old = { MIN (a.x, b.x), MIN (a.y, b.y), ABS (a.x - b.x),
                 ABS (a.y - b.y) },
         both = sf_rect_intersect (
             sf_rect_pad (old, fill_place_get_blur (place)), query->bounds);

  return (gdouble) both.width * both.height / query->bounds.width
         / query->bounds.height;
}

static FillFit
judge (const FillQuery *query, const GArray *samples, guint stride,
       FillPlace place)
{
  g_autoptr (GArray) points = g_array_new (FALSE, FALSE, sizeof (SfPoint));
  const FillBorder *seen[N_SAMPLES];
  guint count = 0, on_edge = 0, bonus = 0, in_color = 0;

  for (guint i = 0; i < samples->len; i += stride)
    if (add_probes (points, query, &place,
                    &g_array_index (samples, FillBorder, i)))
      seen[count++] = &g_array_index (samples, FillBorder, i);
  if (!count)
    return (FillFit){ place, !samples->len, !samples->len, !samples->len };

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
    count = N_SAMPLES / stride;
  return (FillFit){ place, (gdouble) on_edge / count,
                    (gdouble) in_color / count,
                    on_edge >= FILL_GOOD_FIT * count
                            && count * stride * LEAST_LEFT >= N_SAMPLES
                        ? 1 + (guint) (weight * (on_edge + in_color + bonus))
                        : 0,
                    bonus == 3 * count && !fill_place_get_blur (&place) };
}

FillFit
fill_register_judge (const FillQuery *query, FillPlace place)
{
  g_autoptr (GArray) samples = take_samples (query->labels);

  return judge (query, samples, 1, place);
}

static FillFit
find_best (const FillQuery *query, const GArray *samples, const GArray *places,
           FillFit best)
{
  for (guint i = 0; i < places->len; i++)
    {
      FillFit fit = judge (query, samples, OTHER_GLANCES,
                           g_array_index (places, FillPlace, i));

      if (fit.on_edge < FILL_GOOD_FIT / 2)
        continue;
      fit = judge (query, samples, 1, fit.place);
      best = fit.score > best.score ? fit : best;
    }
  return best;
}

FillFit
fill_register_choose (const FillQuery *query, const GArray *places)
{
  g_autoptr (GArray) samples = take_samples (query->labels);
  FillFit first = judge (query, samples, FIRST_GLANCE,
                         g_array_index (places, FillPlace, 0));

  if (MIN (first.on_edge, first.in_color) < SURE)
    return find_best (query, samples, places, (FillFit){ first.place });
  first.score *= FIRST_GLANCE;
  return first;
}

void
fill_places_add (GArray *places, FillPlace place)
{
  for (guint i = 0; i < places->len; i++)
    if (fill_places_are_equal (&place, &g_array_index (places, FillPlace, i)))
      return;
  g_array_append_val (places, place);
}

void
fill_places_add_ways (GArray *places, SfRect from, SfRect to)
{
  for (gint way = 0; way < FILL_N_WAYS; way++)
    fill_places_add (places, fill_place_between (from, to, way));
}

FillFit
fill_register_search (const FillQuery *query, FillFit best, gboolean scales)
{
  g_autoptr (GArray) samples = take_samples (query->labels);
  g_auto (FillProfile)
      old = fill_profile_take (query->labels),
      new = fill_profile_take (fill_stack_read_all (query->stack, query->page));
  g_autoptr (GArray) cropped = fill_profile_match (&old, &new, FALSE);

  FillFit crop = find_best (query, samples, cropped, (FillFit){ best.place });

  /* A slight crop passes for a slight scale, which is the rarer. */
  if (crop.score > best.score
      || (crop.on_edge >= SURE && fill_place_get_blur (&best.place)))
    best = crop;
  if (!scales || (best.score && !fill_place_get_blur (&best.place)))
    return best;

  g_autoptr (GArray) scaled = fill_profile_match (&old, &new, TRUE);
  FillFit fit = find_best (query, samples, scaled, best);

  return fit.score > CLEARLY_BETTER * best.score ? fit : best;
}
