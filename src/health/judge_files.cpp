// The verdicts on complaints that name a file, or nothing at all.

#include <fmt/format.h>

#include "base/encoding.hpp"
#include "base/path.hpp"
#include "health/advice.hpp"
#include "health/content.hpp"
#include "health/inquiry.hpp"
#include "health/log/coordinates.hpp"
#include "health/spelling.hpp"
#include "maven/xml.hpp"
#include "resolver/fixes.hpp"

namespace m2doctor {
namespace {

Problem gone(std::string text, std::string path = {}) {
  return {.cause = Cause::gone, .text = std::move(text), .path = std::move(path)};
}

Problems findings_of(const Inquiry& inquiry, const Findings& findings, std::initializer_list<Flaw> flaws) {
  Problems problems;
  for (const auto& finding : findings) {
    if (contains(flaws, finding.flaw)) problems.push_back(inquiry.as_problem(finding));
  }
  return problems;
}

Problems judge_outside_file(const Inquiry& inquiry, const Complaint& complaint) {
  Problem problem = advise(complaint);
  if (complaint.symptom == Symptom::named) return {};
  if (complaint.symptom == Symptom::damaged && !inquiry.is_in_a_root(complaint.path)) {
    problem.text += ", which is not in the local repository";
    problem.fixes = {{"correct or rebuild it where it is"}};
  }
  return {problem};
}

Problems judge_unwritable(const Inquiry& inquiry, const Complaint& complaint, std::string_view path) {
  // The file, or even its folder, may never have come to exist.
  while (!path.empty() && !os::status(join_path(inquiry.root(), path))) path = parent_of(path);
  Problem problem = advise(complaint);
  const std::string existing = join_path(inquiry.root(), path);
  problem.log_only = os::is_writable(existing) && os::is_writable(std::string(parent_of(existing)));
  if (!problem.log_only) problem.fixes = {take_back(inquiry.root())};
  return {problem};
}

/// A checksum warning names an address. Its end is the file's path, under whichever prefix.
Problems judge_download(const Inquiry& inquiry, const Complaint& complaint) {
  const Strings segments = split(percent_decoded(complaint.repository.url), '/');
  const bool of_metadata = segments.back() == metadata_extension;
  for (auto start = segments.begin(); start + 1 < segments.end(); ++start) {
    const std::string path = join({start, segments.end() - 1}, "/");
    if (!stays_below(path) || has(path, ".") != has(path.substr(path.rfind('/') + 1), ".")) continue;
    const Artifact place{replace_all(parent_of(path), "/", "."), std::string(name_of(path))};
    for (const auto& folder : inquiry.folders_for(place, inquiry.repositories(complaint))) {
      if (Problems damage = inquiry.damage_in(folder, of_metadata ? "" : segments.back()); !damage.empty())
        return damage;
    }
  }
  return {};  // Maven has only warned, and what it kept is sound or gone.
}

Strings prefixes_in(const Site& site) try {
  Strings prefixes;
  for (const auto& file : site.folder.files) {
    if (file.kind != FileKind::metadata) continue;
    const XmlDocument metadata(site.directory.read(file.name).value_or(""), site.absolute(file));
    for (const auto& plugin : metadata.root()["plugins"].items("plugin")) prefixes.push_back(plugin["prefix"].text());
  }
  return prefixes;
} catch (const Error&) {
  return {};
}

Problems judge_plugin_prefix(const Inquiry& inquiry, const Complaint& complaint) {
  Problem problem = advise(complaint);
  Strings known;
  Strings groups;
  bool was_changed = false;
  for (const auto& group : split(complaint.detail, ',')) {
    for (const auto& folder : inquiry.folders_for({group}, inquiry.repositories(complaint))) {
      if (Problems damage = inquiry.damage_in(folder, ""); !damage.empty()) return damage;
      const auto site = stays_below(folder) ? inquiry.site(folder) : std::nullopt;
      was_changed = was_changed || inquiry.has_changed(folder);
      if (!site) continue;
      std::ranges::move(prefixes_in(*site), std::back_inserter(known));
      if (inquiry.config.offline || site->folder.find(status_file) == nullptr) continue;
      problem.mends.push_back({Mend::Action::forget, folder});
      add_once(groups, pattern_word(group));
    }
  }
  const auto meant = std::ranges::find_if(known, [&](const auto& each) { return is_slip(complaint.word, each); });
  if (contains(known, complaint.word) || (was_changed && problem.mends.empty())) {
    problem = {
        .cause = Cause::gone, .text = "Maven knows this prefix now, or will ask again", .coordinate = complaint.word};
  } else if (meant != known.end()) {
    problem.cause = Cause::mistyped_coordinate;
    problem.fixes = {{"write " + *meant}};
    problem.mends.clear();
  } else if (!groups.empty()) {
    problem.fixes.push_back(
        {"if the plugin is new, have the groups' lists fetched again", "m2doctor forget " + join(groups, " ")});
  }
  return {problem};
}

/// The search has found nothing. Either we have mended such a file since, or it is not in this repository.
Problem not_found_by_search(const Inquiry& inquiry, const Complaint& complaint,
                            std::initializer_list<std::string_view> endings, std::string elsewhere) {
  if (std::ranges::any_of(endings, [&](auto ending) { return inquiry.has_changed_file_ending(ending); }))
    return gone("no such file in this repository is damaged now", inquiry.root());
  Problem problem = advise(complaint);
  problem.text += "; none in this repository has that fault";
  problem.fixes.insert(problem.fixes.begin(), {std::move(elsewhere)});
  problem.log_only = true;
  return problem;
}

Problems search_for_archive(const Inquiry& inquiry, const Complaint& complaint) {
  const auto is_named = [](const Complaint& each) {
    return each.symptom == Symptom::broken_archive && !each.word.empty();
  };
  if (complaint.word.empty() && std::ranges::any_of(inquiry.log.complaints, is_named)) return {};
  const auto reads = [&](std::string_view name) {
    return complaint.word.empty() ? is_zip_extension(name.substr(name.rfind('.') + 1))
                                  : name == name_of(complaint.word);
  };
  Problems found = findings_of(inquiry, inquiry.resources.search(reads), {Flaw::corrupt_archive});
  if (!found.empty() || complaint.symptom == Symptom::unreadable_class) return found;
  return {not_found_by_search(inquiry, complaint, {"ar", ".zip"}, "look in target/, and at the project's own jars")};
}

Problems search_for_properties(const Inquiry& inquiry, const Complaint& complaint) {
  const Findings findings = inquiry.resources.search([](std::string_view) { return false; });
  Problems found = findings_of(inquiry, findings, {Flaw::unreadable_tracking_file});
  if (!found.empty()) return found;
  return {not_found_by_search(inquiry, complaint, {status_file, marker_suffix, inquiry.config.local.tracking_file},
                              "look for `\\u` in the project's own properties files")};
}

Problems search_for_pom(const Inquiry& inquiry) {
  const auto is_pom = [](std::string_view name) { return name.ends_with(".pom"); };
  Findings findings = inquiry.resources.search(is_pom);
  std::erase_if(findings, [&](const Finding& each) { return each.severity != Severity::error || !is_pom(each.path); });
  return findings_of(inquiry, findings, {Flaw::invalid_xml, Flaw::web_page, Flaw::empty_file});
}

}  // namespace

Problems judge_file(const Inquiry& inquiry, const Complaint& complaint) {
  const auto path = inquiry.relative(complaint.path);
  if (!path) return judge_outside_file(inquiry, complaint);
  if (Problems damage = inquiry.damage_in(parent_of(*path), name_of(*path)); !damage.empty()) return damage;
  if (complaint.symptom == Symptom::named) {
    const auto site = inquiry.site(parent_of(*path));
    return site ? findings_of(inquiry, inspect_housekeeping(*site), {Flaw::not_writable}) : Problems{};
  }
  if (complaint.symptom == Symptom::not_writable) return judge_unwritable(inquiry, complaint, *path);
  if (complaint.symptom != Symptom::damaged) return {advise(complaint)};
  const std::string folder(parent_of(*path));
  if (os::is_file(complaint.path) && path->ends_with(".pom") && !inquiry.has_changed(folder)) {
    return {{.cause = Cause::invalid_pom,
             .text = "it is well-formed XML now; if Maven still refuses it, it was published with that fault",
             .fixes = {{"use another version, or tell its publisher"}},
             .path = complaint.path}};
  }
  if (inquiry.site(folder) || inquiry.has_changed(folder)) {
    return {gone(os::is_file(complaint.path) ? "it is sound now" : "it is no longer here, so Maven fetches it again",
                 complaint.path)};
  }
  Problem problem = advise(complaint);
  problem.log_only = true;
  return {problem};
}

Problems judge_unnamed(const Inquiry& inquiry, const Complaint& complaint) {
  switch (complaint.symptom) {
    case Symptom::checksum:
      return judge_download(inquiry, complaint);
    case Symptom::no_plugin_prefix:
      return judge_plugin_prefix(inquiry, complaint);
    case Symptom::broken_archive:
    case Symptom::unreadable_class:
      return search_for_archive(inquiry, complaint);
    case Symptom::broken_escape:
      return search_for_properties(inquiry, complaint);
    case Symptom::parser_crash:
      return search_for_pom(inquiry);
    default:
      return {advise(complaint)};
  }
}

}  // namespace m2doctor
