#include "survey.h"

void
fill_survey_clear (FillSurvey *survey)
{
  GArray *arrays[] = { survey->selection, survey->planned, survey->written,
                       survey->unchanged, survey->kept,    survey->repainted,
                       survey->hints };

  for (gsize i = 0; i < G_N_ELEMENTS (arrays); i++)
    g_clear_pointer (&arrays[i], g_array_unref);
  fill_drawing_clear (&survey->drawing);
  fill_stack_clear (&survey->stack);
  g_clear_pointer (&survey->scribbles, spanfill_drawn_free);
  g_clear_pointer (&survey->colors, fill_colors_free);
  g_clear_object (&survey->options);
  *survey = (FillSurvey){ 0 };
}

/* Scribbles that are new have no part in what the flats were. */
gboolean
fill_survey_color (FillSurvey *survey, SpanfillFlats *flats, GError **error)
{
  fill_array_replace (
      &survey->unchanged,
      fill_drawing_color (&survey->drawing, survey->hints,
                          survey->has_new_scribbles ? NULL : survey->scribbles,
                          &survey->options->settings, flats, error));
  return survey->unchanged != NULL;
}
