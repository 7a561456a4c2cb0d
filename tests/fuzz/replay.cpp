// Stands in for libFuzzer in the normal build: runs each file that is named, once.
#include <cstdint>
#include <cstdio>

#include "base/text.hpp"
#include "os/file.hpp"

// NOLINTNEXTLINE(readability-redundant-declaration): it is, where the lint reads this folder as one unit
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size);

int main(int argc, char** argv) {
  for (const auto& file : m2doctor::Strings(argv + 1, argv + argc)) {
    std::fprintf(stderr, "Running: %s\n", file.c_str());
    const std::string bytes = m2doctor::os::read_file(m2doctor::os::NativePath(file)).value();
    LLVMFuzzerTestOneInput(reinterpret_cast<const std::uint8_t*>(bytes.data()), bytes.size());
  }
}
