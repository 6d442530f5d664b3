/* Sites are inserted one by one: the triangles whose circles hold the new site
 * make way for a fan around it (Bowyer and Watson). */
#include "delaunay.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#include "base/radix.h"
#include "base/share.h"

#define MAX_SITES (1u << 28)
#define COARSE_STRIDE 32
#define SMALLEST_LOT (1u << 14)
#define LARGEST_LOT (1u << 19)
#define ENOUGH_LOTS 16
/* So many sites and their triangles fit a processor's cache. */
#define BATCH 1024
#define NOWHERE G_MAXUINT32
/* Up to this size, the circle test fits 64 bits. */
#define SMALL_SIDE 24000

static inline gint64
circle_determinant (const SfMesh *mesh, const SfSite *a, const SfSite *b,
                    const SfSite *c, const SfSite *d)
{
  gint64 ax = a->x - d->x, ay = a->y - d->y, bx = b->x - d->x, by = b->y - d->y,
         cx = c->x - d->x, cy = c->y - d->y;
  gint64 lifts[3] = { ax * ax + ay * ay, bx * bx + by * by, cx * cx + cy * cy };
  gint64 areas[3] = { bx * cy - by * cx, cx * ay - cy * ax, ax * by - ay * bx };

  /* A huge value has a sure sign in floating point. Any other comes out right
   * in wrapping arithmetic, even if its terms overflow. */
  if (G_UNLIKELY (!mesh->is_small))
    {
      gdouble estimate = 0;

      for (gint i = 0; i < 3; i++)
        estimate += (gdouble) lifts[i] * (gdouble) areas[i];
      if (fabs (estimate) > 0x1p60)
        return estimate > 0 ? 1 : -1;
    }
  return (gint64) ((guint64) lifts[0] * areas[0] + (guint64) lifts[1] * areas[1]
                   + (guint64) lifts[2] * areas[2]);
}

/* Of four sites on a circle, the last in reading order counts as outside. The
 * side a, b lies between c and d, so it goes exactly if that is a or b. */
static inline gboolean
is_in_circle (const SfMesh *mesh, const SfSite *a, const SfSite *b,
              const SfSite *c, const SfSite *d)
{
  return circle_determinant (mesh, a, b, c, d)
             + (MAX (sf_site_get_order (a), sf_site_get_order (b))
                > MAX (sf_site_get_order (c), sf_site_get_order (d)))
         > 0;
}

static inline gboolean
is_beyond (const SfSite *from, const SfSite *to, const SfSite *point)
{
  gint64 orientation = sf_orientation (from, to, point);

  if (orientation)
    return orientation < 0;
  return to->y != from->y ? to->y > from->y : to->x < from->x;
}

/* The sites that a thread works among. A triangle is its own if all three
 * corners are, so no two threads own triangles that meet along a side. */
typedef struct
{
  guint32 first, count;
} Lot;

static const Lot every_site = { 0, G_MAXUINT32 };

static inline gboolean
owns (Lot lot, const SfTriangle *triangle)
{
  return (triangle->corner[0] - lot.first < lot.count)
         & (triangle->corner[1] - lot.first < lot.count)
         & (triangle->corner[2] - lot.first < lot.count);
}

/* NOWHERE if the way leaves the lot. */
static inline guint32
walk (const SfMesh *mesh, Lot lot, guint32 triangle, const SfSite *to)
{
  for (guint side = 0, untried = 3; untried;)
    {
      guint next = sf_next_corner (side);

      if (!owns (lot, &mesh->triangles[triangle]))
        return NOWHERE;
      if (is_beyond (sf_mesh_site (mesh, triangle, side),
                     sf_mesh_site (mesh, triangle, next), to))
        {
          guint32 twin = mesh->triangles[triangle].twin[side];

          triangle = twin >> 2;
          side = sf_next_corner (twin & 3);
          untried = 2;
        }
      else
        {
          side = next;
          untried--;
        }
    }
  return triangle;
}

