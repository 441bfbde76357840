// How a campaign merges what its workers report. The workers here invent their findings.
#include "fuzz/campaign.h"

#include <gmock/gmock.h>

#include "tests/fuzz/summaries.h"
#include "tests/support/running.h"

namespace imp::test {
namespace {

TEST(Deduplication, CountsADuplicateAndDiscardsItsFiles) {
  const TemporaryFolder findings;
  const std::vector<std::string> signatures{"first", "first", "second", "first"};
  Campaign campaign;
  campaign.count = signatures.size();
  campaign.customTest = [&](std::uint64_t seed) {
    const std::string folder = newFolder(findings / ("seed-" + std::to_string(seed)));
    save({FuzzTarget::reference(), {}, {"skip\n", {}}, {"output", ""}, {}, {}}, "skip\n", folder);
    Summary summary;
    summary.findings.push_back({std::to_string(seed), signatures[seed], "", "", folder, ""});
    return summary;
  };
  // A campaign installs signal handlers, which the other tests must not inherit.
  const auto run = [&] {
    writeStandardOutput(runCampaign(campaign, [](const Summary&) {}).toJson());
    return 0;
  };
  const Summary summary = summaryOf(runInChild(run, {"", patienceSeconds}));

  using testing::AllOf, testing::Field;
  EXPECT_THAT(
      summary.findings,
      testing::ElementsAre(AllOf(Field(&FindingNote::seed, "0"), Field(&FindingNote::times, 3U)),
                           AllOf(Field(&FindingNote::seed, "2"), Field(&FindingNote::times, 1U))));
  EXPECT_EQ(runScript("echo */ */finding.json", findings.path()).output,
            "seed-0/ seed-2/ seed-0/finding.json seed-2/finding.json\n");
}

}  // namespace
}  // namespace imp::test
