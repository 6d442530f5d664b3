/* Surveys and plans seeded sequences of edits, without GIMP. The arguments are
 * the first seed and how many to try. */
#include "flats/plan/shares.h"
#include "flats/survey/examine.h"
#include "flats/survey/kin.h"
#include "world.h"

#define MAX_SHEETS 32
#define BLEND 5
#define FORMAT babl_format ("R'G'B'A u8")

/* The layers that are no sheet of the flats. */
#define INK (-1)
#define SCRIBBLES (-2)

typedef struct
{
  World world;
  gchar *record;
  gint stored_in; /* the copy of the layers that the record was made for */
  guint32 tags[MAX_SHEETS];
  gint n_sheets;
  guint n_runs;
} Trial;

static GeglBuffer *sheets[MAX_SHEETS];

static GeglBuffer *
open_sheet (gint id)
{
  return g_object_ref (sheets[id]);
}

static GeglBuffer *
make_layer (const World *world, gint layer)
{
  guint32 *bytes = g_new (guint32, (gsize) world->width * world->height);

  for (gint i = 0; i < world->width * world->height; i++)
    {
      const Pixel *pixel = &world->pixels[i];
      SfPoint at = { i % world->width, i / world->width };
      guint32 value = layer == INK
                          ? 255 * (world_find_region (world, at) == ON_LINE)
                      : layer == SCRIBBLES    ? pixel->scribble
                      : layer == pixel->sheet ? pixel->flat
                                              : 0;

      bytes[i] = GUINT32_TO_BE (value);
    }
  return gegl_buffer_linear_new_from_data (
      bytes, FORMAT, GEGL_RECTANGLE (0, 0, world->width, world->height),
      GEGL_AUTO_ROWSTRIDE, g_free, bytes);
}

/* Whether the newest flats are paired with the newest lines. Of equals, the
 * lowest layer wins. */
static gboolean
finds_own_lines (const Trial *trial, const FillRecord *record)
{
  const World *world = &trial->world;
  const Copy *own = &world->copies[world->newest];
  gboolean is_copy = trial->stored_in != world->newest;
  gint best = 0, found = 0;

  for (gint i = world->newest; i >= 0; i--)
    {
      FillKin kin = { i == trial->stored_in, i == trial->stored_in,
                      !world->copies[i].is_hidden, TRUE,
                      sf_point_go (world->copies[i].corner, own->corner, -1) };
      gint rank = fill_kin_rank (record, kin, is_copy, is_copy);

      found = rank >= best ? i : found;
      best = MAX (best, rank);
    }
  return found == world->newest;
}

/* Erases or paints some pixels of one sheet. Returns what is wrong, or NULL. */
static gchar *
write_runs (World *world, gint sheet, const FillRuns *changes, gboolean erases,
            const FillPlan *plan, FillColors *colors)
{
  FILL_FOREACH_RUN (run, changes)
    for (SfPoint at = { run->x, run->y };
         at.x < run->end && (run->color == 0) == erases; at.x++)
      {
        Pixel *pixel = &world->pixels[at.y * world->width + at.x];
        gint region = world_find_region (world, at);
        gboolean is_claimed = region == ON_LINE
                                  ? world->claimed != 0
                                  : (world->claimed >> region & 1) != 0;

        if (pixel->is_painted
            && (!is_claimed || fill_runs_at (plan->losses, at) == FILL_ABSENT))
          return g_strdup_printf ("paint is lost at %d,%d", at.x, at.y);
        if (pixel->flat && pixel->sheet != sheet)
          return g_strdup_printf ("%d,%d is on two layers", at.x, at.y);
        *pixel = (Pixel){ fill_colors_get_new_value (colors, run->color),
                          pixel->scribble, .sheet = sheet };
      }
  return NULL;
}

static gchar *
write_changes (Trial *trial, const FillPlan *plan, FillSurvey *survey)
{
  g_autoptr (FillRuns) homeless = fill_plan_share (plan, survey);
  g_autoptr (GHashTable) new = fill_runs_separate (homeless);
  gchar *fault = NULL;
  GHashTableIter iter;

  for (gint erases = TRUE; erases >= FALSE; erases--)
    FILL_FOREACH_SHEET (sheet, &survey->stack)
      fault = fault ? fault
                    : write_runs (&trial->world, sheet->id, sheet->changes,
                                  erases, plan, survey->colors);
  g_hash_table_iter_init (&iter, new);
  for (gpointer label, runs;
       !fault && g_hash_table_iter_next (&iter, &label, &runs);)
    {
      g_assert_cmpint (trial->n_sheets, <, MAX_SHEETS);
      trial->tags[trial->n_sheets] = GPOINTER_TO_UINT (label);
      fault = write_runs (&trial->world, trial->n_sheets++, runs, FALSE, plan,
                          survey->colors);
    }
  return fault;
}

