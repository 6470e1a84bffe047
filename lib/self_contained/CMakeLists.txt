# What a library that needs nothing is built from: a private ICU, trimmed to what is used, and
# Highway's headers. One recipe serves Linux, Windows and WebAssembly.
set(SKIPFIND_ICU_SOURCE "" CACHE PATH "An unpacked source release of ICU4C, with source/ in it")
file(GLOB all_data ${SKIPFIND_ICU_SOURCE}/source/data/in/icudt*l.dat)
if(NOT all_data)
  message(FATAL_ERROR "Set SKIPFIND_ICU_SOURCE to an unpacked source release of ICU4C. "
                      "There is no source/data/in/icudt*l.dat in '${SKIPFIND_ICU_SOURCE}'.")
endif()
string(REGEX MATCH "(icudt[0-9]+)l.dat$" _ ${all_data})
set(data_name ${CMAKE_MATCH_1})

# ICU's own tools, which run on the machine that builds.
find_program(SKIPFIND_ICUPKG icupkg PATHS /usr/sbin NO_CMAKE_FIND_ROOT_PATH REQUIRED)
find_program(SKIPFIND_GENCCODE genccode PATHS /usr/sbin NO_CMAKE_FIND_ROOT_PATH REQUIRED)

set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_C_VISIBILITY_PRESET hidden)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_CXX_STANDARD 17)
set(CMAKE_CXX_EXTENSIONS ON)
set(CMAKE_UNITY_BUILD OFF)
# With each function in a section of its own, the linker keeps only those that are called.
skipfind_compiler_options(for_size -w -Os -ffunction-sections -fdata-sections)
add_compile_options(${for_size} $<$<BOOL:${EMSCRIPTEN}>:-Oz>)

file(GLOB sources ${SKIPFIND_ICU_SOURCE}/source/common/*.cpp)
# These would only take time to compile: converters, domain names, display names and the like.
list(FILTER sources EXCLUDE REGEX "/(ucnv|ucurr|uidna|uts46|usprep|punycode|serv|filteredbrk|\
localematcher|localeprioritylist|locdistance|locdspnm|messagepattern|ubidi\\.|ubidiln|ubidiwrt|\
ubiditransform|ushape|caniter|simpleformatter|icuplug|pluralmap|unifiedcache|ucat|ucol_swp|\
ucharstriebuilder|bytestriebuilder|propsvec|dtintrv|ustr_cnv|ustr_wcs|unistr_cnv)[^/]*$")
add_library(skipfind_icu STATIC ${sources})
target_include_directories(skipfind_icu SYSTEM PUBLIC ${SKIPFIND_ICU_SOURCE}/source/common)
target_compile_definitions(skipfind_icu
  PRIVATE U_COMMON_IMPLEMENTATION U_ENABLE_DYLOAD=0 U_HAVE_MMAP=0
  PUBLIC U_STATIC_IMPLEMENTATION U_CHARSET_IS_UTF8=1 UCONFIG_NO_FILE_IO=1 UCONFIG_NO_SERVICE=1
         UCONFIG_NO_CONVERSION=1 UCONFIG_NO_IDNA=1 UCONFIG_NO_FORMATTING=1 UCONFIG_NO_COLLATION=1
         UCONFIG_NO_FILTERED_BREAK_ITERATION=1)
# It throws nothing, and nothing is thrown through it.
skipfind_compiler_options(no_exceptions -fno-exceptions)
target_compile_options(skipfind_icu PRIVATE $<$<NOT:$<BOOL:${EMSCRIPTEN}>>:${no_exceptions}>)
add_library(ICU::uc ALIAS skipfind_icu)

# add_icu_data(TARGET ITEM...): a library that holds those items of ICU's data, and no others.
function(add_icu_data target)
  set(folder ${CMAKE_CURRENT_BINARY_DIR}/${target})
  list(JOIN ARGN "\n" lines)
  file(CONFIGURE OUTPUT ${folder}/items.txt CONTENT "${lines}\n")
  file(MAKE_DIRECTORY ${folder}/items)
  set(package ${data_name}l.dat)
  add_custom_command(OUTPUT ${folder}/data.c WORKING_DIRECTORY ${folder} DEPENDS ${folder}/items.txt
    COMMAND ${SKIPFIND_ICUPKG} --extract items.txt --destdir items ${all_data}
    COMMAND ${SKIPFIND_ICUPKG} --add items.txt --sourcedir items --ignore-deps new ${package}
    COMMAND ${SKIPFIND_GENCCODE} --quiet --filename data ${package})
  add_library(${target} STATIC EXCLUDE_FROM_ALL ${folder}/data.c)
  target_include_directories(${target} PRIVATE ${SKIPFIND_ICU_SOURCE}/source/common)
  # The array is named after the file, and ICU looks for it without the letter for the byte order.
  target_compile_definitions(${target} PRIVATE U_STATIC_IMPLEMENTATION
                             ${data_name}l_dat=${data_name}_dat)
endfunction()

set(rules nfkc.nrm uemoji.icu brkitr/root.res brkitr/res_index.res brkitr/char.brk brkitr/word.brk)
add_icu_data(skipfind_icu_rules ${rules})
add_icu_data(skipfind_icu_rules_and_dictionaries ${rules} brkitr/ja.res brkitr/cjdict.dict
             brkitr/thaidict.dict brkitr/laodict.dict brkitr/khmerdict.dict brkitr/burmesedict.dict)
# A program gets the dictionaries unless it has this property.
target_link_libraries(skipfind_icu INTERFACE
  $<IF:$<BOOL:$<TARGET_PROPERTY:SKIPFIND_NO_DICTIONARIES>>,skipfind_icu_rules,skipfind_icu_rules_and_dictionaries>)

# The headers serve every system. They are linked into a folder of their own, since the one that
# they are in holds the headers of this machine's C library too.
find_path(SKIPFIND_HIGHWAY_INCLUDE hwy/highway.h PATHS /usr/include NO_CMAKE_FIND_ROOT_PATH REQUIRED)
file(MAKE_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR}/include)
file(CREATE_LINK ${SKIPFIND_HIGHWAY_INCLUDE}/hwy ${CMAKE_CURRENT_BINARY_DIR}/include/hwy SYMBOLIC)
add_library(skipfind_highway INTERFACE)
target_include_directories(skipfind_highway SYSTEM INTERFACE ${CMAKE_CURRENT_BINARY_DIR}/include)
# Its assertions are all that would call into its library.
target_compile_definitions(skipfind_highway INTERFACE HWY_IS_DEBUG_BUILD=0)
add_library(hwy::hwy ALIAS skipfind_highway)

include(notices.cmake)
