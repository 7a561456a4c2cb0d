// The rule about transfers that fail. It is declared in rules.hpp.

#include <fmt/format.h>

#include "health/advice.hpp"
#include "health/rules.hpp"
#include "resolver/fixes.hpp"

namespace m2doctor {
namespace {

/// The key of a transfer error starts with a digest of the credentials that were sent, if there were any.
bool sent_credentials(const Hearing& hearing, const Step* record) {
  const std::string& id = hearing.complaint.repository.id;
  const auto known = std::ranges::find(hearing.repositories, id, &RemoteRepository::id);
  if (known != hearing.repositories.end() && known->credentials) return !known->credentials->empty();
  if (record == nullptr) return false;
  const Session session{hearing.inquiry.config, disk(), hearing.inquiry.now};
  const Properties marker = session.read_properties(record->evidence.place.file);
  return std::ranges::any_of(marker.entries(), [&](const Property& entry) {
    const auto at = entry.key.find(fmt::format("@default-{}-", id));
    return at != std::string::npos && at > 0 && entry.key[at - 1] != '>' && entry.key[at - 1] != '/';
  });
}

/// What a marker remembers of a failed transfer, for a log that does not say it.
std::optional<Complaint> failure_on_record(const Hearing& hearing, const Step& step) {
  const Session session{hearing.inquiry.config, disk(), hearing.inquiry.now};
  for (const auto& failure : failures_in(session.read_properties(step.evidence.place.file))) {
    const auto cause = failure.error.find("): ");
    if (cause == std::string::npos || !has(failure.error, fmt::format("from/to {} (", step.repository))) continue;
    const std::string detail = cause_in_words(failure.error.substr(cause + 3));
    return Complaint{.symptom = Symptom::transfer_failed,
                     .subject = hearing.complaint.subject,
                     .repository = {step.repository, failure.subject},
                     .detail = detail,
                     .obstacle = classify_obstacle(detail, failure.subject)};
  }
  return std::nullopt;
}

std::optional<Complaint> failed_transfer(const Hearing& hearing, const std::vector<Step>& records) {
  const Complaint& said = hearing.complaint;
  const bool is_said = said.symptom == Symptom::transfer_failed;
  if (is_said && !said.by_association && said.obstacle != Obstacle::unknown) return said;
  // The log's own word that it was not found outweighs some other repository's failure.
  if (!is_said && !said.by_association && said.symptom >= Symptom::not_found) return std::nullopt;
  for (const auto& step : records) {
    if (auto recorded = failure_on_record(hearing, step)) return recorded;
  }
  const bool has_own_cause = said.by_association && hearing.answer.step(Reason::not_found_cached) != nullptr;
  return is_said && !has_own_cause ? std::optional(said) : std::nullopt;
}

}  // namespace

std::optional<Problem> remote_fails(const Hearing& hearing) {
  using enum Reason;
  const auto records = steps_for(hearing.answer, {transfer_error_retried, transfer_error_cached, check_due});
  const auto transfer = failed_transfer(hearing, records);
  if (!transfer) return std::nullopt;
  Problem problem = advise(*transfer);
  const auto record = std::ranges::find(records, transfer->repository.id, &Step::repository);
  if (transfer->obstacle == Obstacle::credentials &&
      sent_credentials(hearing, record == records.end() ? nullptr : &*record)) {
    problem.cause = Cause::rejected_credentials;
    problem.text = fmt::format("{} rejects the credentials that the settings have for it", transfer->repository.id);
    problem.fixes = {
        {fmt::format("correct the <server> with the id {}; a token may have expired", transfer->repository.id)}};
  }
  if (hearing.answer.step(transfer_error_cached) != nullptr) {
    problem.cause = Cause::transfer_error_cached;
    problem.text += ", and an IDE's Maven remembers that";
    problem.mends = forgetting(hearing);
    problem.fixes.push_back({"then have it ask again", command_for("forget", hearing.answer.artifact)});
  } else {
    problem.text += ". Maven tries again in every run, so deleting anything here cures nothing";
  }
  problem.steps = steps_for(hearing.answer, {transfer_error_cached, not_found_cached});
  problem.log_only = records.empty() && trace_of(hearing) == Trace::none;
  return problem;
}

}  // namespace m2doctor
