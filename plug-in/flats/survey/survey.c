/* The record's pictures go where the flats went, and its hints where the lines
 * went. Both take the colours that the flats have now. Whatever then differs
 * from the record is the user's. Flats that have no record, or that no place
 * explains, are adopted as they are. */
#include "survey.h"

#include "adopt.h"
#include "bounds.h"
#include "flats/record/print.h"
#include "host/errors.h"
#include "locate.h"
#include "recolor.h"
#include "register.h"
#include "seams.h"

/* Version 1 has no picture, so the fit is to flats that are made anew. Those
 * also differ wherever the lines were corrected. */
#define FIT_FOR_VERSION_1 (1 / 3.0)
/* How far from its border a blend in adopted flats may lie. */
#define UNKNOWN_BLUR 8
/* A hint that holds one region's colour may spread to others, so it can take
 * several rounds to hold them all. */
#define HOLDING_ROUNDS 4
/* What a region was filled with is judged within so many pixels of a change. */
#define VICINITY 128

typedef struct
{
  FillSurvey *survey;
  const FillSight *sight;
  const FillRecord *record;
  const GeglRectangle *extent; /* the page, in the hints' coordinates */
  SfRect rect;
  const FillRuns *regions; /* if the lines have changed */
} Job;

static void
set_notice (Job *job, const gchar *format)
{
  g_free (job->survey->notice);
  job->survey->notice = g_strdup_printf (format, job->sight->name);
}

static void
lay_over (FillRuns **picture, const FillRuns *patch)
{
  fill_array_replace (picture, fill_runs_overlay (*picture, patch));
}

static const FillRuns *
read_flats (Job *job)
{
  return fill_stack_read_all (&job->survey->stack, job->rect);
}

static void
open_stack (Job *job)
{
  job->sight->find_sheets (&job->survey->stack, job->survey->colors,
                           job->survey->corner, job->sight->data);
}

static gboolean
is_group (const Job *job)
{
  const FillStack *stack = &job->survey->stack;

  return stack->sheets->len && FILL_SHEET_AT (stack, 0)->label != FILL_ABSENT;
}

/* Scribbles that are new have no part in what the flats were. */
static gboolean
color_as_before (Job *job, SpanfillFlats *flats, GError **error)
{
  FillSurvey *survey = job->survey;
  SpanfillHints *drawn = survey->drawing.drawn;

  spanfill_flats_clear (flats);
  if (survey->has_new_scribbles)
    survey->drawing.drawn = NULL;
  fill_array_replace (&survey->unchanged,
                      fill_drawing_color (&survey->drawing, survey->hints,
                                          &survey->options->settings, flats,
                                          error));
  survey->drawing.drawn = drawn;
  return survey->unchanged != NULL;
}

/* Returns FALSE if any has left the page. */
static gboolean
carry_hints (Job *job, FillPlace place, GHashTable *recolored)
{
  g_autoptr (FillHintList) hints =
      fill_hint_list_pick (job->record->hints, FILL_HINT_ANY);

  fill_place_hints (&place, hints);
  for (FillHint *hint = NULL; fill_hint_next (hints, &hint);)
    {
      guint32 label = recolored ? fill_relabel (recolored, hint->shape.color)
                                : hint->shape.color;

      if (label != hint->shape.color)
        fill_hint_set_label (hint, label);
      if (fill_hint_fits (hint, job->extent))
        fill_hint_list_add (job->survey->hints, *hint);
      else if (hint->origin != FILL_HINT_ADOPTED)
        set_notice (job,
                    _ ("Some hints of \"%s\" are now outside the page, and are "
                       "left out"));
    }
  return job->survey->hints->len == hints->len;
}

static gboolean
start_blank (Job *job)
{
  job->survey->is_blank = TRUE;
  job->survey->planned = fill_runs_new_plain (job->rect, 0);
  job->survey->written = fill_runs_new_plain (job->rect, FILL_UNSET);
  return TRUE;
}

static guint32
keep_agreement (const guint32 *values, gint length, gpointer colors)
{
  return fill_colors_match (colors, values[0], values[1]) ? values[0]
                                                          : FILL_USERS;
}

