#include <gtest/gtest.h>

#include "maven/build/lifecycle.hpp"

namespace m2doctor {
namespace {

bool runs_phase(std::string_view phase, std::string_view target, std::string_view version) {
  const Release& release = nearest_release(version);
  const auto rank = maven::phase_rank(phase, release);
  return rank && maven::phase_leads_to(*rank, *maven::phase_rank(target, release));
}

TEST(Lifecycle, RunsEarlierPhasesOfTheSameLifecycleOnly) {
  EXPECT_TRUE(runs_phase("compile", "verify", "3.9"));
  EXPECT_FALSE(runs_phase("install", "verify", "3.9"));
  EXPECT_FALSE(runs_phase("clean", "verify", "3.9"));
  EXPECT_FALSE(runs_phase("clean", "site", "3.9"));
}

TEST(Lifecycle, OnlyMaven4RunsWhatFollowsAPhaseWithIt) {
  EXPECT_TRUE(runs_phase("after:compile", "compile", "4"));
  EXPECT_FALSE(runs_phase("after:compile", "verify", "3.9"));
  EXPECT_FALSE(runs_phase("process-classes", "compile", "3.9"));
}

}  // namespace
}  // namespace m2doctor
