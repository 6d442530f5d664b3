#include "host/host.h"

#include <gmodule.h>

gboolean
fill_host_call_failed (void)
{
  return gimp_pdb_get_last_status (gimp_get_pdb ()) != GIMP_PDB_SUCCESS;
}

const gchar *
fill_host_get_error (void)
{
  return gimp_pdb_get_last_error (gimp_get_pdb ());
}

gchar *
fill_host_get_rc_path (const gchar *name)
{
  return g_build_filename (gimp_directory (), name, NULL);
}

GeglColor *
fill_host_get_color (gboolean background)
{
  GeglColor *color = background ? gimp_context_get_background ()
                                : gimp_context_get_foreground ();

  gimp_color_set_alpha (color, 1);
  return color;
}

GStrv
fill_host_list_palettes (gchar **active)
{
  g_autofree GimpPalette **palettes = gimp_palettes_get_list ("");
  GPtrArray *names = g_ptr_array_new ();
  GimpResource *in_use = GIMP_RESOURCE (gimp_context_get_palette ());

  *active = gimp_resource_is_editable (in_use) ? gimp_resource_get_name (in_use)
                                               : NULL;
  for (GimpPalette **palette = palettes; palette && *palette; palette++)
    g_ptr_array_add (names, gimp_resource_get_name (GIMP_RESOURCE (*palette)));
  g_ptr_array_add (names, NULL);
  return (GStrv) g_ptr_array_free (names, FALSE);
}

gchar *
fill_host_new_palette (const gchar *name)
{
  return gimp_resource_get_name (GIMP_RESOURCE (gimp_palette_new (name)));
}

void
fill_host_add_to_palette (const gchar *palette, const gchar *name,
                          GeglColor *color)
{
  gint place;

  gimp_palette_add_entry (gimp_palette_get_by_name (palette), name, color,
                          &place);
}

GPtrArray *
fill_host_get_palette_colors (const gchar *name)
{
  g_autofree GeglColor **list =
      gimp_palette_get_colors (gimp_palette_get_by_name (name));
  GPtrArray *colors = g_ptr_array_new_with_free_func (g_object_unref);

  for (GeglColor **color = list; color && *color; color++)
    g_ptr_array_add (colors, *color);
  return colors;
}

void
fill_host_get_pattern_info (gint *width, gint *height, gint *pixel_size)
{
  gimp_pattern_get_info (gimp_context_get_pattern (), width, height,
                         pixel_size);
}

FillItem
fill_host_new_channel (FillImage image, gint width, gint height)
{
  g_autoptr (GObject) black = G_OBJECT (gegl_color_new ("black"));

  return gimp_channel_new (image, "", width, height, 100, GEGL_COLOR (black));
}

FillItem
fill_host_get_active_layer (FillImage image)
{
  g_autofree GimpLayer **layers = gimp_image_get_selected_layers (image);

  return layers && layers[0] && !layers[1] ? layers[0] : FILL_NONE;
}

void
fill_host_set_active_layer (FillImage image, FillItem layer)
{
  gimp_image_set_selected_layers (image, (const GimpLayer *[]){ layer, NULL });
}

/* A layer's format has its profile, so babl does both of these. */

void
fill_host_convert_color (FillImage image, GeglColor **color)
{
}

GimpColorTransform *
fill_host_get_display_transform (FillImage image)
{
  return NULL;
}

/* Takes over a list that ends with NULL, or is NULL. */
static GArray *
to_array (gpointer list)
{
  GArray *array = g_array_new (FALSE, FALSE, sizeof (FillItem));

  for (FillItem *item = list; item && *item; item++)
    g_array_append_vals (array, item, 1);
  g_free (list);
  return array;
}

GArray *
fill_host_get_children (FillImage image, FillItem item)
{
  return to_array (item == FILL_NONE
                       ? (GimpItem **) gimp_image_get_layers (image)
                   : gimp_item_is_group (item) ? gimp_item_get_children (item)
                                               : NULL);
}

GArray *
fill_host_get_channels (FillImage image)
{
  return to_array (gimp_image_get_channels (image));
}

FillItem
fill_host_merge_group (FillItem group)
{
  return gimp_group_layer_merge (group);
}

/* GIMP 3.2 has more such layers, which keep their kind when they are painted
 * on. A build for 3.0 runs there too, so this goes by names. */
gboolean
fill_host_is_drawn_by_gimp (FillItem item)
{
  GType type = g_type_from_name ("GimpRasterizable");
  gpointer is_rasterized = NULL;

  /* gimp_procedure_run() cannot pass such an item to the procedure. */
  if (type && G_TYPE_CHECK_INSTANCE_TYPE (item, type))
    g_module_symbol (g_module_open (NULL, 0), "gimp_rasterizable_is_rasterized",
                     &is_rasterized);
  return is_rasterized ? !((gboolean (*) (gpointer)) is_rasterized) (item)
                       : gimp_item_is_text_layer (item);
}