/* The hints are taken for those that made the flats. */
static void
take_as_planned (Job *job)
{
  FillSurvey *survey = job->survey;

  survey->planned = g_array_ref (survey->unchanged);
  survey->written = FILL_RUNS_COMBINE (keep_agreement, survey->colors,
                                       survey->planned, read_flats (job));
}

static gboolean
adopt (Job *job, GError **error)
{
  FillSurvey *survey = job->survey;
  g_auto (SpanfillFlats) flats = { 0 };

  if (!fill_drawing_analyse (&survey->drawing, survey->hints, error))
    return FALSE;
  fill_array_replace (
      &survey->hints,
      fill_adopt_hints (
          &survey->drawing, read_flats (job),
          (SfElection){ .detail = survey->options->settings.detail,
                        .keeps_parts = TRUE },
          survey->colors, error));
  if (!survey->hints || !color_as_before (job, &flats, error))
    return FALSE;
  take_as_planned (job);

  g_autoptr (FillRuns) blends = fill_find_blends (
      &(FillSeams){ survey->colors, survey->written, &survey->drawing,
                    UNKNOWN_BLUR },
      survey->planned, read_flats (job), is_group (job), TRUE);

  lay_over (&survey->written, blends);
  survey->has_changed_scribbles = survey->has_new_scribbles;
  if (job->record->version)
    set_notice (job, _ ("The hints of \"%s\" no longer fit it, so its own "
                        "colours take their place"));
  return TRUE;
}

static gboolean
survey_foreign (Job *job, GError **error)
{
  open_stack (job);
  return fill_runs_are_clear (read_flats (job)) ? start_blank (job)
                                                : adopt (job, error);
}

static gboolean
has_lost_scribbles (const Job *job)
{
  return (job->record->scribbles.tattoo || job->record->drawn)
         && !job->sight->scribbles;
}

/* It knows its layers only by tattoos, which are wrong in a copy of the image.
 */
static gboolean
doubt_version_1 (Job *job, GError **error)
{
  if (job->sight->lines_are_chosen)
    return adopt (job, error);
  if (!job->sight->may_doubt)
    return FILL_FAILED (
        error,
        _ ("A layer that \"%s\" was made from is gone, or no longer fits it; "
           "name the layer with the lines, as lines=NAME"),
        job->sight->name);
  if (!adopt (job, error))
    return FALSE;
  set_notice (job, _ ("The hints of \"%s\" do not fit these lines. Check that "
                      "they are the right ones"));
  return TRUE;
}

static gboolean
survey_version_1 (Job *job, GError **error)
{
  FillSurvey *survey = job->survey;
  FillPlace same = fill_place_at ((SfPoint){ 0 });
  g_auto (SpanfillFlats) flats = { 0 };

  survey->has_changed_scribbles = survey->has_new_scribbles;
  carry_hints (job, same, NULL);
  if (!color_as_before (job, &flats, error))
    return FALSE;
  fill_colors_mix (survey->colors, &flats, FALSE);
  fill_colors_note_painted (survey->colors, survey->unchanged);
  open_stack (job);
  if (has_lost_scribbles (job))
    return doubt_version_1 (job, error);
  if (fill_runs_are_clear (read_flats (job)))
    return start_blank (job);

  FillQuery query = { survey->unchanged, survey->colors, &survey->stack,
                      job->rect, job->rect };

  if (fill_register_judge (&query, same).on_edge < FIT_FOR_VERSION_1)
    return doubt_version_1 (job, error);
  take_as_planned (job);
  return TRUE;
}

/* Gives an adopted hint to each region that has no hint, and that would get
 * another colour than it has in `old`. */
static gboolean
hold_colors (Job *job, const FillRuns *old, SpanfillFlats *flats,
             GError **error)
{
  FillSurvey *survey = job->survey;
  const SpanfillFlatsSettings *settings = &survey->options->settings;
  g_autoptr (FillHintList)
      all = fill_adopt_hints (&survey->drawing, old,
                              (SfElection){ .detail = settings->detail }, NULL,
                              error),
      holds = all ? fill_adopt_only_unhinted (&survey->drawing, all,
                                              survey->hints, *settings, error)
                  : NULL;

  if (!holds)
    return FALSE;
  for (gint round = 0; round < HOLDING_ROUNDS; round++)
    {
      g_autoptr (FillHintList) hints = fill_hint_list_new ();

      for (FillHint *hint = NULL; fill_hint_next (holds, &hint);)
        if (fill_runs_at (
                survey->unchanged,
                fill_drawing_place (&survey->drawing, *hint->shape.points))
            != hint->shape.color)
          fill_hint_list_add (hints, *hint);
      if (!hints->len)
        break;
      fill_hint_list_add_all (hints, survey->hints, FILL_HINT_ANY);
      fill_array_replace (&survey->hints, g_steal_pointer (&hints));
      if (!color_as_before (job, flats, error))
        return FALSE;
    }
  return TRUE;
}

