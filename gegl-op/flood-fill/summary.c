#include "summary.h"

#include "common/operation.h"
#include "output/result.h"
#include "request.h"

#define PICTURE_PAD 1

typedef struct
{
  SpanfillOperation parent;
  SpanfillSettings settings;
  SpanfillSummary summary;
} SpanfillFloodFillSummary;

typedef SpanfillOperationClass SpanfillFloodFillSummaryClass;

G_DEFINE_TYPE (SpanfillFloodFillSummary, spanfill_flood_fill_summary,
               SPANFILL_TYPE_OPERATION)

#define SELF(object) ((SpanfillFloodFillSummary *) (object))

static const Babl *
choose_format (SpanfillOperation *operation)
{
  return babl_format (SPANFILL_SUMMARY_FORMAT);
}

static gboolean
check_size (SpanfillOperation *operation, const GeglRectangle *picture,
            GError **error)
{
  return spanfill_request_check_size (&SELF (operation)->settings, picture,
                                      error);
}

static gboolean
forget (SpanfillOperation *operation, const gchar *name)
{
  SELF (operation)->summary = (SpanfillSummary){ 0 };
  return TRUE;
}

static void
compute (SpanfillOperation *operation, GError **error)
{
  const SpanfillSource *source = &operation->sources[PICTURE_PAD];
  SpanfillResult result = { .picture = source->extent };

  if (source->pixels && check_size (operation, &result.picture, error))
    result.fill =
        spanfill_request_run (&SELF (operation)->settings, &result.picture,
                              source->pixels, NULL, &operation->host, error);
  if (!result.fill)
    return;
  SELF (operation)->summary =
      (SpanfillSummary){ SPANFILL_VERSION, sf_fill_get_area (result.fill),
                         spanfill_result_get_box (&result) };
  sf_fill_free (result.fill);
}

static GeglBuffer *
render (SpanfillOperation *operation, const Babl *format,
        const GeglRectangle *roi)
{
  GeglBuffer *output = gegl_buffer_new (roi, format);

  gegl_buffer_set (output, GEGL_RECTANGLE (0, 0, sizeof (SpanfillSummary), 1),
                   0, format, &SELF (operation)->summary, GEGL_AUTO_ROWSTRIDE);
  return output;
}

/* The plug-in reports an error itself. */
static void
spanfill_flood_fill_summary_init (SpanfillFloodFillSummary *self)
{
  self->parent.has_host = TRUE;
}

static void
spanfill_flood_fill_summary_class_init (SpanfillFloodFillSummaryClass *klass)
{
  GObjectClass *object_class = G_OBJECT_CLASS (klass);

  object_class->set_property = spanfill_operation_set_property;
  object_class->get_property = spanfill_property_get;
  spanfill_settings_install (
      object_class, G_STRUCT_OFFSET (SpanfillFloodFillSummary, settings));
  klass->n_pads = 2;
  klass->tiled_pad = PICTURE_PAD;
  klass->choose_format = choose_format;
  klass->check_size = check_size;
  klass->forget = forget;
  klass->compute = compute;
  klass->render = render;
  gegl_operation_class_set_keys (
      &klass->parent, "name", SPANFILL_SUMMARY_OPERATION_NAME, "categories",
      "hidden", "description", "For Spanfill's plug-in alone", NULL);
}
