#include "ops/forget.hpp"

#include <fmt/format.h>

#include <set>

#include "maven/format/url.hpp"

namespace m2doctor {
namespace {

struct ForgetScope {
  const RepositoryNames& names;
  bool check_times = true;  ///< If false, only failures are removed.
  Strings ids;              ///< Only the entries of these repositories, or of all if it is empty.
  Strings urls;             ///< The URLs of those ids, since a `.lastUpdated` file names no ids.
};

/// These files hold nothing but failures and times, so a corrupt one is removed whole.
std::optional<Properties> read_or_remove(FolderPlan& edits, const FolderFile& file, const ForgetScope& scope,
                                         Forgotten& count) {
  try {
    return Properties(edits.read(file.name).value_or(""), file.name);
  } catch (const os::SystemError&) {
    return edits.read_properties(file.name);  // For its warning.
  } catch (const Error&) {
    if (!scope.ids.empty()) return edits.read_properties(file.name);
    edits.remove(file);
    ++count.failures;
    return std::nullopt;
  }
}

void forget_in_last_updated(FolderPlan& edits, const FolderFile& file, const ForgetScope& scope, Forgotten& count) {
  const auto entries = read_or_remove(edits, file, scope, count);
  if (!entries) return;
  const auto failures = failures_in(*entries);
  Strings urls;
  for (const auto& failure : failures) {
    if (scope.ids.empty() || contains(scope.urls, display_url(failure.subject))) urls.push_back(failure.subject);
  }
  count.failures += std::ssize(urls);
  if (urls.empty()) return;
  // Maven also deletes a `.lastUpdated` file once no failure is left in it.
  if (urls.size() == failures.size()) return edits.remove(file);
  edits.drop_keys(file.name, [&](const Property& entry) {
    std::string_view key = entry.key;
    if (!strip_suffix(key, ".error")) strip_suffix(key, last_updated_suffix);
    return std::ranges::any_of(urls, [&](const auto& each) { return key == each || key.ends_with("-" + each); });
  });
}

std::string id_of_cache(std::string_view file_name) {
  return parse_repository_key(repository_key_of_cache(file_name).value_or("")).id;
}

/// Maven treats cached metadata without a check time as very old. With the updatePolicy `never`, it still does not
/// check again. Only a time of 0, which means "never checked", makes it do that.
std::vector<Property> zero_times(const FolderPlan& edits, const ForgetScope& scope) {
  std::vector<Property> times;
  for (const auto& file : edits.folder().files) {
    if (file.kind != FileKind::metadata || file.name == local_metadata_file) continue;
    const std::string id = id_of_cache(file.name);
    const auto never_updates = [&](const RemoteRepository& each) {
      const auto is_never = [](const RepositoryPolicy& policy) {
        return policy.enabled && !policy.update.due_after(Time{});
      };
      return each.id == id &&
             (is_never(each.snapshots) || (edits.entry().level != Level::version && is_never(each.releases)));
    };
    if ((scope.ids.empty() || contains(scope.ids, id)) &&
        std::ranges::any_of(scope.names.all_configured(), never_updates))
      times.push_back({fmt::format("{}{}", file.name, last_updated_suffix), "0"});
  }
  return times;
}

void forget_in_status(FolderPlan& edits, const ForgetScope& scope, Forgotten& count) {
  const FolderFile* file = edits.folder().find(status_file);
  const Properties status =
      file == nullptr ? Properties{} : read_or_remove(edits, *file, scope, count).value_or(Properties{});
  const auto zeroes = scope.check_times ? zero_times(edits, scope) : std::vector<Property>{};
  const auto is_zeroed = [&](const Property& entry) {
    return entry.value == "0" && contains_by(zeroes, &Property::key, entry.key);
  };
  std::set<std::string> failed;
  for (const auto& failure : failures_in(status)) failed.insert(failure.subject);
  std::set<std::string, std::less<>> dropped;
  for (const auto& entry : status.entries()) {
    const std::string name(metadata_file_in(entry.key));
    const bool is_selected = scope.ids.empty() || contains(scope.ids, id_of_cache(name));
    if (!is_selected || is_zeroed(entry) || !(scope.check_times || failed.contains(name))) continue;
    if (dropped.insert(name).second) ++(failed.contains(name) ? count.failures : count.check_times);
  }
  edits.drop_keys(status_file, [&](const Property& entry) { return dropped.contains(metadata_file_in(entry.key)); });
  if (zeroes.empty()) return;
  const auto added =
      edits.add_keys(status_file, zeroes, (file != nullptr ? *file : edits.folder().files.front()).status);
  if (dropped.empty()) count.check_times += added;
}

/// A failure is removed together with its time, which would otherwise look like a successful check.
Forgotten forget_in_scope(FolderPlan& edits, const ForgetScope& scope) {
  Forgotten count{edits.entry()};
  for (const auto& file : edits.folder().files) {
    if (file.kind == FileKind::last_updated && !edits.removes(file)) forget_in_last_updated(edits, file, scope, count);
  }
  forget_in_status(edits, scope, count);
  return count;
}

std::vector<Forgotten> plan_forgetting(PlanBuilder& builder, const Catalog& catalog, const Selection& selection,
                                       const ForgetScope& scope) {
  std::vector<Forgotten> folders;
  for (const auto& entry : catalog) {
    // A failed download has no origin, so `--from` and `--cached` cannot select it by origin.
    if (!selection.covers(entry) || (selection.source == Source::installed && !entry.installed)) continue;
    builder.edit(entry, [&](FolderPlan& edits) {
      if (Forgotten count = forget_in_scope(edits, scope); count.failures + count.check_times > 0)
        folders.push_back(std::move(count));
    });
  }
  return folders;
}

}  // namespace

void forget_in(FolderPlan& edits, const RepositoryNames& names) { forget_in_scope(edits, {names}); }

ForgetResult forget(const Environment& environment, const ChangeRequest& request,
                    const Confirm<ForgetResult>& confirm) {
  const Selection& selection = request.selection;
  ChangeSession session(environment, request.change);

  const RepositoryNames names(environment.config(), {});
  ForgetScope scope{names, !selection.is_empty(), selection.from};
  const auto add_url = [&](const std::string& id, const std::string& url) {
    if (contains(scope.ids, id)) add_once(scope.urls, display_url(url));
  };
  for (const auto& each : names.all_configured()) add_url(each.id, each.url);
  const auto add_recorded_urls = [&](Index& index) {
    Statement(index.database, "SELECT repository, url FROM addresses").for_each_row([&](Row row) {
      add_url(row.text(0), row.text(1));
    });
  };

  ForgetResult result;
  const auto planner = [&](PlanBuilder& builder, const Catalog& catalog) {
    result.folders = plan_forgetting(builder, catalog, selection, scope);
    const bool covers_any = std::ranges::any_of(catalog, [&](const Entry& entry) { return selection.covers(entry); });
    result.hints = covers_any && selection.from.empty() ? Strings{} : explain_no_match(selection, catalog);
  };
  result.plan = session.plan(selection, planner, add_recorded_urls);
  for (const auto& each : result.folders) {
    result.total.failures += each.failures;
    result.total.check_times += each.check_times;
  }
  session.confirm_and_apply(result, confirm);
  return result;
}

}  // namespace m2doctor