static guint32
keep_due (const guint32 *values, gint length, gpointer unused)
{
  return values[0] != values[1] || values[2] != FILL_ABSENT ? 0 : FILL_ABSENT;
}

/* In each row, the stretch that is near the runs. */
static FillRuns *
find_vicinity (const FillRuns *runs, SfRect page)
{
  SfRect *rows = g_new0 (SfRect, page.height);
  FillRuns *area = fill_runs_new ();

  for (guint next = 0; next < runs->len;)
    {
      SfRect box = sf_rect_intersect (
          page,
          sf_rect_pad (fill_runs_take_box (
                           runs, &next,
                           g_array_index (runs, SfColorRun, next).y + SF_TILE),
                       VICINITY));

      for (gint y = box.y; y < box.y + box.height; y++)
        rows[y] = sf_rect_union (rows[y], box);
    }
  for (gint y = 0; y < page.height; y++)
    spanfill_runs_add (area,
                       (SfColorRun){ rows[y].x, rows[y].x + rows[y].width, y });
  g_free (rows);
  return area;
}

static guint32
keep_undivided (const guint32 *values, gint length, gpointer divided)
{
  return g_hash_table_contains (divided, GUINT_TO_POINTER (values[1]))
             ? FILL_ABSENT
             : values[0];
}

/* Whether more has happened to the lines than to the flats. A region that
 * several hints share tells nothing, since its division is easily upset. */
static gboolean
are_lines_corrected (const Job *job, const FillSeams *seams,
                     const FillRuns *reached)
{
  const FillSurvey *survey = job->survey;
  g_autoptr (GArray) overlaps = fill_runs_overlap (job->regions, survey->kept);
  g_autoptr (GHashTable) seen = g_hash_table_new (NULL, NULL),
                         divided = g_hash_table_new (NULL, NULL);

  for (guint i = 0; i < overlaps->len; i++)
    {
      gpointer region =
          GUINT_TO_POINTER (g_array_index (overlaps, FillOverlap, i).first);

      if (!g_hash_table_add (seen, region))
        g_hash_table_add (divided, region);
    }

  g_autoptr (FillRuns) judged =
      FILL_RUNS_COMBINE (keep_undivided, divided, reached, job->regions);

  return fill_borders_differ (seams, judged, survey->planned, survey->kept);
}

/* Works out what the changed lines or scribbles call for. `old` is what was
 * planned, at the place of the lines. */
static gboolean
follow (Job *job, const FillRuns *old, const SpanfillFlats *flats,
        gboolean is_reshaped, const FillPlace *of_flats, GError **error)
{
  FillSurvey *survey = job->survey;
  g_autoptr (GHashTable) made_up =
      fill_find_made_up (flats, survey->unchanged, old);
  FillSeams seams = { survey->colors, survey->written, &survey->drawing,
                      fill_place_get_blur (of_flats) };

  survey->kept = fill_relabel_runs (made_up, survey->unchanged);
  if (is_reshaped)
    {
      g_autoptr (FillRuns)
          placed = fill_place_runs (of_flats, job->record->planned, job->rect),
          reached = fill_runs_overlay (placed, survey->planned);

      if (!are_lines_corrected (job, &seams, reached))
        {
          fill_array_replace (&survey->planned,
                              fill_runs_overlay (survey->kept, reached));
          g_clear_pointer (&survey->kept, g_array_unref);
          return TRUE;
        }

      g_autoptr (FillRuns) slivers =
          fill_find_slivers (&seams, survey->planned, survey->kept);

      lay_over (&survey->kept, slivers);
    }
  survey->bare_seams =
      fill_find_bare_seams (&seams, survey->planned, survey->kept);

  g_autoptr (FillRuns) due = FILL_RUNS_COMBINE (
      keep_due, NULL, survey->kept, survey->planned, survey->bare_seams),
                       area = find_vicinity (due, job->rect),
                       values = fill_stack_read (&survey->stack, area);

  survey->repainted = fill_find_repainted (
      &survey->drawing, survey->written, values,
      survey->options->settings.detail, survey->colors, error);
  return survey->repainted != NULL;
}

