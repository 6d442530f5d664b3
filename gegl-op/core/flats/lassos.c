#include "lassos.h"

#include "base/loop.h"

static SfPoint
find_start (const SfHint *loop, SfRect page)
{
  return (SfPoint){
    CLAMP (loop->points->x, page.x, page.x + page.width - 1) - page.x,
    CLAMP (loop->points->y, page.y, page.y + page.height - 1) - page.y
  };
}

SfLassos
sf_lassos_draw (SfJob *job, const SfFlatsRequest *request, const SfMap *map,
                guint32 (*find_color) (SfPoint at, gpointer data),
                gpointer data)
{
  SfRect page = { request->origin.x, request->origin.y, map->width,
                  map->height };
  SfList list = { 0 }, all = { 0 };

  for (gsize i = 0; i < request->n_hints; i++)
    {
      SfHint loop = request->hints[i];

      if (!loop.is_area)
        continue;
      SF_LIST_PUSH (job, &all, SfLasso, loop.color, loop.stays_within,
                    find_color (find_start (&loop, page), data));
      loop.color = all.length - 1;
      sf_loop_add_runs (job, &loop, page, &list);
    }
  if (list.length == 0)
    return (SfLassos){ 0 };

  const SfColorRun *runs = list.items;
  SfLassos lassos = { all.items, SF_NEW (job, SfColorRun, list.length),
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
        {
          const SfLasso *lasso = &lassos->all[over->color];

          if (lasso->stays_within && lasso->under != run->color)
            continue;
          if (x < over->x)
            part.end = MIN (part.end, over->x);
          else if (x < over->end)
            part = (SfColorRun){ x, MIN (run->end, over->end), run->y,
                                 lasso->color };
        }
      x = part.end;
      func (&part, data);
    }
}
