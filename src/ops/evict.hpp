#pragma once

#include "ops/change_session.hpp"

namespace m2doctor {

/// Removes exactly what is selected. Throws a UsageError if the selection is empty.
ChangeResult evict(const Environment& environment, const ChangeRequest& request, const Confirm<ChangeResult>& confirm);

}  // namespace m2doctor
