/* A pixel is due if the new hints and options give it another label than the
 * old ones do, or if changed lines give it another than was planned. It is
 * written if it is due, selected, and still as it was last written. The user's
 * paint is replaced only where a new hint gives its own region another colour.
 */
#include "plan.h"

#include "claims.h"
#include "fit.h"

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

/* Returns the label that a pixel is due to get. */
static guint32
find_due (const guint32 *values, gint length, gpointer data)
{
  const Rules *rules = data;
  const FillSurvey *survey = rules->survey;
  guint32 fresh = values[0], unchanged = values[1], planned = values[2],
          written = values[3], repainted = values[4];
  gboolean is_bare_seam = values[5] != FILL_ABSENT;

  if (!is_selected (values[6]))
    return FILL_ABSENT;
  if (written == FILL_UNSET)
    return rules->fills_unset ? fresh : FILL_ABSENT;
  if (fresh != unchanged)
    return fresh;
  if (survey->follows && (fresh != planned || is_bare_seam))
    return repainted != FILL_ABSENT ? repainted : fresh;
  return survey->has_gained_colors && written == fresh ? fresh : FILL_ABSENT;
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

/* Scribbles do not tell which of them are new, so they replace paint only where
 * their colour is. */
static gboolean
overrules (const FillClaim *claim, guint32 planned)
{
  return claim && 2 * claim->agreeing < claim->pixels
         && !(claim->is_scribble && claim->label == planned);
}

/* Returns the label that is written. */
static guint32
find_change (const guint32 *values, gint length, gpointer data)
{
  const Rules *rules = data;
  guint32 due = values[1], written = values[4], value = values[5];
  const FillClaim *claim = fill_claims_get (rules->claims, values[2]);

  if (claim && claim->may_be_old)
    return FILL_ABSENT;
  if (overrules (claim, values[3]))
    return claim->label;
  if (!fill_is_ours (rules->survey->colors, written, value))
    return FILL_ABSENT;
  /* A selection may have held part of an earlier hint back. */
  if (claim && claim->label != written && written != FILL_SEAM)
    return claim->label;
  return due;
}

/* Returns what the next record has as written. */
static guint32
find_written (const guint32 *values, gint length, gpointer claims)
{
  guint32 written = values[0], change = values[1];
  const FillClaim *claim = fill_claims_get (claims, values[2]);

  if (claim && claim->may_be_old && claim->label != written)
    return FILL_USERS;
  return change != FILL_ABSENT ? change : written;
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
  guint32 fresh = values[0], unchanged = values[1], planned = values[2];

  if (!rules->survey->follows || is_selected (values[3]) || fresh != unchanged)
    return fresh;
  rules->is_unfinished |= fresh != planned;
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
  g_autoptr (FillRuns) due =
      FILL_RUNS_COMBINE (find_due, &rules, plan->fresh, survey->unchanged,
                         survey->planned, survey->written, survey->repainted,
                         survey->bare_seams, survey->selection);
  g_autoptr (FillRuns) claimed = FILL_RUNS_COMBINE (
      find_claimed, &rules, claims->regions, plan->fresh, survey->selection);
  g_autoptr (FillRuns) area =
      FILL_RUNS_COMBINE (keep_area, NULL, plan->fresh, due, claimed);
  g_autoptr (FillRuns) values = fill_stack_read (&survey->stack, area);

  g_array_unref (FILL_RUNS_COMBINE (count_agreement, &rules, claimed, values));
  plan->changes = FILL_RUNS_COMBINE (find_change, &rules, area, due, claimed,
                                     survey->planned, survey->written, values);
  plan->losses = FILL_RUNS_COMBINE (find_loss, survey->colors, plan->changes,
                                    survey->written, values);
  plan->written =
      FILL_RUNS_COMBINE (find_written, (gpointer) claims, survey->written,
                         plan->changes, claims->regions);
  plan->planned =
      FILL_RUNS_COMBINE (find_planned, &rules, plan->fresh, survey->unchanged,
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

gboolean
fill_plan_has_news (const FillPlan *plan, const FillSurvey *survey)
{
  const SpanfillFlatsSettings *now = &plan->options->settings,
                              *before = &survey->options->settings;

  return !fill_hint_lists_agree (plan->hints, survey->hints)
         || now->unhinted != before->unhinted || now->detail != before->detail
         || now->output != before->output
         || plan->options->sample_merged != survey->options->sample_merged
         || survey->has_new_scribbles || survey->doubts_scribbles;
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
