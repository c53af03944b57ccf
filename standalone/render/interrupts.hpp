// Ctrl-C and the other signals that ask the renderer to end.
#pragma once

namespace maxflat {

/// Blocks those signals in this thread and the ones that it starts, so that there is time to remove
/// unfinished files. One that is ignored, as under nohup, stays so.
class Interrupts {
public:
    Interrupts() noexcept;
    ~Interrupts();
    Interrupts(const Interrupts&) = delete;
    Interrupts& operator=(const Interrupts&) = delete;

    /// Any thread may ask.
    [[nodiscard]] static bool are_pending() noexcept;
    /// Ends the process by that signal, so that a shell's loop stops too.
    [[noreturn]] static void end_process() noexcept;
};

} // namespace maxflat
