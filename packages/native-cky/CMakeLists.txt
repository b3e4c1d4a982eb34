cmake_minimum_required(VERSION 3.15)
project(hondo LANGUAGES CXX)

set(CMAKE_CXX_STANDARD 17)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
find_package(Threads REQUIRED)

# Without contraction a row rounds alike in every loop, so a result does not depend on its batch.
add_compile_options(-Wall -Wextra -ffp-contract=off -fno-trapping-math -fno-math-errno)

# The core knows nothing of Node. Only the kernel files get instruction-set flags; the choice is made at run time.
file(GLOB CORE_SOURCES CONFIGURE_DEPENDS core/*/*.cc)
add_library(hondo_core STATIC ${CORE_SOURCES})
target_include_directories(hondo_core PUBLIC core)
target_link_libraries(hondo_core PUBLIC Threads::Threads)
if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64")
  set(AVX512 "-mavx512f -mavx512bw -mavx512vl -mavx512dq -mavx512vnni -mprefer-vector-width=512")
  set_source_files_properties(core/kernels/avx2.cc PROPERTIES COMPILE_FLAGS "-mavx2 -mfma")
  set_source_files_properties(core/kernels/avx512.cc PROPERTIES COMPILE_FLAGS "${AVX512}")
  set_source_files_properties(core/kernels/avx512_bf16.cc PROPERTIES COMPILE_FLAGS "${AVX512} -mavx512bf16")
endif()

if(CMAKE_JS_INC)
  file(GLOB BINDING_SOURCES CONFIGURE_DEPENDS binding/*.cc)
  add_library(hondo MODULE ${BINDING_SOURCES} ${CMAKE_JS_SRC})
  set_target_properties(hondo PROPERTIES PREFIX "" SUFFIX ".node")
  target_include_directories(hondo SYSTEM PRIVATE ${CMAKE_JS_INC})
  target_compile_definitions(hondo PRIVATE NAPI_VERSION=8 NODE_ADDON_API_CPP_EXCEPTIONS
                             NODE_ADDON_API_CPP_EXCEPTIONS_ALL NODE_API_SWALLOW_UNTHROWABLE_EXCEPTIONS)
  target_link_libraries(hondo PRIVATE hondo_core ${CMAKE_JS_LIB})
  if(APPLE)
    target_link_options(hondo PRIVATE -undefined dynamic_lookup)
  endif()
endif()
