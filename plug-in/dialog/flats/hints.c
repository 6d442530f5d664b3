/* A hint that is not edited keeps its spelling, and so its exact colour. */
#include "hints.h"

#include "dialog/colors.h"
#include "dialog/marks.h"
#include "flats/hints.h"

struct FillHints
{
  FillFlatsOptions *options;
  GPtrArray *texts; /* every state, from the first */
  guint now;

  /* The present text, taken apart. The hints' colours are 0xrrggbb here. */
  GStrv items;
  SpanfillHints *parsed;

  gboolean is_changing; /* the last edit turned `from` into `to` */
  guint32 from, to;
};

static guint
count (const FillHints *hints)
{
  return hints->parsed->hints->len;
}

static SfHint *
hint_at (const FillHints *hints, guint i)
{
  return &g_array_index (hints->parsed->hints, SfHint, i);
}

static void
take_apart (FillHints *hints)
{
  const gchar *text = hints->texts->pdata[hints->now];

  g_strfreev (hints->items);
  g_clear_pointer (&hints->parsed, spanfill_hints_free);
  hints->items = g_regex_split_simple (
      ";[;\\s]*", text + strspn (text, "; \t\n\v\f\r"), 0, 0);
  hints->parsed = spanfill_hints_parse (text, NULL);
  for (guint i = 0; i < count (hints); i++)
    hint_at (hints, i)->color = fill_rgb_from_color (
        hints->parsed->colors->pdata[hint_at (hints, i)->color]);
}

static void
publish (FillHints *hints)
{
  take_apart (hints);
  g_object_set (hints->options, "hints", hints->texts->pdata[hints->now], NULL);
}

/* Takes over the text, in which a semicolon follows each hint. */
static void
push (FillHints *hints, GString *text)
{
  g_string_truncate (text, text->len - (text->len > 0));
  g_ptr_array_set_size (hints->texts, (gint) ++hints->now);
  g_ptr_array_add (hints->texts, g_string_free (text, FALSE));
  hints->is_changing = FALSE;
  publish (hints);
}

static void
write_hint (GString *text, const SfPoint *points, gsize n_points, guint32 rgb)
{
  g_autofree gchar *color = fill_rgb_to_text (rgb);

  for (gsize i = 0; i < n_points; i++)
    g_string_append_printf (text, "%s%d,%d", i ? "," : "", points[i].x,
                            points[i].y);
  g_string_append_printf (text, ":%s;", color);
}

/* A dot replaces the dots that it touches. */
void
fill_hints_add (FillHints *hints, const FillViewport *view, const GArray *path,
                guint32 rgb)
{
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < count (hints); i++)
    if (path->len > 1 || hint_at (hints, i)->n_points > 1
        || !fill_mark_is_touched (view, hint_at (hints, i)->points, 1, path))
      g_string_append_printf (text, "%s;", hints->items[i]);
  write_hint (text, (const SfPoint *) path->data, path->len, rgb);
  push (hints, text);
}

/* Takes over `goes`, which has a flag for each hint. */
static void
erase_where (FillHints *hints, gboolean *goes)
{
  GString *text = g_string_new (NULL);
  gboolean changes = FALSE;

  for (guint i = 0; i < count (hints); i++)
    if (goes[i])
      changes = TRUE;
    else
      g_string_append_printf (text, "%s;", hints->items[i]);
  g_free (goes);
  if (changes)
    push (hints, text);
  else
    g_string_free (text, TRUE);
}

void
fill_hints_erase (FillHints *hints, const FillViewport *view,
                  const GArray *path)
{
  gboolean *goes = g_new0 (gboolean, count (hints));

  for (guint i = 0; i < count (hints); i++)
    goes[i] = fill_mark_is_touched (view, hint_at (hints, i)->points,
                                    hint_at (hints, i)->n_points, path);
  erase_where (hints, goes);
}

void
fill_hints_erase_outside (FillHints *hints, const GeglRectangle *page)
{
  gboolean *goes = g_new0 (gboolean, count (hints));

  for (guint i = 0; i < count (hints); i++)
    for (gsize j = 0; j < hint_at (hints, i)->n_points; j++)
      {
        SfPoint point = hint_at (hints, i)->points[j];

        goes[i] |= !gegl_rectangle_contains (
            page, GEGL_RECTANGLE (point.x, point.y, 1, 1));
      }
  erase_where (hints, goes);
}

void
fill_hints_change_color (FillHints *hints, guint32 from, guint32 to)
{
  GString *text = g_string_new (NULL);

  /* Or a colour that is dragged past another would take that one along. */
  if (hints->is_changing && from == hints->to)
    {
      from = hints->from;
      hints->now--;
      take_apart (hints);
    }
  for (guint i = 0; i < count (hints); i++)
    if (hint_at (hints, i)->color == from)
      write_hint (text, hint_at (hints, i)->points,
                  hint_at (hints, i)->n_points, to);
    else
      g_string_append_printf (text, "%s;", hints->items[i]);
  push (hints, text);
  hints->is_changing = TRUE;
  hints->from = from;
  hints->to = to;
}

gboolean
fill_hints_can_step (const FillHints *hints, gint direction)
{
  return hints->now + direction < hints->texts->len;
}

void
fill_hints_step (FillHints *hints, gint direction)
{
  if (!fill_hints_can_step (hints, direction))
    return;
  hints->now += direction;
  hints->is_changing = FALSE;
  publish (hints);
}

gboolean
fill_hints_are_edited (const FillHints *hints)
{
  return !g_str_equal (hints->texts->pdata[0], hints->texts->pdata[hints->now]);
}

GArray *
fill_hints_list_colors (const FillHints *hints)
{
  GArray *rgbs = g_array_new (FALSE, FALSE, sizeof (guint32));
  g_autoptr (GHashTable) seen = g_hash_table_new (NULL, NULL);

  for (guint i = 0; i < count (hints); i++)
    if (g_hash_table_add (seen, GUINT_TO_POINTER (hint_at (hints, i)->color)))
      g_array_append_val (rgbs, hint_at (hints, i)->color);
  return rgbs;
}

void
fill_hints_draw (const FillHints *hints, const FillViewport *view,
                 cairo_t *cairo)
{
  for (guint i = 0; i < count (hints); i++)
    fill_mark_draw (cairo, view, hint_at (hints, i)->points,
                    hint_at (hints, i)->n_points, hint_at (hints, i)->color);
}

FillHints *
fill_hints_new (FillFlatsOptions *options)
{
  FillHints *hints = g_new0 (FillHints, 1);

  hints->options = options;
  hints->texts = g_ptr_array_new_with_free_func (g_free);
  g_ptr_array_add (hints->texts, g_strdup (options->settings.hints));
  take_apart (hints);
  return hints;
}

void
fill_hints_free (FillHints *hints)
{
  g_ptr_array_unref (hints->texts);
  g_strfreev (hints->items);
  spanfill_hints_free (hints->parsed);
  g_free (hints);
}
