#include "window.h"

#include <gdk/gdkkeysyms.h>
#include <glib/gi18n-lib.h>

#include "colors.h"
#include "display.h"
#include "habits.h"

/* On first use. With its frame and a panel, it fits a screen of 1366x768. */
#define WIDTH 1180
#define HEIGHT 680

#define CANCEL_LABEL _ ("_Cancel")
#define CLOSE_LABEL _ ("_Close")
#define CONVERT_LABEL _ ("Con_vert to RGB")

typedef struct
{
  guint key;
  FillKeyFunc func;
  gpointer data;
  gint number;
} Key;

static gboolean
on_key (FillWindow *window, const GdkEventKey *event)
{
  guint key = gdk_keyval_to_lower (event->keyval);

  if (event->state & GDK_CONTROL_MASK && (key == GDK_KEY_z || key == GDK_KEY_y))
    {
      gtk_dialog_response (GTK_DIALOG (window->dialog),
                           key == GDK_KEY_y || event->state & GDK_SHIFT_MASK
                               ? FILL_RESPONSE_REDO
                               : FILL_RESPONSE_UNDO);
      return TRUE;
    }
  if (event->state & (GDK_CONTROL_MASK | GDK_MOD1_MASK)
      || GTK_IS_EDITABLE (gtk_window_get_focus (GTK_WINDOW (window->dialog))))
    return FALSE;
  for (guint i = 0; i < window->keys->len; i++)
    {
      const Key *bound = &g_array_index (window->keys, Key, i);

      if (bound->key == key)
        {
          bound->func (bound->data, bound->number);
          return TRUE;
        }
    }
  return FALSE;
}

void
fill_window_add_key (FillWindow *window, guint key, FillKeyFunc func,
                     gpointer data, gint number)
{
  g_array_append_vals (window->keys, &(Key){ key, func, data, number }, 1);
}

static void
reserve (GString *mnemonics, const gchar *label)
{
  const gchar *mark = strchr (label, '_');

  if (mark)
    g_string_append_c (mnemonics, g_ascii_tolower (mark[1]));
}

static void
add_buttons (FillWindow *window, gboolean can_apply,
             const GeglRectangle *extent)
{
  const struct
  {
    const gchar *label;
    gint response;
    gboolean is_wanted;
  } buttons[] = {
    { _ ("_Reset"), FILL_RESPONSE_RESET, can_apply },
    { _ ("A_pply"), GTK_RESPONSE_APPLY, can_apply },
    { CANCEL_LABEL, GTK_RESPONSE_CANCEL, TRUE },
    { _ ("_OK"), GTK_RESPONSE_OK, TRUE },
  };
  g_autoptr (GString) reserved = g_string_new (NULL);

  for (gsize i = 0; i < G_N_ELEMENTS (buttons); i++)
    if (buttons[i].is_wanted)
      {
        gimp_dialog_add_button (GIMP_DIALOG (window->dialog), buttons[i].label,
                                buttons[i].response);
        reserve (reserved, buttons[i].label);
      }
  reserve (reserved, CONVERT_LABEL);
  reserve (reserved, CLOSE_LABEL);
  fill_toolkit_order_buttons (window->dialog, can_apply ? FILL_RESPONSE_RESET
                                                        : GTK_RESPONSE_OK);
  window->controls = fill_controls_new (extent, reserved->str);
}

static GtkWidget *
make_line (void)
{
  GtkWidget *label = gtk_label_new (NULL);

  fill_toolkit_align_left (label);
  gtk_label_set_ellipsize (GTK_LABEL (label), PANGO_ELLIPSIZE_END);
  return label;
}

static void
ask_to_convert (GtkDialog *dialog)
{
  gtk_dialog_response (dialog, FILL_RESPONSE_CONVERT);
}

