/* The processor's vector instructions. This uses no GLib, so that a bare cross
 * compiler can test the kernels. */
#pragma once

#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

/* Whether to use AVX2, or on ARM NEON. SPANFILL_SIMD=c says no. */
static inline bool
sf_cpu_has_vectors (void)
{
  const char *forced = getenv ("SPANFILL_SIMD");

  if (forced && strcmp (forced, "c") == 0)
    return false;
#if defined(__x86_64__)
  return __builtin_cpu_supports ("avx2") && __builtin_cpu_supports ("bmi2");
#elif defined(__aarch64__)
  return true;
#else
  return false;
#endif
}

/* SF_DEFINE_FASTEST compiles a static function that returns nothing once more,
 * for AVX2, and SF_FASTEST chooses between the two. Their results are the same.
 */
#ifdef __x86_64__
#define SF_DEFINE_FASTEST(name, parameters, arguments)                         \
  __attribute__ ((                                                             \
      flatten, target ("avx2,bmi,bmi2"))) static void name##_avx2 parameters   \
  {                                                                            \
    name arguments;                                                            \
  }                                                                            \
  static void name##_avx2 parameters
#define SF_FASTEST(name) (sf_cpu_has_vectors () ? name##_avx2 : (name))
#else
#define SF_DEFINE_FASTEST(name, parameters, arguments)                         \
  static void name parameters
#define SF_FASTEST(name) (name)
#endif
