#include "standalone/client.hpp"

#include "standalone/audio/programs.hpp"
#include "standalone/console/console.hpp"
#include "standalone/console/status_line.hpp"
#include "standalone/control/advice.hpp"
#include "standalone/flags/options.hpp"
#include "standalone/jack/supervisor.hpp"
#include "standalone/osc/server.hpp"
#include "standalone/session/session.hpp"
#include "standalone/system/report.hpp"
#include "standalone/window/window.hpp"

#include <algorithm>
#include <csignal>

namespace maxflat {
namespace {

constexpr std::chrono::milliseconds status_interval(125);
constexpr std::chrono::milliseconds advice_interval(250);

void stop_waiting_for_readers(EventLoop& loop) {
    for (OutputStream* stream : {&standard_output(), &standard_error()}) {
        stream->stop_waiting();
        loop.watch_for_room(
            stream->descriptor(), [stream] { stream->flush(); },
            [stream] { return stream->has_backlog(); });
    }
}

void show_for_gui_flag(Window& window) {
    try {
        window.set_visible(true);
    } catch (const std::runtime_error& error) {
        throw std::runtime_error(std::string("--gui: ") + error.what() +
                                 "; run it in a desktop session, or without --gui");
    }
}

WindowState state_of(const Window& window) {
    return {window.is_visible(), window.size().width, window.size().height};
}

void restore(Window& window, const WindowState& state) {
    window.resize({state.width, state.height});
    window.set_visible(state.shown);
}

void suspend(StatusLine& status_line) {
    status_line.release();
    std::raise(SIGSTOP);
}

/// The session is null where there is none.
void run(const Options& options, Session* session) {
    EventLoop loop;
    stop_waiting_for_readers(loop);
    SharedSettings settings(options.setup.initial_settings(), options.setup);
    Processor processor(settings, options.midi);
    LibraryWithPrograms presets(options.midi, processor);
    settings.store(options.settings(presets));
    settings.set_tempo(options.tempo_bpm);
    Console console(loop, settings, presets);

    std::optional<OscServer> osc;
    if (options.osc) {
        osc.emplace(loop, settings, presets, *options.osc);
    }

    PeakMeter meter;
    StatusLine status_line;
    const bool has_status_line = StatusLine::is_possible();
    if (has_status_line) {
        processor.add_tap(meter);
        loop.on_signal(SIGTSTP, [&] { suspend(status_line); });
    }

    std::unique_ptr<Window> window;
    if (session != nullptr ? has_window() : options.gui) {
        // Under a manager, closing the window only hides it.
        const auto on_close = [&] { session == nullptr ? loop.stop() : void(); };
        window = make_window({loop, settings, presets, processor, options.jack.name, on_close});
        processor.add_tap(*window);
        if (session == nullptr) {
            if (options.preset) {
                presets.set_last_used(presets.find(*options.preset));
            }
            show_for_gui_flag(*window);
        }
    }

    // The audio starts here and ends first, so it may use all that stands above.
    JackSupervisor jack(loop, options.jack, processor);
    if (osc) {
        report("OSC on UDP port " + std::to_string(osc->port()));
    }
    LiveAdvice advice(options.setup);
    loop.every(advice_interval, [&] {
        std::ranges::for_each(advice.update(settings.load(), processor.rate_hz()), report);
    });
    if (has_status_line) {
        report("type a control and a value, such as \"frequency 500\", or help, or quit");
        loop.every(status_interval, [&] {
            status_line.show(
                {options.setup, settings.load(), meter.take(), jack.xruns(), jack.has_server()});
        });
    }
    if (session != nullptr) {
        session->serve(loop, {.kind = options.setup.kind,
                              .settings = [&] { return settings.load(); },
                              .tempo_bpm = [&] { return settings.tempo_bpm(); },
                              .window = [&] { return state_of(*window); },
                              .set_window = [&](const WindowState& to) { restore(*window, to); }});
    }
    loop.run();
}

} // namespace

void run_client(const std::vector<std::string>& arguments) {
    if (!Session::is_managed()) {
        run(parse_options(arguments), nullptr);
        return;
    }
    Session session(arguments, has_window());
    try {
        Options restored = parse_options(session.arguments());
        restored.follows_sidechain = restored.follows_sidechain && !session.is_restored();
        run(restored, &session);
    } catch (const std::runtime_error& error) {
        session.refuse(error.what());
        throw;
    }
}

} // namespace maxflat