static void
make_notice (FillWindow *window)
{
  GtkWidget *button = gtk_button_new_with_mnemonic (CONVERT_LABEL);

  g_signal_connect_swapped (button, "clicked", G_CALLBACK (ask_to_convert),
                            window->dialog);
  window->notice = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 6);
  window->notice_text = make_line ();
  window->notice_icon = gtk_image_new_from_icon_name (GIMP_ICON_DIALOG_WARNING,
                                                      GTK_ICON_SIZE_MENU);
  gtk_box_pack_start (GTK_BOX (window->notice), window->notice_icon, FALSE,
                      FALSE, 0);
  gtk_box_pack_start (GTK_BOX (window->notice), window->notice_text, TRUE, TRUE,
                      0);
  gtk_box_pack_start (GTK_BOX (window->notice), button, FALSE, FALSE, 0);
  gtk_widget_show_all (window->notice);
  gtk_widget_set_no_show_all (window->notice, TRUE);
}

static void
follow_target (FillWindow *window)
{
  GParamSpec *pspec = g_object_class_find_property (
      G_OBJECT_GET_CLASS (window->options), "target");
  gint target;

  g_object_get (window->options, "target", &target, NULL);
  gtk_widget_set_visible (
      window->caution,
      g_enum_get_value_by_nick (G_PARAM_SPEC_ENUM (pspec)->enum_class, "filter")
              ->value
          == target);
}

static void
make_caution (FillWindow *window)
{
  window->caution = make_line ();
  gtk_label_set_text (GTK_LABEL (window->caution),
                      _ ("Whoever opens this file needs Spanfill too, or GIMP "
                         "drops the filter"));
  gtk_widget_set_no_show_all (window->caution, TRUE);
  g_signal_connect_swapped (window->options, "notify::target",
                            G_CALLBACK (follow_target), window);
  follow_target (window);
}

void
fill_window_init (FillWindow *window, const FillWindowKind *kind, gpointer data,
                  gpointer options, const GeglRectangle *extent)
{
  fill_toolkit_init ();

  GtkWidget *columns = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 6),
            *left = gtk_box_new (GTK_ORIENTATION_VERTICAL, 4);

  *window = (FillWindow){
    .dialog =
        gimp_dialog_new (kind->title, kind->role, NULL, 0, NULL, NULL, NULL),
    .side = gtk_box_new (GTK_ORIENTATION_VERTICAL, 4),
    .below = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 12),
    .kind = kind,
    .data = data,
    .options = options,
    .status = make_line (),
    .remark = make_line (),
    .keys = g_array_new (FALSE, FALSE, sizeof (Key)),
  };
  fill_display_init (window->dialog);
  add_buttons (window, kind->can_apply, extent);
  make_notice (window);
  make_caution (window);
  window->view =
      fill_canvas_new (window->dialog, &kind->client, data, kind->help);
  gimp_window_set_transient (GTK_WINDOW (window->dialog));
  fill_size_recall (GTK_WINDOW (window->dialog), WIDTH, HEIGHT);
  g_signal_connect_swapped (window->dialog, "key-press-event",
                            G_CALLBACK (on_key), window);

  gtk_box_pack_start (GTK_BOX (left), fill_viewport_get_widget (window->view),
                      TRUE, TRUE, 0);
  gtk_box_pack_start (GTK_BOX (left), window->below, FALSE, FALSE, 0);
  gtk_box_pack_start (GTK_BOX (left), window->notice, FALSE, FALSE, 0);
  gtk_box_pack_start (GTK_BOX (left), window->caution, FALSE, FALSE, 0);
  gtk_widget_set_no_show_all (window->remark, TRUE);
  gtk_box_pack_start (GTK_BOX (left), window->remark, FALSE, FALSE, 0);
  gtk_box_pack_start (GTK_BOX (left), window->status, FALSE, FALSE, 0);
  gtk_box_pack_start (GTK_BOX (columns), left, TRUE, TRUE, 0);
  gtk_box_pack_start (GTK_BOX (columns), window->side, FALSE, FALSE, 0);
  gtk_container_set_border_width (GTK_CONTAINER (columns), 12);
  gtk_box_pack_start (
      GTK_BOX (gtk_dialog_get_content_area (GTK_DIALOG (window->dialog))),
      columns, TRUE, TRUE, 0);
  gtk_widget_show_all (columns);
  gtk_widget_grab_focus (fill_window_get_button (window, GTK_RESPONSE_OK));
}

