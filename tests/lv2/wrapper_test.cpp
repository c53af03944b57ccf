#include "lv2/ports.hpp"
#include "support/lv2_host.hpp"

#include <gtest/gtest.h>

namespace maxflat::test {
namespace {

TEST(Wrapper, RunsWithAndWithoutFeatures) {
    for (const bool features : {false, true}) {
        Lv2Host host(lv2::mono.uri, 48000, {.features = features});
        EXPECT_NEAR(host.process(Samples(4800, 0.5F)).back(), 0.5, 1e-6);
    }
}

TEST(Wrapper, HearsAControlChange) {
    Lv2Host host(lv2::stereo.uri);
    const Channels steady(2, Samples(24000, 0.5F));
    EXPECT_NEAR(host.process(steady)[1].back(), 0.5, 1e-6);
    host.set("type", 1);
    EXPECT_NEAR(host.process(steady)[1].back(), 0, 1e-6);
}

} // namespace
} // namespace maxflat::test
