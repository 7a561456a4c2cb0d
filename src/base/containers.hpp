#pragma once

#include <algorithm>
#include <functional>
#include <set>
#include <vector>

// Small helpers for lists and maps. A `function` or `test` may also be a pointer to a member.
namespace m2doctor {

template <typename Range, typename Value>
constexpr bool contains(const Range& range, const Value& value) {
  return std::find(std::begin(range), std::end(range), value) != std::end(range);
}

/// The first item that passes `test`, or null.
auto* find_where(auto& range, const auto& test) {
  const auto found = std::ranges::find_if(range, test);
  return found == std::ranges::end(range) ? nullptr : &*found;
}

/// The first item whose `member` equals `value`, or null.
auto* find_by(auto& range, const auto& member, const auto& value) {
  return find_where(range, [&](const auto& item) { return std::invoke(member, item) == value; });
}

bool contains_by(const auto& range, const auto& member, const auto& value) {
  return find_by(range, member, value) != nullptr;
}

/// The value that a map has for `key`, or null.
auto* find_value(auto& map, const auto& key) {
  const auto found = map.find(key);
  return found == map.end() ? nullptr : &found->second;
}

/// The value that a map has for `key`. On first use, it is the result of `compute`.
auto& find_or_compute(auto& map, const auto& key, const auto& compute) {
  auto* known = find_value(map, key);
  return known != nullptr ? *known : map.try_emplace(key, compute()).first->second;
}

/// Pointers to the items that pass `test`.
auto find_all(const auto& range, const auto& test) {
  std::vector<decltype(&*std::begin(range))> found;
  for (const auto& item : range) {
    if (std::invoke(test, item)) found.push_back(&item);
  }
  return found;
}

/// Copies of the items that pass `test`.
auto copy_where(const auto& range, const auto& test) {
  std::vector<std::decay_t<decltype(*std::begin(range))>> copies;
  std::ranges::copy_if(range, std::back_inserter(copies), test);
  return copies;
}

/// The result of `function` for each item.
auto map_each(const auto& range, const auto& function) {
  std::vector<std::decay_t<decltype(std::invoke(function, *std::begin(range)))>> results;
  results.reserve(std::size(range));
  for (const auto& item : range) results.push_back(std::invoke(function, item));
  return results;
}

template <typename Value>
void append(std::vector<Value>& values, std::vector<Value> more) {
  std::ranges::move(more, std::back_inserter(values));
}

/// Appends `value` unless it is there already.
template <typename Value>
void add_once(std::vector<Value>& values, const Value& value) {
  if (!contains(values, value)) values.push_back(value);
}

template <typename Value>
void sort_unique(std::vector<Value>& values) {
  std::ranges::sort(values);
  values.erase(std::unique(values.begin(), values.end()), values.end());
}

/// Keeps the first value with each key. Unlike `add_once`, it is fast even for a long list.
template <typename Value>
void remove_duplicates(std::vector<Value>& values, const auto& key_of) {
  if (values.size() < 2) return;
  std::set<decltype(key_of(values.front()))> seen;
  std::erase_if(values, [&](const Value& value) { return !seen.insert(key_of(value)).second; });
}

}  // namespace m2doctor
