/* When to compute, and how much of each input to ask GEGL for.
 *
 * The first chunk of a render asks for all of each input, computes, and keeps
 * the result. Later chunks ask for nothing and only paint. GEGL's own cache
 * would do that too, but it would copy the whole picture for the smallest fill.
 */
#include "operation.h"

#include <glib/gi18n-lib.h>

#include "properties.h"

G_DEFINE_ABSTRACT_TYPE (SpanfillOperation, spanfill_operation,
                        GEGL_TYPE_OPERATION)

#define SELF(object) ((SpanfillOperation *) (object))
#define CLASS(object) ((SpanfillOperationClass *) G_OBJECT_GET_CLASS (object))
#define LOCK(self)                                                             \
  G_GNUC_UNUSED g_autoptr (GRecMutexLocker) locker =                           \
      g_rec_mutex_locker_new (&(self)->mutex)

static void
forget (SpanfillOperation *self, const gchar *name)
{
  if (!CLASS (self)->forget (self, name))
    return;
  self->is_computed = self->has_warned = FALSE;
  g_clear_error (&self->error);
}

static void
forget_pad (SpanfillOperation *self, gint pad)
{
  LOCK (self);

  forget (self, spanfill_pad_names[pad]);
  g_clear_object (&self->sources[pad].pixels);
}

static void
forget_all (SpanfillOperation *self)
{
  for (gint pad = 0; pad < CLASS (self)->n_pads; pad++)
    forget_pad (self, pad);
}

void
spanfill_operation_warn (SpanfillOperation *self, const gchar *message)
{
  if (!message || self->has_warned || self->has_host)
    return;
  g_warning ("%s: %s", gegl_operation_get_name (&self->parent), message);
  self->has_warned = TRUE;
}

static gboolean
check_picture (SpanfillOperation *self, const GeglRectangle *picture,
               GError **error)
{
  if (!gegl_rectangle_is_infinite_plane (picture))
    return CLASS (self)->check_size (self, picture, error);
  g_set_error (error, SF_ERROR, SF_ERROR_TOO_LARGE,
               _ ("The input is an infinite plane; crop it first, for example "
                  "with gegl:crop"));
  return FALSE;
}

static void
create_pad (GeglOperation *operation, const gchar *name, GParamFlags flags)
{
  g_autoptr (GParamSpec) pspec = g_param_spec_ref_sink (
      g_param_spec_object (name, name, name, GEGL_TYPE_BUFFER, flags));

  gegl_operation_create_pad (operation, pspec);
}

/* An operation that is bypassed is not asked what a change means for it. */
static void
on_invalidated (SpanfillOperation *self)
{
  if (gegl_node_get_passthrough (self->parent.node))
    forget_all (self);
}

static void
attach (GeglOperation *operation)
{
  g_signal_connect_object (operation->node, "invalidated",
                           G_CALLBACK (on_invalidated), operation,
                           G_CONNECT_SWAPPED);
  create_pad (operation, "output", G_PARAM_READABLE | GEGL_PARAM_PAD_OUTPUT);
  for (gint pad = 0; pad < CLASS (operation)->n_pads; pad++)
    create_pad (operation, spanfill_pad_names[pad],
                G_PARAM_READWRITE | GEGL_PARAM_PAD_INPUT);
}

static void
note_source (SpanfillOperation *self, gint pad)
{
  SpanfillSource now = spanfill_source_look (&self->parent, pad);

  if (spanfill_source_is_same (&now, &self->sources[pad]))
    return;
  /* The input's extent decides how much of the other pads is kept. */
  forget_all (self);
  self->sources[pad] = now;
}

