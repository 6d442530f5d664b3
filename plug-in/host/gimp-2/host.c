#include "host/host.h"

#include "colors.h"

gboolean
fill_host_call_failed (void)
{
  return gimp_get_pdb_status () != GIMP_PDB_SUCCESS;
}

const gchar *
fill_host_get_error (void)
{
  return gimp_get_pdb_error ();
}

gchar *
fill_host_get_rc_path (const gchar *name)
{
  return gimp_personal_rc_file (name);
}

GeglColor *
fill_host_get_color (gboolean background)
{
  GimpRGB rgb = { 0 };

  if (background)
    gimp_context_get_background (&rgb);
  else
    gimp_context_get_foreground (&rgb);
  rgb.a = 1;
  return fill_color_from_rgb (&rgb);
}

GStrv
fill_host_list_palettes (gchar **active)
{
  gint count;

  *active = gimp_context_get_palette ();
  if (!gimp_palette_is_editable (*active))
    g_clear_pointer (active, g_free);
  return gimp_palettes_get_list ("", &count);
}

gchar *
fill_host_new_palette (const gchar *name)
{
  return gimp_palette_new (name);
}

void
fill_host_add_to_palette (const gchar *palette, const gchar *name,
                          GeglColor *color)
{
  GimpRGB rgb;
  gint place;

  gegl_color_get_pixel (color, babl_format ("R'G'B'A double"), &rgb);
  gimp_palette_add_entry (palette, name, &rgb, &place);
}

GPtrArray *
fill_host_get_palette_colors (const gchar *name)
{
  gint count = 0;
  g_autofree GimpRGB *rgbs = gimp_palette_get_colors (name, &count);
  GPtrArray *colors = g_ptr_array_new_with_free_func (g_object_unref);

  for (gint i = 0; i < count; i++)
    {
      rgbs[i].a = 1;
      g_ptr_array_add (colors, fill_color_from_rgb (&rgbs[i]));
    }
  return colors;
}

void
fill_host_get_pattern_info (gint *width, gint *height, gint *pixel_size)
{
  g_autofree gchar *name = gimp_context_get_pattern ();

  gimp_pattern_get_info (name, width, height, pixel_size);
}

FillItem
fill_host_new_channel (FillImage image, gint width, gint height)
{
  return gimp_channel_new (image, "", width, height, 100, &(GimpRGB){ 0 });
}

FillItem
fill_host_get_active_layer (FillImage image)
{
  return gimp_image_get_active_layer (image);
}

void
fill_host_set_active_layer (FillImage image, FillItem layer)
{
  gimp_image_set_active_layer (image, layer);
}

GArray *
fill_host_get_children (FillImage image, FillItem item)
{
  gint count = 0;
  g_autofree gint *children =
      item == FILL_NONE           ? gimp_image_get_layers (image, &count)
      : gimp_item_is_group (item) ? gimp_item_get_children (item, &count)
                                  : NULL;

  return g_array_append_vals (g_array_new (FALSE, FALSE, sizeof item), children,
                              count);
}

GArray *
fill_host_get_channels (FillImage image)
{
  gint count = 0;
  g_autofree gint *channels = gimp_image_get_channels (image, &count);

  return g_array_append_vals (g_array_new (FALSE, FALSE, sizeof (FillItem)),
                              channels, count);
}

FillItem
fill_host_merge_group (FillItem group)
{
  return gimp_image_merge_layer_group (gimp_item_get_image (group), group);
}

gboolean
fill_host_is_drawn_by_gimp (FillItem item)
{
  return gimp_item_is_text_layer (item);
}
