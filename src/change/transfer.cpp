// Artifacts get a second name, which costs no space. Whatever Maven rewrites in place is copied instead, or its next
// write would change the original too.

#include "change/transfer.hpp"

#include <fmt/format.h>

#include <span>

#include "base/path.hpp"
#include "maven/layout.hpp"

namespace m2doctor {
namespace {

/// The files whose names go on from the file's. They follow it, since a folder's files are sorted.
std::span<const FolderFile> files_named_after(const Folder& folder, const FolderFile& file) {
  const std::span<const FolderFile> rest(&file + 1, folder.files.data() + folder.files.size());
  return {rest.begin(),
          std::ranges::find_if(rest, [&](const auto& each) { return !each.name.starts_with(file.name); })};
}

void bring_side_files(FolderEdits& from, const FolderFile& file, FolderEdits& to, const std::string& name) {
  for (const auto& side : files_named_after(from.folder(), file)) {
    if (subject_of(side.name) != file.name) continue;
    const std::string new_name = name + side.name.substr(file.name.size());
    if (to.will_have(new_name) || to.folder().find(new_name) != nullptr) continue;
    if (side.kind == FileKind::marker) bring_record(from, side, to);
    if (side.kind == FileKind::checksum || side.kind == FileKind::signature) {
      to.link(new_name, join_path(from.entry().path, side.name), side.status);
    }
  }
}

}  // namespace

Arrival arrival_of(const Draft& draft, const FolderEdits& from, const FolderFile& file, const FolderEdits& to) {
  if (contains(to.folder().links, file.name)) return Arrival::clashes;
  if (!to.will_have(file.name)) return to.folder().find(file.name) == nullptr ? Arrival::placed : Arrival::clashes;
  const auto here = draft.root().below(from.entry().path);
  const auto there = draft.root().below(parent_of(to.source_of(file.name)));
  return here && there && here->has_same_bytes(file.name, *there, file.name) ? Arrival::already_there
                                                                             : Arrival::clashes;
}

void warn_of_clash(Draft& draft, const FolderEdits& from, const FolderFile& file, const FolderEdits& to) {
  draft.warn({.message = "a file stays where it is",
              .where = {join_path(draft.root().path(), join_path(from.entry().path, file.name))},
              .cause = fmt::format("{} has other bytes under that name", to.entry().path)});
}

Arrival bring_artifact(Draft& draft, FolderEdits& from, const FolderFile& file, FolderEdits& to) {
  const Arrival arrival = arrival_of(draft, from, file, to);
  if (arrival == Arrival::clashes) {
    warn_of_clash(draft, from, file, to);
    return arrival;
  }
  if (arrival == Arrival::placed) to.link(file.name, join_path(from.entry().path, file.name), file.status);
  bring_side_files(from, file, to, file.name);
  return arrival;
}

bool bring_metadata(FolderEdits& from, const FolderFile& file, FolderEdits& to, const std::string& name) {
  const auto bytes = to.will_have(name) || contains(to.folder().links, name) ? std::nullopt : from.read(file.name);
  if (!bytes) return false;
  to.write(name, *bytes, file.status);
  bring_side_files(from, file, to, name);

  // What was on record about the missing file no longer holds.
  to.drop_keys(status_file, [&](const Property& entry) { return is_status_key_of(entry.key, name); });
  const auto* status = from.folder().find(status_file);
  if (status == nullptr) return true;
  if (name == file.name) {
    bring_record(from, *status, to, [&](const Property& entry) { return is_status_key_of(entry.key, name); });
  } else if (const auto record = from.read_record(status_file);
             record && record->find(file.name + ".error") == nullptr) {
    if (const auto* checked = record->find(fmt::format("{}{}", file.name, marker_suffix))) {
      to.add_keys(status_file, {{fmt::format("{}{}", name, marker_suffix), checked->value}}, status->status);
    }
  }
  return true;
}

void bring_record(FolderEdits& from, const FolderFile& file, FolderEdits& to, const Properties::Filter& take) {
  const auto record = from.read_record(file.name);
  if (!record) return;
  std::vector<Property> entries;
  Strings keys;
  for (const auto& entry : record->entries()) {
    if (take && !take(entry)) continue;
    entries.push_back(entry);
    keys.push_back(entry.key);
  }
  if (entries.empty() || to.will_have(file.name)) return void(to.add_keys(file.name, entries, file.status));
  to.write(file.name, record->without([&](const Property& entry) { return take && !take(entry); }), file.status, keys);
}

}  // namespace m2doctor
