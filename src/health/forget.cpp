#include "health/forget.hpp"

#include <fmt/format.h>

#include <set>

#include "maven/url.hpp"

namespace m2doctor {
namespace {

/// A damaged record holds nothing but failures and times either, so it can go as a whole.
std::optional<Properties> read_or_remove(FolderEdits& edits, const FolderFile& file, const Forgetting& what,
                                         Forgotten& count) {
  try {
    return Properties(edits.read(file.name).value_or(""), file.name);
  } catch (const os::SystemError&) {
    return edits.read_record(file.name);  // For its warning.
  } catch (const Error&) {
    if (!what.ids.empty()) return edits.read_record(file.name);
    edits.remove(file);
    ++count.failures;
    return std::nullopt;
  }
}

void forget_in_marker(FolderEdits& edits, const FolderFile& file, const Forgetting& what, Forgotten& count) {
  const auto marker = read_or_remove(edits, file, what, count);
  if (!marker) return;
  const auto failures = failures_in(*marker);
  Strings addresses;
  for (const auto& failure : failures) {
    if (what.ids.empty() || contains(what.addresses, display_address(failure.subject)))
      addresses.push_back(failure.subject);
  }
  count.failures += std::ssize(addresses);
  if (addresses.empty()) return;
  // Maven itself deletes a marker once no failure is left in it.
  if (addresses.size() == failures.size()) return edits.remove(file);
  edits.drop_keys(file.name, [&](const Property& entry) {
    std::string_view key = entry.key;
    if (!strip_suffix(key, ".error")) strip_suffix(key, marker_suffix);
    return std::ranges::any_of(addresses, [&](const auto& each) { return key == each || key.ends_with("-" + each); });
  });
}

std::string id_of_cache(std::string_view file_name) {
  return parse_repository_key(repository_key_of_cache(file_name).value_or("")).id;
}

/// Without a check time, metadata that is here counts as very old. Under `never` that is not old enough, and only a
/// time of 0, which stands for "never asked", makes Maven ask.
std::vector<Property> zero_times(const FolderEdits& edits, const Forgetting& what) {
  std::vector<Property> times;
  for (const auto& file : edits.folder().files) {
    if (file.kind != FileKind::metadata || file.name == local_metadata_file) continue;
    const std::string id = id_of_cache(file.name);
    const auto never_asks = [&](const RemoteRepository& each) {
      const auto is_never = [](const RepositoryPolicy& policy) {
        return policy.enabled && !policy.update.due_after(Time{});
      };
      return each.id == id &&
             (is_never(each.snapshots) || (edits.entry().level != Level::version && is_never(each.releases)));
    };
    if ((what.ids.empty() || contains(what.ids, id)) && std::ranges::any_of(what.names.all_configured(), never_asks))
      times.push_back({fmt::format("{}{}", file.name, marker_suffix), "0"});
  }
  return times;
}

void forget_in_status(FolderEdits& edits, const Forgetting& what, Forgotten& count) {
  const FolderFile* file = edits.folder().find(status_file);
  const Properties status =
      file == nullptr ? Properties{} : read_or_remove(edits, *file, what, count).value_or(Properties{});
  const auto zeroes = what.check_times ? zero_times(edits, what) : std::vector<Property>{};
  const auto is_zeroed = [&](const Property& entry) {
    return entry.value == "0" && std::ranges::count(zeroes, entry.key, &Property::key) != 0;
  };
  std::set<std::string> failed;
  for (const auto& failure : failures_in(status)) failed.insert(failure.subject);
  std::set<std::string, std::less<>> dropped;
  for (const auto& entry : status.entries()) {
    const std::string name(metadata_file_in(entry.key));
    const bool is_selected = what.ids.empty() || contains(what.ids, id_of_cache(name));
    if (!is_selected || is_zeroed(entry) || !(what.check_times || failed.contains(name))) continue;
    if (dropped.insert(name).second) ++(failed.contains(name) ? count.failures : count.check_times);
  }
  edits.drop_keys(status_file, [&](const Property& entry) { return dropped.contains(metadata_file_in(entry.key)); });
  if (zeroes.empty()) return;
  const auto added =
      edits.add_keys(status_file, zeroes, (file != nullptr ? *file : edits.folder().files.front()).status);
  if (dropped.empty()) count.check_times += added;
}

}  // namespace

Forgotten forget_in(FolderEdits& edits, const Forgetting& what) {
  Forgotten count{edits.entry()};
  for (const auto& file : edits.folder().files) {
    if (file.kind == FileKind::marker && !edits.removes(file)) forget_in_marker(edits, file, what, count);
  }
  forget_in_status(edits, what, count);
  return count;
}

std::vector<Forgotten> plan_forgetting(Draft& draft, const Catalog& catalog, const Selection& selection,
                                       const RepositoryNames& names, const std::vector<Sighting>& sightings) {
  Forgetting what{names, !selection.is_empty(), selection.from};
  for (const auto& each : names.all_configured()) {
    if (contains(what.ids, each.id)) what.addresses.push_back(display_address(each.url));
  }
  for (const auto& [id, url] : sightings) {
    if (contains(what.ids, id)) what.addresses.push_back(display_address(url));
  }
  std::vector<Forgotten> forgotten;
  for (const auto& entry : catalog) {
    // What failed has no origin, so `--from` and `--cached` cannot go by one.
    if (!selection.covers(entry) || (selection.source == Source::installed && !entry.installed)) continue;
    draft.edit(entry, [&](FolderEdits& edits) {
      if (Forgotten count = forget_in(edits, what); count.failures + count.check_times > 0)
        forgotten.push_back(std::move(count));
    });
  }
  std::ranges::sort(forgotten, {}, [](const Forgotten& each) { return std::string_view(each.entry.path); });
  return forgotten;
}

}  // namespace m2doctor
