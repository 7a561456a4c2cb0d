// Diagnoses the failures that name a file, or nothing at all.

#include "base/encoding.hpp"
#include "base/spelling.hpp"
#include "ops/diagnosis/context.hpp"
#include "ops/log/coordinates.hpp"

namespace m2doctor {
namespace {

Issue gone(std::string text, std::string path = {}) {
  return {.code = IssueCode::gone, .text = std::move(text), .source = {std::move(path)}};
}

Issues issues_with(const Issues& all, std::initializer_list<IssueCode> codes) {
  return map_each(copy_where(all, [&](const Issue& each) { return contains(codes, each.code); }), for_diagnosis);
}

Issues diagnose_outside_file(const DiagnosisContext& context, const LoggedFailure& failure) {
  Issue issue = advise(failure);
  if (failure.symptom == Symptom::named) return {};
  if (failure.symptom == Symptom::damaged && !context.is_in_a_root(os::NativePath(failure.path))) {
    issue.text += ", which is not in the local repository";
    issue.fixes = {advice("correct or rebuild that file")};
  }
  return {issue};
}

Issues diagnose_unwritable(const DiagnosisContext& context, const LoggedFailure& failure, RepoPath path) {
  // The file, or even its folder, may never have been created.
  while (!path.empty() && !os::status(context.root() / path)) path = path.parent();
  Issue issue = advise(failure);
  const os::NativePath existing = context.root() / path;
  issue.log_only = os::is_writable(existing) && os::is_writable(existing.parent());
  if (!issue.log_only) issue.fixes = {{fix::TakeOwnership{context.root()}}};
  return {issue};
}

/// A checksum warning names a URL, which ends with the file's path. It is not known where that path starts.
Issues diagnose_download(const DiagnosisContext& context, const LoggedFailure& failure) {
  const Strings segments = split(percent_decoded(failure.repository.url), '/');
  const bool of_metadata = segments.back() == metadata_extension;
  for (auto start = segments.begin(); start + 1 < segments.end(); ++start) {
    const RepoPath path(join({start, segments.end() - 1}, "/"));
    if (!path.stays_below() || has(path, ".") != has(path.name(), ".")) continue;
    const Artifact of_folder{group_of(path.parent()), std::string(path.name())};
    for (const auto& folder : context.folders_for(of_folder, context.repositories(failure))) {
      if (Issues errors = context.errors_in(folder, of_metadata ? "" : segments.back()); !errors.empty()) return errors;
    }
  }
  return {};  // Maven only warned, and the file is now valid or gone.
}

Strings prefixes_in(const InspectedFolder& inspected) {
  Strings prefixes;
  for (const auto& metadata : inspected.valid_metadata()) {
    for (const auto& plugin : metadata.plugins) append(prefixes, plugin.prefixes);
  }
  return prefixes;
}

Issues diagnose_plugin_prefix(const DiagnosisContext& context, const LoggedFailure& failure) {
  Issue issue = advise(failure);
  Strings known;
  fix::Forget forget;
  bool was_changed = false;
  for (const auto& group : split(failure.detail, ',')) {
    for (const auto& folder : context.folders_for({group}, context.repositories(failure))) {
      if (Issues errors = context.errors_in(folder, ""); !errors.empty()) return errors;
      const auto inspected = folder.stays_below() ? context.inspect(folder) : std::nullopt;
      was_changed = was_changed || context.has_changed(folder);
      if (!inspected) continue;
      append(known, prefixes_in(*inspected));
      if (context.config.offline || inspected->folder.find(status_file) == nullptr) continue;
      forget.folders.push_back(folder);
      add_once(forget.patterns, group);
    }
  }
  const auto* meant = find_where(known, [&](const auto& each) { return is_typo(failure.word, each); });
  if (contains(known, failure.word) || (was_changed && forget.folders.empty())) {
    issue = gone("Maven now knows this prefix, or will look it up again");
    issue.coordinate = failure.word;
  } else if (meant != nullptr) {
    issue.code = IssueCode::mistyped_coordinate;
    issue.fixes = {advice("write " + *meant)};
  } else if (!forget.folders.empty()) {
    issue.fixes.push_back({forget, "if the plugin is new", true});
  }
  return {issue};
}

/// The search found nothing. Either we have repaired such a file since the build, or it is not in this repository.
Issue not_found_by_search(const DiagnosisContext& context, const LoggedFailure& failure,
                          std::initializer_list<std::string_view> endings, std::string elsewhere) {
  if (context.has_changed_file_ending(endings))
    return gone("no such file in this repository is corrupt now", context.root().str());
  Issue issue = advise_from_log(failure);
  issue.text += "; no file in this repository has that problem";
  issue.fixes.insert(issue.fixes.begin(), advice(std::move(elsewhere)));
  return issue;
}

Issues search_for_archive(const DiagnosisContext& context, const LoggedFailure& failure) {
  const auto is_named = [](const LoggedFailure& each) {
    return each.symptom == Symptom::broken_archive && !each.word.empty();
  };
  if (failure.word.empty() && std::ranges::any_of(context.log.failures, is_named)) return {};
  const auto reads = [&](const FolderFile& file) {
    return failure.word.empty() ? is_zip_extension(after_last(file.name, '.'))
                                : file.name == after_last(failure.word, '/');
  };
  Issues found = issues_with(context.sources.search(reads), {IssueCode::corrupt_archive});
  if (!found.empty() || failure.symptom == Symptom::unreadable_class) return found;
  return {not_found_by_search(context, failure, {"ar", ".zip"}, "look in target/, and at the project's own jars")};
}

Issues search_for_properties(const DiagnosisContext& context, const LoggedFailure& failure) {
  const Issues issues = context.sources.search([](const FolderFile&) { return false; });
  Issues found = issues_with(issues, {IssueCode::unreadable_tracking_file});
  if (!found.empty()) return found;
  return {not_found_by_search(context, failure, {status_file, last_updated_suffix, context.config.local.tracking_file},
                              "look for `\\u` in the project's own properties files")};
}

Issues search_for_pom(const DiagnosisContext& context) {
  Issues issues = context.sources.search([](const FolderFile& file) { return file.name.ends_with(".pom"); });
  std::erase_if(issues, [](const Issue& each) {
    return each.severity != Severity::error || !each.source.file.ends_with(".pom");
  });
  return issues_with(issues, {IssueCode::invalid_xml, IssueCode::web_page, IssueCode::empty_file});
}

}  // namespace

Issues diagnose_file(const DiagnosisContext& context, const LoggedFailure& failure) {
  const auto path = context.relative(failure.path);
  if (!path) return diagnose_outside_file(context, failure);
  if (Issues errors = context.errors_in(path->parent(), path->name()); !errors.empty()) return errors;
  if (failure.symptom == Symptom::named) {
    const auto inspected = context.inspect(path->parent());
    return inspected ? issues_with(inspect_names_and_permissions(*inspected), {IssueCode::not_writable}) : Issues{};
  }
  if (failure.symptom == Symptom::not_writable) return diagnose_unwritable(context, failure, *path);
  if (failure.symptom != Symptom::damaged) return {advise(failure)};
  const RepoPath folder = path->parent();
  const bool exists = os::is_file(os::NativePath(failure.path));
  if (exists && path->name().ends_with(".pom") && !context.has_changed(folder)) {
    return {{.code = IssueCode::invalid_pom,
             .text = "it is well-formed XML now; if Maven still refuses it, it was published like this",
             .fixes = {advice("use another version, or tell its publisher")},
             .source = {failure.path}}};
  }
  if (context.inspect(folder) || context.has_changed(folder)) {
    return {gone(exists ? "it is valid now" : "it is no longer here, so Maven will download it again", failure.path)};
  }
  return {advise_from_log(failure)};
}

Issues diagnose_unnamed(const DiagnosisContext& context, const LoggedFailure& failure) {
  switch (failure.symptom) {
    case Symptom::checksum:
      return diagnose_download(context, failure);
    case Symptom::no_plugin_prefix:
      return diagnose_plugin_prefix(context, failure);
    case Symptom::broken_archive:
    case Symptom::unreadable_class:
      return search_for_archive(context, failure);
    case Symptom::broken_escape:
      return search_for_properties(context, failure);
    case Symptom::parser_crash:
      return search_for_pom(context);
    default:
      return {advise(failure)};
  }
}

}  // namespace m2doctor