static void
prepare (GeglOperation *operation)
{
  SpanfillOperation *self = SELF (operation);
  LOCK (self);

  for (gint pad = 0; pad < CLASS (self)->n_pads; pad++)
    note_source (self, pad);
  gegl_operation_set_format (operation, "output",
                             CLASS (self)->choose_format (self));

  /* GEGL never processes an empty picture, so this is the only chance to say
   * so. But it also prepares graphs that are half built or half taken apart. */
  self->has_had_pixels |=
      !gegl_rectangle_is_empty (spanfill_operation_picture (self));
  if (!self->has_had_pixels && !self->is_notifying
      && spanfill_source_makes_pixels (&self->sources[0]))
    spanfill_operation_warn (self, _ ("The input is empty"));
}

static GeglRectangle
get_bounding_box (GeglOperation *operation)
{
  const GeglRectangle *extent =
      gegl_operation_source_get_bounding_box (operation, "input");

  return extent ? *extent : (GeglRectangle){ 0 };
}

/* The part of a pad's source that the operation can read. */
static GeglRectangle
part_needed (SpanfillOperation *self, gint pad)
{
  GeglRectangle part = self->sources[pad].extent;

  if (!CLASS (self)->needs_whole || !CLASS (self)->needs_whole (self, pad)
      || !check_picture (self, &part, NULL))
    gegl_rectangle_intersect (&part, &part, spanfill_operation_picture (self));
  return part;
}

static GeglRectangle
get_required_for_output (GeglOperation *operation, const gchar *name,
                         const GeglRectangle *roi)
{
  SpanfillOperation *self = SELF (operation);
  LOCK (self);
  gint pad = spanfill_pad_find (name);
  guint64 bypasses = spanfill_hash_bypasses (self->sources[pad].node);

  if (bypasses != self->sources[pad].bypasses)
    forget_pad (self, pad);
  self->sources[pad].bypasses = bypasses;
  if (!check_picture (self, spanfill_operation_picture (self), NULL))
    return *roi;
  return self->sources[pad].pixels ? (GeglRectangle){ 0 }
                                   : part_needed (self, pad);
}

static GeglRectangle
get_invalidated_by_change (GeglOperation *operation, const gchar *name,
                           const GeglRectangle *roi)
{
  GeglRectangle everything = *spanfill_operation_picture (SELF (operation));

  forget_pad (SELF (operation), spanfill_pad_find (name));
  gegl_rectangle_bounding_box (&everything, &everything, roi);
  return everything;
}

static void
compute (SpanfillOperation *self, GeglOperationContext *context, gint level)
{
  if (check_picture (self, spanfill_operation_picture (self), &self->error))
    {
      for (gint pad = 0; pad < CLASS (self)->n_pads; pad++)
        if (self->sources[pad].node && !self->sources[pad].pixels)
          self->sources[pad].pixels = spanfill_source_take (
              &self->sources[pad],
              (GeglBuffer *) gegl_operation_context_get_object (
                  context, spanfill_pad_names[pad]),
              part_needed (self, pad), level);
      CLASS (self)->compute (self, &self->error);
    }
  self->is_computed = TRUE;
  if (self->error)
    spanfill_operation_warn (self, self->error->message);
}

static GObject *
pass_through (SpanfillOperation *self, GeglOperationContext *context)
{
  GObject *given = gegl_operation_context_get_object (context, "input");
  GObject *input =
      self->sources[0].pixels ? G_OBJECT (self->sources[0].pixels) : given;

  /* Or the next operation might work in place on a buffer that we keep. */
  gegl_object_set_has_forked (input);
  return g_object_ref (input);
}

static gboolean
process (GeglOperation *operation, GeglOperationContext *context,
         const gchar *output_pad, const GeglRectangle *roi, gint level)
{
  SpanfillOperation *self = SELF (operation);
  LOCK (self);
  GeglRectangle part = *roi;

  if (!self->is_computed)
    compute (self, context, level);

  /* A shrunken pixel on the edge is made from pixels beyond it. */
  if (level > 0)
    {
      gegl_rectangle_align (&part, roi,
                            GEGL_RECTANGLE (0, 0, 2 << level, 2 << level),
                            GEGL_RECTANGLE_ALIGNMENT_SUPERSET);
      gegl_rectangle_intersect (&part, &part,
                                spanfill_operation_picture (self));
    }

  GeglBuffer *output = CLASS (self)->render (
      self, gegl_operation_get_format (operation, "output"), &part);

  gegl_operation_context_take_object (context, "output",
                                      output ? G_OBJECT (output)
                                             : pass_through (self, context));
  return TRUE;
}

