#pragma once

#include "editor/model/graph.hpp"

#include <memory>
#include <string>

namespace maxflat::editor {

/// A value that is being typed.
struct Entry {
    ControlId id;
    std::string text{};

    bool operator==(const Entry&) const = default;
};

/// Everything that decides the picture, apart from the audio. Equal scenes look the same.
struct Scene {
    Layout layout;
    double rate_hz;
    double scale = 1; ///< Pixels for each point.
    Settings settings{};
    std::optional<Overlay> chosen_overlay{};
    Widget hot{}; ///< Under the pointer, or being dragged.
    bool dragging_handle = false;
    std::optional<double> probe{}; ///< The pointer's position along the frequency axis.
    std::optional<Widget> open_menu{};
    std::optional<Entry> entry{};
    std::string error{};

    /// Until the user chooses, an all-pass shows its phase: its magnitude says nothing.
    [[nodiscard]] Overlay overlay() const {
        const bool all_pass = settings.type() == Type::allpass;
        return chosen_overlay.value_or(all_pass ? Overlay::phase : Overlay::none);
    }

    bool operator==(const Scene&) const = default;
};

/// A scene and its graph, which is worked out only when it is wanted and out of date.
class Model {
public:
    Model(std::size_t channels, double rate_hz) : scene{Layout(default_size, channels), rate_hz} {}

    [[nodiscard]] const Graph& graph();
    [[nodiscard]] Point handle();

    /// Takes the open menu and the handle into account.
    [[nodiscard]] Widget widget_at(Point point);

    Scene scene;

private:
    std::unique_ptr<const Graph> graph_;
};

} // namespace maxflat::editor
