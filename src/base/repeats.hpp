#pragma once

#include <algorithm>
#include <set>
#include <vector>

namespace m2doctor {

template <typename Value>
void sort_without_repeats(std::vector<Value>& values) {
  std::ranges::sort(values);
  values.erase(std::unique(values.begin(), values.end()), values.end());
}

/// Keeps the first value with each key. Unlike `add_once`, it stays quick on a list that a file can make long.
template <typename Value>
void drop_repeats(std::vector<Value>& values, const auto& key_of) {
  if (values.size() < 2) return;
  std::set<decltype(key_of(values.front()))> seen;
  std::erase_if(values, [&](const Value& value) { return !seen.insert(key_of(value)).second; });
}

}  // namespace m2doctor
