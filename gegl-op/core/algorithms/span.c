/* span: the combined scan-and-fill.
 *
 * A stack entry is a filled run and a direction. Scanning the next row that
 * way fills each run as it is found. A new run carries on in the same
 * direction, and looks back only where it overhangs its parent, because the
 * rest of that row is the parent itself. In the open, each pixel is tested
 * once.
 */
#include "flood.h"

typedef struct
{
  SfRun parent;
  gint direction;
} Span;

static void
push (SfFlood *flood, SfList *stack, gint left, gint right, gint y,
      gint direction)
{
  if (left <= right)
    SF_LIST_PUSH (flood->job, stack, Span, { left, right, y }, direction);
}

void
sf_flood_span (SfFlood *flood, SfPoint seed)
{
  gint overhang = sf_flood_overhang (flood);
  SfRun first = sf_flood_fill_run (flood, seed.x, seed.y);
  SfList stack = { 0 };

  push (flood, &stack, first.left, first.right, first.y, -1);
  push (flood, &stack, first.left, first.right, first.y, 1);
  while (stack.length)
    {
      sf_flood_note_work (flood, stack.length);

      Span span = SF_LIST_POP (&stack, Span);
      SfRun parent = span.parent;
      gint y = parent.y + span.direction;

      for (gint x = parent.left - overhang; x <= parent.right + overhang; x++)
        {
          if (!sf_flood_is_inside (flood, x, y))
            continue;

          SfRun run = sf_flood_fill_run (flood, x, y);

          push (flood, &stack, run.left, run.right, y, span.direction);
          push (flood, &stack, run.left, parent.left - 1, y, -span.direction);
          push (flood, &stack, parent.right + 1, run.right, y, -span.direction);
          x = run.right + 1;
        }
    }
  sf_list_clear (flood->job, &stack);
}
