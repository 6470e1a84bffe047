/* Each of these fails to compile unless it is true. */
#pragma once

#define JOIN_NOW(a, b) a##b
#define JOIN(a, b) JOIN_NOW(a, b)
#define HOLDS(condition) typedef char JOIN(holds_on_line_, __LINE__)[(condition) ? 1 : -1]
#define MEMBER(type, name, offset, size) \
  HOLDS(offsetof(type, name) == (offset) && sizeof(((type*)0)->name) == (size))
