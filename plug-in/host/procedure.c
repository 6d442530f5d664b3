#include "procedure.h"

#include "api/spanfill.h"

const FillProcedure *
fill_plug_in_find (const FillPlugIn *plug_in, const gchar *name)
{
  const FillProcedure *const *procedure = plug_in->procedures;

  while (*procedure && !g_str_equal ((*procedure)->name, name))
    procedure++;
  return *procedure;
}

gint
fill_parameters_count (const FillParameter *parameters)
{
  gint count = 0;

  while (count < FILL_MAX_VALUES && parameters[count].name)
    count++;
  return count;
}

GimpPDBStatusType
fill_error_get_status (const GError *error)
{
  if (!error)
    return GIMP_PDB_SUCCESS;
  if (g_error_matches (error, SF_ERROR, SF_ERROR_CANCELLED))
    return GIMP_PDB_CANCEL;
  return g_error_matches (error, SF_ERROR, SF_ERROR_INVALID)
             ? GIMP_PDB_CALLING_ERROR
             : GIMP_PDB_EXECUTION_ERROR;
}
