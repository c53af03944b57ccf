#include "standalone/system/exit_guard.hpp"

#include "standalone/system/report.hpp"

#include <poll.h>
#include <sys/eventfd.h>
#include <sys/signalfd.h>

#include <array>
#include <csignal>
#include <cstdlib>

namespace maxflat {
namespace {

constexpr int timeout_ms = 3000;

int descriptor_for(const std::vector<int>& signals) {
    sigset_t set{};
    sigemptyset(&set);
    for (const int signal : signals) {
        sigaddset(&set, signal);
    }
    return signalfd(-1, &set, SFD_CLOEXEC);
}

} // namespace

ExitGuard::ExitGuard(const std::vector<int>& signals)
    : signals_(descriptor_for(signals)), asked_(eventfd(0, EFD_CLOEXEC)),
      ended_(eventfd(0, EFD_CLOEXEC)) {
    // The thread inherits this, so that no signal is ever delivered to it.
    sigset_t all{};
    sigset_t before{};
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &before);
    thread_ = std::thread([this] { run_countdown(); });
    pthread_sigmask(SIG_SETMASK, &before, nullptr);
}

ExitGuard::~ExitGuard() {
    eventfd_write(ended_.get(), 1);
    thread_.join();
}

void ExitGuard::start_countdown() const noexcept {
    eventfd_write(asked_.get(), 1);
}

void ExitGuard::run_countdown() const {
    std::array<pollfd, 3> polled{
        {{ended_.get(), POLLIN, 0}, {asked_.get(), POLLIN, 0}, {signals_.get(), POLLIN, 0}}};
    if (poll(polled.data(), polled.size(), -1) > 0 && poll(polled.data(), 1, timeout_ms) == 0) {
        report("a server does not answer; ending without it");
        std::_Exit(EXIT_SUCCESS);
    }
}

} // namespace maxflat
