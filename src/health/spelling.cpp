#include "health/spelling.hpp"

#include "base/path.hpp"
#include "health/inspect.hpp"
#include "maven/layout.hpp"

namespace m2doctor {
namespace {

constexpr std::size_t shortest_word = 5;

/// The length of the run of letters that touches `at`.
std::size_t word_length_at(std::string_view name, std::size_t at) {
  const auto* start = name.begin() + at;
  while (start != name.begin() && is_letter(start[-1])) --start;
  return std::find_if_not(start, name.end(), is_letter) - start;
}

}  // namespace

bool is_slip(std::string_view typed, std::string_view meant) {
  if (equal_ignoring_case(typed, meant)) return typed != meant;
  const std::size_t at = std::ranges::mismatch(typed, meant).in1 - typed.begin();
  std::string_view a = typed.substr(at);
  std::string_view b = meant.substr(at);
  for (; !a.empty() && !b.empty() && a.back() == b.back(); b.remove_suffix(1)) a.remove_suffix(1);
  const bool swapped = a.size() == 2 && b.size() == 2 && a[0] == b[1] && a[1] == b[0];
  return (swapped || (a.size() <= 1 && b.size() <= 1)) && std::ranges::all_of(a, is_letter) &&
         std::ranges::all_of(b, is_letter) && word_length_at(meant, at) >= shortest_word;
}

Strings versions_with_files(const std::string& base, const Artifact& artifact) {
  const std::string folder = join_path(base, folder_of(artifact.group, artifact.id));
  Strings versions = os::list_if_possible(folder).folders;
  std::erase_if(versions, [&](const std::string& version) { return !holds_artifacts(join_path(folder, version)); });
  return versions;
}

std::optional<Artifact> find_what_was_meant(const std::string& base, const Artifact& typed) {
  if (!versions_with_files(base, typed).empty()) return std::nullopt;
  const Strings segments = split(folder_of(typed.group, typed.id), '/');
  std::string above = base;
  for (std::size_t i = 0; i < segments.size(); above = join_path(above, segments[i++])) {
    for (const auto& name : os::list_if_possible(above).folders) {
      if (!is_slip(segments[i], name)) continue;
      Strings other = segments;
      other[i] = name;
      Artifact meant = typed;
      meant.id = other.back();
      other.pop_back();
      meant.group = join(other, ".");
      if (!versions_with_files(base, meant).empty()) return meant;
    }
  }
  return std::nullopt;
}

}  // namespace m2doctor
