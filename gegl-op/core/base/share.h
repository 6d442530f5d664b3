/* Work that a job shares among its threads.
 *
 * There, it may allocate, fail, read sources, and write tiles that no other
 * thread uses. Progress is reported only between the threads' turns.
 */
#pragma once

#include "job.h"

/* A turn should end after this many microseconds, so that it can be cancelled.
 */
#define SF_TURN 20000

#define SF_STRETCH ((gsize) 1 << 15)

typedef void (*SfPartFunc) (gsize part, gpointer data);

gint sf_job_count_threads (const SfJob *job);

/* Calls `func` for each part from 0 to `count` - 1, in any order. A part should
 * outweigh waking a thread, as the pixels of 16 tiles do. */
void sf_job_share (SfJob *job, gsize count, SfPartFunc func, gpointer data);

/* The same, for the bands that make up a rectangle of tiles. Each has a
 * multiple of `unit` rows. */
void sf_job_share_tiles (SfJob *job, SfRect tiles, gint unit,
                         void (*func) (SfRect band, gpointer data),
                         gpointer data);

/* The same, for stretches of SF_STRETCH items out of `count`. */
void sf_job_share_items (SfJob *job, gsize count,
                         void (*func) (gsize first, gsize end, gpointer data),
                         gpointer data);
