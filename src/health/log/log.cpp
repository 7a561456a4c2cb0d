#include "health/log/log.hpp"

#include <utility>

#include "base/encoding.hpp"
#include "health/log/coordinates.hpp"
#include "health/log/lines.hpp"
#include "health/log/messages.hpp"
#include "health/log/paths.hpp"
#include "health/log/pattern.hpp"
#include "health/log/wordings.hpp"

namespace m2doctor {
namespace {

using View = std::string_view;

// These bound the memory and the time that any log can take. Each complaint is judged against each repository.
constexpr std::size_t most_complaints = 2'000;
constexpr std::size_t most_named_files = 1'000;
constexpr std::size_t most_repositories = 50;

std::optional<Artifact> subject_in(const Wording& wording, const LogPattern& pattern, const Captures& captures) {
  const std::string word = as_word(captures[Field::subject]);
  if (word.empty()) return std::nullopt;
  if (wording.meant == Meant::versions_of_plugin) return subject_at_start(word + "/maven-metadata.xml");
  // A plugin's coordinate follows the word `Plugin`, to which a wrap may have joined it.
  View plugin = word;
  strip_prefix(plugin, "Plugin");
  auto subject =
      pattern.starts_with_field() && wording.meant != Meant::plugin ? subject_at_end(word) : subject_at_start(plugin);
  if (subject && wording.meant == Meant::pom) *subject = {subject->group, subject->id, subject->version, "pom"};
  return subject;
}

/// Maven 4 gives a POM's coordinate where earlier releases give its path.
Complaint of_named_pom(Complaint complaint) {
  const auto named = subject_at_start(as_word(complaint.path));
  if (!named) return complaint;
  return {Symptom::invalid_pom, Artifact{named->group, named->id, named->version, "pom"}};
}

std::string key_of(const Complaint& complaint) {
  if (complaint.subject) return to_string(*complaint.subject);
  if (!complaint.path.empty()) return complaint.path;
  return std::to_string(static_cast<int>(complaint.symptom)) + complaint.word + complaint.repository.url;
}

bool says_more(const Complaint& a, const Complaint& b) {
  const auto weight = [](const Complaint& each) {
    return std::tuple{!each.by_association && each.symptom > Symptom::unresolved, each.symptom,
                      each.obstacle != Obstacle::unknown, !each.repository.id.empty()};
  };
  return weight(a) > weight(b);
}

class Collector {
 public:
  explicit Collector(const Strings& roots) : roots_(roots) {
    for (const auto& wording : wordings()) patterns_.add(wording.pattern);
  }

  void read(const Message& message) {
    level_ = message.level;
    listed_.clear();
    if (level_ != LogLevel::none) log_.facts.insert(Fact::from_maven);
    patterns_.search(message.text, [&](std::size_t index, const LogPattern& pattern, const Captures& captures) {
      const Wording& wording = wordings()[index];
      if (const auto* hint = std::get_if<Hint>(&wording.meaning)) return take_hint(*hint, captures);
      if (level_ == LogLevel::debug) return;  // Maven tries many things, and `-X` shows each miss.
      if (const auto* symptom = std::get_if<Symptom>(&wording.meaning)) {
        take_complaint({.symptom = *symptom,
                        .subject = subject_in(wording, pattern, captures),
                        .is_plugin = wording.meant == Meant::plugin || wording.meant == Meant::versions_of_plugin},
                       captures);
      } else {
        log_.facts.insert(std::get<Fact>(wording.meaning));
      }
    });
    if (level_ != LogLevel::debug) take_paths(message.text);
  }

  Log finish() && { return std::move(log_); }

 private:
  void take_complaint(Complaint complaint, const Captures& captures) {
    if (!complaint.subject && captures[Field::subject].data() != nullptr) return;
    complaint.path = bare_path(captures[Field::path]);
    complaint.word = as_word(captures[Field::word]);
    complaint.repository = {as_text(captures[Field::id]), as_word(captures[Field::url])};
    if (complaint.symptom == Symptom::transfer_failed) {
      complaint.obstacle = classify_obstacle(captures[Field::text], complaint.repository.url);
      complaint.detail = cause_in_words(captures[Field::text]);
    } else if (complaint.symptom == Symptom::damaged && complaint.path.find_first_of("/\\") == View::npos) {
      complaint = of_named_pom(std::move(complaint));
    } else if (complaint.symptom == Symptom::no_plugin_prefix) {
      complaint.detail = as_word(captures[Field::text]);
    }
    if (complaint.symptom == Symptom::offline) log_.facts.insert(Fact::offline);
    if (complaint.is_plugin) log_.facts.insert(Fact::plugin_failed);
    if (complaint.subject) add_repository(complaint.repository);
    const bool is_a_cause =
        complaint.subject ? complaint.symptom >= Symptom::not_found : complaint.symptom == Symptom::filtered;
    const auto members = is_a_cause ? std::exchange(listed_, {}) : std::vector<Artifact>{};
    for (const auto& member : members) {
      Complaint shared = complaint;
      shared.subject = member;
      shared.by_association = true;
      add(std::move(shared));
    }
    if (complaint.subject || members.empty()) add(std::move(complaint));
  }

