/* Properties that live in plain fields, for the operations and the plug-in. */
#pragma once

#include <gegl.h>

#define SPANFILL_PROPERTY_FLAGS (G_PARAM_READWRITE | G_PARAM_CONSTRUCT)

/* Installs a property whose value lives at `offset` in an instance. */
void spanfill_property_install (GObjectClass *klass, gsize offset,
                                GParamSpec *pspec);

/* GObject's accessors for all such properties. */
void spanfill_property_set (GObject *object, guint id, const GValue *value,
                            GParamSpec *pspec);
void spanfill_property_get (GObject *object, guint id, GValue *value,
                            GParamSpec *pspec);

/* Frees the texts and colours of an object that has no other properties. */
void spanfill_properties_clear (GObject *object);

/* A number from 0 up, whose slider may end before its range does. */
GParamSpec *spanfill_number_spec (const gchar *name, const gchar *label,
                                  const gchar *help, gdouble initial,
                                  gdouble slider_end, gdouble maximum);

/* Registers an enum the first time that it is asked for, and translates its
 * labels in place. `values` ends with a zeroed entry. */
GType spanfill_enum_get_type (const gchar *name, GEnumValue *values);

/* The fill and flats both have it. */
GParamSpec *spanfill_walls_spec (void);
