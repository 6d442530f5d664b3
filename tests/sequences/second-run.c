/* Surveys and plans seeded sequences of edits, without GIMP. The arguments are
 * the first seed and how many to try. */
#include "flats/plan/plan.h"
#include "world.h"

#define N_ACTIONS 6
#define FORMAT babl_format ("R'G'B'A u8")

typedef struct
{
  World world;
  gchar *record;
  guint n_runs;
} Trial;

static GeglBuffer *flats_layer;

static GeglBuffer *
open_layer (gint id)
{
  return g_object_ref (flats_layer);
}

static void
find_sheets (FillStack *stack, FillColors *colors, SfPoint corner,
             gpointer bounds)
{
  fill_stack_init (stack, open_layer, corner);
  g_array_append_vals (
      stack->sheets, &(FillSheet){ 0, FILL_ABSENT, *(GeglRectangle *) bounds },
      1);
}

typedef enum
{
  LAYER_INK,
  LAYER_FLATS,
  LAYER_SCRIBBLES,
} Layer;

static GeglBuffer *
make_layer (const World *world, Layer layer)
{
  GeglRectangle extent = { 0, 0, world->width, world->height };
  GeglBuffer *buffer = gegl_buffer_new (&extent, FORMAT);
  guint32 *bytes = g_new (guint32, (gsize) world->width * world->height);

  for (gint i = 0; i < world->width * world->height; i++)
    {
      guint32 value =
          layer == LAYER_FLATS ? world->pixels[i].flat
          : layer == LAYER_SCRIBBLES
              ? world->pixels[i].scribble
              : 255
                    * (world_find_region (world, (SfPoint){ i % world->width,
                                                            i / world->width })
                       == ON_LINE);

      bytes[i] = GUINT32_TO_BE (value);
    }
  gegl_buffer_set (buffer, &extent, 0, FORMAT, bytes, GEGL_AUTO_ROWSTRIDE);
  g_free (bytes);
  return buffer;
}

/* Returns what is wrong, or NULL. */
static gchar *
write_changes (World *world, const FillPlan *plan, FillColors *colors)
{
  FILL_FOREACH_RUN (run, plan->changes)
    for (SfPoint at = { run->x, run->y }; at.x < run->end; at.x++)
      {
        Pixel *pixel = &world->pixels[at.y * world->width + at.x];
        gint region = world_find_region (world, at);
        gboolean is_claimed = region == ON_LINE
                                  ? world->claimed != 0
                                  : (world->claimed >> region & 1) != 0;

        if (pixel->is_painted
            && (!is_claimed || fill_runs_at (plan->losses, at) == FILL_ABSENT))
          return g_strdup_printf ("paint is lost at %d,%d", at.x, at.y);
        *pixel = (Pixel){ fill_colors_get_new_value (colors, run->color),
                          pixel->scribble };
      }
  return NULL;
}

/* Scaling may leave a blend beside a line. */
static gboolean
is_beside_line (const World *world, SfPoint at)
{
  for (gint i = 0; i < 8 * 3; i++)
    if (world_find_region (world,
                           sf_point_go (at, sf_neighbours[i % 8], i / 8 + 1))
        == ON_LINE)
      return TRUE;
  return FALSE;
}

/* A box with no hint takes the background's colour, or keeps the one that was
 * made up for it. */
static gchar *
check_colors (World *world)
{
  for (gint i = 0; i < world->width * world->height; i++)
    {
      const Pixel *pixel = &world->pixels[i];
      SfPoint at = { i % world->width, i / world->width };
      gint index = world_find_region (world, at);

      /* Without a hint, the background is divided where it is narrow. */
      if (index == ON_LINE || (index == BACKGROUND && world->is_automatic)
          || pixel->is_painted || pixel->is_mixed
          || (world->pen > 2 && is_beside_line (world, at)))
        continue;

      Region *region = &world->regions[index];

      if (!region->color)
        region->color = world->is_automatic ? pixel->flat
                                            : world->regions[BACKGROUND].color;
      if (pixel->flat != region->color)
        return g_strdup_printf ("%d,%d has %08x, not %08x", at.x, at.y,
                                pixel->flat, region->color);
    }
  for (gint i = 0; world->is_automatic && i <= N_BOXES; i++)
    for (gint j = 0; j < i; j++)
      if (world->regions[i].color
          && world->regions[i].color == world->regions[j].color)
        return g_strdup_printf ("regions %d and %d have one colour", i, j);
  return NULL;
}

