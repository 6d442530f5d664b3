#include "stack.h"

static void
clear_sheet (gpointer sheet)
{
  g_clear_pointer (&((FillSheet *) sheet)->values, g_array_unref);
}

void
fill_stack_init (FillStack *stack, GeglBuffer *(*open) (gint id),
                 SfPoint corner)
{
  fill_stack_clear (stack);
  *stack = (FillStack){ open, g_array_new (FALSE, FALSE, sizeof (FillSheet)),
                        g_array_new (FALSE, FALSE, sizeof (gint)), corner };
  g_array_set_clear_func (stack->sheets, clear_sheet);
}

void
fill_stack_clear (FillStack *stack)
{
  g_clear_pointer (&stack->sheets, g_array_unref);
  g_clear_pointer (&stack->copies, g_array_unref);
  g_clear_pointer (&stack->all, g_array_unref);
}

static SpanfillPacker
get_packer (GeglBuffer *buffer)
{
  SpanfillPacker packer;

  spanfill_packer_init (&packer, gegl_buffer_get_format (buffer));
  return packer;
}

FillRuns *
fill_buffer_read (GeglBuffer *buffer, SfPoint origin, SfRect rect)
{
  FillRuns *values = fill_runs_new ();
  SpanfillPacker packer = get_packer (buffer);

  spanfill_read_runs (buffer, &packer, origin, rect, values);
  return values;
}

static SfPoint
get_origin (const FillStack *stack, const FillSheet *sheet)
{
  return (SfPoint){ stack->corner.x - sheet->bounds.x,
                    stack->corner.y - sheet->bounds.y };
}

static guint32
look_through (const guint32 *values, gint length, gpointer unused)
{
  return values[0] ? values[0] : values[1];
}

FillRuns *
fill_stack_read (const FillStack *stack, const FillRuns *area)
{
  if (stack->all)
    return g_array_ref (stack->all);

  FillRuns *values = fill_runs_clear (area);

  for (guint i = 0; i < stack->sheets->len; i++)
    {
      FillSheet *sheet = FILL_SHEET_AT (stack, i);
      g_autoptr (GeglBuffer) buffer = stack->open (sheet->id);
      g_autoptr (FillRuns) above = values;
      SpanfillPacker packer = get_packer (buffer);

      clear_sheet (sheet);
      sheet->values = fill_runs_new ();
      for (guint next = 0; next < area->len;)
        spanfill_read_runs (
            buffer, &packer, get_origin (stack, sheet),
            fill_runs_take_box (area, &next,
                                g_array_index (area, SfColorRun, next).y
                                    + SF_TILE),
            sheet->values);
      values = i ? FILL_RUNS_COMBINE (look_through, NULL, above, sheet->values)
                 : g_array_ref (sheet->values);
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
  g_autoptr (FillRuns) pixel = fill_runs_new ();

  for (guint i = 0; stack->all && i < count; i++)
    values[i] = fill_runs_at (stack->all, points[i]);
  for (guint j = 0; !stack->all && j < stack->sheets->len; j++)
    {
      const FillSheet *sheet = FILL_SHEET_AT (stack, j);
      g_autoptr (GeglBuffer) buffer = stack->open (sheet->id);
      SpanfillPacker packer = get_packer (buffer);

      for (guint i = 0; i < count; i++)
        if (!values[i])
          {
            spanfill_read_runs (buffer, &packer, get_origin (stack, sheet),
                                (SfRect){ points[i].x, points[i].y, 1, 1 },
                                g_array_set_size (pixel, 0));
            values[i] = fill_runs_at (pixel, points[i]);
          }
    }
  return values;
}
