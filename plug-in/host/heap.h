/* A plug-in starts afresh for every call, so all its memory is new. */
#pragma once

/* Asks for huge pages under the start of the heap, where the system has them.
 * Call it before any thread starts. */
void fill_heap_prepare (void);
