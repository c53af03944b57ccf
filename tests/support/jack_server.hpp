#pragma once

#include "support/child_process.hpp"

#include <jack/jack.h>

#include <memory>

namespace maxflat::test {

using JackClient = std::unique_ptr<jack_client_t, decltype(&jack_client_close)>;

/// Null if the server is not there. The process id is added to the name, because JACK2 clients of
/// one name share a socket while they open, even on different servers.
[[nodiscard]] JackClient open_jack_client(const std::string& server, const std::string& name);

/// A private jackd on the dummy back end, ready when the constructor returns. It is synchronous, so
/// an xrun delays the audio but loses none. Declare it before its clients, to outlive them.
class JackServer {
public:
    explicit JackServer(unsigned rate_hz = 48000, unsigned period_frames = 256);
    ~JackServer();
    JackServer(const JackServer&) = delete;
    JackServer& operator=(const JackServer&) = delete;

    [[nodiscard]] const std::string& name() const noexcept { return name_; }
    /// Makes a child process use this server.
    [[nodiscard]] Environment environment() const;

    void stop(int signal = SIGTERM) noexcept;
    /// After stop(): again, under the same name.
    void start(unsigned rate_hz = 48000, unsigned period_frames = 256);

private:
    int name_lock_;
    std::string name_;
    std::optional<ChildProcess> process_;
};

} // namespace maxflat::test
