/* A pixel is due if the new hints and options give it another label than the
 * old ones do, or if changed lines give it another than was planned. It is
 * written if it is due, selected, and still as it was last written. The user's
 * paint is replaced only where a new hint gives its own region another colour.
 */
#include "plan.h"

#include "claims.h"

typedef struct
{
  const FillSurvey *survey;
  const FillClaims *claims;
  gboolean fills_unset;
  gboolean is_unfinished;
} Rules;

static gboolean
is_selected (guint32 selection)
{
  return selection >> 8 != 0;
}

/* What the new hints leave as it is keeps a colour that was made up for it. */
static guint32
find_wanted (const guint32 *values, gint length, gpointer unused)
{
  return values[0] != values[1] ? values[0] : values[2];
}

/* Returns the label that a pixel is due to get. */
static guint32
find_due (const guint32 *values, gint length, gpointer data)
{
  const Rules *rules = data;
  const FillSurvey *survey = rules->survey;
  guint32 wanted = values[0], kept = values[1], planned = values[2],
          written = values[3], repainted = values[4];
  gboolean is_bare_seam = values[5] != FILL_ABSENT;

  if (!is_selected (values[6]))
    return FILL_ABSENT;
  if (written == FILL_UNSET)
    return rules->fills_unset ? wanted : FILL_ABSENT;
  if (wanted != kept)
    return wanted;
  if (kept != planned || is_bare_seam)
    return repainted != FILL_ABSENT ? repainted : kept;
  return survey->has_gained_colors && written == kept ? kept : FILL_ABSENT;
}

/* Returns the index of the claim that gets a pixel. */
static guint32
find_claimed (const guint32 *values, gint length, gpointer data)
{
  const FillClaim *claim =
      fill_claims_get (((Rules *) data)->claims, values[0]);

  return claim->label == values[1] && is_selected (values[2]) ? values[0]
                                                              : FILL_ABSENT;
}

static guint32
keep_area (const guint32 *values, gint length, gpointer unused)
{
  return values[1] != FILL_ABSENT || values[2] != FILL_ABSENT ? 0 : FILL_ABSENT;
}

static guint32
count_agreement (const guint32 *values, gint length, gpointer data)
{
  const Rules *rules = data;
  FillClaim *claim = fill_claims_get (rules->claims, values[0]);

  claim->pixels += length;
  if (fill_colors_match (rules->survey->colors, claim->label, values[1]))
    claim->agreeing += length;
  return FILL_ABSENT;
}

static guint32
notice_scribble (const guint32 *values, gint length, gpointer claims)
{
  FillClaim *claim = fill_claims_get (claims, values[0]);

  claim->is_old &= claim->label != values[1] || claim->label == values[2];
  return FILL_ABSENT;
}

/* Scribbles do not tell which of them are new, so they replace paint only where
 * their colour is. */
static gboolean
overrules (const FillClaim *claim, guint32 planned)
{
  return claim && !claim->is_old && 2 * claim->agreeing < claim->pixels
         && !(claim->is_scribble && claim->label == planned);
}

/* Returns the label that is written. */
static guint32
find_change (const guint32 *values, gint length, gpointer data)
{
  const Rules *rules = data;
  guint32 due = values[1], written = values[4], value = values[5];
  const FillClaim *claim = fill_claims_get (rules->claims, values[2]);

  if (overrules (claim, values[3]))
    return claim->label;
  if (!fill_is_ours (rules->survey->colors, written, value))
    return FILL_ABSENT;
  /* A selection may have held part of an earlier hint back. */
  if (claim && claim->label != written && !fill_is_seam (written))
    return claim->label;
  return due;
}

static guint32
find_loss (const guint32 *values, gint length, gpointer colors)
{
  return fill_is_ours (colors, values[1], values[2])
                 || fill_colors_match (colors, values[0], values[2])
             ? FILL_ABSENT
             : values[0];
}

/* What changed lines ask for outside the selection is left for the next run. */
static guint32
find_planned (const guint32 *values, gint length, gpointer data)
{
  Rules *rules = data;
  guint32 wanted = values[0], kept = values[1], planned = values[2];

  if (is_selected (values[3]) || wanted != kept)
    return wanted;
  rules->is_unfinished |= kept != planned;
  return planned;
}