guint32
sf_mesh_locate (SfMesh *mesh, SfPoint pixel)
{
  return mesh->recent = walk (mesh, every_site, mesh->recent,
                              &(SfSite){ .x = pixel.x, .y = pixel.y });
}

/* A side of the hole that a new site makes. */
typedef struct
{
  guint32 from, to, twin;
} Rim;

typedef struct
{
  SfMesh *mesh;
  guint32 count;
  guint32 *homes; /* for each site in the mesh, one of its triangles */
} Builder;

typedef struct
{
  SfList untried, rims; /* of Rim */
  SfList triangles;
} Hole;

static inline Rim
rim_of (const SfTriangle *triangle, guint side)
{
  return (Rim){ triangle->corner[side], triangle->corner[sf_next_corner (side)],
                triangle->twin[side] };
}

static inline void
push_rim (SfJob *job, SfList *list, Rim rim)
{
  *(Rim *) sf_list_add (job, list, sizeof rim) = rim;
}

/* Lists its rims in their order round it. FALSE if it leaves the lot. */
static inline gboolean
find_hole (const SfMesh *shared, Lot lot, guint32 start, guint32 index,
           Hole *hole)
{
  /* Copies, which the compiler knows that the lists cannot overwrite. */
  const SfMesh mesh = *shared;
  const SfSite site = mesh.sites[index];
  const SfTriangle *triangle = &mesh.triangles[start];
  Rim rim = rim_of (triangle, 0);

  hole->rims.length = hole->triangles.length = hole->untried.length = 0;
  SF_LIST_PUSH (mesh.job, &hole->triangles, guint32, start);
  push_rim (mesh.job, &hole->untried, rim_of (triangle, 2));
  push_rim (mesh.job, &hole->untried, rim_of (triangle, 1));
  while (TRUE)
    {
      guint second = sf_next_corner (rim.twin & 3),
            third = sf_next_corner (second);

      triangle = rim.twin == SF_NO_SIDE ? NULL : &mesh.triangles[rim.twin >> 2];
      if (triangle
          && is_in_circle (&mesh, &mesh.sites[rim.to], &mesh.sites[rim.from],
                           &mesh.sites[triangle->corner[third]], &site))
        {
          if (!owns (lot, triangle))
            return FALSE;
          SF_LIST_PUSH (mesh.job, &hole->triangles, guint32, rim.twin >> 2);
          push_rim (
              mesh.job, &hole->untried,
              (Rim){ triangle->corner[third], rim.to, triangle->twin[third] });
          rim = (Rim){ rim.from, triangle->corner[third],
                       triangle->twin[second] };
          continue;
        }
      push_rim (mesh.job, &hole->rims, rim);
      if (!hole->untried.length)
        return TRUE;
      rim = SF_LIST_POP (&hole->untried, Rim);
    }
}

/* The fan has two triangles more than the hole. Each site has room for them. */
static inline void
fill_hole (const Builder *builder, guint32 site, Hole *hole)
{
  SfMesh *mesh = builder->mesh;
  gsize count = hole->rims.length;

  SF_LIST_PUSH (mesh->job, &hole->triangles, guint32, 2 * site + 2);
  SF_LIST_PUSH (mesh->job, &hole->triangles, guint32, 2 * site + 3);

  const guint32 *fan = hole->triangles.items;

  for (gsize i = 0, before = count - 1; i < count; before = i++)
    {
      Rim rim = SF_LIST_AT (&hole->rims, Rim, i);

      mesh->triangles[fan[i]] =
          (SfTriangle){ { rim.from, rim.to, site },
                        { rim.twin, 4 * fan[i + 1 < count ? i + 1 : 0] + 2,
                          4 * fan[before] + 1 } };
      if (rim.twin != SF_NO_SIDE)
        mesh->triangles[rim.twin >> 2].twin[rim.twin & 3] = 4 * fan[i];
      builder->homes[rim.from] = fan[i];
    }
  builder->homes[site] = fan[count - 1];
}

