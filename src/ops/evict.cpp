#include "ops/evict.hpp"

#include <set>

#include "maven/format/metadata.hpp"
#include "store/planners/eviction.hpp"

namespace m2doctor {
namespace {

/// A folder can have a repository's metadata or tracking entries, but none of its artifacts.
bool is_worth_reading(const Entry& entry, const Selection& selection) {
  return selection.matches(entry) ||
         (selection.covers(entry) &&
          (is_snapshot(entry.version) || entry.has_temporary_files || selection.takes_all_cached()));
}

/// Tracking entries are removed after their files, so a killed removal can leave entries and checksums behind.
void evict_stale_keys(FolderPlan& edits, const Selection& selection, std::string_view tracking_file) {
  std::set<std::string, std::less<>> gone;
  edits.drop_keys(tracking_file, [&](const Property& entry) {
    if (!edits.is_stale_key(entry)) return false;
    const Origin origin = *parse_origin(entry.key);
    const std::string id = parse_repository_key(origin.repository_key).id;
    const bool is_selected = id.empty() ? selection.takes_all_installed() : selection.takes_from(id);
    if (is_selected) gone.emplace(origin.file);
    return is_selected;
  });
  for (const auto& file : edits.folder().files) {
    if (gone.contains(main_file_of(file.name))) edits.remove(file);
  }
}

/// If a whole artifact is selected, its metadata also loses the versions that were already missing.
void evict_artifact_metadata(PlanBuilder& builder, FolderPlan& edits, const FolderFile& file) try {
  const Metadata metadata = parse_metadata(edits.read(file.name).value_or(""), file.name);
  if (metadata.lists_nothing()) edits.remove(file);
  for (const auto& version : metadata.versions) {
    if (!builder.has_version(edits.entry(), version)) builder.remove_from_metadata(edits.entry(), version);
  }
} catch (const os::SystemError& error) {
  builder.warn(error.diagnostic());
} catch (const Error&) {
  edits.remove(file);
}

void evict_metadata(PlanBuilder& builder, FolderPlan& edits, const Selection& selection) {
  evict_cached_metadata(edits, selection);
  const auto* installed = edits.folder().find(local_metadata_file);
  if (installed == nullptr || !selection.takes_all_installed()) return;
  edits.entry().level == Level::artifact ? evict_artifact_metadata(builder, edits, *installed)
                                         : edits.remove(*installed);
}

/// The catalog only says where to look: each folder is read from disk.
void plan_eviction(PlanBuilder& builder, const Catalog& catalog, const Selection& selection) {
  const auto entries = find_all(catalog, [&](const Entry& entry) {
    return entry.level == Level::version ? is_worth_reading(entry, selection) : selection.covers(entry);
  });
  builder.edit_each(entries, [&](FolderPlan& edits) {
    if (edits.entry().level != Level::version) return evict_metadata(builder, edits, selection);
    const Time modified = edits.folder().modified(builder.options().tracking_file);
    if (selection.before && modified >= *selection.before) return;
    evict_version(edits, selection);
    if (!selection.picks_by_origin()) return;
    evict_stale_keys(edits, selection, builder.options().tracking_file);
    if (selection.source != Source::installed && selection.matches(edits.entry())) builder.report_contradictions(edits);
  });
}

}  // namespace

ChangeResult evict(const Environment& environment, const ChangeRequest& request, const Confirm<ChangeResult>& confirm) {
  const Selection& selection = request.selection;
  if (selection.is_empty()) {
    throw UsageError({.message = "`evict` needs a selection",
                      .fix = "say what to remove, such as `org.acme:widget`, `--from ID` or `--prefix shop/fix/cart`"});
  }
  ChangeSession session(environment, request.change);
  ChangeResult result;
  result.plan = session.plan(selection, [&](PlanBuilder& builder, const Catalog& catalog) {
    plan_eviction(builder, catalog, selection);
    result.hints = explain_no_match(selection, catalog);
  });
  session.confirm_and_apply(result, confirm);
  return result;
}

}  // namespace m2doctor
