/* The GEGL side: pads, regions, and when to flood.
 *
 * The first chunk of a render asks for all of each input, floods, and keeps
 * the result. Later chunks ask for nothing and only paint. GEGL's own cache
 * would do that too, but it would copy the whole picture for the smallest fill.
 */
#include "operation.h"

#include <gegl-plugin.h>
#include <glib/gi18n-lib.h>

#include "formats.h"
#include "paint.h"
#include "render.h"
#include "translations.h"

typedef struct
{
  GeglNode *node;
  const Babl *format;
  GeglRectangle extent;
} Source;

typedef struct
{
  GeglOperation parent;
  SpanfillSettings settings;
  SpanfillHost host;
  gboolean has_host;

  GRecMutex mutex; /* guards what follows */
  Source sources[SPANFILL_N_PADS];
  SpanfillResult *result;
  gboolean has_warned, has_had_pixels, is_notifying;
} SpanfillFloodFill;

typedef struct
{
  GeglOperationClass parent;
  gint n_pads;
} SpanfillFloodFillClass;

typedef SpanfillFloodFill SpanfillFloodFillAux;
typedef SpanfillFloodFillClass SpanfillFloodFillAuxClass;

static GType spanfill_flood_fill_get_type (void);
static GType spanfill_flood_fill_aux_get_type (void);

G_DEFINE_TYPE (SpanfillFloodFill, spanfill_flood_fill, GEGL_TYPE_OPERATION)
G_DEFINE_TYPE (SpanfillFloodFillAux, spanfill_flood_fill_aux,
               spanfill_flood_fill_get_type ())

#define SELF(object) ((SpanfillFloodFill *) (object))

const gchar *const spanfill_pad_names[SPANFILL_N_PADS] = { "input", "aux",
                                                           "aux2", "aux3" };

static gint
count_pads (GeglOperation *operation)
{
  return ((SpanfillFloodFillClass *) G_OBJECT_GET_CLASS (operation))->n_pads;
}

static void
forget_result (SpanfillFloodFill *self)
{
  G_GNUC_UNUSED g_autoptr (GRecMutexLocker) locker =
      g_rec_mutex_locker_new (&self->mutex);

  g_clear_pointer (&self->result, spanfill_result_free);
  self->has_warned = FALSE;
}

static void
warn_once (SpanfillFloodFill *self, const gchar *message)
{
  if (message && !self->has_warned && !self->has_host)
    g_warning ("%s: %s", gegl_operation_get_name (&self->parent), message);
  self->has_warned = TRUE;
}

static const GeglRectangle *
picture_of (SpanfillFloodFill *self)
{
  return &self->sources[SPANFILL_PAD_INPUT].extent;
}

static void
create_pad (GeglOperation *operation, const gchar *name, GParamFlags flags)
{
  g_autoptr (GParamSpec) pspec = g_param_spec_ref_sink (
      g_param_spec_object (name, name, name, GEGL_TYPE_BUFFER, flags));

  gegl_operation_create_pad (operation, pspec);
}

static void
attach (GeglOperation *operation)
{
  create_pad (operation, "output", G_PARAM_READABLE | GEGL_PARAM_PAD_OUTPUT);
  for (gint pad = 0; pad < count_pads (operation); pad++)
    create_pad (operation, spanfill_pad_names[pad],
                G_PARAM_READWRITE | GEGL_PARAM_PAD_INPUT);
}

static void
note_source (SpanfillFloodFill *self, SpanfillPad pad)
{
  const gchar *name = spanfill_pad_names[pad];
  const GeglRectangle *extent =
      gegl_operation_source_get_bounding_box (&self->parent, name);
  Source now = { gegl_operation_get_source_node (&self->parent, name),
                 gegl_operation_get_source_format (&self->parent, name),
                 extent ? *extent : (GeglRectangle){ 0 } };
  Source *known = &self->sources[pad];

  /* GIMP's GEGL Operation tool connects an empty source to an unused pad. */
  if (pad != SPANFILL_PAD_INPUT && gegl_rectangle_is_empty (&now.extent))
    now = (Source){ 0 };

  if (now.node != known->node || now.format != known->format
      || !gegl_rectangle_equal (&now.extent, &known->extent))
    forget_result (self);
  *known = now;
}

