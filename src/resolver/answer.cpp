#include "resolver/answer.hpp"

namespace m2doctor {

std::string_view to_string(Verdict verdict) {
  return verdict == Verdict::local ? "local" : verdict == Verdict::remote ? "remote" : "fail";
}

std::string_view to_string(Reason reason) {
  using enum Reason;
  // clang-format off
  switch (reason) {
    case installed: return "installed";
    case downloaded: return "downloaded";
    case untracked: return "untracked";
    case simple_manager: return "simple-manager";
    case in_tail: return "in-tail";
    case absent: return "absent";
    case other_repository: return "other-repository";
    case other_layout: return "other-layout";
    case other_spelling: return "other-spelling";
    case unreadable_tracking_file: return "unreadable-tracking-file";
    case never_asked: return "never-asked";
    case check_due: return "check-due";
    case not_found_expired: return "not-found-expired";
    case not_found_retried: return "not-found-retried";
    case transfer_error_retried: return "transfer-error-retried";
    case filter_verified: return "filter-verified";
    case up_to_date: return "up-to-date";
    case installed_recently: return "installed-recently";
    case not_found_cached: return "not-found-cached";
    case transfer_error_cached: return "transfer-error-cached";
    case offline: return "offline";
    case blocked: return "blocked";
    case unsupported_layout: return "unsupported-layout";
    case filtered: return "filtered";
    case disabled: return "disabled";
    case mirrored: return "mirrored";
    case no_repository: return "no-repository";
    case version_chosen: return "version-chosen";
    case invalid_metadata: return "invalid-metadata";
    case no_version: return "no-version";
    case installed_file_missing: return "installed-file-missing";
  }
  // clang-format on
  return "";
}

const Step* Answer::step(Reason wanted) const {
  const auto found = std::ranges::find(steps, wanted, &Step::reason);
  return found == steps.end() ? nullptr : &*found;
}

std::optional<Time> Answer::next_check() const {
  std::optional<Time> first;
  for (const auto& each : steps) {
    if (each.due && (!first || each.due < first)) first = each.due;
  }
  return first;
}

}  // namespace m2doctor
