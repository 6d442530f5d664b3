#include "stack.h"

static void
clear_sheet (gpointer sheet)
{
  g_clear_pointer (&((FillSheet *) sheet)->values, g_array_unref);
  g_clear_pointer (&((FillSheet *) sheet)->changes, g_array_unref);
}

FillStack
fill_stack_new (GeglBuffer *(*open) (gint id), SfPoint corner,
                gboolean is_group)
{
  GArray *sheets = g_array_new (FALSE, FALSE, sizeof (FillSheet));

  g_array_set_clear_func (sheets, clear_sheet);
  return (FillStack){ open, corner, is_group, sheets,
                      g_array_new (FALSE, FALSE, sizeof (gint)) };
}

void
fill_stack_clear (FillStack *stack)
{
  g_clear_pointer (&stack->sheets, g_array_unref);
  g_clear_pointer (&stack->copies, g_array_unref);
  g_clear_pointer (&stack->all, g_array_unref);
}

static SfPoint
get_origin (const FillStack *stack, const FillSheet *sheet)
{
  return (SfPoint){ stack->corner.x - sheet->bounds.x,
                    stack->corner.y - sheet->bounds.y };
}

FillRuns *
fill_stack_read (const FillStack *stack, const FillRuns *area)
{
  if (stack->all)
    return g_array_ref (stack->all);

  FillRuns *values = stack->sheets->len ? NULL : fill_runs_clear (area);
  guint32 high, low;

  FILL_FOREACH_SHEET (sheet, stack)
    {
      g_autoptr (GeglBuffer) buffer = stack->open (sheet->id);
      g_autoptr (FillRuns) above = values;
      SpanfillPacker packer;

      spanfill_packer_init (&packer, gegl_buffer_get_format (buffer));
      fill_array_replace (&sheet->values, fill_runs_new ());
      for (guint next = 0; next < area->len;)
        spanfill_read_runs (
            buffer, &packer, get_origin (stack, sheet),
            fill_runs_take_box (area, &next,
                                FILL_RUN (area, next)->y + SF_TILE),
            sheet->values);
      values = above ? fill_runs_new () : g_array_ref (sheet->values);
      FILL_WALK (walk, { above, &high }, { sheet->values, &low })
        fill_walk_put (&walk, values, high ? high : low);
    }
  return values;
}

const FillRuns *
fill_stack_read_all (FillStack *stack, SfRect page)
{
  g_autoptr (FillRuns) area = fill_runs_new_plain (page, 0);

  if (!stack->all)
    stack->all = fill_stack_read (stack, area);
  return stack->all;
}

guint32 *
fill_stack_probe (const FillStack *stack, const SfPoint *points, guint count)
{
  guint32 *values = g_new0 (guint32, count + 1);

  for (guint i = 0; stack->all && i < count; i++)
    values[i] = fill_runs_at (stack->all, points[i]);
  if (stack->all)
    return values;
  FILL_FOREACH_SHEET (sheet, stack)
    {
      g_autoptr (GeglBuffer) buffer = stack->open (sheet->id);
      g_autoptr (FillRuns) pixel = fill_runs_new ();
      SpanfillPacker packer;

      spanfill_packer_init (&packer, gegl_buffer_get_format (buffer));
      for (guint i = 0; i < count; i++)
        if (!values[i])
          {
            spanfill_read_runs (buffer, &packer, get_origin (stack, sheet),
                                (SfRect){ points[i].x, points[i].y, 1, 1 },
                                g_array_set_size (pixel, 0));
            values[i] = FILL_RUN (pixel, 0)->color;
          }
    }
  return values;
}