/* The artist clicks on a region's dot, if it has one. */
static FillHintList *
list_new_hints (const World *world, const FillHintList *old)
{
  FillHintList *new = fill_hint_list_new ();

  for (gint i = 0; i <= N_BOXES && !world->uses_scribbles; i++)
    {
      const SfPoint *at = &world->regions[i].anchor;

      for (FillHint *hint = NULL; fill_hint_next (old, &hint);)
        if (world_find_region (world, *hint->shape.points) == i)
          at = hint->shape.points;
      if (world->claimed >> i & 1)
        fill_hint_list_add (new, (FillHint){ { at, 1, world->regions[i].color },
                                             FILL_HINT_NEW });
    }
  return new;
}

/* As in GIMP, a run that changes nothing stores nothing. */
static gchar *
run (Trial *trial)
{
  World *world = &trial->world;
  g_autoptr (FillFlatsOptions) options = fill_flats_options_new ();
  g_autoptr (GeglBuffer) lines = make_layer (world, LAYER_INK),
                         flats = make_layer (world, LAYER_FLATS),
                         scribbles = world->uses_scribbles
                                         ? make_layer (world, LAYER_SCRIBBLES)
                                         : NULL;

  g_auto (FillRecord) record = { 0 };
  g_auto (FillSurvey) survey = { 0 };
  g_auto (FillPlan) plan = { 0 };
  FillSight sight = { &record,
                      options,
                      lines,
                      scribbles,
                      .corner = world->corner,
                      .name = "Flats",
                      .layer = { world->corner.x, world->corner.y, world->width,
                                 world->height },
                      .canvas = { world->width, world->height },
                      .is_rgb = TRUE,
                      .was_rgb = TRUE,
                      .has_other_scribbles = !trial->record,
                      .find_sheets = find_sheets,
                      .data = &sight.layer };

  flats_layer = flats;
  g_string_append (world->story, " run");
  trial->n_runs++;
  if ((trial->record && !fill_record_parse (&record, trial->record))

      || !fill_survey_run (&survey, &sight,
                           fill_colors_new (FORMAT, record.colors, NULL, NULL),
                           NULL))
    return g_strdup ("the survey failed");
  if (survey.notice && strstr (survey.notice, "no longer fit"))
    return g_strdup ("the hints are lost");

  g_autoptr (FillHintList) new = list_new_hints (world, survey.hints),
                           hints = fill_hint_list_join (survey.hints, new);

  if (!fill_plan_make (&plan, &survey, options, hints, NULL))
    return g_strdup ("the plan failed");
  fill_colors_mix (survey.colors, &plan.flats, FALSE);

  gchar *fault = write_changes (world, &plan, survey.colors);

  fill_colors_note_painted (survey.colors, plan.changes);
  if (plan.changes->len || fill_plan_has_news (&plan, &survey))
    {
      FillRecord next = fill_plan_get_record (&plan, &survey);

      next.id = "00000000-0000-4000-8000-000000000000";
      next.layer = sight.layer;
      next.canvas = sight.canvas;
      g_free (trial->record);
      trial->record = fill_record_to_text (&next, survey.colors);
    }
  world->claimed = 0;
  return fault ? fault : check_colors (world);
}

int
main (int argc, char **argv)
{
  g_return_val_if_fail (argc == 3, 2);

  guint32 first = g_ascii_strtoull (argv[1], NULL, 10),
          count = g_ascii_strtoull (argv[2], NULL, 10);
  guint n_faults = 0, n_runs = 0;

  gegl_init (NULL, NULL);
  for (guint32 seed = first; seed < first + count; seed++)
    {
      Trial trial = { 0 };

      world_init (&trial.world, seed);

      g_autofree gchar *fault = run (&trial);

      for (gint i = 1; i <= N_ACTIONS && !fault; i++)
        {
          world_act (&trial.world);
          /* A hint is given in a run. */
          if (i == N_ACTIONS || trial.world.claimed
              || g_rand_int_range (trial.world.rand, 0, 3) == 0)
            fault = run (&trial);
        }
      if (fault)
        g_print ("seed %u:%s: %s\n", seed, trial.world.story->str, fault);
      n_faults += fault != NULL;
      n_runs += trial.n_runs;
      world_clear (&trial.world);
      g_free (trial.record);
    }
  g_print ("%u sequences, %u runs, %u faults\n", count, n_runs, n_faults);
  return n_faults > 0;
}
