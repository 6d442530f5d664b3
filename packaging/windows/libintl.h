/* What Spanfill needs of the libintl-8.dll that GIMP for Windows has. */
#pragma once

#include <stddef.h>

#define bind_textdomain_codeset libintl_bind_textdomain_codeset
#define wbindtextdomain libintl_wbindtextdomain

char *bind_textdomain_codeset (const char *domain, const char *codeset);
wchar_t *wbindtextdomain (const char *domain, const wchar_t *folder);
