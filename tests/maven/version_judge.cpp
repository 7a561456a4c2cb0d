// Answers the questions of versions.py with our version order: `compare A B` or `contains RANGE V`, separated by tabs.

#include <iostream>

#include "base/error.hpp"
#include "base/text.hpp"
#include "maven/format/version.hpp"
#include "maven/release/release.hpp"

namespace m2doctor {
namespace {

std::string answer(const Strings& question, VersionOrder order) try {
  const Version version(question.at(2), order);
  if (question.at(0) == "contains")
    return parse_version_range(question.at(1), order).contains(version) ? "true" : "false";
  const Version first(question.at(1), order);
  return first < version ? "-1" : first > version ? "1" : "0";
} catch (const UsageError&) {
  return "null";
}

}  // namespace
}  // namespace m2doctor

int main(int argc, char** argv) {
  const auto order = m2doctor::nearest_release(argc > 1 ? argv[1] : "").version_order;
  for (std::string line; std::getline(std::cin, line);)
    std::cout << m2doctor::answer(m2doctor::split(line, '\t'), order) << '\n';
}
