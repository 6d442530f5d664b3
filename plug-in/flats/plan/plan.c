/* A pixel is due if the new hints and options give it another label than the
 * old ones do, or if changed lines give it another than was planned. It is
 * written if it is due, selected, and still as it was last written. The user's
 * paint is replaced only where a new hint gives its own region another colour.
 */
#include "plan.h"

#include "claims.h"
#include "flats/survey/jitter.h"
#include "flats/survey/seams.h"

/* What the new hints leave as it is keeps a colour that was made up. */
static FillRuns *
find_wanted (const FillPlan *plan, const FillSurvey *survey)
{
  g_autoptr (FillRuns) changed =
      fill_runs_differ (plan->fresh, survey->unchanged),
                       wanted = fill_runs_overlay (survey->kept, changed);

  return fill_take_jitter_along (survey->kept, survey->unchanged, wanted);
}

/* Returns the labels that are due, and sets what is planned. `claimed` gets the
 * index of each claim where it counts, and `area` all that may change. */
static FillRuns *
find_due (FillPlan *plan, const FillSurvey *survey, const FillClaims *claims,
          FillRuns *claimed, FillRuns *area)
{
  gboolean fills_unset =
      survey->is_blank
      || (survey->selection && fill_plan_has_news (plan, survey));
  guint32 wanted, kept, planned, written, repainted, seam, index, selection;
  g_autoptr (FillRuns) all_wanted = find_wanted (plan, survey),
                       stale = fill_find_stale_seams (survey, all_wanted);
  FillRuns *all_due = fill_runs_new ();

  FILL_WALK (walk, { all_wanted, &wanted }, { survey->kept, &kept },
             { survey->planned, &planned }, { survey->written, &written },
             { survey->repainted, &repainted }, { stale, &seam },
             { claims->regions, &index }, { survey->selection, &selection })
    {
      /* A region that the user has filled grows in that colour. */
      guint32 followed = kept == planned && seam == FILL_ABSENT ? FILL_ABSENT
                         : repainted != FILL_ABSENT             ? repainted
                                                                : kept;
      guint32 due = written == FILL_UNSET ? (fills_unset ? wanted : FILL_ABSENT)
                    : wanted != kept      ? wanted
                    : survey->has_gained_colors && written == kept ? kept
                                                                   : followed;
      gboolean is_selected = selection >> 8 != 0,
               is_claimed = index != FILL_ABSENT
                            && claims->claims[index].label == wanted,
               /* What the lines ask for there is left for the next run. */
          is_put_off = !is_selected && wanted == kept;

      fill_walk_put (&walk, plan->planned, is_put_off ? planned : wanted);
      plan->is_unfinished |= is_put_off && kept != planned;
      if (!is_selected || (due == FILL_ABSENT && !is_claimed))
        continue;
      fill_walk_put (&walk, area, 0);
      fill_walk_put (&walk, all_due, due);
      fill_walk_put (&walk, claimed, is_claimed ? index : FILL_ABSENT);
    }
  return all_due;
}

static void
weigh_claims (const FillPlan *plan, const FillSurvey *survey,
              const FillClaims *claims, const FillRuns *claimed,
              const FillRuns *values)
{
  FillClaim *all = claims->claims;
  guint32 i, fresh, planned, value;

  FILL_WALK (walk, { claims->drawn, &i }, { plan->fresh, &fresh },
             { survey->planned, &planned })
    all[i].is_old &= all[i].label != fresh || all[i].label == planned;
  FILL_WALK (walk, { claimed, &i }, { values, &value })
    all[i].lead += fill_colors_match (survey->colors, all[i].label, value)
                       ? walk.x - walk.end
                       : walk.end - walk.x;
}

static void
find_changes (FillPlan *plan, const FillSurvey *survey,
              const FillClaims *claims)
{
  g_autoptr (FillRuns) claimed = fill_runs_new (), area = fill_runs_new (),
                       all_due = find_due (plan, survey, claims, claimed, area),
                       values = fill_stack_read (&survey->stack, area);
  guint32 unused, due, index, planned, written, value;

  weigh_claims (plan, survey, claims, claimed, values);
  FILL_WALK (walk, { area, &unused }, { all_due, &due }, { claimed, &index },
             { survey->planned, &planned }, { survey->written, &written },
             { values, &value })
    {
      const FillClaim *claim =
          index != FILL_ABSENT ? &claims->claims[index] : NULL;
      /* Scribbles do not tell which of them are new, so they replace paint only
       * where their colour is. */
      gboolean overrules = claim && !claim->is_old && claim->lead > 0
                           && !(claim->is_scribble && claim->label == planned),
               is_ours = fill_is_ours (survey->colors, written, value);

      /* A selection may have held part of an earlier hint back. */
      if (overrules
          || (claim && claim->label != written && !fill_is_seam (written)))
        due = claim->label;
      if (overrules || is_ours)
        fill_walk_put (&walk, plan->changes, due);
      if (overrules && !is_ours
          && !fill_colors_match (survey->colors, due, value))
        fill_walk_put (&walk, plan->losses, due);
    }
  plan->written = fill_runs_overlay (survey->written, plan->changes);
}

gboolean
fill_plan_make (FillPlan *plan, FillSurvey *survey, FillFlatsOptions *options,
                const FillHintList *hints, GError **error)
{
  const SpanfillFlatsSettings *settings = &options->settings;
  g_auto (FillClaims) claims = { 0 };

  *plan = (FillPlan){ .options = fill_flats_options_copy (options),
                      .hints = fill_hint_list_pick (hints, FILL_HINT_ANY),
                      .changes = fill_runs_new (),
                      .losses = fill_runs_new (),
                      .planned = fill_runs_new () };
  if (!fill_claims_find (&claims, survey, plan->hints, settings->detail, error))
    return FALSE;
  plan->fresh =
      fill_drawing_color (&survey->drawing, plan->hints, survey->scribbles,
                          settings, &plan->flats, error);
  if (plan->fresh)
    find_changes (plan, survey, &claims);
  return plan->fresh != NULL;
}

FillRecord
fill_plan_get_record (const FillPlan *plan, const FillSurvey *survey)
{
  return (FillRecord){
    .options = g_object_ref (plan->options),
    .hints = g_array_ref (plan->hints),
    .page = survey->drawing.page,
    .corner = survey->corner,
    .canvas = survey->canvas,
    /* With no print, the next run follows the lines again. */
    .ink = plan->is_unfinished ? 0 : survey->ink,
    .drawn = survey->drawn,
    .planned = g_array_ref (plan->planned),
    .written = g_array_ref (plan->written),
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
