# The buffer adapters are part of the library, and are built with it.
if(SKIPFIND_CLI)
  add_subdirectory(cli)
endif()
