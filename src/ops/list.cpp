#include "ops/list.hpp"

#include <map>
#include <unordered_map>

#include "maven/format/version.hpp"

namespace m2doctor {
namespace {

void sort_versions(std::vector<const Entry*>& entries, ListRequest::Order order, VersionOrder version_order) {
  std::unordered_map<std::string_view, Version> versions;
  const auto version_of = [&](const Entry* entry) -> const Version& {
    return versions.try_emplace(entry->version, entry->version, version_order).first->second;
  };
  const auto comes_first = [&](const Entry* a, const Entry* b) {
    if (const auto by_name = a->artifact <=> b->artifact; std::is_neq(by_name)) return std::is_lt(by_name);
    const auto by_version = version_of(a) <=> version_of(b);
    return std::is_neq(by_version) ? std::is_lt(by_version) : a->path < b->path;
  };
  // Sorting each group separately takes far fewer comparisons than sorting all versions at once.
  std::map<std::string_view, std::vector<const Entry*>> groups;
  auto group = groups.end();
  for (const Entry* entry : entries) {
    if (group == groups.end() || group->first != entry->group) group = groups.try_emplace(entry->group).first;
    group->second.push_back(entry);
  }
  entries.clear();
  for (auto& [name, members] : groups) {
    std::ranges::stable_sort(members, comes_first);
    entries.insert(entries.end(), members.begin(), members.end());
  }
  if (order == ListRequest::Order::largest_first)
    std::ranges::stable_sort(entries, std::greater{}, [](const Entry* e) { return e->amount.bytes; });
  if (order == ListRequest::Order::oldest_first) std::ranges::stable_sort(entries, {}, &Entry::modified);
}

}  // namespace

ListResult list_versions(const Environment& environment, const ListRequest& request) {
  environment.warn_of_home();
  ListResult result;
  environment.with_index([&](Index& index) {
    result = {std::make_unique<Catalog>(read_catalog(index, Level::version))};
    result.versions = find_all(*result.catalog, [&](const Entry& entry) { return request.selection.matches(entry); });
    for (const Entry* entry : result.versions) result.bytes += entry->amount.bytes;
    if (result.versions.empty()) result.hints = explain_no_match(request.selection, read_catalog(index));
    result.problems = read_problems(index);
  });
  result.matches = std::ssize(result.versions);
  sort_versions(result.versions, request.order, environment.config().release->version_order);
  result.versions.resize(std::min(result.versions.size(), request.limit));
  return result;
}

}  // namespace m2doctor
