#include "cli/help.hpp"

#include <fmt/format.h>

#include "cli/console/table.hpp"

namespace m2doctor {
namespace {

void print_examples(const Console& console, const Strings& examples) {
  console.print();
  for (const auto& example : examples) console.print({"  "}, {command("m2doctor " + example)});
}

void print_options(const Console& console, const char* heading, const Options& options) {
  if (options.empty()) return;
  console.print_paragraph({bold(heading)});
  Table table("ll");
  for (const auto& option : options) {
    const auto letter = option.letter == 0 ? "" : fmt::format(", -{}", option.letter);
    table.add({{fmt::format("--{}{}{}{}", option.name, option.value.empty() ? "" : " ", option.value, letter)},
               {std::string(option.help)}});
  }
  table.print(console);
}

void print_common(const Console& console, const std::string& page) {
  print_options(console, "Flags of every command", flag::for_every_command);
  console.print_paragraph({"Maven's own flags work too, such as -s -gs -f -P -D -o -U -nsu -canf."});
  console.print({"For more, run ", command("man " + page)});
}

}  // namespace

std::string usage_of(const Command& described) {
  return std::string(trim(fmt::format("{} {}", described.name, described.operands.usage)));
}

void print_help(const Console& console) {
  console.print(
      {bold("m2doctor"),
       " shows what is in Maven's local repository, explains what Maven will do with it, and cleans up safely."});
  print_examples(console, {"explain org.acme:widget:1.4", "evict --prefix shop/fix/cart", "help evict"});
  console.print_paragraph({bold("Commands")});
  Table table("ll");
  for (const Command& each : commands) table.add({{usage_of(each)}, {std::string(each.summary)}});
  table.print(console);
  print_common(console, "m2doctor");
}

void print_help(const Console& console, const Command& described) {
  console.print({bold("m2doctor " + usage_of(described)), ": ", std::string(described.summary)});
  print_examples(console, described.examples);
  print_options(console, "Flags", described.options);
  print_common(console, fmt::format("m2doctor-{}", described.name));
}

}  // namespace m2doctor