static gint
separation (const SfSite *a, const SfSite *b)
{
  return ABS (a->x - b->x) + ABS (a->y - b->y);
}

/* A triangle at the nearer of the sites a stride before and after this one. */
static inline guint32
find_start (const Builder *builder, Lot lot, guint32 index, guint32 stride)
{
  const SfSite *site = &builder->mesh->sites[index];
  guint32 before = index >= lot.first + stride ? builder->homes[index - stride]
                                               : NOWHERE,
          after =
              index + stride
                      < lot.first + MIN (lot.count, builder->count - lot.first)
                  ? builder->homes[index + stride]
                  : NOWHERE;

  if (before == NOWHERE || after == NOWHERE)
    return MIN (before, after);
  return separation (site, site + stride) < separation (site, site - stride)
             ? after
             : before;
}

/* A site that does not fit the lot stays out. */
static inline void
insert_site (const Builder *builder, Lot lot, guint32 index, guint32 stride,
             Hole *hole)
{
  SfMesh *mesh = builder->mesh;
  guint32 start = find_start (builder, lot, index, stride);

  if (start == NOWHERE && lot.count == every_site.count)
    start = 0;
  if (start != NOWHERE)
    start = walk (mesh, lot, start, &mesh->sites[index]);
  if (start != NOWHERE && find_hole (mesh, lot, start, index, hole))
    fill_hole (builder, index, hole);
  sf_job_tick (mesh->job);
}

/* Coarse to fine, a batch at a time. Site after site along a line would make a
 * growing fan of triangles anew each time. */
static inline void
insert_levels (const Builder *builder, Lot lot, guint32 widest,
               guint32 narrowest)
{
  SfMesh *mesh = builder->mesh;
  guint32 end = lot.first + MIN (lot.count, builder->count - lot.first),
          batch = MAX (BATCH, 2 * widest);
  Hole hole = { 0 };

  for (guint32 first = lot.first; first < end; first += batch)
    for (guint32 stride = widest; stride >= narrowest; stride /= 2)
      for (guint32 i = first + stride - 1; i < MIN (end, first + batch);
           i += 2 * stride)
        if (builder->homes[i] == NOWHERE)
          insert_site (builder, lot, i, stride, &hole);
  sf_list_clear (mesh->job, &hole.untried);
  sf_list_clear (mesh->job, &hole.rims);
  sf_list_clear (mesh->job, &hole.triangles);
}

/* What lies on a lot's border is left for one thread, so they are few. */
static guint32
choose_lot_size (guint32 count)
{
  guint32 size = SMALLEST_LOT;

  while (size < LARGEST_LOT && count / size > ENOUGH_LOTS)
    size *= 2;
  return size;
}

static void
insert_lot (gsize index, gpointer data)
{
  const Builder *builder = data;
  guint32 size = choose_lot_size (builder->count);

  insert_levels (
      builder, (Lot){ index * size, MIN (size, builder->count - index * size) },
      COARSE_STRIDE / 2, 1);
}

/* A pixel that is listed twice keeps its stronger direction. */
static void
merge_sites (SfSite *kept, const SfSite *again)
{
  gfloat old = sqrtf (kept->point_x * kept->point_x
                      + kept->point_y * kept->point_y),
         new = sqrtf (again->point_x * again->point_x
                      + again->point_y * again->point_y);

  if (new != old                        ? new > old
      : again->point_x != kept->point_x ? again->point_x > kept->point_x
                                        : again->point_y > kept->point_y)
    *kept = *again;
}

/* Puts a 0 before each bit. */
static inline guint64
space_out (guint64 bits)
{
  bits = (bits | bits << 16) & 0x0000ffff0000ffff;
  bits = (bits | bits << 8) & 0x00ff00ff00ff00ff;
  bits = (bits | bits << 4) & 0x0f0f0f0f0f0f0f0f;
  bits = (bits | bits << 2) & 0x3333333333333333;
  return (bits | bits << 1) & 0x5555555555555555;
}

