// Geany's interface for plugins, without the macros that would rename ordinary variables.
#pragma once

#include <geanyplugin.h>

#undef documents
#undef geany
