#include "operation.h"

#include <glib/gi18n-lib.h>

#include "common/operation.h"
#include "common/properties.h"
#include "fills.h"
#include "input/formats.h"
#include "output/output.h"
#include "text/color.h"

typedef struct
{
  SpanfillOperation parent;
  SpanfillSettings settings;
  gboolean follows_translate;
  SpanfillResult result;
  GeglBuffer *pattern;
} SpanfillFloodFill;

typedef SpanfillOperationClass SpanfillFloodFillClass;
typedef SpanfillFloodFill SpanfillFloodFillAux;
typedef SpanfillOperationClass SpanfillFloodFillAuxClass;

static GType spanfill_flood_fill_get_type (void);

G_DEFINE_TYPE (SpanfillFloodFill, spanfill_flood_fill, SPANFILL_TYPE_OPERATION)
G_DEFINE_TYPE (SpanfillFloodFillAux, spanfill_flood_fill_aux,
               spanfill_flood_fill_get_type ())

/* Even the widest gamut has no colour this far beyond sRGB's white. */
#define FAR_BEYOND_WHITE 2

#define SELF(object) ((SpanfillFloodFill *) (object))

static SpanfillPaint
describe_paint (SpanfillOperation *operation)
{
  const SpanfillSettings *settings = &SELF (operation)->settings;

  return (SpanfillPaint){
    .mode = settings->mode,
    .color = settings->color,
    .opacity = settings->opacity,
    .pattern = SELF (operation)->pattern,
    .reference = operation->sources[SPANFILL_PAD_REFERENCE].pixels,
    .on_top = operation->host.on_top,
    .blanks_erased = operation->host.blanks_erased,
    .is_hard = settings->edge == SF_EDGE_HARD && settings->feather == 0,
  };
}

static const Babl *
choose_format (SpanfillOperation *operation)
{
  const Babl *input = operation->sources[SPANFILL_PAD_INPUT].format;
  SpanfillPaint paint = describe_paint (operation);

  if (paint.mode == SPANFILL_MODE_MASK)
    return babl_format (paint.is_hard ? "Y u8" : "Y float");
  if (operation->host.format)
    return operation->host.format;

  g_autoptr (FillHintList) fills =
      spanfill_fills_read (&SELF (operation)->settings, NULL);

  if (!fills || fills->len == 0)
    return spanfill_paint_choose_format (
        &paint, input, operation->sources[SPANFILL_PAD_PATTERN].format);
  for (FillHint *fill = NULL; fill_hint_next (fills, &fill);)
    {
      paint.color = spanfill_color_parse (fill->spelling);
      input = spanfill_paint_choose_format (&paint, input, NULL);
      g_object_unref (paint.color);
    }
  return input;
}

static gboolean
check_size (SpanfillOperation *operation, const GeglRectangle *picture,
            GError **error)
{
  return spanfill_request_check_size (&SELF (operation)->settings, picture,
                                      error);
}

/* A pattern repeats. */
static gboolean
needs_whole (SpanfillOperation *operation, gint pad)
{
  return pad == SPANFILL_PAD_PATTERN;
}

static gboolean
forget (SpanfillOperation *operation, const gchar *name)
{
  SpanfillFloodFill *self = SELF (operation);

  if (g_str_equal (name, "color") || g_str_equal (name, "opacity")
      || (g_str_equal (name, "mode")
          && self->settings.mode != SPANFILL_MODE_ORDER))
    return FALSE;
  spanfill_result_clear (&self->result);
  g_clear_object (&self->pattern);
  return TRUE;
}

/* GEGL reads rgb(240,130,40) as 240 times as bright as white. */
static void
check_color (SpanfillOperation *operation, const gchar *name, GeglColor *color,
             const Babl *format)
{
  gdouble red, green, blue, alpha;

  gegl_color_get_rgba (color, &red, &green, &blue, &alpha);
  if (MAX (red, MAX (green, blue)) < FAR_BEYOND_WHITE
      || !spanfill_format_is_bounded (format))
    return;

  g_autofree gchar *message = g_strdup_printf (
      _ ("%s: rgb(%g,%g,%g) is brighter than this picture can hold. In a "
         "graph, rgb() runs from 0 to 1; for 0 to 255, write #rrggbb"),
      name, red, green, blue);

  spanfill_operation_warn (operation, message);
}

