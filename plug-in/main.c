#include "graph.h"
#include "procedures/procedures.h"

int
main (int argc, char **argv)
{
  static const FillProcedure *const procedures[] = {
    &fill_procedure, &fill_full_procedure, &fill_flats_procedure, NULL
  };
  static const FillPlugIn plug_in = { fill_graph_start_gegl, procedures };

  fill_graph_prepare_gegl ();
  return fill_host_main (&plug_in, argc, argv);
}
