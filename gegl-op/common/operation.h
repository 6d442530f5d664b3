/* What the operations share: each works out one result from the whole of its
 * inputs, keeps it, and renders any part of the output from it. */
#pragma once

#include <gegl-plugin.h>

#include "host.h"
#include "source.h"

typedef struct
{
  GeglOperation parent;
  SpanfillHost host;
  gboolean has_host;

  GRecMutex mutex; /* guards what follows, and all that a subclass adds */
  SpanfillSource sources[SPANFILL_MAX_PADS];
  gboolean is_computed;
  GError *error;
  gboolean has_warned, has_had_pixels, is_notifying;
} SpanfillOperation;

typedef struct
{
  GeglOperationClass parent;
  gint n_pads;

  /* Whether a pad is read beyond the input's extent. It may be NULL. */
  gboolean (*needs_whole) (SpanfillOperation *self, gint pad);
  const Babl *(*choose_format) (SpanfillOperation *self);
  gboolean (*check_size) (SpanfillOperation *self, const GeglRectangle *picture,
                          GError **error);
  /* Drops what depends on the pad or property of this name, which has changed.
   * Returns FALSE if the result stands. */
  gboolean (*forget) (SpanfillOperation *self, const gchar *name);
  void (*compute) (SpanfillOperation *self, GError **error);
  /* Also called after an error. NULL passes the input through. */
  GeglBuffer *(*render) (SpanfillOperation *self, const Babl *format,
                         const GeglRectangle *roi);
} SpanfillOperationClass;

#define SPANFILL_TYPE_OPERATION (spanfill_operation_get_type ())
GType spanfill_operation_get_type (void);

static inline const GeglRectangle *
spanfill_operation_picture (const SpanfillOperation *self)
{
  return &self->sources[0].extent;
}

/* The picture's first pixel, in the coordinates of the properties. */
SfPoint spanfill_operation_origin (const SpanfillOperation *self);

/* Every operation has this property. Its field is the subclass's, because
 * properties are listed in the order of their fields, and it comes last. */
void spanfill_operation_install_follow_translate (GObjectClass *klass,
                                                  gsize offset);

/* Each subclass must name this as its own, or GObject will not call it. */
void spanfill_operation_set_property (GObject *object, guint id,
                                      const GValue *value, GParamSpec *pspec);

/* Only the first message about a result is printed. It may be NULL. */
void spanfill_operation_warn (SpanfillOperation *self, const gchar *message);

/* Computes the result, unless that is done, by rendering the pixel nearest to
 * `near`. Returns NULL if there is an error. */
SpanfillOperation *spanfill_node_compute (GeglNode *node, SfPoint near,
                                          GError **error);