  void take_hint(Hint hint, const Captures& captures) {
    if (hint == Hint::artifact_list && level_ != LogLevel::debug) {
      listed_ = artifacts_listed_in(captures[Field::text]);
      for (const auto& member : listed_) add({Symptom::unresolved, member});
    } else if (hint == Hint::repository_list) {
      take_repository_list(as_text(captures[Field::text]));
    } else if (hint == Hint::download && log_.last_downloads.size() < most_repositories) {
      log_.last_downloads[as_text(captures[Field::id])] = as_word(captures[Field::url]);
    } else if (hint == Hint::local_repository) {
      add_local_repository(bare_path(captures[Field::path]));
    } else if (const auto word = captures[Field::word]; hint == Hint::maven_version && is_digit(word.front())) {
      if (log_.maven_version.empty()) log_.maven_version = as_word(word);
    }
  }

  /// `local (PATH), ID (URL, default, releases), ...`
  void take_repository_list(const std::string& list) {
    for (const auto& item : split(list, ')')) {
      const auto open = item.find('(');
      if (open == std::string::npos) continue;
      View id = View(item).substr(0, open);
      strip_prefix(id, ",");
      const std::string address = item.substr(open + 1, item.find(',', open) - open - 1);
      if (trim(id) == "local") {
        add_local_repository(address);
      } else {
        add_repository({std::string(trim(id)), as_word(address)});
      }
    }
  }

  void take_paths(const std::string& text) {
    const std::string unwrapped =
        text.find(hard_wrap) == std::string::npos ? "" : replace_all(text, {&hard_wrap, 1}, "");
    for (const auto& [root, relative] : repository_paths_in(unwrapped.empty() ? text : unwrapped, roots_)) {
      add_local_repository(root);
      if (level_ == LogLevel::info || relative.empty() || log_.complaints.size() >= most_named_files) continue;
      add({.symptom = Symptom::named, .path = root + (has(relative, "\\") ? "\\" : "/") + relative});
    }
  }

  void add_repository(const Sighting& repository) {
    if (!repository.id.empty() && !repository.url.empty() && log_.repositories.size() < most_repositories)
      add_once(log_.repositories, repository);
  }

  void add_local_repository(const std::string& root) {
    if (log_.local_repositories.size() < most_repositories) add_once(log_.local_repositories, root);
  }

  void add(Complaint complaint) {
    std::string key = key_of(complaint);
    if (const auto known = places_.find(key); known != places_.end()) {
      Complaint& kept = log_.complaints[known->second];
      const bool is_plugin = kept.is_plugin || complaint.is_plugin;
      if (says_more(complaint, kept)) kept = std::move(complaint);
      kept.is_plugin = is_plugin;
    } else if (places_.size() < most_complaints) {
      places_.emplace(std::move(key), log_.complaints.size());
      log_.complaints.push_back(std::move(complaint));
    } else {
      log_.facts.insert(Fact::cut_short);
    }
  }

  const Strings& roots_;
  PatternSet patterns_;
  Log log_;
  std::map<std::string, std::size_t> places_;  ///< Where in the complaints each subject is.
  LogLevel level_ = LogLevel::none;
  std::vector<Artifact> listed_;  ///< Those in this message whose cause is still to come.
};

}  // namespace

Log read_log(const std::function<View()>& next, const Strings& roots) {
  Collector collector(roots);
  MessageJoiner joiner([&](const Message& message) { collector.read(message); });
  // A log that is not UTF-8 most likely comes from Windows, unless our own paths are not UTF-8 either.
  const bool paths_are_utf8 = std::ranges::all_of(roots, is_utf8);
  LineSplitter splitter(
      [&](View line) { joiner.add_line(paths_are_utf8 && !is_utf8(line) ? View(windows_1252_to_utf8(line)) : line); });
  for (auto piece = next(); !piece.empty(); piece = next()) splitter.feed(piece);
  splitter.finish();
  joiner.finish();
  return std::move(collector).finish();
}

}  // namespace m2doctor
