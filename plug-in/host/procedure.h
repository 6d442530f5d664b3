/* A procedure is declared once, as data, for both GIMPs. */
#pragma once

#include "host.h"

#define FILL_MAX_VALUES 8

typedef enum
{
  FILL_VALUE_INTEGER,
  FILL_VALUE_NUMBER,
  FILL_VALUE_TEXT,     /* never NULL */
  FILL_VALUE_COLOR,    /* an argument only */
  FILL_VALUE_DRAWABLE, /* an argument only; may be FILL_NONE */
  FILL_VALUE_LAYER,    /* a result only; may be FILL_NONE */
} FillValueType;

typedef union
{
  gint integer;
  gdouble number;
  const gchar *text;
  GeglColor *color;
  FillItem item;
} FillValue;

typedef struct
{
  FillValueType type;
  const gchar *name, *help;
  FillValue initial; /* for GIMP 3, whose callers may leave arguments out */
} FillParameter;

typedef struct
{
  GimpRunMode mode;
  FillImage image;
  FillItem drawable;
  /* Those after the drawable. NULL if they were left out, which a call that is
   * not interactive cannot do. */
  const FillValue *arguments;
  FillValue results[FILL_MAX_VALUES];
} FillCall;

typedef struct
{
  const gchar *name;
  const gchar *menu_label; /* under Filters > Render, or NULL */
  const gchar *blurb;      /* this and the label are marked with N_ */
  gchar *(*make_help) (void);
  const gchar *drawable_help;
  /* Every procedure first takes the run mode, the image and the drawable. */
  FillParameter arguments[FILL_MAX_VALUES], results[FILL_MAX_VALUES];
  gboolean (*run) (FillCall *call, GError **error);
} FillProcedure;

typedef struct
{
  void (*start) (void); /* before a procedure is described or run */
  const FillProcedure *const *procedures; /* ends with NULL */
} FillPlugIn;

int fill_host_main (const FillPlugIn *plug_in, int argc, char **argv);

/* What follows is for the two hosts. */

#define FILL_AUTHORS "The Spanfill project"
#define FILL_COPYRIGHT FILL_AUTHORS ", LGPL-3.0-or-later"
#define FILL_YEAR "2026"
#define FILL_IMAGE_TYPES "RGB*, GRAY*, INDEXED*"
#define FILL_MENU "<Image>/Filters/Render"

const FillProcedure *fill_plug_in_find (const FillPlugIn *plug_in,
                                        const gchar *name);
gint fill_parameters_count (const FillParameter *parameters);

/* `error` is NULL for success. */
GimpPDBStatusType fill_error_get_status (const GError *error);
