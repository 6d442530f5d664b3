/* Compiles a function once for each instruction set that there is a kernel
 * for, so that the compiler can use its vectors. All give the same results. */
#pragma once

#include "match/kernel.h"

#ifdef __x86_64__
#define SF_DEFINE_FOR(level, features, name, parameters, arguments)            \
  __attribute__ ((flatten,                                                     \
                  target (features))) static void name##_##level parameters    \
  {                                                                            \
    name arguments;                                                            \
  }                                                                            \
  static void name##_##level parameters

/* `name` is a static function that returns nothing. */
#define SF_DEFINE_FASTEST(name, parameters, arguments)                         \
  SF_DEFINE_FOR (avx2, "avx2,bmi,bmi2", name, parameters, arguments);          \
  SF_DEFINE_FOR (avx512, "avx512bw,avx512dq,avx512vl,bmi,bmi2", name,          \
                 parameters, arguments)

#define SF_FASTEST(name)                                                       \
  (sf_kernel_choose () == &sf_kernel_avx512 ? name##_avx512                    \
   : sf_kernel_choose () == &sf_kernel_avx2 ? name##_avx2                      \
                                            : (name))
#else
#define SF_DEFINE_FASTEST(name, parameters, arguments)                         \
  static void name parameters
#define SF_FASTEST(name) (name)
#endif
