#include "world.h"

#include <math.h>

#define CELL 36
#define FOR_PIXELS(at, rect)                                                   \
  for (SfPoint at = { (rect).x, (rect).y }; (at).y < (rect).y + (rect).height; \
       (at) = (at).x + 1 < (rect).x + (rect).width                             \
                  ? (SfPoint){ (at).x + 1, (at).y }                            \
                  : (SfPoint){ (rect).x, (at).y + 1 })

static gint
roll (World *world, gint count)
{
  return g_rand_int_range (world->rand, 0, count);
}

static SfRect
get_page (const World *world)
{
  return (SfRect){ 0, 0, world->width, world->height };
}

static Pixel *
pixel_at (const World *world, SfPoint at)
{
  return &world->pixels[CLAMP (at.y, 0, world->height - 1) * world->width
                        + CLAMP (at.x, 0, world->width - 1)];
}

gint
world_find_region (const World *world, SfPoint at)
{
  for (gint i = 0; i < N_BOXES; i++)
    if (sf_rect_contains (world->regions[i].box, at))
      return sf_rect_contains (sf_rect_pad (world->regions[i].box, -world->pen),
                               at)
                 ? i
                 : ON_LINE;
  return BACKGROUND;
}

static Region *
choose_box (World *world)
{
  for (;;)
    {
      Region *region = &world->regions[roll (world, N_BOXES)];

      if (region->box.width)
        return region;
    }
}

static gint
roll_inset (World *world)
{
  return 4 + roll (world, 7);
}

static void
draw_box (World *world, Region *region)
{
  gint unit = world->pen / 2, left = roll_inset (world) * unit,
       top = roll_inset (world) * unit;

  world->is_redrawn = TRUE;
  region->box =
      (SfRect){ region->cell.x + left, region->cell.y + top,
                region->cell.width - left - roll_inset (world) * unit,
                region->cell.height - top - roll_inset (world) * unit };
}

static void
redraw (World *world)
{
  draw_box (world, choose_box (world));
}

static void
add_box (World *world)
{
  Region *region = &world->regions[roll (world, N_BOXES)];

  draw_box (world, region);
}

/* No two are alike, even with their channels swapped, and none is light. */
static void
give_color (World *world, Region *region)
{
  guint n = world->n_colors++;
  SfRect dab = sf_rect_pad (
      (SfRect){ region->anchor.x, region->anchor.y, 1, 1 }, world->pen);

  region->color = (70 + n % 4 * 40u) << 24 | (10 + n / 4 * 40) << 16
                  | (31 + n * 67 % 160) << 8 | 255;
  world->claimed |= 1 << (region - world->regions);
  if (!world->uses_scribbles)
    return;
  FOR_PIXELS (at, get_page (world))
  if (sf_rect_contains (dab, at)
      || (pixel_at (world, at)->scribble
          && world_find_region (world, at) == region - world->regions))
    pixel_at (world, at)->scribble = region->color;
}

static void
hint (World *world)
{
  give_color (world, choose_box (world));
}

static void
paint_rect (World *world, SfRect rect, gint grain)
{
  rect = sf_rect_intersect (rect, get_page (world));
  FOR_PIXELS (at, rect)
  {
    pixel_at (world, at)->flat = 0xfff0f0ff - 0x01010100u * roll (world, grain);
    pixel_at (world, at)->is_painted = TRUE;
  }
}

static void
paint_rim (World *world)
{
  SfRect box = choose_box (world)->box;

  paint_rect (world, (SfRect){ box.x, box.y + world->pen, box.width, 2 }, 1);
}

static void
shade (World *world)
{
  gint side = 5 * world->pen;

  paint_rect (world,
              (SfRect){ roll (world, world->width - side),
                        roll (world, world->height - side), side, side },
              24);
}

static guint32
turn_hue (guint32 color)
{
  return (color << 8 & 0xffff0000) | (color >> 16 & 0xff00) | (color & 255);
}

/* A seam that changes its colour is taken for paint from then on. */
static void
shift_colors (World *world)
{
  FOR_PIXELS (at, get_page (world))
  {
    pixel_at (world, at)->flat = turn_hue (pixel_at (world, at)->flat);
    pixel_at (world, at)->is_mixed |= pixel_at (world, at)->is_blended;
  }
  for (gint i = 0; i <= N_BOXES; i++)
    world->regions[i].color = turn_hue (world->regions[i].color);
}

/* The artist goes on with copies of the layers: as another figure beside the
 * last, or as the next frame. */
static void
duplicate (World *world)
{
  Copy *last = &world->copies[world->newest++];
  gboolean is_frame = roll (world, 2);

  last[1] = (Copy){ last->corner };
  last->is_hidden = is_frame;
  if (!is_frame)
    last[1].corner = sf_point_add (
        last->corner, (SfPoint){ 1 + roll (world, 50), roll (world, 50) });
}

typedef struct
{
  gboolean swaps, mirrors;
  gint scale;
  SfRect kept;
} Change;

static SfRect
change_rect (const World *world, const Change *change, SfRect rect)
{
  if (change->mirrors)
    rect.x = world->width - rect.x - rect.width;
  if (change->swaps)
    rect = (SfRect){ rect.y, rect.x, rect.height, rect.width };
  return (SfRect){ rect.x * change->scale - change->kept.x,
                   rect.y * change->scale - change->kept.y,
                   rect.width * change->scale, rect.height * change->scale };
}