static void
find_changes (FillPlan *plan, const FillSurvey *survey,
              const FillClaims *claims)
{
  Rules rules = {
    survey, claims,
    survey->is_blank || (survey->selection && fill_plan_has_news (plan, survey))
  };
  g_autoptr (FillRuns) wanted = FILL_RUNS_COMBINE (
      find_wanted, NULL, plan->fresh, survey->unchanged, survey->kept);
  g_autoptr (FillRuns) due = FILL_RUNS_COMBINE (
      find_due, &rules, wanted, survey->kept, survey->planned, survey->written,
      survey->repainted, survey->bare_seams, survey->selection);
  g_autoptr (FillRuns) claimed = FILL_RUNS_COMBINE (
      find_claimed, &rules, claims->regions, wanted, survey->selection);
  g_autoptr (FillRuns) area =
      FILL_RUNS_COMBINE (keep_area, NULL, plan->fresh, due, claimed);
  g_autoptr (FillRuns) values = fill_stack_read (&survey->stack, area);

  g_array_unref (FILL_RUNS_COMBINE (notice_scribble, (gpointer) claims,
                                    claims->drawn, plan->fresh,
                                    survey->planned));
  g_array_unref (FILL_RUNS_COMBINE (count_agreement, &rules, claimed, values));
  plan->changes = FILL_RUNS_COMBINE (find_change, &rules, area, due, claimed,
                                     survey->planned, survey->written, values);
  plan->losses = FILL_RUNS_COMBINE (find_loss, survey->colors, plan->changes,
                                    survey->written, values);
  plan->written = fill_runs_overlay (survey->written, plan->changes);
  plan->planned = FILL_RUNS_COMBINE (find_planned, &rules, wanted, survey->kept,
                                     survey->planned, survey->selection);
  plan->is_unfinished = rules.is_unfinished;
}

gboolean
fill_plan_make (FillPlan *plan, FillSurvey *survey, FillFlatsOptions *options,
                const FillHintList *hints, GError **error)
{
  const SpanfillFlatsSettings *settings = &options->settings;
  g_auto (FillClaims) claims = { 0 };

  *plan = (FillPlan){ .options = fill_flats_options_copy (options),
                      .hints = fill_hint_list_pick (hints, FILL_HINT_ANY) };
  if (!fill_claims_find (&claims, survey, hints, settings->detail, error))
    return FALSE;
  fill_claims_win_over (&claims, survey, plan->hints);
  plan->fresh = fill_drawing_color (&survey->drawing, plan->hints, settings,
                                    &plan->flats, error);
  if (plan->fresh)
    find_changes (plan, survey, &claims);
  return plan->fresh != NULL;
}

FillRecord
fill_plan_get_record (const FillPlan *plan, const FillSurvey *survey)
{
  return (FillRecord){
    .options = plan->options,
    .hints = plan->hints,
    .page = *gegl_buffer_get_extent (survey->drawing.lines),
    .corner = survey->corner,
    /* With no print, the next run follows the lines again. */
    .ink = plan->is_unfinished ? 0 : survey->ink,
    .drawn = survey->drawn,
    .planned = plan->planned,
    .written = plan->written,
  };
}

gboolean
fill_plan_has_news (const FillPlan *plan, const FillSurvey *survey)
{
  const SpanfillFlatsSettings *now = &plan->options->settings,
                              *before = &survey->options->settings;

  return !fill_hint_lists_agree (plan->hints, survey->hints)
         || now->unhinted != before->unhinted || now->detail != before->detail
         || now->output != before->output
         || plan->options->sample_merged != survey->options->sample_merged
         || !g_str_equal (now->trace_colors, before->trace_colors)
         || survey->has_new_scribbles || survey->is_carried;
}

void
fill_plan_clear (FillPlan *plan)
{
  g_clear_object (&plan->options);
  g_clear_pointer (&plan->hints, g_array_unref);
  spanfill_flats_clear (&plan->flats);
  g_clear_pointer (&plan->fresh, g_array_unref);
  g_clear_pointer (&plan->changes, g_array_unref);
  g_clear_pointer (&plan->losses, g_array_unref);
  g_clear_pointer (&plan->planned, g_array_unref);
  g_clear_pointer (&plan->written, g_array_unref);
}
