#pragma once

#include <set>
#include <vector>

namespace m2doctor {

/// Keeps the first value with each key. Unlike `add_once`, it stays quick on a list that a file can make long.
template <typename Value>
void drop_repeats(std::vector<Value>& values, const auto& key_of) {
  if (values.size() < 2) return;
  std::set<decltype(key_of(values.front()))> seen;
  std::erase_if(values, [&](const Value& value) { return !seen.insert(key_of(value)).second; });
}

}  // namespace m2doctor
