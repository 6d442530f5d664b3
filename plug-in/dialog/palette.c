#include "palette.h"

#include <gdk/gdkkeysyms.h>
#include <glib/gi18n-lib.h>

#include "colors.h"
#include "gimp-palettes.h"
#include "kept-colors.h"
#include "swatches.h"

/* A colour that got another's name by replacing it. */
typedef struct
{
  guint32 old, new;
} Change;

struct FillPalette
{
  FillWindow *window;
  gpointer target;
  FillImage image;
  GArray *on_page, *kept;
  GArray *shown;     /* the swatches, which only ever join at the end */
  guint32 named;     /* the colour whose name is in the entry */
  gboolean is_typed; /* the entry has a name that is not kept yet */
  GArray *changes;
  FillGimpPalettes gimps;
  GtkWidget *in_use, *name;
};

/* The array's length if it is not there. */
static guint
find (const GArray *rgbs, guint32 rgb)
{
  guint i = 0;

  while (i < rgbs->len && g_array_index (rgbs, guint32, i) != rgb)
    i++;
  return i;
}

static gboolean
contains (const GArray *rgbs, guint32 rgb)
{
  return find (rgbs, rgb) < rgbs->len;
}

gboolean
fill_palette_is_on_page (const FillPalette *palette, guint32 rgb)
{
  return contains (palette->on_page, rgb);
}

static void
add_swatch (FillPalette *palette, guint32 rgb)
{
  if (!contains (palette->shown, rgb))
    g_array_append_val (palette->shown, rgb);
}

static void
choose_by_key (gpointer data, gint index)
{
  FillPalette *palette = data;

  if ((guint) index < palette->shown->len)
    fill_rgb_set (palette->target, "color",
                  g_array_index (palette->shown, guint32, index));
}

static const gchar *
get_name (const FillPalette *palette, guint32 rgb)
{
  const gchar *name = fill_kept_colors_get_name (palette->kept, rgb);

  return name ? name : "";
}

static void
follow_color (FillPalette *palette)
{
  g_autoptr (GObject) color = NULL;

  g_object_get (palette->target, "color", &color, NULL);
  palette->named = fill_rgb_from_color (GEGL_COLOR (color));
  fill_swatches_select (palette->gimps.swatches, palette->named);
  fill_swatches_select (palette->in_use, palette->named);
  gtk_entry_set_text (GTK_ENTRY (palette->name),
                      get_name (palette, palette->named));
  palette->is_typed = FALSE;
  gtk_widget_set_sensitive (palette->name, palette->named != SF_NO_RGB);
}

static void
show_in_use (FillPalette *palette)
{
  for (guint i = 0; i < palette->on_page->len; i++)
    add_swatch (palette, g_array_index (palette->on_page, guint32, i));
  fill_swatches_set (palette->in_use, palette->shown, palette->kept);
  follow_color (palette);
}

/* Returns whether the entry had a new name. */
static gboolean
take_name (FillPalette *palette)
{
  g_autofree gchar *name =
      g_strstrip (g_strdup (gtk_entry_get_text (GTK_ENTRY (palette->name))));

  if (!palette->is_typed)
    return FALSE;
  palette->is_typed = FALSE;
  add_swatch (palette, palette->named);
  /* Or its swatch would come before the others next time. */
  fill_kept_colors_add (palette->kept, palette->on_page);
  fill_kept_colors_set_name (palette->kept, palette->named, name);
  return TRUE;
}

static gboolean
show_idly (gpointer palette)
{
  take_name (palette);
  show_in_use (palette);
  return G_SOURCE_REMOVE;
}

/* A click on a swatch may be under way, and needs the swatches as they are. */
static gboolean
on_name_done (FillPalette *palette)
{
  if (take_name (palette))
    g_idle_add (show_idly, palette);
  return FALSE;
}

static void
on_typed (FillPalette *palette)
{
  palette->is_typed = TRUE;
}