static void
compute (SpanfillOperation *operation, GError **error)
{
  SpanfillFloodFill *self = SELF (operation);
  const SpanfillSource *sources = operation->sources;
  GeglBuffer *reference = sources[SPANFILL_PAD_REFERENCE].pixels,
             *pattern = sources[SPANFILL_PAD_PATTERN].pixels;
  GeglBuffer *matched =
      reference ? reference : sources[SPANFILL_PAD_INPUT].pixels;

  self->pattern = pattern ? spanfill_pattern_enlarge (pattern) : NULL;
  self->result.picture = *spanfill_operation_picture (operation);
  spanfill_fills_run (
      &self->settings,
      &(SpanfillInputs){ .picture = &self->result.picture,
                         .origin = spanfill_operation_origin (operation),
                         .matched = matched,
                         .walled = sources[SPANFILL_PAD_WALL].pixels,
                         .has_pattern = pattern != NULL,
                         .host = &operation->host },
      &self->result, error);
  if (self->result.fill && self->settings.match == SF_MATCH_BOUNDARY)
    check_color (operation, "boundary-color", self->settings.boundary_color,
                 gegl_buffer_get_format (matched));
  spanfill_operation_warn (operation,
                           spanfill_result_get_notice (&self->result));
}

static GeglBuffer *
render (SpanfillOperation *operation, const Babl *format,
        const GeglRectangle *roi)
{
  const SpanfillResult *result = &SELF (operation)->result;
  SpanfillPaint paint = describe_paint (operation);

  if (paint.mode == SPANFILL_MODE_MASK)
    return spanfill_render_mask (result, format, roi);
  if (!result->fill)
    return NULL;
  if (spanfill_mode_uses_paint (paint.mode) && !paint.pattern)
    check_color (operation, "color", paint.color, format);
  return spanfill_render_paint (result, &paint,
                                operation->sources[SPANFILL_PAD_INPUT].pixels,
                                format, roi);
}

static void
spanfill_flood_fill_init (SpanfillFloodFill *self)
{
}

static void
spanfill_flood_fill_class_init (SpanfillFloodFillClass *klass)
{
  GObjectClass *object_class = G_OBJECT_CLASS (klass);

  object_class->set_property = spanfill_operation_set_property;
  object_class->get_property = spanfill_property_get;
  spanfill_settings_install (object_class,
                             G_STRUCT_OFFSET (SpanfillFloodFill, settings));
  spanfill_operation_install_follow_translate (
      object_class, G_STRUCT_OFFSET (SpanfillFloodFill, follows_translate));
  klass->choose_format = choose_format;
  klass->check_size = check_size;
  klass->forget = forget;
  klass->compute = compute;
  klass->render = render;
  /* With these titles, GIMP's search offers the plug-in's dialog first. */
  gegl_operation_class_set_keys (
      &klass->parent, "name", SPANFILL_OPERATION_NAME, "title",
      _ ("GEGL Flood Fill"), "categories", "artistic", "description",
      _ ("Fill the connected region around a seed. It can close gaps in line "
         "art and leave no rim"),
      "position-dependent", "true", "gimp:menu-path", "<Image>/Filters/Render",
      "gimp:menu-label", _ ("Flood Fill (GEGL Filter)..."), NULL);
}

static void
spanfill_flood_fill_aux_init (SpanfillFloodFillAux *self)
{
}

static void
spanfill_flood_fill_aux_class_init (SpanfillFloodFillAuxClass *klass)
{
  klass->n_pads = SPANFILL_N_PADS;
  klass->needs_whole = needs_whole;
  gegl_operation_class_set_keys (
      &klass->parent, "name", SPANFILL_AUX_OPERATION_NAME, "title",
      _ ("GEGL Flood Fill with Extra Inputs"), "categories", "artistic",
      "description",
      _ ("Flood fill with three optional inputs: aux is a reference picture to "
         "match on, aux2 is a pattern to paint with, and aux3 is a wall, where "
         "0 stops the fill"),
      "position-dependent", "true", NULL);
}

const SpanfillSettings *
spanfill_node_get_settings (GeglNode *node)
{
  return &SELF (gegl_node_get_gegl_operation (node))->settings;
}

const SpanfillResult *
spanfill_node_flood (GeglNode *node, GError **error)
{
  SpanfillFloodFill *self = SELF (gegl_node_get_gegl_operation (node));
  SfPoint seed = { self->settings.x, self->settings.y };

  return spanfill_node_compute (node, seed, error) ? &self->result : NULL;
}
