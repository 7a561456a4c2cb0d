#include "ops/log/log.hpp"

#include <utility>

#include "base/encoding.hpp"
#include "ops/log/coordinates.hpp"
#include "ops/log/messages.hpp"
#include "ops/log/paths.hpp"
#include "ops/log/pattern.hpp"
#include "ops/log/wordings.hpp"

namespace m2doctor {
namespace {

using View = std::string_view;

// These limit the memory and the time that a log can take. Each failure is resolved against each repository.
constexpr std::size_t most_failures = 2'000;
constexpr std::size_t most_named_files = 1'000;
constexpr std::size_t most_repositories = 50;

std::optional<Artifact> subject_in(const Wording& wording, const Captures& captures) {
  const std::string word = as_word(captures[Field::subject]);
  if (word.empty()) return std::nullopt;
  if (wording.meant == SubjectKind::versions_of_plugin) return subject_at_start(word + "/maven-metadata.xml");
  // A plugin's coordinate follows the word `Plugin`, to which a wrap may have joined it.
  View plugin = word;
  strip_prefix(plugin, "Plugin");
  const bool comes_first = wording.pattern.starts_with('{') && wording.meant != SubjectKind::plugin;
  auto subject = comes_first ? subject_at_end(word) : subject_at_start(plugin);
  if (subject && wording.meant == SubjectKind::pom) subject = pom_of(*subject);
  return subject;
}

/// Maven 4 gives a POM's coordinate where earlier versions give its path.
LoggedFailure of_named_pom(LoggedFailure failure) {
  const auto named = subject_at_start(as_word(failure.path));
  return named ? LoggedFailure{Symptom::invalid_pom, pom_of(*named)} : std::move(failure);
}

std::string key_of(const LoggedFailure& failure) {
  if (failure.subject) return to_string(*failure.subject);
  if (!failure.path.empty()) return failure.path;
  return std::to_string(static_cast<int>(failure.symptom)) + failure.word + failure.repository.url;
}

bool says_more(const LoggedFailure& a, const LoggedFailure& b) {
  const auto weight = [](const LoggedFailure& each) {
    return std::tuple{!each.is_from_list && each.symptom > Symptom::unresolved, each.symptom,
                      each.transfer_problem != TransferProblem::unknown, !each.repository.id.empty()};
  };
  return weight(a) > weight(b);
}

class LogCollector {
 public:
  explicit LogCollector(const Strings& roots) : roots_(roots) {
    for (const auto& wording : wordings()) patterns_.add(wording.pattern);
  }

  void read(const Message& message) {
    level_ = message.level;
    listed_.clear();
    if (level_ != LogLevel::none) log_.facts.insert(Fact::from_maven);
    patterns_.search(message.text, [&](std::size_t index, const Captures& captures) {
      const Wording& wording = wordings()[index];
      if (const auto* hint = std::get_if<Hint>(&wording.meaning)) return take_hint(*hint, captures);
      if (level_ == LogLevel::debug) return;  // Maven tries many things, and `-X` shows every failed attempt.
      if (const auto* symptom = std::get_if<Symptom>(&wording.meaning)) {
        const bool is_plugin = wording.meant == SubjectKind::plugin || wording.meant == SubjectKind::versions_of_plugin;
        take_failure({.symptom = *symptom, .subject = subject_in(wording, captures), .is_plugin = is_plugin}, captures);
      } else {
        log_.facts.insert(std::get<Fact>(wording.meaning));
      }
    });
    if (level_ != LogLevel::debug) take_paths(message.text);
  }

  Log finish() && { return std::move(log_); }

 private:
  void take_failure(LoggedFailure failure, const Captures& captures) {
    if (!failure.subject && captures[Field::subject].data() != nullptr) return;
    failure.path = bare_path(captures[Field::path]);
    failure.word = as_word(captures[Field::word]);
    failure.repository = {as_text(captures[Field::id]), as_word(captures[Field::url])};
    if (failure.symptom == Symptom::transfer_failed) {
      failure.transfer_problem = classify_transfer_problem(captures[Field::text], failure.repository.url);
      failure.detail = cause_in_words(captures[Field::text]);
    } else if (failure.symptom == Symptom::damaged && failure.path.find_first_of("/\\") == View::npos) {
      failure = of_named_pom(std::move(failure));
    } else if (failure.symptom == Symptom::no_plugin_prefix) {
      failure.detail = as_word(captures[Field::text]);
    }
    if (failure.symptom == Symptom::offline) log_.facts.insert(Fact::offline);
    if (failure.is_plugin) log_.facts.insert(Fact::plugin_failed);
    if (failure.subject) add_repository(failure.repository);
    const bool is_a_cause =
        failure.subject ? failure.symptom >= Symptom::not_found : failure.symptom == Symptom::filtered;
    const auto members = is_a_cause ? std::exchange(listed_, {}) : std::vector<Artifact>{};
    for (const auto& member : members) {
      LoggedFailure shared = failure;
      shared.subject = member;
      shared.is_from_list = true;
      add(std::move(shared));
    }
    if (failure.subject || members.empty()) add(std::move(failure));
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
      const std::string url = item.substr(open + 1, item.find(',', open) - open - 1);
      if (trim(id) == "local") {
        add_local_repository(url);
      } else {
        add_repository({std::string(trim(id)), as_word(url)});
      }
    }
  }

  void take_paths(const std::string& text) {
    const std::string unwrapped =
        text.find(hard_wrap) == std::string::npos ? "" : replace_all(text, {&hard_wrap, 1}, "");
    for (const auto& [root, relative] : repository_paths_in(unwrapped.empty() ? text : unwrapped, roots_)) {
      add_local_repository(root);
      if (level_ == LogLevel::info || relative.empty() || log_.failures.size() >= most_named_files) continue;
      add({.symptom = Symptom::named, .path = root + (has(relative, "\\") ? "\\" : "/") + relative});
    }
  }

  void add_repository(const RepositoryUrl& repository) {
    if (!repository.id.empty() && !repository.url.empty() && log_.repositories.size() < most_repositories)
      add_once(log_.repositories, repository);
  }

  void add_local_repository(const std::string& root) {
    if (log_.local_repositories.size() < most_repositories) add_once(log_.local_repositories, root);
  }

  void add(LoggedFailure failure) {
    std::string key = key_of(failure);
    if (const auto known = positions_.find(key); known != positions_.end()) {
      LoggedFailure& kept = log_.failures[known->second];
      const bool is_plugin = kept.is_plugin || failure.is_plugin;
      if (says_more(failure, kept)) kept = std::move(failure);
      kept.is_plugin = is_plugin;
    } else if (positions_.size() < most_failures) {
      positions_.emplace(std::move(key), log_.failures.size());
      log_.failures.push_back(std::move(failure));
    } else {
      log_.facts.insert(Fact::truncated);
    }
  }

  const Strings& roots_;
  PatternSet patterns_;
  Log log_;
  std::map<std::string, std::size_t> positions_;  ///< The position of each subject in the list of failures.
  LogLevel level_ = LogLevel::none;
  std::vector<Artifact> listed_;  ///< The artifacts in this message whose cause follows later.
};

}  // namespace

Log read_log(const std::function<View()>& next, const Strings& roots) {
  LogCollector collector(roots);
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
