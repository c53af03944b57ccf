#pragma once

namespace maxflat {

/// Holds back the signals that ask us to end, such as Ctrl-C, in this thread and those that it
/// starts, so that there is time to clear up. One that is ignored, as under nohup, stays so.
class Interrupts {
public:
    Interrupts() noexcept;
    ~Interrupts();
    Interrupts(const Interrupts&) = delete;
    Interrupts& operator=(const Interrupts&) = delete;

    /// Whether one is waiting. Any thread may ask.
    [[nodiscard]] static bool have_come() noexcept;
    /// Ends the process by that signal, so that a shell's loop stops too.
    [[noreturn]] static void obey() noexcept;
};

} // namespace maxflat