/* Morton's order, in which sites that follow each other are mostly close. */
static guint64
place_in_order (gconstpointer item)
{
  const SfSite *site = item;

  return space_out (site->x + 1) | space_out (site->y + 1) << 1;
}

static void
sort_sites (SfJob *job, SfList *list)
{
  gsize kept = 0;

  sf_list_sort_by_keys (job, list, sizeof (SfSite),
                        (SfKeyFunc[]){ place_in_order, NULL });

  SfSite *sites = list->items;

  for (gsize i = 0; i < list->length; i++)
    if (kept && sites[i].x == sites[kept - 1].x
        && sites[i].y == sites[kept - 1].y)
      merge_sites (&sites[kept - 1], &sites[i]);
    else
      sites[kept++] = sites[i];
  list->length = kept;
}

SfMesh *
sf_mesh_new (SfJob *job, SfList *sites, SfRect bounds)
{
  if (sites->length > MAX_SITES)
    sf_job_fail (
        job, SF_ERROR_TOO_LARGE,
        _ ("The lines are too many: the limit is %u pixels of outline"),
        MAX_SITES);

  sort_sites (job, sites);

  SfMesh *mesh = SF_NEW (job, SfMesh, 1);
  SfRect frame = sf_rect_pad (bounds, 2);
  guint32 count = sites->length;
  Builder builder = { mesh, count,
                      sf_alloc_unset (job, count + 4, sizeof (guint32)) };

  memset (builder.homes, 0xff, count * sizeof (guint32));
  for (gint i = 0; i < 4; i++)
    SF_LIST_PUSH (job, sites, SfSite, frame.x + (i & 1) * frame.width,
                  frame.y + (i >> 1) * frame.height, 0, 0);
  mesh->job = job;
  mesh->sites = sf_realloc (job, sites->items, sites->length, sizeof (SfSite));
  mesh->is_small = MAX (frame.width, frame.height) <= SMALL_SIDE;
  mesh->triangles = sf_alloc_unset (job, 2 * count + 2, sizeof (SfTriangle));
  mesh->triangles[0] = (SfTriangle){ { count, count + 1, count + 2 },
                                     { SF_NO_SIDE, 4 + 2, SF_NO_SIDE } };
  mesh->triangles[1] = (SfTriangle){ { count + 1, count + 3, count + 2 },
                                     { SF_NO_SIDE, SF_NO_SIDE, 1 } };
  mesh->n_triangles = 2 * count + 2;
  *sites = (SfList){ 0 };

  /* The lots do not depend on the threads, so neither does a triangle's index.
   */
  insert_levels (&builder, every_site, MAX_SITES, COARSE_STRIDE);
  if (count > SMALLEST_LOT)
    sf_job_share (job, (count - 1) / choose_lot_size (count) + 1, insert_lot,
                  &builder);
  insert_levels (&builder, every_site, COARSE_STRIDE / 2, 1);
  sf_free (job, builder.homes);
  return mesh;
}

void
sf_mesh_free (SfMesh *mesh)
{
  sf_free (mesh->job, mesh->sites);
  sf_free (mesh->job, mesh->triangles);
  sf_free (mesh->job, mesh);
}

void
sf_side_draw (const SfSite *a, const SfSite *b, SfPlane *crossings,
              gboolean flips)
{
  const SfSite *top = a->y < b->y ? a : b, *bottom = top == a ? b : a;
  gint64 rise = bottom->y - top->y, run = bottom->x - top->x;

  for (gint y = MAX (top->y, 0); y < MIN (bottom->y, crossings->height); y++)
    {
      gint64 along = run * (y - top->y);
      gint x = top->x
               + (along ? (gint) ((along > 0 ? along + rise - 1 : along) / rise)
                        : 0);

      x = MAX (x, 0);
      if (x >= crossings->width)
        continue;

      guint64 *word = (guint64 *) sf_grid_ensure (crossings, x >> 6, y >> 6)
                      + (y & 63),
              bit = (guint64) 1 << (x & 63);

      *word = flips ? *word ^ bit : *word | bit;
    }
}
