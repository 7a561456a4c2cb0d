#pragma once

#include "cli/context.hpp"
#include "cli/table.hpp"
#include "resolver/answer.hpp"

// The resolver's answer as text and as JSON.
namespace m2doctor {

/// The fix's command. Ours get the flags that make them mean the same repository, which a rule cannot know.
std::string command_of(const Context& context, const Fix& fix);
Text fix_text(const Context& context, const Fix& fix);
Json fix_json(const Context& context, const Fix& fix);

/// `as Maven 3.9.16 (mvn on PATH), offline`
std::string describe_run(const Context& context);

/// Each step under its repository's name, with its evidence.
void add_steps(Table& table, const Context& context, const std::vector<Step>& steps);
Json step_json(const Step& step);

/// The verdict, then each step with its evidence, then warnings and fixes. Both renderings also say if a
/// glance shows that the file is damaged.
void print_answer(const Context& context, const Answer& answer);
Json answer_json(const Context& context, const Answer& answer);

}  // namespace m2doctor
