# The addon under a sanitizer. With the one for addresses it also holds libFuzzer.
cmake_minimum_required(VERSION 3.18)
project(hondo_sanitized LANGUAGES C CXX)

set(ROOT ${CMAKE_CURRENT_SOURCE_DIR}/../..)
set(CORE ${ROOT}/packages/native-cky)
add_compile_options(-O1 -gline-tables-only -fno-omit-frame-pointer -D_GLIBCXX_ASSERTIONS)
if(SANITIZER STREQUAL "thread")
  add_compile_options(-fsanitize=thread)
else()
  add_compile_definitions(HONDO_ADDRESS_SANITIZER)
  add_compile_options(-fsanitize=address,undefined,fuzzer-no-link -fno-sanitize=vptr,function -fno-sanitize-recover=all
                      -fno-sanitize-coverage=trace-cmp,stack-depth)
endif()
add_subdirectory(${CORE} core)

if(NOT SANITIZER STREQUAL "thread")
  target_sources(hondo PRIVATE ${CMAKE_CURRENT_SOURCE_DIR}/driver.cc)
  target_link_libraries(hondo PRIVATE ${LIBFUZZER} -Wl,-Bsymbolic)
  set_source_files_properties(${CMAKE_CURRENT_BINARY_DIR}/core/UnifiedSource-binding.cc DIRECTORY ${CORE}
                              PROPERTIES COMPILE_DEFINITIONS napi_register_module_v1=exportCore)
endif()