static void
on_color_changed (FillPalette *palette)
{
  on_name_done (palette);
  follow_color (palette);
}

static gboolean
on_key (FillPalette *palette, const GdkEventKey *event)
{
  if (event->keyval != GDK_KEY_Delete)
    return FALSE;
  fill_kept_colors_remove (palette->kept, palette->named);
  if (contains (palette->shown, palette->named)
      && !contains (palette->on_page, palette->named))
    g_array_remove_index (palette->shown,
                          find (palette->shown, palette->named));
  show_in_use (palette);
  return TRUE;
}

void
fill_palette_show (FillPalette *palette, const GArray *rgbs)
{
  take_name (palette);
  g_array_set_size (palette->on_page, 0);
  g_array_append_vals (palette->on_page, rgbs->data, rgbs->len);
  show_in_use (palette);
}

/* Of two colours that have come to share a name, only one stays. */
static void
settle_changes (FillPalette *palette, gboolean is_applied)
{
  for (guint i = 0; i < palette->changes->len; i++)
    {
      Change change = g_array_index (palette->changes, Change, i);

      if (!g_str_equal (get_name (palette, change.old),
                        get_name (palette, change.new)))
        continue;
      if (!is_applied || !fill_palette_is_on_page (palette, change.new))
        fill_kept_colors_remove (palette->kept, change.new);
      else if (!fill_palette_is_on_page (palette, change.old))
        fill_kept_colors_remove (palette->kept, change.old);
    }
  g_array_set_size (palette->changes, 0);
}

void
fill_palette_keep (FillPalette *palette)
{
  settle_changes (palette, TRUE);
  fill_kept_colors_add (palette->kept, palette->on_page);
}

void
fill_palette_replace (FillPalette *palette, guint32 from, guint32 to)
{
  GArray *changes = palette->changes;
  Change change = { from, to };

  take_name (palette);
  if (contains (palette->shown, from) && !contains (palette->shown, to))
    g_array_index (palette->shown, guint32, find (palette->shown, from)) = to;
  if (to == SF_NO_RGB || !*get_name (palette, from) || *get_name (palette, to))
    return;
  fill_kept_colors_set_name (palette->kept, to, get_name (palette, from));
  /* A colour that is being dragged leaves no trail. */
  if (changes->len
      && g_array_index (changes, Change, changes->len - 1).new == from)
    {
      change.old = g_array_index (changes, Change, changes->len - 1).old;
      g_array_set_size (changes, changes->len - 1);
      fill_kept_colors_remove (palette->kept, from);
    }
  g_array_append_val (changes, change);
}

GHashTable *
fill_palette_get_names (const FillPalette *palette)
{
  GHashTable *names = g_hash_table_new_full (NULL, NULL, NULL, g_free);

  for (guint i = 0; i < palette->kept->len; i++)
    {
      const FillKeptColor *color =
          &g_array_index (palette->kept, FillKeptColor, i);

      if (*color->name)
        g_hash_table_insert (names, GUINT_TO_POINTER (color->rgb << 8 | 255),
                             g_strdup (color->name));
    }
  return names;
}

static void
save_as_palette (FillPalette *palette)
{
  take_name (palette);

  const GArray *rgbs = palette->shown;

  if (rgbs->len == (guint) contains (rgbs, SF_NO_RGB))
    {
      fill_window_show_status (palette->window, _ ("No colours are in use yet"),
                               TRUE);
      return;
    }

  g_autofree gchar *image = gimp_image_get_name (palette->image),
                   *wanted = g_strdup_printf (_ ("Colours of %s"), image),
                   *name =
                       fill_gimp_palettes_save (&palette->gimps, wanted, rgbs),
                   *text = g_strdup_printf (
                       _ ("The colours are saved as GIMP's palette \"%s\""),
                       name);

  fill_window_show_status (palette->window, text, FALSE);
}

