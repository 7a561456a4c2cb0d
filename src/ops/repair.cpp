#include "ops/repair.hpp"

#include <map>
#include <set>

#include "ops/check.hpp"
#include "ops/checks/inspect.hpp"
#include "ops/forget.hpp"
#include "ops/relabel.hpp"

namespace m2doctor {
namespace {

/// Maven reads the time of installed metadata as the time of the install, so a new file gets its artifacts' time.
os::Status like_newest_artifact(const Folder& folder) {
  os::Status like;
  for (const auto& file : folder.files) {
    if (file.kind == FileKind::artifact && file.status.modified >= like.modified) like = file.status;
  }
  like.permissions = 0644;
  return like;
}

struct FolderFixes {
  std::set<std::string> to_trash;
  std::map<std::string, std::string> to_write;
  bool forgets = false;
};

/// `forget` comes last, so that it reads the files as the other fixes leave them.
void plan_folder(FolderPlan& edits, const FolderFixes& fixes, const RepositoryNames& names) {
  for (const auto& name : fixes.to_trash) {
    const FolderFile* file = edits.folder().find(name);
    if (file != nullptr && (!file->is_local_only() || file->is_contradicted())) edits.remove_damaged(*file);
  }
  for (const auto& [name, content] : fixes.to_write) edits.write(name, content, like_newest_artifact(edits.folder()));
  if (fixes.forgets) forget_in(edits, names);
}

struct AutomaticFixes {
  std::map<RepoPath, FolderFixes> by_folder;
  std::set<std::pair<std::string, std::string>> relabellings;

  void add(const fix::Action& action) {
    if (const auto* trash = std::get_if<fix::Trash>(&action)) {
      by_folder[trash->file.parent()].to_trash.emplace(trash->file.name());
    } else if (const auto* rewrite = std::get_if<fix::Rewrite>(&action)) {
      by_folder[rewrite->file.parent()].to_write.emplace(rewrite->file.name(), rewrite->content);
    } else if (const auto* forget = std::get_if<fix::Forget>(&action)) {
      for (const auto& folder : forget->folders) by_folder[folder].forgets = true;
    } else {
      const auto& relabel = std::get<fix::Relabel>(action);
      relabellings.emplace(relabel.old_id, relabel.new_id);
    }
  }
};

}  // namespace

void plan_fixes(const Environment& environment, PlanBuilder& builder, const Issues& issues) {
  AutomaticFixes all;
  for (const auto& issue : issues) {
    for (const auto& fix : issue.fixes) {
      if (fix.automatic) all.add(fix.action);
    }
  }
  const RepositoryNames names(environment.config(), {});
  for (const auto& [folder, fixes] : all.by_folder) {
    if (const auto inspected = InspectedFolder::locate(builder.root(), folder, environment.config(), environment.now()))
      builder.edit(inspected->entry, [&, &fixes = fixes](FolderPlan& edits) { plan_folder(edits, fixes, names); });
  }
  if (all.relabellings.empty()) return;
  Catalog catalog;
  environment.with_index([&](Index& index) { catalog = read_catalog(index); });
  for (const auto& [old_id, new_id] : all.relabellings) plan_relabel(builder, catalog, {}, {old_id, new_id}, names);
}

RepairResult repair(const Environment& environment, const ChangeRequest& request,
                    const Confirm<RepairResult>& confirm) {
  ChangeSession session(environment, request.change);
  RepairResult result;
  result.plan = session.plan([&](PlanBuilder& builder) {
    CheckResult checked = check(environment, {request.selection});
    result.issues = std::move(checked.issues);
    result.matches_nothing = checked.no_match.has_value();
    result.hints = checked.no_match.value_or(Strings{});
    plan_fixes(environment, builder, result.issues);
  });
  session.confirm_and_apply(result, confirm);
  return result;
}

}  // namespace m2doctor