SfPoint
spanfill_operation_origin (const SpanfillOperation *self)
{
  const GeglRectangle *picture = spanfill_operation_picture (self);
  gboolean follows;

  g_object_get ((gpointer) self, SPANFILL_FOLLOW_TRANSLATE, &follows, NULL);

  SfPoint moved = follows ? spanfill_source_get_translation (&self->sources[0])
                          : (SfPoint){ 0 };

  return (SfPoint){ picture->x - moved.x, picture->y - moved.y };
}

/* When GIMP copies or exports a layer, it moves the input of each filter by the
 * corner of whatever is selected just then. */
void
spanfill_operation_install_follow_translate (GObjectClass *klass, gsize offset)
{
  spanfill_property_install (
      klass, offset,
      g_param_spec_boolean (SPANFILL_FOLLOW_TRANSLATE,
                            _ ("Count from the layer's corner"),
                            _ ("The points stay where they are on the layer, "
                               "whatever is selected"),
                            FALSE, SPANFILL_PROPERTY_FLAGS));
}

void
spanfill_operation_set_property (GObject *object, guint id, const GValue *value,
                                 GParamSpec *pspec)
{
  LOCK (SELF (object));

  spanfill_property_set (object, id, value, pspec);
  forget (SELF (object), pspec->name);
}

static void
dispatch_properties_changed (GObject *object, guint n_pspecs,
                             GParamSpec **pspecs)
{
  SELF (object)->is_notifying = TRUE;
  G_OBJECT_CLASS (spanfill_operation_parent_class)
      ->dispatch_properties_changed (object, n_pspecs, pspecs);
  SELF (object)->is_notifying = FALSE;
}

static void
finalize (GObject *object)
{
  forget_all (SELF (object));
  spanfill_properties_clear (object);
  g_rec_mutex_clear (&SELF (object)->mutex);
  G_OBJECT_CLASS (spanfill_operation_parent_class)->finalize (object);
}

static void
spanfill_operation_init (SpanfillOperation *self)
{
  g_rec_mutex_init (&self->mutex);
}

static void
spanfill_operation_class_init (SpanfillOperationClass *klass)
{
  GObjectClass *object_class = G_OBJECT_CLASS (klass);
  GeglOperationClass *operation_class = &klass->parent;

  object_class->dispatch_properties_changed = dispatch_properties_changed;
  object_class->finalize = finalize;

  klass->n_pads = 1;
  operation_class->attach = attach;
  operation_class->prepare = prepare;
  operation_class->get_bounding_box = get_bounding_box;
  operation_class->get_required_for_output = get_required_for_output;
  operation_class->get_invalidated_by_change = get_invalidated_by_change;
  operation_class->process = process;
  operation_class->threaded = FALSE;
}

void
spanfill_node_set_host (GeglNode *node, const SpanfillHost *host)
{
  SpanfillOperation *self = SELF (gegl_node_get_gegl_operation (node));

  self->host = *host;
  self->has_host = TRUE;
}

SpanfillOperation *
spanfill_node_compute (GeglNode *node, SfPoint near, GError **error)
{
  SpanfillOperation *self = SELF (gegl_node_get_gegl_operation (node));
  GeglRectangle picture = gegl_node_get_bounding_box (node);

  if (!check_picture (self, &picture, error))
    return NULL;
  gegl_node_blit_buffer (
      node, NULL,
      GEGL_RECTANGLE (CLAMP (near.x, picture.x, picture.x + picture.width - 1),
                      CLAMP (near.y, picture.y, picture.y + picture.height - 1),
                      1, 1),
      0, GEGL_ABYSS_NONE);
  if (!self->error)
    return self;
  g_propagate_error (error, g_error_copy (self->error));
  return NULL;
}