void
fill_window_clear (FillWindow *window)
{
  g_signal_handlers_disconnect_by_data (window->options, window);
  fill_size_store (GTK_WINDOW (window->dialog));
  gtk_widget_destroy (window->dialog);
  gdk_display_flush (gdk_display_get_default ());
  fill_controls_free (window->controls);
  g_array_unref (window->keys);
}

/* Returns OK, Close, or anything else to go on. */
static gint
ask (FillWindow *window, const gchar *text, gboolean may_discard)
{
  GtkWidget *question = gtk_message_dialog_new (
      GTK_WINDOW (window->dialog), GTK_DIALOG_MODAL, GTK_MESSAGE_QUESTION,
      GTK_BUTTONS_NONE, "%s", text);

  if (may_discard)
    gtk_dialog_add_button (GTK_DIALOG (question), _ ("_Discard"),
                           GTK_RESPONSE_CLOSE);
  gtk_dialog_add_buttons (GTK_DIALOG (question), CANCEL_LABEL,
                          GTK_RESPONSE_CANCEL, _ ("A_pply"), GTK_RESPONSE_OK,
                          NULL);
  gtk_dialog_set_default_response (GTK_DIALOG (question), GTK_RESPONSE_CANCEL);
  gtk_window_set_title (GTK_WINDOW (question), _ ("Not Applied"));

  gint answer = gtk_dialog_run (GTK_DIALOG (question));

  gtk_widget_destroy (question);
  return answer;
}

gboolean
fill_window_confirm (FillWindow *window, const gchar *question)
{
  return ask (window, question, FALSE) == GTK_RESPONSE_OK;
}

gint
fill_window_run (FillWindow *window)
{
  gtk_widget_show_all (window->side);
  gtk_widget_show_all (window->below);
  for (;;)
    {
      gint response = gimp_dialog_run (GIMP_DIALOG (window->dialog));
      GtkWidget *focus = gtk_window_get_focus (GTK_WINDOW (window->dialog));

      if (response > 0)
        return response;
      /* What is still being typed counts once its entry loses the focus. */
      gtk_window_set_focus (GTK_WINDOW (window->dialog), NULL);
      gtk_window_set_focus (GTK_WINDOW (window->dialog), focus);
      if (response == GTK_RESPONSE_OK || response == GTK_RESPONSE_APPLY)
        return response;
      response =
          window->kind->has_unapplied_work (window->data)
              ? ask (window, _ ("Apply your changes before closing?"), TRUE)
              : GTK_RESPONSE_CLOSE;
      if (response == GTK_RESPONSE_OK || response == GTK_RESPONSE_CLOSE)
        return response;
    }
}

void
fill_window_show_status (FillWindow *window, const gchar *message,
                         gboolean is_error)
{
  g_autofree gchar *text =
      fill_controls_name_options (window->options, message);

  gtk_label_set_text (GTK_LABEL (window->status), text);
  gtk_widget_set_tooltip_text (window->status, text);
  gimp_label_set_attributes (GTK_LABEL (window->status), PANGO_ATTR_WEIGHT,
                             is_error ? PANGO_WEIGHT_BOLD : PANGO_WEIGHT_NORMAL,
                             -1);
}

void
fill_window_show_remark (FillWindow *window, const gchar *first,
                         const gchar *second)
{
  g_autofree gchar *text =
      g_strjoin (".\n", first ? first : second, first ? second : NULL, NULL);

  gtk_label_set_text (GTK_LABEL (window->remark), text);
  gtk_widget_set_tooltip_text (window->remark, text);
  gtk_widget_set_visible (window->remark, *text != '\0');
}

static gchar *
make_swatch (guint32 rgb)
{
  g_autofree gchar *name = fill_rgb_to_text (rgb);

  return rgb == SF_NO_RGB
             ? g_steal_pointer (&name)
             : g_strdup_printf ("<span background='#%06x'>     </span> %s",
                                fill_display_convert (rgb), name);
}

