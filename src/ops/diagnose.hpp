#pragma once

#include <functional>

#include "ops/change_session.hpp"
#include "ops/diagnosis/diagnosis.hpp"

namespace m2doctor {

/// Reads the pieces that `next` returns, until it returns an empty one.
Log read_log(const Environment& environment, const std::function<std::string_view()>& next);

/// Finds the cause of each failure in a log, and its fixes.
Diagnosis diagnose(const Environment& environment, const Log& log);

struct FixResult : ChangeResult {
  Diagnosis diagnosis;
};

/// The same, and applies the automatic fixes as one change.
FixResult diagnose_and_fix(const Environment& environment, const Log& log, const ChangeOptions& change,
                           const Confirm<FixResult>& confirm);

}  // namespace m2doctor