/* Where the old page does not reach, the picture is transparent. */
static FillRuns *
carry_picture (const Job *job, const FillPlace *place, const FillRuns *picture)
{
  g_autoptr (FillRuns) clear = fill_runs_new_plain (job->rect, 0),
                       placed = fill_place_runs (place, picture, job->rect);

  return fill_runs_overlay (clear, placed);
}

/* Returns the map of the colours that have changed. Those of scribbles cannot,
 * since their layer would bring them back. */
static GHashTable *
carry_pictures (Job *job, const FillPlace *place)
{
  FillSurvey *survey = job->survey;
  g_autoptr (FillRuns)
      planned = carry_picture (job, place, job->record->planned),
      written = carry_picture (job, place, job->record->written);
  GHashTable *recolored =
      fill_find_recolored (&survey->stack, job->rect, planned, written,
                           survey->colors, !job->sight->is_rgb);
  const SpanfillHints *drawn = survey->drawing.drawn;
  gint blur = fill_place_get_blur (place);

  for (guint i = 0; drawn && i < drawn->colors->len; i++)
    g_hash_table_remove (recolored, GUINT_TO_POINTER (spanfill_color_to_value (
                                        drawn->colors->pdata[i])));
  survey->planned = fill_relabel_runs (recolored, planned);
  survey->written = fill_relabel_runs (recolored, written);
  for (guint i = 0; i < survey->stack.sheets->len; i++)
    FILL_SHEET_AT (&survey->stack, i)->label =
        fill_relabel (recolored, FILL_SHEET_AT (&survey->stack, i)->label);
  if (blur)
    {
      g_autoptr (FillRuns)
          shown = fill_find_shown (survey->written, survey->planned),
          blends =
              fill_find_blends (&(FillSeams){ survey->colors, survey->written,
                                              &survey->drawing, blur + 1 },
                                shown, read_flats (job), is_group (job), FALSE);

      lay_over (&survey->written, blends);
    }
  return recolored;
}

static gboolean
carry_over (Job *job, FillPlace of_flats, FillPlace of_lines, GError **error)
{
  FillSurvey *survey = job->survey;
  const GeglRectangle *page = &job->record->page;
  g_autoptr (GHashTable) recolored = carry_pictures (job, &of_flats);
  g_auto (SpanfillFlats) flats = { 0 };
  gboolean has_all_hints = carry_hints (
               job,
               fill_place_rebase (of_lines, (SfPoint){ page->x, page->y },
                                  (SfPoint){ job->extent->x, job->extent->y }),
               recolored),
           is_reshaped = !fill_place_is_shift (&of_flats)
                         || job->rect.width < page->width
                         || job->rect.height < page->height;

  if (!color_as_before (job, &flats, error))
    return FALSE;
  if (!survey->follows)
    return TRUE;

  g_autoptr (FillRuns) placed =
      fill_place_runs (&of_lines, job->record->planned, job->rect),
                       old = fill_relabel_runs (recolored, placed);

  /* Colours spread another way over another page, and from fewer hints. Those
   * that are made up need no holding. */
  if ((!has_all_hints || (is_reshaped && !fill_has_made_up (&flats)))
      && !hold_colors (job, old, &flats, error))
    return FALSE;
  return follow (job, old, &flats, is_reshaped, &of_flats, error);
}

/* The record holds. Flats that the lines have left behind go after them. */
static gboolean
survey_same_lines (Job *job, GError **error)
{
  FillSurvey *survey = job->survey;
  FillPlace same = fill_place_at ((SfPoint){ 0 });

  survey->move = fill_locate_lead (job->sight, &survey->stack, survey->colors);
  survey->stack.corner = sf_point_go (survey->corner, survey->move, -1);
  survey->follows = survey->drawn != job->record->drawn;
  if (survey->follows && (survey->move.x || survey->move.y))
    set_notice (job, _ ("The lines of \"%s\" have moved. Check that its "
                        "scribbles have moved with them"));
  return carry_over (job, same, same, error);
}

