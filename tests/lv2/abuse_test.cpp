// The audio path under a hostile host: clean output, no heap, no system call.
#include "catalogue/plugins.hpp"
#include "hostile_host.hpp"
#include "support/allocations.hpp"
#include "support/signals.hpp"

#include <gtest/gtest.h>
#include <seccomp.h>
#include <sys/resource.h>
#include <sys/syscall.h>
#include <unistd.h>

#include <csignal>

namespace maxflat::test {
namespace {

/// Through the core's own glides and fades, with no activate() to help.
void expect_recovery(Lv2Host& abused, const char* uri, double rate_hz) {
    const auto frames = static_cast<std::size_t>(rate_hz);
    const Channels signal(abused.channels(), noise(frames));
    const auto ends_of_outputs = [&](Lv2Host& host) {
        Samples ends;
        for (const Samples& output : host.process(signal)) {
            std::ranges::copy(std::span(output).last(frames / 4), std::back_inserter(ends));
        }
        return ends;
    };
    Lv2Host fresh(uri, rate_hz);
    EXPECT_LT(error_db(ends_of_outputs(abused.set(Settings())), ends_of_outputs(fresh)), -120);
}

void survive(const char* uri, double rate_hz, unsigned seed, std::size_t calls) {
    SCOPED_TRACE(testing::Message() << uri << " at " << rate_hz << " Hz, seed " << seed);
    HostileHost hostile(uri, rate_hz, seed);
    std::string_view fault;
    EXPECT_EQ(heap_calls_during([&] { fault = hostile.make_calls(calls); }), 0U);
    ASSERT_EQ(fault, "") << "at call " << hostile.calls_made();
    expect_recovery(hostile.host(), uri, rate_hz);
}

/// Any system call but the last then ends the process with SIGSYS.
template <typename Action>
void exit_after_without_system_calls(Action succeeds) {
    const rlimit no_core_file{0, 0};
    setrlimit(RLIMIT_CORE, &no_core_file);
    scmp_filter_ctx filter = seccomp_init(SCMP_ACT_KILL_PROCESS);
    const bool is_confined = seccomp_rule_add(filter, SCMP_ACT_ALLOW, SYS_exit_group, 0) == 0 &&
                             seccomp_load(filter) == 0;
    syscall(SYS_exit_group, is_confined && succeeds() ? 0 : 1);
}

TEST(Abuse, OverAMillionHostileCallsGiveCleanOutputAndTouchNoHeap) {
    constexpr std::array rates_hz{8000.0, 44100.0, 48000.0, 192000.0, 768000.0};
    // Other seeds with --gtest_shuffle --gtest_random_seed=N.
    unsigned seed = GTEST_FLAG_GET(shuffle) ? testing::UnitTest::GetInstance()->random_seed() : 0;
    for (const catalogue::PluginSpec& plugin : catalogue::plugins) {
        for (const double rate_hz : rates_hz) {
            survive(plugin.uri, rate_hz, ++seed, 40'000);
        }
    }
}

TEST(Abuse, TheHeapWatchCatchesADeliberateAllocation) {
    void* volatile block = nullptr;
    EXPECT_EQ(heap_calls_during([&] { block = std::malloc(8); }), 1U);
    EXPECT_EQ(heap_calls_during([&] { std::free(block); }), 1U);
    EXPECT_EQ(heap_calls_during([&] { block = operator new(8, std::align_val_t(64)); }), 1U);
    operator delete(block, std::align_val_t(64));
}

TEST(Abuse, TheHeapWatchSeesIntoThePluginsLibrary) {
    const Lv2Host host(catalogue::mono.uri);
    const LV2_Descriptor& plugin = *lilv_instance_get_descriptor(host.instance());
    const LV2_Feature* const no_features = nullptr;
    LV2_Handle second = nullptr;
    EXPECT_GT(
        heap_calls_during([&] { second = plugin.instantiate(&plugin, 48000, "", &no_features); }),
        0U);
    EXPECT_GT(heap_calls_during([&] { plugin.cleanup(second); }), 0U);
}

TEST(AbuseDeathTest, TheAudioPathMakesNoSystemCall) {
    for (const catalogue::PluginSpec& plugin : catalogue::plugins) {
        HostileHost hostile(plugin.uri, 48000, 99);
        const auto survives = [&] { return hostile.make_calls(50'000).empty(); };
        EXPECT_EXIT(exit_after_without_system_calls(survives), testing::ExitedWithCode(0), "");
    }
}

TEST(AbuseDeathTest, TheSystemCallFilterCatchesADeliberateCall) {
    EXPECT_EXIT(exit_after_without_system_calls([] { return getppid() >= 0; }),
                testing::KilledBySignal(SIGSYS), "");
}

} // namespace
} // namespace maxflat::test
