#include "ops/relabel.hpp"

#include <fmt/format.h>

#include "ops/repos.hpp"
#include "store/planners/transfer.hpp"

namespace m2doctor {
namespace {

class Relabeller {
 public:
  Relabeller(PlanBuilder& builder, const RelabelOptions& options, const RepositoryNames& names)
      : builder_(builder), options_(options), names_(names), old_(parse_repository_key(options.old_id)) {
    const LocalOptions& local = builder.options();
    // Every Maven version reads the plain id, unless it is configured to require hashes.
    new_keys_ = keys_of_new_id(
        {KeyFunction::raw, KeyFunction::nid, local.accepts_any_hash ? KeyFunction::nid : local.tracking_key});
    new_metadata_keys_ = keys_of_new_id({KeyFunction::nid, local.metadata_key});
  }

  RelabelCounts run(const Catalog& catalog, const Selection& selection) && {
    for (const auto& entry : catalog) prefixes_.insert(entry.prefix);
    for (const auto& entry : catalog) {
      const bool is_selected = selection.matches(entry) || (selection.covers(entry) && selection.takes_from(old_.id));
      const bool may_have_metadata = entry.level != Level::version || is_snapshot(entry.version);
      if (is_selected && (may_have_metadata || contains(entry.origins, old_.id)))
        builder_.edit(entry, [&](FolderPlan& edits) { relabel(edits); });
    }
    return result_;
  }

 private:
  void relabel(FolderPlan& from) {
    const Entry& entry = from.entry();
    const FolderFile* tracking = from.folder().find(builder_.options().tracking_file);
    for (const auto& prefix : new_prefixes(entry.prefix)) {
      FolderPlan* to = prefix == entry.prefix ? &from : builder_.destination(from, prefix);
      if (to == nullptr) return;
      for (const auto& file : from.folder().files) {
        if (file.kind == FileKind::artifact) relabel_artifact(from, file, *to);
        if (file.kind == FileKind::metadata) relabel_metadata(from, file, *to);
      }
      to->add_keys(builder_.options().tracking_file, std::exchange(keys_, {}),
                   tracking == nullptr ? os::Status{} : tracking->status);
    }
    if (options_.drop_old) drop_old(from);
  }

  [[nodiscard]] Strings keys_of_new_id(std::initializer_list<KeyFunction> functions) const {
    Strings all;
    for (const auto function : functions) {
      for (const auto& key : names_.keys_for({options_.new_id}, function)) add_once(all, key);
    }
    return all;
  }

  [[nodiscard]] bool is_old(const RepositoryKey& key) const {
    return key.id == old_.id && (old_.hash.empty() || key.hash == old_.hash);
  }

  /// If the layout has a folder for each repository, the files must also be in the folder of the new id.
  [[nodiscard]] std::vector<RepoPath> new_prefixes(const RepoPath& prefix) const {
    Strings segments = split(prefix, '/');
    const auto position = builder_.options().layout.repository_segment(prefix, prefixes_);
    if (!position || !is_old(parse_repository_key(segments[*position]))) return {prefix};
    const auto named = segments.begin() + static_cast<std::ptrdiff_t>(*position);
    const bool hashed = !parse_repository_key(*named).hash.empty() && options_.new_id != old_.id;
    const KeyFunction configured = builder_.options().tracking_key;
    Strings keys = keys_of_new_id({hashed ? KeyFunction::nid_hurl : KeyFunction::nid,
                                   configured == KeyFunction::raw ? KeyFunction::nid : configured});
    if (keys.empty()) keys = keys_of_new_id({KeyFunction::nid});
    return map_each(keys, [&](const std::string& key) {
      *named = key;
      return RepoPath(join(segments, "/"));
    });
  }

  void relabel_artifact(FolderPlan& from, const FolderFile& file, FolderPlan& to) {
    const bool is_snapshot_copy = &from != &to && file.provenance == Provenance::copy;
    const bool has_old_origin = std::ranges::any_of(file.origins, [&](const auto& key) { return is_old(key); });
    if (!has_old_origin && !is_snapshot_copy) return;
    const TransferResult result =
        &from == &to ? TransferResult::already_present : transfer_artifact(builder_, from, file, to);
    if (result == TransferResult::conflict) return void(conflicts_.insert(from.path_of(file.name)));
    if (&from != &to) moved_[from.path_of(file.name)] = &to;
    // Every build accepts an installed or untracked file, so these get no new entry.
    if (file.is_contradicted()) from.remove_remote_origins(file.name);
    if (file.is_only_copy() && (file.is_contradicted() || result == TransferResult::linked))
      result_.artifacts += {1, file.status.size};
    if (is_snapshot_copy || file.is_only_copy()) return;
    const auto* there = to.folder().find(file.name);
    if (there != nullptr && there->is_only_copy()) return;
    const auto is_tracked = [&](const auto& key) {
      return there != nullptr && contains(there->origins, parse_repository_key(key));
    };
    if (!std::ranges::all_of(new_keys_, is_tracked)) result_.artifacts += {1, file.status.size};
    for (const auto& key : new_keys_) keys_.push_back({fmt::format("{}>{}", file.name, key)});
  }

  /// A prefixes file is not copied, because it would stop Maven from requesting anything else from the new repository.
  void relabel_metadata(FolderPlan& from, const FolderFile& file, FolderPlan& to) {
    const auto key = repository_key_of_metadata(file.name);
    if (!key || file.name == local_metadata_file || !is_old(parse_repository_key(*key))) return;
    for (const auto& new_key : new_metadata_keys_) {
      if (!transfer_metadata(from, file, to, metadata_file_of(new_key))) continue;
      copy_last_updated(from, file.name, to, metadata_file_of(new_key));
      ++result_.metadata_files;
    }
  }