static gboolean
survey_record (Job *job, GError **error)
{
  FillSurvey *survey = job->survey;
  const FillRecord *record = job->record;

  survey->has_gained_colors = job->sight->is_rgb && !job->sight->was_rgb;
  open_stack (job);
  if (has_lost_scribbles (job))
    return adopt (job, error);
  if (survey->ink == record->ink && job->rect.width == record->page.width
      && job->rect.height == record->page.height)
    return survey_same_lines (job, error);

  FillWhereabouts found;

  if (!fill_locate (&found, job->sight, &survey->drawing, &survey->stack,
                    survey->colors, error))
    return FALSE;

  g_autoptr (FillRuns) regions = found.regions;

  job->regions = regions;

  if (!found.is_found)
    return adopt (job, error);
  if (job->sight->options->sample_merged && record->options->sample_merged)
    set_notice (job, _ ("The visible layers have changed, and \"%s\" takes "
                        "them all for its lines"));
  survey->follows = TRUE;
  return carry_over (job, found.flats, found.lines, error);
}

static gboolean
read_scribbles (Job *job, GError **error)
{
  FillSurvey *survey = job->survey;
  GeglBuffer *whole = job->sight->scribbles;

  if (!whole)
    return TRUE;

  g_autoptr (GeglBuffer) part =
      gegl_buffer_create_sub_buffer (whole, job->extent);

  survey->drawn = fill_print_take (whole, job->extent);
  survey->has_changed_scribbles = survey->drawn != job->record->drawn;
  survey->has_new_scribbles =
      survey->has_changed_scribbles && job->sight->has_other_scribbles;
  survey->drawing.drawn = spanfill_hints_from_scribbles (
      part, (SfPoint){ job->extent->x, job->extent->y }, error);
  return survey->drawing.drawn != NULL;
}

gboolean
fill_survey_run (FillSurvey *survey, const FillSight *sight, FillColors *colors,
                 GError **error)
{
  const FillRecord *record = sight->record;
  const GeglRectangle *extent = gegl_buffer_get_extent (sight->lines);

  *survey = (FillSurvey){
    .drawing = { .lines = g_object_ref (sight->lines), .host = sight->host },
    .colors = colors,
    .corner = sight->corner,
    .options = fill_flats_options_copy (record->version ? record->options
                                                        : sight->options),
    .hints = fill_hint_list_new (),
  };

  Job job = { survey, sight, record, extent,
              fill_drawing_get_rect (&survey->drawing) };

  if (!sf_page_check_size (extent->width, extent->height, error)
      || !read_scribbles (&job, error))
    return FALSE;
  survey->ink = fill_print_take (sight->lines, extent);
  if (sight->selection)
    survey->selection = fill_buffer_read (
        sight->selection, (SfPoint){ extent->x, extent->y }, job.rect);
  if (sight->options->selection == FILL_FLATS_WALL)
    survey->drawing.bounds =
        fill_find_bounds (extent,
                          (SfRect){ -sight->corner.x, -sight->corner.y,
                                    sight->canvas.x, sight->canvas.y },
                          survey->selection);
  if (!(record->version == 0   ? survey_foreign
        : record->version == 1 ? survey_version_1
                               : survey_record) (&job, error))
    return FALSE;
  if (!survey->kept)
    survey->kept =
        g_array_ref (survey->is_blank && survey->unchanged ? survey->unchanged
                                                           : survey->planned);
  return TRUE;
}

void
fill_survey_clear (FillSurvey *survey)
{
  GArray *arrays[] = { survey->selection, survey->planned, survey->written,
                       survey->unchanged, survey->kept,    survey->bare_seams,
                       survey->repainted, survey->hints };

  for (gsize i = 0; i < G_N_ELEMENTS (arrays); i++)
    g_clear_pointer (&arrays[i], g_array_unref);
  fill_drawing_clear (&survey->drawing);
  fill_stack_clear (&survey->stack);
  g_clear_pointer (&survey->colors, fill_colors_free);
  g_clear_object (&survey->options);
  g_free (survey->notice);
  *survey = (FillSurvey){ 0 };
}
