/* What GEGL looks for in spanfill.so. */
#include <gegl-plugin.h>

#include "operations.h"

#ifdef G_OS_WIN32
#define EXPORT __declspec(dllexport)
#else
#define EXPORT __attribute__ ((visibility ("default")))
#endif

EXPORT const gchar *g_module_check_init (GModule *module);
EXPORT const GeglModuleInfo *gegl_module_query (GTypeModule *module);
EXPORT gboolean gegl_module_register (GTypeModule *module);

/* The types are static, so their code must stay loaded. */
const gchar *
g_module_check_init (GModule *module)
{
  g_module_make_resident (module);
  return NULL;
}

const GeglModuleInfo *
gegl_module_query (GTypeModule *module)
{
  static const GeglModuleInfo info = { GEGL_MODULE_ABI_VERSION };

  return &info;
}

gboolean
gegl_module_register (GTypeModule *module)
{
  spanfill_register_operations ();
  return TRUE;
}
