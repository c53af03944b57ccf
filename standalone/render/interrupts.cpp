#include "standalone/render/interrupts.hpp"

#include <algorithm>
#include <array>
#include <csignal>
#include <cstdlib>

namespace maxflat {
namespace {

constexpr std::array endings{SIGINT, SIGTERM, SIGHUP, SIGQUIT};

void change_mask(int how) noexcept {
    sigset_t signals{};
    sigemptyset(&signals);
    for (const int signal : endings) {
        struct sigaction action {};
        if (sigaction(signal, nullptr, &action) == 0 && action.sa_handler != SIG_IGN) {
            sigaddset(&signals, signal);
        }
    }
    pthread_sigmask(how, &signals, nullptr);
}

} // namespace

Interrupts::Interrupts() noexcept {
    change_mask(SIG_BLOCK);
    std::signal(SIGXFSZ, SIG_IGN); // A limit on the size of files is then a failed write.
}

Interrupts::~Interrupts() {
    change_mask(SIG_UNBLOCK);
}

bool Interrupts::are_pending() noexcept {
    sigset_t pending{};
    sigpending(&pending);
    return std::any_of(endings.begin(), endings.end(),
                       [&](int signal) { return sigismember(&pending, signal) == 1; });
}

void Interrupts::end_process() noexcept {
    change_mask(SIG_UNBLOCK);
    std::_Exit(EXIT_FAILURE); // The first process of a container outlives the signal.
}

} // namespace maxflat