void
fill_window_show_color (FillWindow *window, guint32 rgb)
{
  const Babl *format = window->narrow_format;

  gtk_widget_set_visible (window->notice, format != NULL);
  if (!format)
    return;

  /* The line stays for any colour, or the picture would jump. */
  guint32 narrowed = fill_rgb_narrow (rgb, format);
  gboolean is_indexed = babl_format_is_palette (format);
  g_autofree gchar *wanted = make_swatch (rgb),
                   *painted = make_swatch (narrowed);
  g_autofree gchar *text =
      narrowed == rgb
          ? g_strdup (is_indexed ? _ ("The image is indexed")
                                 : _ ("The image is grey"))
          : g_strdup_printf (is_indexed
                                 ? _ ("The image is indexed: %s becomes %s")
                                 : _ ("The image is grey: %s becomes %s"),
                             wanted, painted);

  gtk_widget_set_visible (window->notice_icon, narrowed != rgb);
  gtk_label_set_markup (GTK_LABEL (window->notice_text), text);
}

static gboolean
count_seconds (gpointer data)
{
  FillWindow *window = data;
  g_autofree gchar *text =
      g_strdup_printf (_ ("Working... %d s"), ++window->seconds_waited);

  fill_window_show_status (window, text, FALSE);
  return G_SOURCE_CONTINUE;
}

gboolean
fill_window_wait_for (FillWindow *window, FillJobFunc func, gpointer data)
{
  g_autoptr (GError) error = NULL;
  guint clock = g_timeout_add (1000, count_seconds, window);

  window->seconds_waited = 0;
  fill_window_show_status (window, _ ("Working..."), FALSE);
  fill_viewport_hold (window->view, TRUE);
  /* A spin button that is held down goes on without any input. */
  g_object_freeze_notify (window->options);

  gboolean done = fill_wait_for (func, data, &error);

  g_source_remove (clock);
  fill_viewport_hold (window->view, FALSE);
  g_object_thaw_notify (window->options);
  if (!done)
    fill_window_show_status (window, error->message, TRUE);
  return done;
}

static void
respond_for (GtkWidget *button, GtkDialog *dialog)
{
  gtk_dialog_response (dialog, GPOINTER_TO_INT (g_object_get_data (
                                   G_OBJECT (button), "response")));
}

static void
press (gpointer button, gint unused)
{
  if (gtk_widget_is_sensitive (button) && gtk_widget_get_mapped (button))
    gtk_button_clicked (button);
}

GtkWidget *
fill_window_add_response (FillWindow *window, GtkWidget *box,
                          const gchar *label, gint response, guint key)
{
  GtkWidget *button = gtk_button_new_with_label (label);

  g_object_set_data (G_OBJECT (button), "response", GINT_TO_POINTER (response));
  g_signal_connect (button, "clicked", G_CALLBACK (respond_for),
                    window->dialog);
  if (key)
    fill_window_add_key (window, key, press, button, 0);
  gtk_box_pack_start (GTK_BOX (box), button, TRUE, TRUE, 0);
  return button;
}

void
fill_window_add_steps (FillWindow *window, GtkWidget *box)
{
  window->undo =
      fill_window_add_response (window, box, _ ("Undo"), FILL_RESPONSE_UNDO, 0);
  window->redo =
      fill_window_add_response (window, box, _ ("Redo"), FILL_RESPONSE_REDO, 0);
}

void
fill_window_show_steps (FillWindow *window, gboolean can_undo,
                        gboolean can_redo)
{
  fill_widget_disable (window->undo, can_undo ? NULL : _ ("Nothing to undo"));
  fill_widget_disable (window->redo, can_redo ? NULL : _ ("Nothing to redo"));
}

void
fill_window_show_applied (FillWindow *window, gboolean has_applied)
{
  gtk_button_set_label (
      GTK_BUTTON (fill_window_get_button (window, GTK_RESPONSE_CANCEL)),
      has_applied ? CLOSE_LABEL : CANCEL_LABEL);
}

GtkWidget *
fill_window_get_button (FillWindow *window, gint response)
{
  return gtk_dialog_get_widget_for_response (GTK_DIALOG (window->dialog),
                                             response);
}
