#include "base/spelling.hpp"

#include <numeric>
#include <set>

namespace m2doctor {
namespace {

constexpr std::size_t shortest_word = 5;

/// The length of the run of letters that touches `at`.
std::size_t word_length_at(std::string_view name, std::size_t at) {
  const auto* start = name.begin() + at;
  while (start != name.begin() && is_letter(start[-1])) --start;
  return std::find_if_not(start, name.end(), is_letter) - start;
}

std::size_t edit_distance(std::string_view a, std::string_view b) {
  std::vector<std::size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const char c : a) {
    std::size_t diagonal = row[0]++;
    for (std::size_t j = 1; j <= b.size(); ++j) {
      const std::size_t best = std::min({row[j] + 1, row[j - 1] + 1, diagonal + (c == b[j - 1] ? 0 : 1)});
      diagonal = row[j];
      row[j] = best;
    }
  }
  return row.back();
}

}  // namespace

Strings similar_names(std::string_view typed, const Strings& candidates) {
  const std::string wanted = lower(typed);
  const std::size_t allowed = wanted.size() < 4 ? 1 : std::max<std::size_t>(2, wanted.size() / 6);
  std::set<std::pair<std::size_t, std::string>> ranked;
  for (const auto& candidate : candidates) {
    const std::string other = lower(candidate);
    const std::size_t distance = edit_distance(wanted, other);
    if (distance <= allowed || (wanted.size() > 2 && has(other, wanted))) ranked.emplace(distance, candidate);
  }
  Strings best = map_each(ranked, [](const auto& each) { return each.second; });
  if (best.size() > 3) best.resize(3);
  return best;
}

bool is_typo(std::string_view typed, std::string_view meant) {
  if (equal_ignoring_case(typed, meant)) return typed != meant;
  const std::size_t at = std::ranges::mismatch(typed, meant).in1 - typed.begin();
  std::string_view a = typed.substr(at);
  std::string_view b = meant.substr(at);
  for (; !a.empty() && !b.empty() && a.back() == b.back(); b.remove_suffix(1)) a.remove_suffix(1);
  const bool swapped = a.size() == 2 && b.size() == 2 && a[0] == b[1] && a[1] == b[0];
  return (swapped || (a.size() <= 1 && b.size() <= 1)) && std::ranges::all_of(a, is_letter) &&
         std::ranges::all_of(b, is_letter) && word_length_at(meant, at) >= shortest_word;
}

}  // namespace m2doctor
