find_package(PkgConfig REQUIRED)
find_package(Threads REQUIRED)
find_package(fmt REQUIRED)
find_package(spdlog REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(CLI11 REQUIRED)
find_package(tomlplusplus REQUIRED)
find_package(date REQUIRED)
find_package(SQLite3 REQUIRED)
find_package(SQLiteCpp REQUIRED)
pkg_check_modules(ftdi REQUIRED IMPORTED_TARGET libftdi1>=1.5)
pkg_check_modules(aravis REQUIRED IMPORTED_TARGET aravis-0.8)
# Newer versions of the header call OpenSSL themselves.
pkg_check_modules(http REQUIRED IMPORTED_TARGET cpp-httplib libcrypto)
pkg_check_modules(gsl REQUIRED IMPORTED_TARGET gsl)
pkg_check_modules(utf8proc REQUIRED IMPORTED_TARGET libutf8proc)
pkg_check_modules(postgres REQUIRED IMPORTED_TARGET libpq)
pkg_check_modules(sodium REQUIRED IMPORTED_TARGET libsodium)
pkg_check_modules(drawing REQUIRED IMPORTED_TARGET pangocairo libturbojpeg)
pkg_check_modules(jpeg REQUIRED IMPORTED_TARGET libturbojpeg)
pkg_check_modules(xlsx_writer REQUIRED IMPORTED_TARGET xlsxwriter)
pkg_check_modules(workbook_readers REQUIRED IMPORTED_TARGET libzip pugixml libgsf-1)

# OpenCV's imgcodecs is not used: it slows every start by a tenth of a second, takes a truncated JPEG
# for a whole one, and cannot tell a picture's size before decoding it.
pkg_check_modules(codecs REQUIRED IMPORTED_TARGET spng libturbojpeg libtiff-4 libexif)

# Debian's per-module OpenCV packages carry no CMake config.
find_path(OPENCV_INCLUDE opencv2/imgproc.hpp PATH_SUFFIXES opencv4 REQUIRED)
find_library(OPENCV_CORE opencv_core REQUIRED)
find_library(OPENCV_IMGPROC opencv_imgproc REQUIRED)
add_library(opencv INTERFACE)
target_include_directories(opencv SYSTEM INTERFACE ${OPENCV_INCLUDE})
target_link_libraries(opencv INTERFACE ${OPENCV_IMGPROC} ${OPENCV_CORE})