static const Babl *
format_of (const Source *source)
{
  return source->format ? source->format : babl_format ("RGBA float");
}

/* Whether the chain of inputs goes back to something that makes pixels. */
static gboolean
has_source (GeglNode *node)
{
  while (node && gegl_node_has_pad (node, "input"))
    node = gegl_node_get_producer (node, "input", NULL);
  return node != NULL;
}

static void
prepare (GeglOperation *operation)
{
  SpanfillFloodFill *self = SELF (operation);
  G_GNUC_UNUSED g_autoptr (GRecMutexLocker) locker =
      g_rec_mutex_locker_new (&self->mutex);
  const Source *pattern = &self->sources[SPANFILL_PAD_PATTERN];

  for (gint pad = 0; pad < count_pads (operation); pad++)
    note_source (self, pad);

  const Babl *format = format_of (&self->sources[SPANFILL_PAD_INPUT]);

  if (self->settings.mode == SPANFILL_MODE_MASK)
    format = spanfill_format_for_mask (&self->settings);
  else if (!self->host.keep_format)
    format = spanfill_format_for_painting (
        format, pattern->node ? format_of (pattern) : NULL, &self->settings);
  gegl_operation_set_format (operation, "output", format);

  /* GEGL never processes an empty picture, so this is the only chance to say
   * so. But it also prepares graphs that are half built or half taken apart. */
  self->has_had_pixels |= !gegl_rectangle_is_empty (picture_of (self));
  if (!self->has_had_pixels && !self->is_notifying
      && has_source (self->sources[SPANFILL_PAD_INPUT].node))
    warn_once (self, _ ("The input is empty"));
}

static GeglRectangle
get_bounding_box (GeglOperation *operation)
{
  const GeglRectangle *extent =
      gegl_operation_source_get_bounding_box (operation, "input");

  return extent ? *extent : (GeglRectangle){ 0 };
}

/* The part of a pad's source that the flood and the paint can read. */
static GeglRectangle
part_needed (SpanfillFloodFill *self, SpanfillPad pad)
{
  GeglRectangle part = self->sources[pad].extent;

  if (pad != SPANFILL_PAD_PATTERN
      || !spanfill_check_picture (&part, &self->settings, NULL))
    gegl_rectangle_intersect (&part, &part, picture_of (self));
  return part;
}

static GeglRectangle
get_required_for_output (GeglOperation *operation, const gchar *name,
                         const GeglRectangle *roi)
{
  SpanfillFloodFill *self = SELF (operation);
  G_GNUC_UNUSED g_autoptr (GRecMutexLocker) locker =
      g_rec_mutex_locker_new (&self->mutex);
  SpanfillPad pad = SPANFILL_PAD_INPUT;

  while (pad < SPANFILL_PAD_WALL
         && !g_str_equal (name, spanfill_pad_names[pad]))
    pad++;
  if (!spanfill_check_picture (picture_of (self), &self->settings, NULL))
    return *roi;
  return self->result ? (GeglRectangle){ 0 } : part_needed (self, pad);
}

static GeglRectangle
get_invalidated_by_change (GeglOperation *operation, const gchar *name,
                           const GeglRectangle *roi)
{
  GeglRectangle everything = *picture_of (SELF (operation));

  forget_result (SELF (operation));
  gegl_rectangle_bounding_box (&everything, &everything, roi);
  return everything;
}

/* A scaled render hands over shrunken pixels, in which thin lines have gaps.
 * The source is then rendered again at its full size. */
static GeglBuffer *
take_input (SpanfillFloodFill *self, GeglOperationContext *context,
            SpanfillPad pad, gint level)
{
  const Source *source = &self->sources[pad];
  GeglBuffer *given = (GeglBuffer *) gegl_operation_context_get_object (
      context, spanfill_pad_names[pad]);
  GeglRectangle part = part_needed (self, pad);

  if (given && level == 0
      && gegl_rectangle_contains (gegl_buffer_get_extent (given), &part))
    return gegl_buffer_create_sub_buffer (given, &part);

  GeglBuffer *buffer = gegl_buffer_new (&part, format_of (source));

  if (!gegl_rectangle_is_empty (&part))
    gegl_node_blit_buffer (source->node, buffer, &part, 0, GEGL_ABYSS_NONE);
  return buffer;
}

