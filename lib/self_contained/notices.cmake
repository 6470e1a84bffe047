# Gathers the notices that the licences of the built-in code ask for, from the packages that the
# code came from. SKIPFIND_NOTICES names the file. GCC's runtime asks for none.
set(notices ${PROJECT_BINARY_DIR}/THIRD-PARTY-NOTICES.txt)
set(SKIPFIND_NOTICES ${notices} PARENT_SCOPE)
file(WRITE ${notices} "skipfind is built with code of the projects below, under these terms.\n")

function(add_notice title path)
  file(READ ${path} terms)
  file(APPEND ${notices} "\n\n==== ${title} ====\n\n${terms}")
endfunction()

set(SKIPFIND_HIGHWAY_NOTICE /usr/share/doc/libhwy-dev/copyright CACHE FILEPATH "Highway's copyright")
set(SKIPFIND_APACHE_LICENSE /usr/share/common-licenses/Apache-2.0 CACHE FILEPATH "Highway's licence")
add_notice(ICU ${SKIPFIND_ICU_SOURCE}/LICENSE)
add_notice(Highway ${SKIPFIND_HIGHWAY_NOTICE})
add_notice("The Apache License 2.0, for Highway" ${SKIPFIND_APACHE_LICENSE})
if(MINGW)
  set(SKIPFIND_MINGW_NOTICE /usr/share/doc/mingw-w64-common/copyright CACHE FILEPATH "MinGW's terms")
  add_notice("MinGW-w64's runtime and threads" ${SKIPFIND_MINGW_NOTICE})
elseif(EMSCRIPTEN)
  add_notice("Emscripten, with musl and libc++" /usr/share/doc/emscripten/copyright)
endif()
