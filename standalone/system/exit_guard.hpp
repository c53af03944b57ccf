// A watchdog that ends the process if shutting down hangs.
#pragma once

#include "standalone/system/file_descriptor.hpp"

#include <thread>
#include <vector>

namespace maxflat {

/// Ends the process if this object is still there a few seconds after the end was asked for. A
/// call to a server that does not answer may never return, and the main thread makes such calls.
class ExitGuard {
public:
    /// Any of these signals, while it is blocked and has not been taken, starts the countdown.
    explicit ExitGuard(const std::vector<int>& signals);
    ~ExitGuard();
    ExitGuard(const ExitGuard&) = delete;
    ExitGuard& operator=(const ExitGuard&) = delete;

    void start_countdown() const noexcept;

private:
    void run_countdown() const;

    FileDescriptor signals_;
    FileDescriptor asked_;
    FileDescriptor ended_;
    std::thread thread_;
};

} // namespace maxflat
