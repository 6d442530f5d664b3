#include "hints.h"

#include "dialog/colors.h"
#include "dialog/marks.h"
#include "flats/hint-text.h"

/* A text, taken apart. The hints' colours are 0xrrggbb here. */
typedef struct
{
  GStrv items;
  SpanfillHints *parsed;
} List;

struct FillHints
{
  FillPage *page;
  GPtrArray *texts, *taken_texts; /* every state, from the first */
  guint now;
  List shown, taken;
  gboolean were_edited; /* before the first state */

  gboolean is_changing; /* the last edit turned `from` into `to` */
  guint32 from, to;
};

static guint
count (const List *list)
{
  return list->parsed->hints->len;
}

static SfHint *
hint_at (const List *list, guint i)
{
  return &g_array_index (list->parsed->hints, SfHint, i);
}

static void
clear_list (List *list)
{
  g_strfreev (list->items);
  g_clear_pointer (&list->parsed, spanfill_hints_free);
}

static void
read_list (List *list, const gchar *text)
{
  clear_list (list);
  *list =
      (List){ spanfill_hints_split (text), spanfill_hints_parse (text, NULL) };
  for (guint i = 0; i < count (list); i++)
    hint_at (list, i)->color = fill_rgb_from_color (
        list->parsed->colors->pdata[hint_at (list, i)->color]);
}

static void
take_apart (FillHints *hints)
{
  read_list (&hints->shown, hints->texts->pdata[hints->now]);
  read_list (&hints->taken, hints->taken_texts->pdata[hints->now]);
}

static void
publish (FillHints *hints)
{
  take_apart (hints);
  g_free (hints->page->taken);
  hints->page->taken = g_strdup (hints->taken_texts->pdata[hints->now]);
  g_object_set (hints->page->options, "hints", hints->texts->pdata[hints->now],
                NULL);
}

/* Makes this the last state, and takes over the texts. */
static void
set_state (FillHints *hints, guint index, gchar *text, gchar *taken)
{
  g_ptr_array_set_size (hints->texts, (gint) index);
  g_ptr_array_set_size (hints->taken_texts, (gint) index);
  g_ptr_array_add (hints->texts, text);
  g_ptr_array_add (hints->taken_texts, taken);
  hints->now = index;
  hints->is_changing = FALSE;
  publish (hints);
}

static void
push (FillHints *hints, GString *text)
{
  set_state (hints, hints->now + 1, g_string_free (text, FALSE),
             g_strdup (hints->page->taken));
}

static void
write_hint (GString *text, const SfHint *hint, guint32 rgb)
{
  fill_hint_write (text, hint, rgb == SF_NO_RGB ? 0 : rgb << 8 | 255);
}

/* The top area that a click lies in, or NULL. */
static const SfHint *
find_area (const FillHints *hints, const GArray *path)
{
  for (guint i = count (&hints->shown); path->len == 1 && i-- > 0;)
    {
      const SfHint *hint = hint_at (&hints->shown, i);

      if (hint->is_area
          && fill_loop_encloses (hint->points, hint->n_points,
                                 g_array_index (path, SfPoint, 0)))
        return hint;
    }
  return NULL;
}

/* A dot replaces the dots that it touches. In an area it would not show, so the
 * area gets its colour instead. */
void
fill_hints_add (FillHints *hints, const FillViewport *view, const GArray *path,
                guint32 rgb)
{
  GString *text = g_string_new (NULL);
  const SfHint *area = find_area (hints, path);

  for (guint i = 0; i < count (&hints->shown); i++)
    {
      const SfHint *hint = hint_at (&hints->shown, i);

      if (hint == area)
        write_hint (text, hint, rgb);
      else if (area || path->len > 1 || hint->n_points > 1
               || !fill_mark_is_touched (view, hint->points, 1, path))
        fill_hint_append (text, hints->shown.items[i]);
    }
  if (!area)
    write_hint (text, &(SfHint){ (SfPoint *) path->data, path->len }, rgb);
  push (hints, text);
}

void
fill_hints_add_area (FillHints *hints, const GArray *loop, guint32 rgb)
{
  GString *text = g_string_new (hints->texts->pdata[hints->now]);

  write_hint (text,
              &(SfHint){ (SfPoint *) loop->data, loop->len, .is_area = TRUE },
              rgb);
  push (hints, text);
}