void
fill_palette_add_gimps (FillPalette *palette, GtkWidget *box, gboolean has_room)
{
  fill_gimp_palettes_add (&palette->gimps, palette->window->controls, box,
                          has_room);
}

void
fill_palette_add_in_use (FillPalette *palette, GtkWidget *box,
                         gboolean has_room)
{
  GtkWidget *frame = gtk_widget_get_parent (palette->in_use),
            *place =
                has_room ? box : gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 6);

  gtk_box_pack_start (GTK_BOX (place),
                      fill_controls_label_new (palette->window->controls,
                                               _ ("Colours in use"),
                                               palette->in_use),
                      FALSE, FALSE, 0);
  gtk_box_pack_start (GTK_BOX (place), frame, TRUE, TRUE, 0);
  gtk_widget_set_tooltip_text (
      frame,
      _ ("The colours of this page and of earlier ones. The keys 1 to 9 choose "
         "the first ones, and Delete forgets one that this page does not use"));
  g_signal_connect_swapped (palette->in_use, "key-press-event",
                            G_CALLBACK (on_key), palette);
  if (has_room)
    fill_swatches_show_names (palette->in_use);
  else
    gtk_box_pack_start (GTK_BOX (box), place, FALSE, FALSE, 0);
  for (gint i = 0; i < FILL_N_SWATCH_KEYS; i++)
    fill_window_add_key (palette->window, GDK_KEY_1 + i, choose_by_key, palette,
                         i);
}

void
fill_palette_add_name (FillPalette *palette, GtkWidget *box)
{
  FillControls *controls = palette->window->controls;

  fill_controls_add_row (controls, box, "name", _ ("Name"),
                         _ ("A name for the chosen colour, which its layer in "
                            "flats gets too"),
                         palette->name);
  g_signal_connect_swapped (
      fill_controls_add_button (
          controls, "name", _ ("Save palette"),
          _ ("Make a GIMP palette of the colours in use")),
      "clicked", G_CALLBACK (save_as_palette), palette);
}

FillPalette *
fill_palette_new (FillWindow *window, gpointer target, FillImage image)
{
  FillPalette *palette = g_new (FillPalette, 1);

  *palette = (FillPalette){
    window,
    target,
    image,
    .on_page = g_array_new (FALSE, FALSE, sizeof (guint32)),
    .shown = g_array_new (FALSE, FALSE, sizeof (guint32)),
    .kept = fill_kept_colors_read (),
    .changes = g_array_new (FALSE, FALSE, sizeof (Change)),
    .in_use = fill_swatches_new (target),
    .name = g_object_new (GTK_TYPE_ENTRY, "width-chars", 6, NULL),
  };
  palette->gimps =
      (FillGimpPalettes){ fill_swatches_new (target), palette->kept };
  for (guint i = 0; i < palette->kept->len; i++)
    add_swatch (palette, g_array_index (palette->kept, FillKeptColor, i).rgb);
  show_in_use (palette);
  g_signal_connect_swapped (target, "notify::color",
                            G_CALLBACK (on_color_changed), palette);
  g_signal_connect_swapped (palette->name, "changed", G_CALLBACK (on_typed),
                            palette);
  g_signal_connect_swapped (palette->name, "activate",
                            G_CALLBACK (on_name_done), palette);
  g_signal_connect_swapped (palette->name, "focus-out-event",
                            G_CALLBACK (on_name_done), palette);
  return palette;
}

void
fill_palette_free (FillPalette *palette)
{
  take_name (palette);
  settle_changes (palette, FALSE);
  g_array_unref (palette->changes);
  while (g_idle_remove_by_data (palette))
    ;
  g_signal_handlers_disconnect_by_data (palette->target, palette);
  g_signal_handlers_disconnect_by_data (palette->name, palette);
  g_signal_handlers_disconnect_by_data (palette->gimps.combo, &palette->gimps);
  g_array_unref (palette->on_page);
  g_array_unref (palette->shown);
  g_array_unref (palette->kept);
  g_free (palette);
}