  /// Gives the new metadata file the check time of the old one, unless that check failed. Drops its earlier entries.
  static void copy_last_updated(FolderPlan& from, const std::string& old_name, FolderPlan& to,
                                const std::string& name) {
    to.drop_keys(status_file, [&](const Property& entry) { return is_status_key_of(entry.key, name); });
    const auto* status = from.folder().find(status_file);
    const auto properties = status == nullptr ? std::nullopt : from.read_properties(status_file);
    if (!properties || properties->find(old_name + ".error") != nullptr) return;
    if (const auto* checked = properties->find(fmt::format("{}{}", old_name, last_updated_suffix))) {
      to.add_keys(status_file, {{fmt::format("{}{}", name, last_updated_suffix), checked->value}}, status->status);
    }
  }

  void drop_old(FolderPlan& edits) const {
    const bool keeps_prefix = contains(new_prefixes(edits.entry().prefix), edits.entry().prefix);
    const auto is_dropped = [&](std::string_view key, const Strings& replacements) {
      return is_old(parse_repository_key(key)) && !(keeps_prefix && contains(replacements, key));
    };
    edits.drop_keys(status_file, [&](const Property& entry) {
      const auto key = repository_key_of_cache(metadata_file_in(entry.key));
      return key && is_dropped(*key, new_metadata_keys_);
    });
    for (const auto& file : edits.folder().files) {
      const RepoPath path = edits.path_of(file.name);
      const auto key = repository_key_of_cache(file.name);
      if (key && is_dropped(*key, new_metadata_keys_)) edits.remove(file);
      if (conflicts_.contains(path)) continue;
      const auto dropped = [&](const RepositoryKey& origin) { return is_dropped(to_string(origin), new_keys_); };
      if (!keeps_prefix && moved_.contains(path) && std::ranges::all_of(file.origins, dropped)) {
        edits.remove_moved(file, moved_.at(path));
        continue;
      }
      for (const auto& origin : file.origins) {
        if (dropped(origin) && file.kind == FileKind::artifact) edits.remove_origin(file, origin);
      }
    }
  }

  PlanBuilder& builder_;
  const RelabelOptions& options_;
  const RepositoryNames& names_;
  RepositoryKey old_;
  std::set<RepoPath> prefixes_;
  Strings new_keys_, new_metadata_keys_;
  std::vector<Property> keys_;                   ///< The new tracking entries for the current folder.
  std::map<RepoPath, const FolderPlan*> moved_;  ///< By path, the folder that has the same bytes.
  std::set<RepoPath> conflicts_;
  RelabelCounts result_;
};

void validate_ids(const RelabelOptions& options) {
  const std::string& id = options.new_id;
  if (options.old_id.empty() || id.empty()) throw UsageError({.message = "a repository id cannot be empty"});
  const auto is_unsafe = [](char c) { return (c >= 0 && c < ' ') || has(R"(\/:"<>|?*)", {&c, 1}); };
  if (id == "local" || id == "." || id == ".." || id.size() > 128 || std::ranges::any_of(id, is_unsafe)) {
    throw UsageError({.message = fmt::format("`{}` cannot be the new id", id),
                      .cause = id == "local" ? "Maven reserves that id for installed artifacts"
                                             : "the id is used in file names, and this one is not a valid file name"});
  }
}

std::optional<std::string> find_evidence(const ReposResult& ids, const RelabelOptions& options,
                                         const RepositoryNames& names) {
  const std::string old_id = parse_repository_key(options.old_id).id;
  if (old_id == options.new_id) return "they are the same id";
  for (const auto& alias : ids.aliases) {
    if (contains(alias.ids, old_id) && contains(alias.ids, options.new_id)) return alias.evidence;
  }
  const auto* mirror = names.configured(options.new_id);
  const bool is_mirror = mirror != nullptr && contains_by(mirror->mirrored, &RemoteRepository::id, old_id);
  return is_mirror ? std::optional(fmt::format("{} is the mirror of {}", options.new_id, old_id)) : std::nullopt;
}

}  // namespace

RelabelCounts plan_relabel(PlanBuilder& builder, const Catalog& catalog, const Selection& selection,
                           const RelabelOptions& options, const RepositoryNames& names) {
  return Relabeller(builder, options, names).run(catalog, selection);
}

RelabelResult relabel(const Environment& environment, const RelabelRequest& request,
                      const Confirm<RelabelResult>& confirm) {
  const RelabelOptions& options = request.options;
  validate_ids(options);
  ChangeSession session(environment, request.change);
  RelabelResult result;
  std::optional<RepositoryNames> names;
  const auto planner = [&](PlanBuilder& builder, const Catalog& catalog) {
    result.counts = plan_relabel(builder, catalog, request.selection, options, *names);
    Selection from_old_id = request.selection;
    from_old_id.from = {parse_repository_key(options.old_id).id};
    result.hints = explain_no_match(from_old_id, catalog);
  };
  result.plan = session.plan(request.selection, planner, [&](Index& index) {
    names.emplace(environment.config(), read_repository_keys(index));
    result.evidence = find_evidence(find_repository_ids(index, environment.config()), options, *names);
  });
  if (!result.evidence && !result.plan.is_empty()) {
    environment.warn(
        {.message =
             fmt::format("nothing shows that `{}` and `{}` are the same repository", options.old_id, options.new_id),
         .cause = "two repositories can have different files with the same name, and Maven will no longer check"});
  }
  session.confirm_and_apply(result, confirm);
  return result;
}

}  // namespace m2doctor