static SpanfillResult *
flood (SpanfillFloodFill *self, GeglOperationContext *context, gint level)
{
  SpanfillResult *result = g_new0 (SpanfillResult, 1);

  result->picture = *picture_of (self);
  for (gint pad = 0; pad < SPANFILL_N_PADS; pad++)
    {
      g_autoptr (GeglBuffer) buffer =
          self->sources[pad].node ? take_input (self, context, pad, level)
                                  : NULL;

      if (buffer)
        result->inputs[pad] = pad == SPANFILL_PAD_PATTERN
                                  ? spanfill_pattern_enlarge (buffer)
                                  : g_steal_pointer (&buffer);
    }
  spanfill_result_flood (result, &self->settings, self->host.progress,
                         self->host.progress_data);
  warn_once (self, result->error ? result->error->message
                                 : spanfill_result_get_notice (result));
  return result;
}

static GeglBuffer *
pass_through (GeglBuffer *input)
{
  /* Or the next operation might work in place on a buffer that we keep. */
  gegl_object_set_has_forked (G_OBJECT (input));
  return g_object_ref (input);
}

static GeglBuffer *
render (SpanfillFloodFill *self, GeglOperationContext *context,
        const GeglRectangle *roi, gint level)
{
  const Babl *format = gegl_operation_get_format (&self->parent, "output");
  gboolean is_mask = self->settings.mode == SPANFILL_MODE_MASK;
  g_autoptr (GError) error = NULL;

  if (!spanfill_check_picture (picture_of (self), &self->settings, &error))
    {
      warn_once (self, error->message);
      return is_mask ? gegl_buffer_new (roi, format)
                     : pass_through (GEGL_BUFFER (
                         gegl_operation_context_get_object (context, "input")));
    }
  if (!self->result)
    self->result = flood (self, context, level);

  GeglRectangle part = *roi;

  /* A shrunken pixel on the edge is made from pixels beyond it. */
  if (level > 0)
    {
      gegl_rectangle_align (&part, roi,
                            GEGL_RECTANGLE (0, 0, 2 << level, 2 << level),
                            GEGL_RECTANGLE_ALIGNMENT_SUPERSET);
      gegl_rectangle_intersect (&part, &part, picture_of (self));
    }
  if (is_mask)
    return spanfill_render_mask (self->result, format, &part);
  if (self->result->error)
    return pass_through (self->result->inputs[SPANFILL_PAD_INPUT]);
  return spanfill_render_paint (self->result, &self->settings,
                                self->host.on_top, format, &part);
}

static gboolean
process (GeglOperation *operation, GeglOperationContext *context,
         const gchar *output_pad, const GeglRectangle *roi, gint level)
{
  G_GNUC_UNUSED g_autoptr (GRecMutexLocker) locker =
      g_rec_mutex_locker_new (&SELF (operation)->mutex);

  gegl_operation_context_take_object (
      context, "output",
      G_OBJECT (render (SELF (operation), context, roi, level)));
  return TRUE;
}

static void
set_property (GObject *object, guint id, const GValue *value, GParamSpec *pspec)
{
  SpanfillFloodFill *self = SELF (object);
  G_GNUC_UNUSED g_autoptr (GRecMutexLocker) locker =
      g_rec_mutex_locker_new (&self->mutex);
  gboolean only_paints =
      g_str_equal (pspec->name, "color") || g_str_equal (pspec->name, "opacity")
      || (g_str_equal (pspec->name, "mode")
          && g_value_get_enum (value) != SPANFILL_MODE_ORDER);

  spanfill_property_set (object, id, value, pspec);
  if (!only_paints)
    forget_result (self);
}

