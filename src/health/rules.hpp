#pragma once

#include "health/inquiry.hpp"

namespace m2doctor {

/// An artifact that a log complains of, and what the resolver says of it now.
struct Hearing {
  const Inquiry& inquiry;
  const Complaint& complaint;
  const std::vector<RemoteRepository>& repositories;
  const Answer& answer;
};

/// Tells apart what looks alike in a log, where no file is damaged. The first rule that applies wins: what hides a
/// copy, then a failing remote, then what Maven remembers.
Problem apply_rules(const Hearing& hearing);

// The rules that have files of their own. Each gives nothing if it does not apply.
std::optional<Problem> of_other_repository(const Hearing& hearing);
std::optional<Problem> in_other_layout(const Hearing& hearing);
std::optional<Problem> once_installed(const Hearing& hearing);
std::optional<Problem> mistyped(const Hearing& hearing);
std::optional<Problem> remote_fails(const Hearing& hearing);

/// What shows that the log's run used this repository: Maven makes a folder for whatever it asks for.
enum class Trace { none, folder, our_change };
Trace trace_of(const Hearing& hearing);

/// The resolver's steps with any of these reasons.
std::vector<Step> steps_for(const Answer& answer, std::initializer_list<Reason> reasons);
/// Forgets the records behind each step that keeps Maven from asking.
Mends forgetting(const Hearing& hearing);
/// The versions of the artifact that have files where this configuration looks.
Strings versions_here(const Hearing& hearing);

}  // namespace m2doctor
