#pragma once

#include "cli/context.hpp"
#include "resolver/answer.hpp"

// The resolver's answer as text and as JSON.
namespace m2doctor {

/// The verdict, then each step with its evidence, then warnings and fixes.
void print_answer(const Context& context, const Answer& answer);
Json answer_json(const Context& context, const Answer& answer);

}  // namespace m2doctor
