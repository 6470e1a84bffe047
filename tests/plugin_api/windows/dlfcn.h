/* The frozen host may never be edited, so on Windows this turns its calls into native ones. */
#pragma once

#define WIN32_LEAN_AND_MEAN
#include <windows.h>

#define RTLD_NOW 0
#define dlopen(path, mode) ((void*)LoadLibraryA(path))
#define dlsym(library, name) ((void*)(INT_PTR)GetProcAddress((HMODULE)(library), name))
#define dlclose(library) (FreeLibrary((HMODULE)(library)) ? 0 : 1)
#define dlerror() "the library or a function of it could not be loaded"
