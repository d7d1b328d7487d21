# A toolchain file that has flowcc check every C source of a CMake project:
#
#   cmake -B build --toolchain /usr/local/share/flowcc/flowcc.cmake
#
# FLOWCC_TOOLCHAIN_FILE  your own toolchain file, which this one loads
# FLOWCC_PROGRAM         the flowcc to run; by default the one installed with
#                        this file, else the one on PATH
#
# flowcc becomes a launcher, so the choice of compiler stays yours.

if(CMAKE_VERSION VERSION_LESS 3.19)
  message(FATAL_ERROR "flowcc.cmake needs CMake 3.19. Use -DCMAKE_C_COMPILER_LAUNCHER=flowcc instead.")
endif()

if(FLOWCC_TOOLCHAIN_FILE)
  # As with CMAKE_TOOLCHAIN_FILE, a relative path is tried in the build directory, then in the source directory.
  get_filename_component(_flowcc_chained "${FLOWCC_TOOLCHAIN_FILE}" ABSOLUTE BASE_DIR "${CMAKE_BINARY_DIR}")
  if(NOT EXISTS "${_flowcc_chained}")
    get_filename_component(_flowcc_chained "${FLOWCC_TOOLCHAIN_FILE}" ABSOLUTE BASE_DIR "${CMAKE_SOURCE_DIR}")
  endif()
  if(NOT EXISTS "${_flowcc_chained}")
    message(FATAL_ERROR "FLOWCC_TOOLCHAIN_FILE names no file: ${FLOWCC_TOOLCHAIN_FILE}")
  endif()
  set(FLOWCC_TOOLCHAIN_FILE "${_flowcc_chained}" CACHE FILEPATH "The toolchain file that flowcc.cmake loads" FORCE)
  include("${FLOWCC_TOOLCHAIN_FILE}")
  # try_compile is a project of its own, which sees only the variables listed here.
  list(APPEND CMAKE_TRY_COMPILE_PLATFORM_VARIABLES FLOWCC_TOOLCHAIN_FILE)
endif()

# Probes are not checked, so their answers are the compiler's own.
# CMake reads a toolchain file several times; the rest is needed once.
get_property(_flowcc_probing GLOBAL PROPERTY IN_TRY_COMPILE)
if(_flowcc_probing OR COMMAND _flowcc_launch_targets)
  return()
endif()

# This file is in PREFIX/share/flowcc, or in the headers directory of flowcc's source.
string(REGEX REPLACE "/(share/flowcc|headers)$" "/bin" _flowcc_bin "${CMAKE_CURRENT_LIST_DIR}")
find_program(FLOWCC_PROGRAM flowcc HINTS "${_flowcc_bin}" NO_CMAKE_FIND_ROOT_PATH DOC "The flowcc that checks C sources")
if(NOT FLOWCC_PROGRAM)
  message(FATAL_ERROR "flowcc was not found. Put it on PATH, or set FLOWCC_PROGRAM.")
endif()

if(CMAKE_VERSION VERSION_LESS 3.21)
  message(NOTICE "flowcc: this CMake has no launcher for links. Under the option 'program', run 'flowcc check' too.")
endif()

# Puts flowcc in front of the launchers of each target in and below a directory.
# A target that also has C++ is linked by the C++ compiler.
function(_flowcc_launch_targets directory)
  get_property(targets DIRECTORY "${directory}" PROPERTY BUILDSYSTEM_TARGETS)
  foreach(target IN LISTS targets)
    foreach(property C_COMPILER_LAUNCHER C_LINKER_LAUNCHER CXX_LINKER_LAUNCHER)
      get_property(launcher TARGET "${target}" PROPERTY ${property})
      if(NOT "${launcher}" MATCHES "(^|/)flowcc(;|$)")
        set_property(TARGET "${target}" PROPERTY ${property} "${FLOWCC_PROGRAM}" ${launcher})
      endif()
    endforeach()
  endforeach()
  get_property(children DIRECTORY "${directory}" PROPERTY SUBDIRECTORIES)
  foreach(child IN LISTS children)
    _flowcc_launch_targets("${child}")
  endforeach()
endfunction()

# Many projects set CMAKE_C_COMPILER_LAUNCHER to ccache, which would replace a
# value set here and drop the check in silence. So wait until all targets exist.
cmake_language(DEFER DIRECTORY "${CMAKE_SOURCE_DIR}" CALL _flowcc_launch_targets "${CMAKE_SOURCE_DIR}")
