/* A colour of the flats goes by two numbers, both 0xrrggbbaa. Its label is the
 * colour that its hint asked for, in sRGB. Its value is what a layer holds for
 * that (input/runs.h), which differs in a grey or indexed image, and in one
 * with a profile. Transparency has 0 for both. */
#pragma once

#include "flats/result.h"
#include "runs.h"
#include "text/color.h"

typedef struct
{
  guint32 label, value;
  gboolean is_taken; /* from a layer, so that the value is the more exact */
} FillColor;

typedef struct FillColors FillColors;

/* From a pixel of `format` to sRGB bytes with alpha. */
typedef void (*FillToSrgb) (GObject *profile, const Babl *format,
                            const gfloat *pixel, guint32 *bytes);

/* `had` is NULL, or the FillColors that the layers were given, perhaps before a
 * change of the image's precision or mode. `profile` is taken over, and is NULL
 * if the layers' format says all. */
FillColors *fill_colors_new (const Babl *format, const GArray *had,
                             GObject *profile, FillToSrgb to_srgb);
void fill_colors_free (FillColors *colors);

/* NULL unless the layers have it. */
const FillColor *fill_colors_find (const FillColors *colors, guint32 label);
const FillColor *fill_colors_find_value (const FillColors *colors,
                                         guint32 value);

/* Whether a layer's value is this label's. */
gboolean fill_colors_match (const FillColors *colors, guint32 label,
                            guint32 value);

/* Returns the label for a layer's value, which is added if it is new. */
guint32 fill_colors_take (FillColors *colors, guint32 value);

/* As that, for the value that all of a label's pixels now have. The label stays
 * if it `is_fixed`, or if it still means the same in sRGB. */
guint32 fill_colors_change (FillColors *colors, guint32 label, guint32 value,
                            gboolean is_fixed);

/* A picture of values as one of labels, without adding any. */
FillRuns *fill_colors_label (const FillColors *colors, const FillRuns *values);

/* The label of each of the flats' colour numbers. */
guint32 *fill_labels_of (const SpanfillFlats *flats);

/* Chooses the pixel that each colour of the flats is to be painted with. Unless
 * `afresh`, one that was taken from a layer keeps its value. */
void fill_colors_mix (FillColors *colors, SpanfillFlats *flats,
                      gboolean afresh);

/* What is painted for a label, and its value. */
const guint8 *fill_colors_get_pixel (FillColors *colors, guint32 label);
guint32 fill_colors_get_new_value (FillColors *colors, guint32 label);

/* Notes that the layers have these labels as they are painted now. */
void fill_colors_note_painted (FillColors *colors, const FillRuns *labels);

/* The largest difference in a channel. */
gint fill_values_differ_by (guint32 a, guint32 b);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FillColors, fill_colors_free)
