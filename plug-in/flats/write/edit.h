/* Writes a plan's changes into the layers that are there. */
#pragma once

#include "run.h"

typedef struct FillEdit FillEdit;

/* Shares the changes out among the layers. Returns NULL if one is locked. */
FillEdit *fill_edit_new (FillRun *run, GError **error);
void fill_edit_free (FillEdit *edit);

gboolean fill_edit_changes_pixels (const FillEdit *edit);
gboolean fill_edit_write (FillEdit *edit, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FillEdit, fill_edit_free)