static void
dispatch_properties_changed (GObject *object, guint n_pspecs,
                             GParamSpec **pspecs)
{
  SELF (object)->is_notifying = TRUE;
  G_OBJECT_CLASS (spanfill_flood_fill_parent_class)
      ->dispatch_properties_changed (object, n_pspecs, pspecs);
  SELF (object)->is_notifying = FALSE;
}

static void
finalize (GObject *object)
{
  forget_result (SELF (object));
  spanfill_settings_clear (&SELF (object)->settings);
  g_rec_mutex_clear (&SELF (object)->mutex);
  G_OBJECT_CLASS (spanfill_flood_fill_parent_class)->finalize (object);
}

static void
spanfill_flood_fill_init (SpanfillFloodFill *self)
{
  g_rec_mutex_init (&self->mutex);
}

static void
spanfill_flood_fill_class_init (SpanfillFloodFillClass *klass)
{
  GObjectClass *object_class = G_OBJECT_CLASS (klass);
  GeglOperationClass *operation_class = &klass->parent;

  object_class->set_property = set_property;
  object_class->get_property = spanfill_property_get;
  object_class->dispatch_properties_changed = dispatch_properties_changed;
  object_class->finalize = finalize;
  spanfill_settings_install (object_class,
                             G_STRUCT_OFFSET (SpanfillFloodFill, settings));

  klass->n_pads = 1;
  operation_class->attach = attach;
  operation_class->prepare = prepare;
  operation_class->get_bounding_box = get_bounding_box;
  operation_class->get_required_for_output = get_required_for_output;
  operation_class->get_invalidated_by_change = get_invalidated_by_change;
  operation_class->process = process;
  operation_class->threaded = FALSE;
  gegl_operation_class_set_keys (
      operation_class, "name", SPANFILL_OPERATION_NAME, "title",
      _ ("Flood Fill"), "categories", "artistic", "description",
      _ ("Fill the connected region around a seed. It can close gaps in line "
         "art and leave no rim"),
      "position-dependent", "true", "gimp:menu-path", "<Image>/Filters/Render",
      "gimp:menu-label", _ ("Flood F_ill..."), NULL);
}

static void
spanfill_flood_fill_aux_init (SpanfillFloodFillAux *self)
{
}

static void
spanfill_flood_fill_aux_class_init (SpanfillFloodFillAuxClass *klass)
{
  klass->n_pads = SPANFILL_N_PADS;
  gegl_operation_class_set_keys (
      &klass->parent, "name", SPANFILL_AUX_OPERATION_NAME, "title",
      _ ("Flood Fill with Extra Inputs"), "categories", "artistic",
      "description",
      _ ("Flood fill with three optional inputs: aux is a reference picture to "
         "match on, aux2 is a pattern to paint with, and aux3 is a wall, where "
         "0 stops the fill"),
      "position-dependent", "true", NULL);
}

void
spanfill_register_operations (void)
{
  if (g_type_from_name ("SpanfillFloodFill"))
    return;
  spanfill_bind_translations ();
  g_type_ensure (spanfill_flood_fill_aux_get_type ());
}

void
spanfill_node_set_host (GeglNode *node, const SpanfillHost *host)
{
  SpanfillFloodFill *self = SELF (gegl_node_get_gegl_operation (node));

  self->host = *host;
  self->has_host = TRUE;
}

const SpanfillResult *
spanfill_node_flood (GeglNode *node, GError **error)
{
  SpanfillFloodFill *self = SELF (gegl_node_get_gegl_operation (node));
  GeglRectangle picture = gegl_node_get_bounding_box (node);

  if (!spanfill_check_picture (&picture, &self->settings, error))
    return NULL;
  /* Rendering any pixel floods. */
  gegl_node_blit_buffer (
      node, NULL,
      GEGL_RECTANGLE (
          CLAMP (self->settings.x, picture.x, picture.x + picture.width - 1),
          CLAMP (self->settings.y, picture.y, picture.y + picture.height - 1),
          1, 1),
      0, GEGL_ABYSS_NONE);
  if (!self->result->error)
    return self->result;
  g_propagate_error (error, g_error_copy (self->result->error));
  return NULL;
}