/* Scaling leaves a blend beside a line, and hides a move by its own width. */
static gboolean
is_beside_line (const World *world, SfPoint at)
{
  for (gint i = 0; i < N_BOXES; i++)
    if (world->regions[i].box.width
        && sf_rect_contains (sf_rect_pad (world->regions[i].box, BLEND), at)
        && !sf_rect_contains (
            sf_rect_pad (world->regions[i].box, -world->pen - BLEND), at))
      return TRUE;
  return FALSE;
}

static gboolean
is_color_of_a_region (const World *world, guint32 color)
{
  for (gint i = 0; i <= N_BOXES; i++)
    if (world->regions[i].color == color)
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

      if (!world->is_automatic && !pixel->is_painted && !pixel->is_mixed
          && !pixel->is_blended && !is_color_of_a_region (world, pixel->flat))
        return g_strdup_printf ("%d,%d has kept %08x", at.x, at.y, pixel->flat);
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

static gboolean
survey_page (const Trial *trial, FillSurvey *survey, const FillRecord *record,
             FillFlatsOptions *options)
{
  const World *world = &trial->world;
  SfPoint corner = world->copies[world->newest].corner;
  g_autoptr (GeglBuffer)
      lines = make_layer (world, INK),
      scribbles = world->uses_scribbles ? make_layer (world, SCRIBBLES) : NULL;

  *survey = (FillSurvey){ record,
                          fill_drawing_new (lines, (SpanfillHost){ 0 }),
                          fill_colors_new (FORMAT, record->colors, NULL, NULL),
                          fill_stack_new (open_sheet, corner, world->is_group),
                          corner,
                          { corner.x, corner.y, world->width, world->height },
                          { world->width, world->height },
                          .has_other_scribbles = !record->version };
  for (gint i = 0; i < trial->n_sheets; i++)
    {
      g_clear_object (&sheets[i]);
      sheets[i] = make_layer (world, i);
      g_array_append_vals (survey->stack.sheets,
                           &(FillSheet){ i, trial->tags[i], survey->layer }, 1);
    }
  return fill_survey_examine (survey, options, scribbles, NULL, NULL);
}

static void
store (Trial *trial, const FillPlan *plan, FillSurvey *survey)
{
  g_auto (FillRecord) record = fill_plan_get_record (plan, survey);

  fill_colors_note_painted (survey->colors, plan->changes);
  record.id = g_uuid_string_random ();
  record.layer = survey->layer;
  g_free (trial->record);
  trial->record = fill_record_to_text (&record, survey->colors);
  trial->stored_in = trial->world.newest;
  FILL_FOREACH_SHEET (sheet, &survey->stack)
    trial->tags[sheet->id] = sheet->label;
}

/* As in GIMP, a run that changes nothing stores nothing. */
static gchar *
run (Trial *trial)
{
  World *world = &trial->world;
  g_autoptr (FillFlatsOptions) options = fill_flats_options_new ();
  g_auto (FillRecord) record = { 0 };
  g_auto (FillSurvey) survey = { 0 };
  g_auto (FillPlan) plan = { 0 };

  g_string_append (world->story, " run");
  trial->n_runs++;
  if ((trial->record && !fill_record_parse (&record, trial->record))
      || !survey_page (trial, &survey, &record, options))
    return g_strdup ("the survey failed");
  if (!finds_own_lines (trial, &record))
    return g_strdup ("the lines of another copy are taken");
  if (survey.notice && strstr (survey.notice, "no longer fit"))
    return g_strdup ("the hints are lost");

  g_autoptr (FillHintList) new = list_new_hints (world, survey.hints),
                           hints = fill_hint_list_join (survey.hints, new);

  if (!fill_plan_make (&plan, &survey, options, hints, NULL))
    return g_strdup ("the plan failed");
  /* Without a hint, the background may be divided another way. */
  if (plan.changes->len && !world->claimed && !world->is_redrawn
      && !world->is_automatic)
    return g_strdup ("pixels change for no reason");
  fill_colors_mix (survey.colors, &plan.flats, FALSE);

  gchar *fault = write_changes (trial, &plan, &survey);

  if (plan.changes->len || fill_plan_has_news (&plan, &survey))
    store (trial, &plan, &survey);
  world->claimed = 0;
  /* Scaling can hide a slight correction until a later run. */
  world->is_redrawn &= world->pen > 2;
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
      Trial trial = { .tags = { FILL_ABSENT } };

      world_init (&trial.world, seed);
      trial.n_sheets = !trial.world.is_group;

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
