#pragma once

#include "cli/console/table.hpp"
#include "cli/context/context.hpp"
#include "maven/resolver/answer.hpp"

// The resolver's answer as text and as JSON.
namespace m2doctor {

/// What Maven does, to follow `will` or `would`: `use the local copy`, `download metadata from corp`, `fail`.
std::string describe_outcome(const Answer& answer);

/// `as Maven 3.9.16 (mvn on PATH), offline`
std::string describe_run(const Context& context);

/// Each step under its repository's name, with its evidence.
void add_steps(Table& table, const Context& context, const std::vector<Step>& steps);
Json step_json(const Step& step);

/// The verdict, then each step with its evidence, then warnings and fixes. Both forms also say if a quick
/// check shows that the file is corrupt.
void print_answer(const Context& context, const Answer& answer);
Json answer_json(const Context& context, const Answer& answer);

}  // namespace m2doctor
