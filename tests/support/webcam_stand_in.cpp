#include "support/webcam_stand_in.hpp"

#include <filesystem>
#include <fstream>

#include <linux/usb/tmc.h>
#include <sys/stat.h>

namespace oledqc {
namespace {

constexpr unsigned buffer_spacing = 1U << 21U;

WebcamStandIn* webcam_plugged_in = nullptr;

}  // namespace

WebcamStandIn::WebcamStandIn(sim::WebcamModel& model, std::string device_file)
    : model_(model), file_(std::move(device_file)) {
  std::ofstream(file_).put(0);
  std::filesystem::resize_file(file_, std::size_t{4} * buffer_spacing);
  webcam_plugged_in = this;
}

WebcamStandIn::~WebcamStandIn() { webcam_plugged_in = nullptr; }

bool WebcamStandIn::is_device(int file) const {
  struct stat opened{};
  struct stat device{};
  return fstat(file, &opened) == 0 && stat(file_.c_str(), &device) == 0 && opened.st_ino == device.st_ino &&
         opened.st_dev == device.st_dev;
}

int WebcamStandIn::answer(unsigned long request, void* argument) {
  auto* buffer = static_cast<v4l2_buffer*>(argument);
  if (request == VIDIOC_QUERYCAP) model_.close();  // A driver begins with this, and the one before it has gone.
  if (request == VIDIOC_QUERYBUF) {
    buffer->m.offset = buffer->index * buffer_spacing;
    buffer->length = buffer_spacing;
    return 0;
  }
  const int error = model_.request(request, argument);
  if (request != VIDIOC_DQBUF || error != 0) return error;
  const auto bytes = model_.contents(buffer->index);
  buffer->bytesused = bytes.size();
  std::fstream(file_, std::ios::in | std::ios::out | std::ios::binary)
      .seekp(static_cast<std::streamoff>(buffer->index) * buffer_spacing)
      .write(reinterpret_cast<const char*>(bytes.data()), std::ssize(bytes));
  return 0;
}

}  // namespace oledqc

// NOLINTBEGIN(bugprone-reserved-identifier,readability-identifier-naming): the linker's --wrap chooses the names.
extern "C" int __real_ioctl(int file, unsigned long request, void* argument);

extern "C" int __wrap_ioctl(int file, unsigned long request, void* argument) {
  // A pseudo-terminal stands in for a usbtmc device, and lacks only these.
  if (request == USBTMC_IOCTL_SET_TIMEOUT || request == USBTMC_IOCTL_CLEAR) return 0;
  if (oledqc::webcam_plugged_in == nullptr || !oledqc::webcam_plugged_in->is_device(file))
    return __real_ioctl(file, request, argument);
  errno = oledqc::webcam_plugged_in->answer(request, argument);
  return errno == 0 ? 0 : -1;
}
// NOLINTEND(bugprone-reserved-identifier,readability-identifier-naming)
