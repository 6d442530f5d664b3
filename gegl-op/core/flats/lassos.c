#include "lassos.h"

#include "base/loop.h"

SfLassos
sf_lassos_draw (SfJob *job, const SfFlatsRequest *request, const SfMap *map)
{
  SfRect page = { request->origin.x, request->origin.y, map->width,
                  map->height };
  SfList list = { 0 };

  for (gsize i = 0; i < request->n_hints; i++)
    if (request->hints[i].is_area)
      sf_loop_add_runs (job, &request->hints[i], page, &list);
  if (list.length == 0)
    return (SfLassos){ 0 };

  const SfColorRun *runs = list.items;
  SfLassos lassos = { SF_NEW (job, SfColorRun, list.length),
                      SF_NEW (job, gsize, page.height + 1) };

  for (gsize i = 0; i < list.length; i++)
    lassos.starts[runs[i].y]++;
  for (gint y = 0; y < page.height; y++)
    lassos.starts[y + 1] += lassos.starts[y];
  for (gsize i = list.length; i-- > 0;)
    lassos.runs[--lassos.starts[runs[i].y]] = runs[i];
  sf_list_clear (job, &list);
  return lassos;
}

void
sf_lassos_lay_over (const SfLassos *lassos, const SfColorRun *run,
                    SfRunFunc func, gpointer data)
{
  const gsize *starts = lassos->starts + run->y;

  for (gint x = run->x; x < run->end;)
    {
      SfColorRun part = { x, run->end, run->y, run->color };

      for (const SfColorRun *over = lassos->runs + starts[0];
           over < lassos->runs + starts[1]; over++)
        if (x < over->x)
          part.end = MIN (part.end, over->x);
        else if (x < over->end)
          part =
              (SfColorRun){ x, MIN (run->end, over->end), run->y, over->color };
      x = part.end;
      func (&part, data);
    }
}