/* Doubling gives a pixel a quarter of its neighbour, in linear light. A group
 * is doubled without that, since a Pixel is on only one sheet. */
static Pixel
blend (Pixel own, Pixel other)
{
  guint32 flat = own.flat == other.flat ? own.flat : 255;

  for (gint shift = 8; shift < 32 && own.flat != other.flat; shift += 8)
    flat |= (guint32) lround (
                pow (0.75 * pow (own.flat >> shift & 255, 2.2)
                         + 0.25 * pow (other.flat >> shift & 255, 2.2),
                     1 / 2.2))
            << shift;
  return (Pixel){
    flat, own.scribble, own.is_painted && other.is_painted,
    own.is_painted || other.is_painted || own.is_mixed || other.is_mixed,
    own.is_blended || other.is_blended || own.flat != other.flat
  };
}

static void
transform (World *world, Change change)
{
  Pixel *pixels =
      g_new0 (Pixel, (gsize) change.kept.width * change.kept.height);
  SfRect page = { 0, 0, change.kept.width, change.kept.height };

  FOR_PIXELS (from, get_page (world))
  {
    SfRect to = sf_rect_intersect (
        page, change_rect (world, &change, (SfRect){ from.x, from.y, 1, 1 }));

    FOR_PIXELS (at, to)
    {
      SfPoint side = { from.x + at.x % 2 * 2 - 1, from.y + at.y % 2 * 2 - 1 };

      pixels[at.y * page.width + at.x] =
          change.scale == 1 || world->is_group
              ? *pixel_at (world, from)
              : blend (blend (*pixel_at (world, from),
                              *pixel_at (world, (SfPoint){ side.x, from.y })),
                       blend (*pixel_at (world, (SfPoint){ from.x, side.y }),
                              *pixel_at (world, side)));
    }
  }
  for (gint i = 0; i <= N_BOXES; i++)
    {
      Region *region = &world->regions[i];
      SfRect anchor = change_rect (
          world, &change, (SfRect){ region->anchor.x, region->anchor.y, 1, 1 });

      region->cell = change_rect (world, &change, region->cell);
      region->box = change_rect (world, &change, region->box);
      region->anchor = (SfPoint){ anchor.x + anchor.width / 2,
                                  anchor.y + anchor.height / 2 };
    }
  g_free (world->pixels);
  world->pixels = pixels;
  world->width = page.width;
  world->height = page.height;
  world->pen *= change.scale;
}

static void
flip (World *world)
{
  transform (world, (Change){ FALSE, TRUE, 1, get_page (world) });
}

static void
turn (World *world)
{
  transform (world,
             (Change){ TRUE, TRUE, 1, { 0, 0, world->height, world->width } });
}

static void
crop (World *world)
{
  if (sf_rect_contains (sf_rect_pad (get_page (world), -2),
                        world->regions[BACKGROUND].anchor))
    transform (world, (Change){ FALSE,
                                FALSE,
                                1,
                                { roll (world, 3), roll (world, 3),
                                  world->width - 2, world->height - 2 } });
}

static void
scale (World *world)
{
  if (world->pen == 2)
    transform (
        world,
        (Change){
            FALSE, FALSE, 2, { 0, 0, 2 * world->width, 2 * world->height } });
}

void
world_act (World *world)
{
#define ACTION(name)                                                           \
  {                                                                            \
#name, name                                                                \
  }
  static const struct
  {
    const gchar *name;
    void (*act) (World *world);
  } actions[] = { ACTION (redraw),    ACTION (add_box), ACTION (hint),
                  ACTION (paint_rim), ACTION (shade),   ACTION (shift_colors),
                  ACTION (duplicate), ACTION (flip),    ACTION (turn),
                  ACTION (crop),      ACTION (scale) };
  gint i = roll (world, G_N_ELEMENTS (actions));

  /* A first hint would flood made-up colours, and scribbles keep theirs. */
  if ((actions[i].act == hint && world->is_automatic)
      || (actions[i].act == shift_colors && world->uses_scribbles))
    i = 0;
  g_string_append_printf (world->story, " %s", actions[i].name);
  actions[i].act (world);
}

void
world_init (World *world, guint32 seed)
{
  const gint margin = 10;

  *world = (World){ .rand = g_rand_new_with_seed (seed),
                    .width = 2 * CELL + 2 * margin + 4,
                    .height = 2 * CELL + 2 * margin,
                    .pen = 2,
                    .uses_scribbles = seed % 4 == 1,
                    .is_automatic = seed % 4 == 2,
                    .is_group = seed % 3 == 0,
                    .story = g_string_new (NULL) };
  world->pixels = g_new0 (Pixel, (gsize) world->width * world->height);
  for (gint i = 0; i <= N_BOXES; i++)
    {
      Region *region = &world->regions[i];

      region->cell =
          (SfRect){ margin + i % 2 * CELL, margin + i / 2 * CELL, CELL, CELL };
      region->anchor =
          (SfPoint){ region->cell.x + CELL / 2, region->cell.y + CELL / 2 };
      if (i == BACKGROUND)
        region->anchor = (SfPoint){ margin, margin };
      else if (i != (gint) (seed / 4 % N_BOXES))
        draw_box (world, region);
      if (!world->is_automatic && (i == BACKGROUND || region->box.width))
        give_color (world, region);
    }
}

void
world_clear (World *world)
{
  g_rand_free (world->rand);
  g_free (world->pixels);
  g_string_free (world->story, TRUE);
}