/* Takes over `goes`, which has a flag for each hint. */
static void
erase_where (FillHints *hints, gboolean *goes)
{
  GString *text = g_string_new (NULL);
  gboolean changes = FALSE;

  for (guint i = 0; i < count (&hints->shown); i++)
    if (goes[i])
      changes = TRUE;
    else
      fill_hint_append (text, hints->shown.items[i]);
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
  gboolean *goes = g_new0 (gboolean, count (&hints->shown));
  const SfHint *area = find_area (hints, path);

  for (guint i = 0; i < count (&hints->shown); i++)
    {
      const SfHint *hint = hint_at (&hints->shown, i);

      goes[i] = fill_mark_is_touched (view, hint->points, hint->n_points, path);
      if (goes[i])
        area = NULL;
    }
  if (area)
    goes[area - hint_at (&hints->shown, 0)] = TRUE;
  erase_where (hints, goes);
}

void
fill_hints_erase_outside (FillHints *hints, const GeglRectangle *page)
{
  gboolean *goes = g_new0 (gboolean, count (&hints->shown));

  for (guint i = 0; i < count (&hints->shown); i++)
    goes[i] = !fill_hint_fits (hint_at (&hints->shown, i), page);
  erase_where (hints, goes);
}

static gchar *
recolor (const List *list, guint32 from, guint32 to)
{
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < count (list); i++)
    if (hint_at (list, i)->color == from)
      write_hint (text, hint_at (list, i), to);
    else
      fill_hint_append (text, list->items[i]);
  return g_string_free (text, FALSE);
}

void
fill_hints_change_color (FillHints *hints, guint32 from, guint32 to)
{
  /* Or a colour that is dragged past another would take that one along. */
  if (hints->is_changing && from == hints->to)
    {
      from = hints->from;
      hints->now--;
      take_apart (hints);
    }
  set_state (hints, hints->now + 1, recolor (&hints->shown, from, to),
             recolor (&hints->taken, from, to));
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
  return hints->were_edited
         || !g_str_equal (hints->texts->pdata[0],
                          hints->texts->pdata[hints->now])
         || !g_str_equal (hints->taken_texts->pdata[0],
                          hints->taken_texts->pdata[hints->now]);
}

GArray *
fill_hints_list_colors (const FillHints *hints)
{
  GArray *rgbs = g_array_new (FALSE, FALSE, sizeof (guint32));
  g_autoptr (GHashTable) seen = g_hash_table_new (NULL, NULL);
  const List *lists[] = { &hints->taken, &hints->shown };

  for (gsize j = 0; j < G_N_ELEMENTS (lists); j++)
    for (guint i = 0; i < count (lists[j]); i++)
      if (g_hash_table_add (seen,
                            GUINT_TO_POINTER (hint_at (lists[j], i)->color)))
        g_array_append_val (rgbs, hint_at (lists[j], i)->color);
  return rgbs;
}

void
fill_hints_draw (const FillHints *hints, const FillViewport *view,
                 cairo_t *cairo)
{
  for (guint i = 0; i < count (&hints->shown); i++)
    {
      const SfHint *hint = hint_at (&hints->shown, i);

      if (hint->is_area)
        fill_mark_draw_loop (cairo, view, hint->points, hint->n_points);
      else
        fill_mark_draw (cairo, view, hint->points, hint->n_points, hint->color);
    }
}

static void
start (FillHints *hints)
{
  set_state (hints, 0, g_strdup (hints->page->options->settings.hints),
             g_strdup (hints->page->taken));
}

void
fill_hints_catch_up (FillHints *hints)
{
  const FillPage *page = hints->page;

  if (g_str_equal (page->options->settings.hints,
                   hints->texts->pdata[hints->now])
      && g_str_equal (page->taken, hints->taken_texts->pdata[hints->now]))
    return;
  hints->were_edited = fill_hints_are_edited (hints);
  start (hints);
}

FillHints *
fill_hints_new (FillPage *page)
{
  FillHints *hints = g_new0 (FillHints, 1);

  hints->page = page;
  hints->texts = g_ptr_array_new_with_free_func (g_free);
  hints->taken_texts = g_ptr_array_new_with_free_func (g_free);
  start (hints);
  return hints;
}

void
fill_hints_free (FillHints *hints)
{
  g_ptr_array_unref (hints->texts);
  g_ptr_array_unref (hints->taken_texts);
  clear_list (&hints->shown);
  clear_list (&hints->taken);
  g_free (hints);
}
