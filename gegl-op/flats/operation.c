#include "operation.h"

#include <glib/gi18n-lib.h>

#include "common/operation.h"
#include "input/formats.h"
#include "text/color.h"
#include "text/invalid.h"

typedef struct
{
  SpanfillOperation parent;
  SpanfillFlatsSettings settings;
  gboolean follows_translate;

  /* Each stands until what it was made from changes. */
  SfPage *page;
  SpanfillDrawn *drawn;
  GPtrArray *traces;
  SpanfillFlats result;
} SpanfillFlatsPlain;

typedef SpanfillOperationClass SpanfillFlatsPlainClass;
typedef SpanfillFlatsPlain SpanfillFlatsAux;
typedef SpanfillOperationClass SpanfillFlatsAuxClass;

static GType spanfill_flats_plain_get_type (void);

G_DEFINE_TYPE (SpanfillFlatsPlain, spanfill_flats_plain,
               SPANFILL_TYPE_OPERATION)
G_DEFINE_TYPE (SpanfillFlatsAux, spanfill_flats_aux,
               spanfill_flats_plain_get_type ())

#define SELF(object) ((SpanfillFlatsPlain *) (object))

static const Babl *
choose_format (SpanfillOperation *operation)
{
  return spanfill_format_widen (operation->sources[0].format, TRUE, TRUE);
}

static gboolean
check_size (SpanfillOperation *operation, const GeglRectangle *picture,
            GError **error)
{
  return sf_page_check_size (picture->width, picture->height, error);
}

static gboolean
forget (SpanfillOperation *operation, const gchar *name)
{
  SpanfillFlatsPlain *self = SELF (operation);

  if (g_str_equal (name, "output"))
    return FALSE;
  spanfill_flats_clear (&self->result);
  g_clear_pointer (&self->traces, g_ptr_array_unref);
  if (g_str_equal (name, "input") || g_str_equal (name, "walls")
      || g_str_equal (name, SPANFILL_FOLLOW_TRANSLATE))
    g_clear_pointer (&self->page, sf_page_free);
  if (g_str_has_prefix (name, "aux")
      || (self->settings.aux_is != SPANFILL_AUX_IS_SCRIBBLES
          && !g_str_equal (name, "hints")))
    g_clear_pointer (&self->drawn, spanfill_drawn_free);
  return TRUE;
}

static SpanfillDrawn *
read_aux (SpanfillOperation *operation, GError **error)
{
  const SpanfillFlatsPlain *self = SELF (operation);
  const GeglRectangle *picture = spanfill_operation_picture (operation);
  const SpanfillSource *lines = &operation->sources[2];
  GeglBuffer *aux = operation->sources[1].pixels;
  SfElection election = { .detail = self->settings.detail };

  if (self->settings.aux_is == SPANFILL_AUX_IS_SCRIBBLES)
    return spanfill_hints_from_scribbles (
        aux, (SfPoint){ picture->x, picture->y }, error);
  if (self->settings.aux_is == SPANFILL_AUX_IS_FLATS)
    return spanfill_hints_from_flats (aux, picture, self->page, election,
                                      error);

  g_autoptr (SfPage) before =
      spanfill_page_analyse (lines->pixels, lines->format, &lines->extent, NULL,
                             (SfPoint){ 0 }, &operation->host, error);

  election.before = before;
  election.shift =
      (SfPoint){ picture->x - lines->extent.x, picture->y - lines->extent.y };
  return before ? spanfill_hints_from_flats (aux, &lines->extent, self->page,
                                             election, error)
                : NULL;
}

gboolean
spanfill_flats_check_pads (SpanfillAuxIs aux_is, gboolean has_aux,
                           gboolean has_aux2, GError **error)
{
  if (aux_is == SPANFILL_AUX_IS_FRAME ? has_aux && has_aux2 : !has_aux2)
    return TRUE;
  return FILL_INVALID (error,
                       _ ("aux-is=frame goes with both aux and aux2: the flats "
                          "of another frame, and its lines"));
}

static gboolean
analyse (SpanfillOperation *operation, GError **error)
{
  SpanfillFlatsPlain *self = SELF (operation);
  const SpanfillSource *lines = &operation->sources[0];
  g_autoptr (FillHintList) walls = fill_hint_list_new ();

  if (fill_hint_list_read_walls (walls, self->settings.walls, FILL_HINT_NEW,
                                 error))
    self->page = spanfill_page_analyse (
        lines->pixels, lines->format, &lines->extent, walls,
        spanfill_operation_origin (operation), &operation->host, error);
  return self->page != NULL;
}

