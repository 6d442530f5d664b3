# Turns GLib's configuration for x86-64 Linux into that for 64-bit Windows.

# A long has only 32 bits there.
s/signed long /signed long long /
s/"l([iu]?)"/"ll\1"/
s/##(U?)L\)/##\1LL)/
s/(GLIB_SIZEOF_LONG +)8/\14/
s/G_MAXULONG$/G_MAXUINT64/
s/(G_(MIN|MAX)SSIZE\s+)G_M..LONG/\1G_\2INT64/
/POINTER/ s/\(g(u?)long\)/(g\1int64)/
/LONG_TO_/ s/INT64/INT32/

s/^#define G_OS_UNIX/#define G_OS_WIN32\n#define G_PLATFORM_WIN32/
s/G_THREADS_IMPL_POSIX/G_THREADS_IMPL_WIN32/
/GLIB_HAVE_ALLOCA_H|GLIB_USING_SYSTEM_PRINTF|G_VA_COPY_AS_ARRAY|define G_HAVE_GNUC_VISIBILITY/d
s/typedef int GPid/typedef void *GPid/
/G_MODULE_SUFFIX/ s/so/dll/
/G_DIR_SEPARATOR/ s,/,\\\\,
/G_SEARCHPATH_SEPARATOR/ s/:/;/
