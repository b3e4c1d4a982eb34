cmake_minimum_required(VERSION 3.16)
project(hondo LANGUAGES C CXX)
option(HONDO_BINDING "Build the binding too, which needs Node" ON)

# The kernels use GNU's vector types and inline assembly.
if(MSVC)
  message(FATAL_ERROR "Visual Studio cannot build Hondo. Use Clang for MinGW-w64, as in MSYS2's CLANG64.")
endif()

set(CMAKE_CXX_STANDARD 17)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

# Without contraction a row rounds alike in every loop, so a result does not depend on its batch.
add_compile_options(-Wall -Wextra -ffp-contract=off -fno-trapping-math -fno-math-errno)
if(EMSCRIPTEN)
  add_compile_options(-msimd128 -fwasm-exceptions)
else()
  set(CMAKE_POSITION_INDEPENDENT_CODE ON)
  find_package(Threads REQUIRED)
  link_libraries(Threads::Threads)
endif()

# Most of the compiler's time goes on the standard headers, so it reads a folder's files as one.
function(add_folder folder list)
  file(GLOB files CONFIGURE_DEPENDS ${folder}/*.cc)
  list(TRANSFORM files REPLACE ".+" "#include \"\\0\"  // NOLINT(bugprone-suspicious-include)\n")
  string(JOIN "" content ${files})
  get_filename_component(name ${folder} NAME)
  # Only under this name does the static analyser look into the included files.
  set(unit ${CMAKE_CURRENT_BINARY_DIR}/UnifiedSource-${name}.cc)
  file(GENERATE OUTPUT ${unit} CONTENT "${content}")
  set(${list} ${${list}} ${unit} PARENT_SCOPE)
endfunction()

# The core knows nothing of Node. Only the kernel files get instruction-set flags; the choice is made at run time.
file(GLOB CORE_SOURCES CONFIGURE_DEPENDS core/kernels/*.cc)
if(EMSCRIPTEN)
  list(FILTER CORE_SOURCES EXCLUDE REGEX "/wasm[.]cc$")
endif()
foreach(folder analysis decoders linear linking network rules training transformer transitions unification)
  add_folder(core/${folder} CORE_SOURCES)
endforeach()
add_library(hondo_core STATIC ${CORE_SOURCES})
target_include_directories(hondo_core PUBLIC core)
if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64")
  set(AVX512 "-mavx512f -mavx512bw -mavx512vl -mavx512dq -mprefer-vector-width=512")
  set_source_files_properties(core/kernels/avx2.cc PROPERTIES COMPILE_FLAGS "-mavx2 -mfma")
  set_source_files_properties(core/kernels/avx512_bw.cc PROPERTIES COMPILE_FLAGS "${AVX512}")
  set_source_files_properties(core/kernels/avx512.cc PROPERTIES COMPILE_FLAGS "${AVX512} -mavx512vnni")
  set_source_files_properties(core/kernels/avx512_bf16.cc PROPERTIES COMPILE_FLAGS "${AVX512} -mavx512bf16")
endif()

if(NOT HONDO_BINDING)
  return()
endif()

function(find_npm_package name folder)
  execute_process(COMMAND node -p "path.dirname(require.resolve('${name}/package.json')).replaceAll(path.sep, '/')"
                  WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR} OUTPUT_VARIABLE found OUTPUT_STRIP_TRAILING_WHITESPACE)
  if(NOT found)
    message(FATAL_ERROR "The binding needs node, and the npm package ${name}.")
  endif()
  set(${folder} ${found} PARENT_SCOPE)
endfunction()

add_folder(binding BINDING_SOURCES)
find_npm_package(node-addon-api ADDON_API)
if(EMSCRIPTEN)
  # Files without Emscripten's JavaScript. emnapi gives them Node-API, so the binding is the addon's.
  find_npm_package(emnapi EMNAPI)
  add_library(hondo OBJECT ${BINDING_SOURCES} ${EMNAPI}/src/js_native_api.c)
  target_include_directories(hondo SYSTEM PRIVATE ${ADDON_API} ${EMNAPI}/include/node)
  function(add_wasm target name)
    add_executable(${target} core/kernels/wasm.cc)
    target_link_libraries(${target} PRIVATE hondo hondo_core)
    set_target_properties(${target} PROPERTIES OUTPUT_NAME ${name} SUFFIX ".wasm"
                          RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}/wasm)
    # At a higher level the linker would need a Binaryen of just its own version.
    target_link_options(${target} PRIVATE -O1 -Wl,--strip-all -msimd128 -fwasm-exceptions --no-entry -sSTANDALONE_WASM
                        -sALLOW_TABLE_GROWTH -sALLOW_MEMORY_GROWTH -sMAXIMUM_MEMORY=2GB -sSTACK_SIZE=4MB
                        -sERROR_ON_UNDEFINED_SYMBOLS=0 -sWARN_ON_UNDEFINED_SYMBOLS=0
                        -sEXPORTED_FUNCTIONS=_malloc,_free,_napi_register_wasm_v1,_node_api_module_get_api_version_v1)
  endfunction()
  # An engine refuses a whole file for one instruction that it lacks.
  add_wasm(plain hondo)
  add_wasm(relaxed hondo-relaxed)
  target_compile_options(relaxed PRIVATE -mrelaxed-simd)
else()
  find_npm_package(node-api-headers NODE_API)
  add_library(hondo MODULE ${BINDING_SOURCES})
  set_target_properties(hondo PROPERTIES PREFIX "" SUFFIX ".node" LIBRARY_OUTPUT_DIRECTORY_RELEASE Release)
  target_include_directories(hondo SYSTEM PRIVATE ${ADDON_API} ${NODE_API}/include)
  if(APPLE)
    target_link_options(hondo PRIVATE -undefined dynamic_lookup)
  elseif(WIN32)
    # A library for Windows must name the program that it takes Node-API from, and brings its own C++ runtime.
    add_custom_command(OUTPUT node_api.a COMMAND ${CMAKE_DLLTOOL} -m i386:x86-64 -d ${NODE_API}/def/node_api.def -l node_api.a)
    target_sources(hondo PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/node_api.a)
    target_link_libraries(hondo PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/node_api.a)
    target_link_options(hondo PRIVATE -static)
  endif()
endif()
target_compile_definitions(hondo PRIVATE NAPI_VERSION=8 NODE_ADDON_API_CPP_EXCEPTIONS NODE_ADDON_API_CPP_EXCEPTIONS_ALL
                           NODE_API_SWALLOW_UNTHROWABLE_EXCEPTIONS)
target_link_libraries(hondo PRIVATE hondo_core)