static void
compute (SpanfillOperation *operation, GError **error)
{
  SpanfillFlatsPlain *self = SELF (operation);
  const SpanfillSource *sources = operation->sources;
  g_autoptr (FillHintList) written = fill_hint_list_new ();

  if (fill_hint_list_read (written, "hints", self->settings.hints,
                           FILL_HINT_NEW, error))
    self->traces = spanfill_colors_read ("trace-colors",
                                         self->settings.trace_colors, error);
  if (!self->traces
      || !spanfill_flats_check_pads (self->settings.aux_is,
                                     sources[1].pixels != NULL,
                                     sources[2].pixels != NULL, error)
      || !(self->page || analyse (operation, error)))
    return;
  if (sources[1].pixels && !self->drawn)
    self->drawn = read_aux (operation, error);
  if (*error)
    return;
  self->result.picture = sources[0].extent;
  self->result.origin = spanfill_operation_origin (operation);
  spanfill_flats_compute (&self->result, self->page, &self->settings, written,
                          self->drawn, &operation->host, error);
}

static GeglBuffer *
render (SpanfillOperation *operation, const Babl *format,
        const GeglRectangle *roi)
{
  SpanfillFlatsPlain *self = SELF (operation);

  if (!self->result.flats)
    return NULL;
  return spanfill_flats_render (&self->result, self->settings.output,
                                operation->sources[0].pixels, self->traces,
                                format, roi);
}

/* Another frame may be larger than this one. */
static gboolean
needs_whole (SpanfillOperation *operation, gint pad)
{
  return SELF (operation)->settings.aux_is == SPANFILL_AUX_IS_FRAME;
}

static void
spanfill_flats_plain_init (SpanfillFlatsPlain *self)
{
}

static void
spanfill_flats_plain_class_init (SpanfillFlatsPlainClass *klass)
{
  GObjectClass *object_class = G_OBJECT_CLASS (klass);

  object_class->set_property = spanfill_operation_set_property;
  object_class->get_property = spanfill_property_get;
  spanfill_flats_settings_install (
      object_class, G_STRUCT_OFFSET (SpanfillFlatsPlain, settings));
  spanfill_operation_install_follow_translate (
      object_class, G_STRUCT_OFFSET (SpanfillFlatsPlain, follows_translate));
  klass->choose_format = choose_format;
  klass->check_size = check_size;
  klass->forget = forget;
  klass->compute = compute;
  klass->render = render;
  gegl_operation_class_set_keys (
      &klass->parent, "name", SPANFILL_FLATS_NAME, "title", _ ("GEGL Flats"),
      "categories", "artistic", "description",
      _ ("Colour a whole page of line art from a few hints"),
      "position-dependent", "true", "gimp:menu-path", "<Image>/Filters/Render",
      "gimp:menu-label", _ ("Flats (GEGL Filter)..."), NULL);
}

static void
spanfill_flats_aux_init (SpanfillFlatsAux *self)
{
}

static void
spanfill_flats_aux_class_init (SpanfillFlatsAuxClass *klass)
{
  GObjectClass *object_class = G_OBJECT_CLASS (klass);

  object_class->set_property = spanfill_operation_set_property;
  object_class->get_property = spanfill_property_get;
  spanfill_flats_settings_install_aux (
      object_class, G_STRUCT_OFFSET (SpanfillFlatsPlain, settings));
  klass->n_pads = 3;
  klass->needs_whole = needs_whole;
  gegl_operation_class_set_keys (
      &klass->parent, "name", SPANFILL_FLATS_AUX_NAME, "title",
      _ ("GEGL Flats from Painted Hints"), "categories", "artistic",
      "description",
      _ ("Flats with an optional input, which has scribbles or earlier flats"),
      "position-dependent", "true", NULL);
}

const SpanfillFlats *
spanfill_node_color_page (GeglNode *node, GError **error)
{
  SpanfillOperation *self = spanfill_node_compute (node, (SfPoint){ 0 }, error);

  return self ? &SELF (self)->result : NULL;
}
