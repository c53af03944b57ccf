// The fixture for tests that run the built client on a JACK server.
#pragma once

#include "live_client.hpp"

#include <gtest/gtest.h>

namespace maxflat::test {

inline constexpr double tolerance_db = 0.01;

inline testing::AssertionResult contains(const std::string& text, const std::string& part) {
    return testing::AssertionResult(text.find(part) != std::string::npos)
           << testing::PrintToString(part) << " in " << testing::PrintToString(text);
}

/// A private server, the built program on it, and a probe through that.
class LiveTest : public testing::Test {
public:
    void start(const CommandLine& arguments = {}) {
        client.emplace(server.name(), home, arguments);
    }

    void start_and_attach(const CommandLine& arguments = {}, std::size_t channels = 2) {
        start(arguments);
        probe.emplace(server.name(), channels);
        probe->attach(LiveClient::name());
    }

    /// A sanitizer's finding shows in the exit status.
    void TearDown() override {
        probe.reset();
        if (client && client->is_running()) {
            EXPECT_EQ(client->stop(), 0) << client->errors();
        }
    }

    Home home;
    JackServer server;
    std::optional<LiveClient> client;
    std::optional<JackProbe> probe;
};

} // namespace maxflat::test
