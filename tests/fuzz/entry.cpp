// One program holds every target, and the variable FUZZ_TARGET chooses.
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <map>

#include "targets.hpp"

namespace m2doctor::fuzz {
namespace {

using Target = void (*)(std::string_view);

Target chosen_target() {
  const std::map<std::string_view, Target> targets{
      {"coordinates", coordinates}, {"journal", journal},   {"logs", logs}, {"paths", paths},
      {"properties", properties},   {"versions", versions}, {"xml", xml}};
  const char* name = std::getenv("FUZZ_TARGET");  // NOLINT(concurrency-mt-unsafe): nothing sets a variable
  require(name != nullptr && targets.contains(name), "FUZZ_TARGET names a target");
  return targets.at(name);
}

}  // namespace

void require(bool holds, const char* law) {
  if (holds) return;
  std::fprintf(stderr, "broken law: %s\n", law);
  std::abort();
}

}  // namespace m2doctor::fuzz

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static const auto target = m2doctor::fuzz::chosen_target();
  target({reinterpret_cast<const char*>(data), size});
  return 0;
}
